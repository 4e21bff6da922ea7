// The channels of IEEE 802.15.4 at 2.4 GHz.

export const CHANNELS = { least: 11, most: 26 };

export function isChannel(channel: number): boolean {
  return channel >= CHANNELS.least && channel <= CHANNELS.most;
}

export function channelMhz(channel: number): number {
  return 2405 + 5 * (channel - CHANNELS.least);
}
