import * as v from 'valibot';
import { countSchema, finiteSchema } from '../../campaign/schema-parts';
import type { Protocol } from '../decoding/protocol';
import { patternSchema } from '../protocols/text/pattern';
import { usbModel } from './usb-models';

/** The user's settings for a board. Null leaves a choice to Baliza. */
export const boardSettingsSchema = v.object({
  protocolId: v.nullable(v.string()),
  baudRate: v.nullable(countSchema),
  /**
   * By protocol id, since one format's offset would be wrong for the next board on that adapter.
   */
  offsetsDb: v.record(v.string(), finiteSchema),
  pattern: v.nullable(patternSchema),
  channel: v.nullable(countSchema),
  phy: v.nullable(countSchema),
});

export type BoardSettings = v.InferOutput<typeof boardSettingsSchema>;

export const AUTOMATIC: BoardSettings = {
  protocolId: null,
  baudRate: null,
  offsetsDb: {},
  pattern: null,
  channel: null,
  phy: null,
};

/** In the order in which they are tried. */
export const BAUD_RATES = [
  460800, 115200, 9600, 921600, 3e6, 57600, 38400, 19200, 230400, 74880, 4800, 250000, 500000, 1e6,
  2e6,
];

/** The rates to try, from the likeliest. `lastRate` is where a board like it was last found. */
export function ratesFor(settings: BoardSettings, model: string, lastRate?: number): number[] {
  if (settings.baudRate !== null) return [settings.baudRate];
  const lastRates = lastRate ? [lastRate] : [];
  const modelRates = usbModel(model)?.baudRates ?? [];
  return [...new Set([...lastRates, ...modelRates, ...BAUD_RATES])];
}

export function levelOffsetDb({ offsetsDb }: BoardSettings, protocol: Protocol | null): number {
  return protocol ? (offsetsDb[protocol.id] ?? protocol.offsetDb) : 0;
}
