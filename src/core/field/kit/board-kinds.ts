// The kinds of board that Baliza can program. Each has a module in public/firmware/kit.
import type { Kit } from '../../campaign/campaign';

export interface BoardKind {
  name: string;
  channels: { min: number; max: number; usual: number };
  /** In the order of hopping. Each is far from the one before it. */
  hopChannels: number[];
  powersDbm: number[];
  usualPowerDbm: number;
  /** How much a gateway can print beside its other work. The line itself carries 11,520. */
  charactersPerS: number;
  frequencyMHz(channel: number): number;
}

export const BOARD_KINDS: Record<Kit['board'], BoardKind> = {
  esp32: {
    name: 'ESP32',
    // The Wi-Fi channels that are allowed in every country.
    channels: { min: 1, max: 11, usual: 1 },
    hopChannels: [1, 7, 2, 8, 4, 10, 5, 11],
    powersDbm: [2, 5, 7, 11, 13, 15, 18, 20],
    usualPowerDbm: 13,
    charactersPerS: 8000,
    frequencyMHz: (channel) => 2407 + 5 * channel,
  },
  microbit: {
    name: 'micro:bit',
    // The usual one lies above Wi-Fi's channel 11, and below Bluetooth's last advertising channel.
    channels: { min: 0, max: 83, usual: 76 },
    hopChannels: [4, 46, 14, 56, 24, 66, 35, 76],
    // MicroPython also offers −30 dBm, which the V2's radio sends as −40.
    powersDbm: [-20, -16, -12, -8, -4, 0, 4],
    usualPowerDbm: 4,
    charactersPerS: 7000,
    frequencyMHz: (channel) => 2400 + channel,
  },
};
