// The campaign as it is stored and exported: everything but its recordings.
// docs/file-formats.md describes each field. A change here is a change of format.
import * as v from 'valibot';
import { FIRST_FLOOR_ID, floorSchema, newFloor } from './floors';
import { ledgerSchema } from './ledger';
import {
  countSchema,
  finiteSchema,
  idSchema,
  lengthSchema,
  positiveSchema,
  roleSchema,
} from './schema-parts';

/** Below this path-loss exponent a level says next to nothing about distance, and ranges overflow. */
export const MIN_EXPONENT = 0.1;
export const SCORING_PROTOCOLS = ['default', 'leave-one-out', 'k-folds', 'spatial-blocks'] as const;
export const STATISTICS = ['mean', 'mean-power', 'median', 'strongest'] as const;
export const LEVEL_FILTERS = ['moving-average', 'kalman'] as const;

const coordinateEntries = {
  xM: v.nullable(lengthSchema),
  yM: v.nullable(lengthSchema),
  zM: v.nullable(lengthSchema),
  /** Read it through `floorOf`. */
  floorId: v.nullable(idSchema),
};

const anchorSchema = v.object({
  id: idSchema,
  name: v.string(),
  enabled: v.boolean(),
  ...coordinateEntries,
  /** Its address in packets, where the rig tells anchors apart by address; empty to use its name. */
  address: v.optional(v.string(), ''),
  /** Whether it stays put when a layout is suggested. */
  locked: v.boolean(),
  pinnedReferenceDbm: v.nullable(finiteSchema),
  pinnedExponent: v.nullable(v.pipe(finiteSchema, v.minValue(MIN_EXPONENT))),
});

const groupSchema = v.object({ id: idSchema, name: v.string(), heightM: v.nullable(lengthSchema) });

const pointSchema = v.object({
  id: idSchema,
  name: v.string(),
  groupId: idSchema,
  role: roleSchema,
  enabled: v.boolean(),
  ...coordinateEntries,
  distanceM: v.nullable(v.pipe(lengthSchema, v.gtValue(0))),
  note: v.string(),
});

const radioSchema = v.object({
  channel: v.nullable(countSchema),
  /** Null to take it from the channel, as one of IEEE 802.15.4. */
  frequencyMHz: v.nullable(positiveSchema),
  powerDbm: v.nullable(finiteSchema),
  tagGainDbi: finiteSchema,
  anchorGainDbi: finiteSchema,
});

const kitSchema = v.object({
  board: v.picklist(['esp32', 'microbit']),
  network: countSchema,
  hops: v.boolean(),
});

const captureSchema = v.object({
  rig: v.picklist(['wired', 'carried', 'walking', 'gateway', 'typed']),
  /** The senders that are tags. The first is the one that is carried to the points. */
  tags: v.optional(v.array(idSchema), []),
  endBy: v.picklist(['packets', 'time', 'burst']),
  packetsPerPoint: v.pipe(countSchema, v.minValue(1)),
  secondsPerPoint: positiveSchema,
  periodMs: positiveSchema,
  countdownS: countSchema,
  /** After a take, the next one starts by itself in this many seconds. With 0 it waits for a key. */
  advanceS: v.optional(countSchema, 0),
});

const analysisSchema = v.object({
  /** The id of the result on show; null, or an id that is not known, for the default method. */
  method: v.nullable(v.string()),
  /** Whether the anchors share one fitted exponent, or each has its own. */
  exponents: v.picklist(['shared', 'per-anchor']),
  /** By the id of a method or a level filter, and then by parameter. Read it through `parameterOf`. */
  parameters: v.record(v.string(), v.record(v.string(), v.nullable(finiteSchema))),
  /** How the points are split to score a method. The default is the campaign's own split, if any. */
  protocol: v.picklist(SCORING_PROTOCOLS),
  /** How many folds or blocks a protocol makes. */
  folds: v.pipe(countSchema, v.minValue(2)),
  /** What makes one level of a link's packets. */
  statistic: v.picklist(STATISTICS),
  /** What smooths a moving tag's levels, for a method that locates one moment at a time. */
  levelFilter: v.picklist(LEVEL_FILTERS),
  /** How many of each link's first packets to average; null for all. */
  firstPackets: v.nullable(v.pipe(countSchema, v.minValue(1))),
  /** The anchor whose mean exponent the thesis's steps use; null for the first. */
  exponentAnchorId: v.nullable(idSchema),
  /** The condition whose takes are analysed; null, or one that no take has, for the first. */
  condition: v.nullable(v.string()),
});

/** The positions that a method from outside Baliza gave, to be scored beside its own. */
const importedMethodSchema = v.object({
  name: v.string(),
  condition: v.string(),
  estimates: v.array(
    v.object({
      pointId: idSchema,
      xM: lengthSchema,
      yM: lengthSchema,
      floorId: v.nullable(idSchema),
    }),
  ),
});

const geographicOriginSchema = v.object({
  latitudeDeg: v.pipe(finiteSchema, v.minValue(-90), v.maxValue(90)),
  longitudeDeg: v.pipe(finiteSchema, v.minValue(-180), v.maxValue(180)),
});

/** A point to measure, for one anchor or (null) for all of them. */
const stepSchema = v.object({ pointId: idSchema, anchorId: v.nullable(idSchema) });

/** What a merge needs to know of one item's past. merging/history.ts explains it. */
const itemHistorySchema = v.object({
  /** What the item goes by in every copy of the campaign; empty where its id says that. */
  origins: v.array(v.string()),
  /** The versions of each edited field, oldest first. */
  versions: v.record(v.string(), v.array(v.string())),
});

export const campaignSchema = v.object({
  id: idSchema,
  kind: v.picklist(['ranging', 'positioning']),
  name: v.string(),
  notes: v.string(),
  credit: v.string(),
  simulated: v.boolean(),
  createdAtMs: finiteSchema,
  changedAtMs: finiteSchema,
  radio: radioSchema,
  /** What both firmware images must agree on; null until one is downloaded. */
  firmware: v.nullable(v.object({ pan: countSchema, address: countSchema })),
  /** What all the MicroPython boards must agree on; absent until one is programmed. */
  kit: v.optional(kitSchema),
  capture: captureSchema,
  analysis: analysisSchema,
  importedMethods: v.optional(v.array(importedMethodSchema)),
  anchors: v.array(anchorSchema),
  groups: v.array(groupSchema),
  points: v.array(pointSchema),
  /** From the lowest to the highest. */
  floors: v.pipe(v.array(floorSchema), v.minLength(1)),
  /** Where (0, 0) is on the Earth, with x to the east and y to the north; null if not known. */
  geographicOrigin: v.nullable(geographicOriginSchema),
  /**
   * Where Measure stands: at a step, past the last one, or (null) at the first unmeasured step.
   * It is only a bookmark, so a bad one must not keep the campaign from opening.
   */
  cursor: v.fallback(v.nullable(v.union([stepSchema, v.literal('end')])), null),
  /** By item. Without it a merge only asks more, so a bad one must not keep the campaign shut. */
  history: v.fallback(v.record(v.string(), itemHistorySchema), () => ({})),
  /** One for each import, the earliest first. No figure depends on them, so a bad one is dropped. */
  ledgers: v.fallback(v.array(ledgerSchema), () => []),
});

export type Campaign = v.InferOutput<typeof campaignSchema>;
export type Anchor = v.InferOutput<typeof anchorSchema>;
export type Group = v.InferOutput<typeof groupSchema>;
export type Point = v.InferOutput<typeof pointSchema>;
export type GeographicOrigin = v.InferOutput<typeof geographicOriginSchema>;
export type Radio = v.InferOutput<typeof radioSchema>;
export type Kit = v.InferOutput<typeof kitSchema>;
export type CaptureSettings = v.InferOutput<typeof captureSchema>;
export type AnalysisSettings = v.InferOutput<typeof analysisSchema>;
export type ImportedMethod = v.InferOutput<typeof importedMethodSchema>;
export type ItemHistory = v.InferOutput<typeof itemHistorySchema>;
export type Step = v.InferOutput<typeof stepSchema>;

/** What the core cannot make for itself: a fresh id and the time. */
export interface Identity {
  id: string;
  nowMs: number;
}

export function newCampaign(kind: Campaign['kind'], name: string, identity: Identity): Campaign {
  return {
    id: identity.id,
    kind,
    name,
    notes: '',
    credit: '',
    simulated: false,
    createdAtMs: identity.nowMs,
    changedAtMs: identity.nowMs,
    radio: { channel: null, frequencyMHz: null, powerDbm: null, tagGainDbi: 0, anchorGainDbi: 0 },
    firmware: null,
    capture: {
      rig: 'wired',
      tags: [],
      endBy: 'packets',
      packetsPerPoint: 100,
      secondsPerPoint: 10,
      periodMs: 100,
      countdownS: 0,
      advanceS: 0,
    },
    analysis: {
      method: null,
      exponents: 'shared',
      parameters: {},
      protocol: 'default',
      folds: 10,
      statistic: 'mean',
      levelFilter: 'moving-average',
      firstPackets: null,
      exponentAnchorId: null,
      condition: null,
    },
    anchors: [],
    groups: [],
    points: [],
    floors: [newFloor(FIRST_FLOOR_ID)],
    geographicOrigin: null,
    cursor: null,
    history: {},
    ledgers: [],
  };
}

export const NO_PINS = { pinnedReferenceDbm: null, pinnedExponent: null };
const NO_COORDINATES = { xM: null, yM: null, zM: null, floorId: null };

export function newAnchor(id: string, name: string, fields: Partial<Anchor> = {}): Anchor {
  return {
    id,
    name,
    address: '',
    enabled: true,
    locked: false,
    ...NO_COORDINATES,
    ...NO_PINS,
    ...fields,
  };
}

export function newPoint(id: string, groupId: string, fields: Partial<Point>): Point {
  const defaults = { name: '', enabled: true, ...NO_COORDINATES, distanceM: null, note: '' };
  return { id, groupId, role: 'none', ...defaults, ...fields };
}

/** A point of a ranging campaign goes by its distance unless it was given a name. */
export function pointLabel(point: Point): string {
  return point.name || (point.distanceM === null ? 'Unnamed point' : `${point.distanceM} m`);
}

export function groupLabel(group: Group | undefined): string {
  return group?.name || 'Ungrouped';
}

/** What an anchor goes by in packets. */
export function addressOf({ address, name }: Anchor): string {
  return address || name;
}

export function enabledAnchors(campaign: Campaign): Anchor[] {
  return campaign.anchors.filter((anchor) => anchor.enabled);
}
