// The library's whole interface. It is a promise to programs, so nothing here may be taken away.
// Lengths are in metres, times in seconds and levels in dBm.

/** Thrown for files that the app would refuse or ask about, and for a setting that does not exist. */
export class BalizaError extends Error {
  /** A short name for the kind of problem, such as `bad-setting`. */
  readonly kind: string;
}

/** What some files held. That is usually one campaign. */
export interface Opened {
  readonly campaigns: readonly { name: string; kind: 'ranging' | 'positioning' }[];
}

export interface OpenOptions {
  /** The path of an import recipe. */
  recipe?: string;
  /** Puts everything into one campaign. */
  merge?: boolean;
  /** The paths of tables of `point, x, y`, which are scored beside Baliza's methods. */
  estimates?: string[];
}

/** Opens files and folders, as the app opens those that are dropped on it. */
export function openCampaign(paths: string | string[], options?: OpenOptions): Promise<Opened>;

/** By the anchor's name. One that was not heard is absent. */
export type Levels = Record<string, number>;

export interface Position {
  x: number;
  y: number;
  /** The floor's name. It is null or absent where there is only one. */
  floor?: string | null;
}

/** All that a method may learn from. */
export interface Training {
  /** The anchors that have a position. */
  anchors: (Position & { name: string; z: number | null })[];
  points: (Position & { levels: Levels })[];
}

export interface OwnMethod {
  name: string;
  /** Called for each fold. What it gives is called for each point that was held out. */
  fit(training: Training): (levels: Levels) => Position;
}

/** By the names that `baliza analyse --help` lists. */
export type Settings = Record<string, string | number>;

export interface AnalyseOptions {
  settings?: Settings;
  methods?: OwnMethod[];
}

/** Set on a row where there are several campaigns, or several conditions. */
export interface RowLabels {
  campaign?: string;
  condition?: string;
}

export interface ScoreRow extends RowLabels {
  method: string;
  points: number;
  notLocated: number;
  meanErrorM: number | null;
  meanIntervalM: [number, number] | null;
  medianErrorM: number | null;
  ninetiethErrorM: number | null;
  rmseM: number | null;
  [field: string]: unknown;
}

export interface EstimateRow extends RowLabels, Position {
  point: string;
  method: string;
  errorM: number | null;
  [field: string]: unknown;
}

/** What `baliza analyse --json` prints. The manual describes every field. */
export interface Result {
  readings: number;
  meanRssiDbm: number | null;
  simulated: boolean;
  warnings: (RowLabels & { kind: string; message: string })[];
  ranging: Record<string, unknown>[];
  defaultMethod: string;
  blend: Record<string, unknown>[];
  estimates: EstimateRow[];
  notLocated: (RowLabels & { point: string; method: string; reason: string })[];
  scores: ScoreRow[];
  track: Record<string, unknown>[];
  smoothedTrack: Record<string, unknown>[];
}

export function analyse(opened: Opened, options?: AnalyseOptions): Promise<Result>;

export interface Packet {
  /** Empty where the format names none. */
  sender: string;
  /** Empty where the board itself heard the packet. */
  receiver: string;
  sequence: number | null;
  rssi: number;
}

export interface Decoder {
  /** Gives the packets that these bytes complete. They may be split anywhere. */
  push(bytes: Uint8Array): Packet[];
  /** Gives any packet that was held back, at the end of the input. */
  flush(): Packet[];
}

/** The ids of the boards' formats. */
export const formats: readonly string[];

export function createDecoder(format: string): Decoder;

export interface TrackedTag extends Position {
  tag: string;
  /** Only in a campaign with rooms. Null outside them all. */
  room?: string | null;
  /** The area of the 95 % region, where the method gives one. */
  regionAreaM2?: number;
}

export interface Tracker {
  /** Readings must come in order of time. `anchor` is an anchor's name or address, and any other is ignored. */
  add(reading: { time: number; anchor: string; rssi: number; tag?: string }): void;
  /** The tags that can be located at a time. */
  positionsAt(time: number): TrackedTag[];
}

/** Follows tags as Live does, calibrated by a positioning campaign. The default is the filter. */
export function createTracker(
  opened: Opened,
  options?: { method?: string; settings?: Settings },
): Tracker;
