// The channels of IEEE 802.15.4 at 2.4 GHz.

export const CHANNELS = { min: 11, max: 26 };

export function isChannel(channel: number): boolean {
  return channel >= CHANNELS.min && channel <= CHANNELS.max;
}

export function channelMhz(channel: number): number {
  return 2405 + 5 * (channel - CHANNELS.min);
}
