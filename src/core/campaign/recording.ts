// Takes and tracks as they are stored and exported. A change here is a change of format.
import { max } from 'd3-array';
import * as v from 'valibot';
import type { Moments } from '../maths/statistics';
import type { Campaign } from './campaign';
import type { Readings } from './readings';
import { countSchema, finiteSchema, idSchema, positionSchema, roleSchema } from './schema-parts';

const gapSchema = v.object({
  /** `unreported` is a time for which an anchor's reports did not reach the gateway. */
  cause: v.picklist(['disconnected', 'unreported', 'read-error']),
  startMs: finiteSchema,
  endMs: finiteSchema,
});

/** The mean of a link's first packets. A link's summaries are nested, and never pooled. */
const summarySchema = v.object({
  packets: v.pipe(countSchema, v.minValue(1)),
  meanLevel: finiteSchema,
});

const linkSchema = v.object({
  /** The two radios as the rig named them. Empty where it gave no name. */
  sender: v.string(),
  receiver: v.string(),
  /** The binding: which end is the anchor, and which anchor it is. */
  anchorEnd: v.picklist(['receiver', 'sender']),
  anchorId: v.nullable(idSchema),
  /** Only where a recording's links differ in channel. Otherwise the recording holds it. */
  channel: v.optional(countSchema),
  /** Subtracted from a stored level to give dBm. */
  offsetDb: finiteSchema,
  /** The packets sent while its board was listening. Read it through `packetsSent` in tally.ts. */
  packetsSent: v.nullable(countSchema),
  /** Only from format 1, whose count went on while the board was unplugged: the take's duration. */
  countedThroughGapsMs: v.optional(finiteSchema),
  gaps: v.array(gapSchema),
  summaries: v.array(summarySchema),
});

/** A place where the user said "I am here". */
const waypointSchema = v.object({
  timeMs: finiteSchema,
  floorId: v.nullable(idSchema),
  ...positionSchema.entries,
});

/** The level at which one anchor heard another, each by the name that the rig gave it. */
const neighbourLevelSchema = v.object({
  sender: v.string(),
  receiver: v.string(),
  levelDbm: finiteSchema,
});

const columnSchema = v.array(finiteSchema);

/** Motion samples, as columns. Accelerations are m/s² with gravity, in the device's frame. */
const motionSchema = v.pipe(
  v.object({
    timeMs: columnSchema,
    ax: columnSchema,
    ay: columnSchema,
    az: columnSchema,
    /** Clockwise from north. */
    headingDeg: columnSchema,
  }),
  v.check((motion) => Object.values(motion).every(({ length }) => length === motion.timeMs.length)),
);

export const recordingSchema = v.object({
  id: idSchema,
  /** The id by which a later import recognises it, where that differs from `id`. */
  origin: v.optional(v.string()),
  /** Counts up within the campaign, and names the recording on screen. */
  number: countSchema,
  kind: v.picklist(['take', 'track']),
  pointId: v.nullable(idSchema),
  name: v.string(),
  source: v.picklist(['serial', 'simulated', 'typed', 'imported']),
  /** False while it is being recorded, and for good if the page closed before its end. */
  finished: v.boolean(),
  enabled: v.boolean(),
  /** Marks a part of a retake that has yet to be accepted, and is switched off until then. */
  provisional: v.optional(v.literal(true)),
  /** The ids of the takes that this one switched off, as their retake. */
  replaces: v.array(idSchema),
  startedAtMs: v.nullable(finiteSchema),
  /** When the first part of its take started, which tells whose part it is after a merge. */
  takeStartedAtMs: v.optional(finiteSchema),
  durationMs: v.nullable(finiteSchema),
  channel: v.nullable(countSchema),
  powerDbm: v.nullable(finiteSchema),
  /** What sets it apart from other takes at its point, such as a radio. Two are never averaged. */
  condition: v.optional(v.string()),
  /** Marks a take whose readings are numbered by scan. */
  hasScans: v.optional(v.literal(true)),
  /** These four are for a track. */
  role: v.optional(roleSchema),
  waypoints: v.optional(v.array(waypointSchema)),
  motion: v.optional(motionSchema),
  neighbourLevels: v.optional(v.array(neighbourLevelSchema)),
  note: v.string(),
  links: v.array(linkSchema),
});

const tallySchema = v.object({
  count: countSchema,
  mean: finiteSchema,
  squares: finiteSchema,
  implausible: countSchema,
  arrived: countSchema,
});

/** Whether a stored record can be used as it is. */
export function isRecording(value: unknown): value is Recording {
  return (
    v.is(recordingSchema, value) &&
    value.links.every((link) => v.is(tallySchema, (link as Link).tally))
  );
}

export function isMotion(value: unknown): value is Motion {
  return v.is(motionSchema, value);
}

export type Gap = v.InferOutput<typeof gapSchema>;
export type Summary = v.InferOutput<typeof summarySchema>;
export type Waypoint = v.InferOutput<typeof waypointSchema>;
export type NeighbourLevel = v.InferOutput<typeof neighbourLevelSchema>;
export type Motion = v.InferOutput<typeof motionSchema>;
export type LinkFacts = v.InferOutput<typeof linkSchema>;
export type RecordingFacts = v.InferOutput<typeof recordingSchema>;

/** Derived from a link's readings and kept beside them, so that most screens read no packets. */
export interface Tally extends Moments {
  /** Readings with an implausible level. They are left out of the moments, which are in dBm. */
  implausible: number;
  /** Packets that arrived, not counting repeats of a sequence number. */
  arrived: number;
  firstSequence: number | null;
  lastSequence: number | null;
}

export type Link = LinkFacts & { tally: Tally };
export type Recording = Omit<RecordingFacts, 'links'> & { links: Link[] };

export interface CampaignData {
  campaign: Campaign;
  recordings: Recording[];
  /** By recording id. A recording with no raw packets has no entry. */
  readings: Map<string, Readings>;
}

/** A campaign without its raw packets. */
export type StoredCampaign = Omit<CampaignData, 'readings'>;

/** A campaign whose packets come a chunk at a time, so that an export never holds them all. */
export interface CampaignSource extends StoredCampaign {
  /** Exactly the packets that the recording's tallies count, in order. */
  chunksOf(recording: Recording): Iterable<Readings> | AsyncIterable<Readings>;
}

export function sourceOf({ campaign, recordings, readings }: CampaignData): CampaignSource {
  return {
    campaign,
    recordings,
    chunksOf: ({ id }) => (readings.has(id) ? [readings.get(id)!] : []),
  };
}

export function newLink(fields: Partial<LinkFacts>): Link {
  return {
    sender: '',
    receiver: '',
    anchorEnd: 'receiver',
    anchorId: null,
    offsetDb: 0,
    packetsSent: null,
    gaps: [],
    summaries: [],
    ...fields,
    tally: emptyTally(),
  };
}

export function emptyTally(): Tally {
  // Written out, since a spread is several times as slow, and an import may make a million.
  return {
    count: 0,
    mean: 0,
    squares: 0,
    implausible: 0,
    arrived: 0,
    firstSequence: null,
    lastSequence: null,
  };
}

export function newRecording(
  fields: Pick<Recording, 'id' | 'number' | 'pointId' | 'source'> & Partial<Recording>,
): Recording {
  return {
    kind: 'take',
    name: '',
    finished: true,
    enabled: true,
    replaces: [],
    startedAtMs: null,
    durationMs: null,
    channel: null,
    powerDbm: null,
    note: '',
    links: [],
    ...fields,
  };
}

/** Zero where there are no recordings, so that the first one is number 1. */
export function highestRecordingNumber(recordings: Pick<Recording, 'number'>[]): number {
  return max(recordings, ({ number }) => number) ?? 0;
}

/** What the rig called the radio at a link's anchor. */
export function anchorEndOf(link: Link): string {
  return link[link.anchorEnd];
}

/** The radio at the end of a link that is not its anchor. */
export function tagOf(link: Link): string {
  return link.anchorEnd === 'receiver' ? link.sender : link.receiver;
}

export function recordingLabel(recording: Recording): string {
  if (recording.kind === 'take') return `Take ${recording.number}`;
  return `${recording.waypoints ? 'Walk' : 'Track'} ${recording.name}`;
}
