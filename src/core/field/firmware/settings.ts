// The settings of the CC2530 firmware, and their limits.
import { CHANNELS } from '../../campaign/channels';
import { type Outcome, fail, succeed } from '../../common/outcome';
import { formatInteger, formatNumber } from '../../common/text';
import { toHex } from '../decoding/bytes';

export const FIRMWARE_ROLES = ['transmitter', 'receiver'] as const;
export type FirmwareRole = (typeof FIRMWARE_ROLES)[number];

export interface FirmwareSettings {
  channel: number;
  powerDbm: number;
  periodMs: number;
  /** Packets for each press of the button; null to send without stopping. */
  burstPackets: number | null;
  pan: number;
  /** The transmitter's, which is the only one that the receiver reports. */
  address: number;
}

export interface PowerLevel {
  dbm: number;
  /** The values of the registers TXPOWER and TXCTRL. */
  txPower: number;
  txControl: number;
}

const DEFAULT_TX_CONTROL = 0x69;

/** Strongest first. TXPOWER steps down by 0x10 from 0xF5, and the last level needs TXCTRL too. */
export const POWER_LEVELS: PowerLevel[] = [
  ...[4.5, 2.5, 1, -0.5, -1.5, -3, -4, -6, -8, -10, -12, -14, -16, -18, -20, -22].map(
    (dbm, step) => ({ dbm, txPower: 0xf5 - 0x10 * step, txControl: DEFAULT_TX_CONTROL }),
  ),
  { dbm: -28, txPower: 0x05, txControl: 0x09 },
];

export const LIMITS = {
  channel: { name: 'channel', ...CHANNELS },
  // The transmitter relies on a frame, 1.6 ms long, having left before the next is due.
  periodMs: { name: 'period in milliseconds', min: 5, max: 600_000 },
  burstPackets: { name: 'number of packets in a burst', min: 1, max: 10_000_000 },
  // IEEE 802.15.4 keeps FFFF for broadcast, and the address FFFE for "none".
  pan: { name: 'PAN', min: 0, max: 0xfffe },
  address: { name: 'address', min: 0, max: 0xfffd },
};
export type LimitedSetting = keyof typeof LIMITS;

export function isWithinLimits(key: LimitedSetting, value: number): boolean {
  return Number.isInteger(value) && value >= LIMITS[key].min && value <= LIMITS[key].max;
}

export function nearestPower(powerDbm: number): PowerLevel {
  const differenceDb = (level: PowerLevel): number => Math.abs(level.dbm - powerDbm);
  return POWER_LEVELS.reduce((best, level) =>
    differenceDb(level) < differenceDb(best) ? level : best,
  );
}

export function powerLabel(powerDbm: number): string {
  return `${formatNumber(powerDbm)} dBm`;
}

/** A PAN or an address, as sniffers show it. */
export function hexLabel(value: number): string {
  return toHex(value, 4);
}

export function parseHex(key: 'pan' | 'address', text: string): Outcome<number> {
  const value = /^(0x)?[\da-f]{1,4}$/i.test(text) ? parseInt(text, 16) : NaN;
  return isWithinLimits(key, value)
    ? succeed(value)
    : fail(`bad-${key}`, `Type a hexadecimal number from 0000 to ${hexLabel(LIMITS[key].max)}.`);
}

export function checkSettings(settings: FirmwareSettings): Outcome<FirmwareSettings> {
  for (const key of Object.keys(LIMITS) as LimitedSetting[]) {
    const value = settings[key];
    if (value === null || isWithinLimits(key, value)) continue;
    const { name, min, max } = LIMITS[key];
    return fail(
      `bad-${key}`,
      `The ${name} must be a whole number from ${min} to ${formatInteger(max)}.`,
    );
  }
  const { dbm } = nearestPower(settings.powerDbm);
  if (dbm === settings.powerDbm) return succeed(settings);
  return fail(
    'bad-powerDbm',
    `A CC2530 has no power level of ${powerLabel(settings.powerDbm)}. The nearest is ${powerLabel(dbm)}.`,
  );
}

/** Names every setting that the image uses, since images look alike once they are downloaded. */
export function imageName(role: FirmwareRole, settings: FirmwareSettings): string {
  const { channel, powerDbm, periodMs, burstPackets, pan, address } = settings;
  const transmitterParts = [
    `${String(powerDbm).replace('-', 'minus')}dBm`,
    `${periodMs}ms`,
    burstPackets === null ? 'continuous' : `burst${burstPackets}`,
  ];
  const parts = [
    `cc2530-${role}-ch${channel}`,
    ...(role === 'transmitter' ? transmitterParts : []),
    `pan${hexLabel(pan)}-addr${hexLabel(address)}`,
  ];
  return `${parts.join('-')}.hex`;
}
