// The campaign as it is stored and exported: everything but its recordings.
// docs/file-formats.md describes each field. A change here is a change of format.
import * as v from 'valibot';
import { checkOutline } from './outline';

export const finiteSchema = v.pipe(v.number(), v.finite());
export const countSchema = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const positiveSchema = v.pipe(finiteSchema, v.gtValue(0));
export const idSchema = v.pipe(v.string(), v.nonEmpty());

/** Below this path-loss exponent a level says next to nothing about distance, and ranges overflow. */
export const MIN_EXPONENT = 0.1;
/** Wide enough for map coordinates, and small enough that every square stays finite. */
export const MAX_LENGTH_M = 1e9;
export const MAX_CENTROID_POWER = 20;

export const lengthSchema = v.pipe(
  finiteSchema,
  v.minValue(-MAX_LENGTH_M),
  v.maxValue(MAX_LENGTH_M),
);
const coordinateEntries = {
  xM: v.nullable(lengthSchema),
  yM: v.nullable(lengthSchema),
  zM: v.nullable(lengthSchema),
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
  role: v.picklist(['calibration', 'test', 'none']),
  enabled: v.boolean(),
  ...coordinateEntries,
  distanceM: v.nullable(v.pipe(lengthSchema, v.gtValue(0))),
  note: v.string(),
});

const radioSchema = v.object({
  channel: v.nullable(countSchema),
  powerDbm: v.nullable(finiteSchema),
  tagGainDbi: finiteSchema,
  anchorGainDbi: finiteSchema,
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
});

const analysisSchema = v.object({
  /** The id of the result on show; null, or an id that is not known, for the default method. */
  method: v.nullable(v.string()),
  /** Whether the anchors share one fitted exponent, or each has its own. */
  exponents: v.picklist(['shared', 'per-anchor']),
  /** The g of the weight 1/dᵍ; null to fit it to the calibration points. */
  centroidPower: v.nullable(v.pipe(positiveSchema, v.maxValue(MAX_CENTROID_POWER))),
  /** How many calibration points the fingerprint methods average. */
  neighbours: v.pipe(countSchema, v.minValue(1)),
  /** How many of each link's first packets to average; null for all. */
  firstPackets: v.nullable(v.pipe(countSchema, v.minValue(1))),
  /** The anchor whose mean exponent the thesis's steps use; null for the first. */
  exponentAnchorId: v.nullable(idSchema),
});

const cornerSchema = v.object({ xM: lengthSchema, yM: lengthSchema });

export const MAX_IMAGE_CHARACTERS = 8e6;

const floorImageSchema = v.object({
  /** Only an embedded picture, so that an imported campaign can make the page fetch nothing. */
  dataUrl: v.pipe(
    v.string(),
    v.maxLength(MAX_IMAGE_CHARACTERS),
    v.regex(/^data:image\/(png|jpeg|webp);base64,/),
  ),
  widthPx: v.pipe(countSchema, v.minValue(1)),
  heightPx: v.pipe(countSchema, v.minValue(1)),
  /** Its bottom left corner, and its width on the plan. */
  ...cornerSchema.entries,
  widthM: v.pipe(lengthSchema, v.gtValue(0)),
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
  capture: captureSchema,
  analysis: analysisSchema,
  anchors: v.array(anchorSchema),
  groups: v.array(groupSchema),
  points: v.array(pointSchema),
  /** The corners of the usable area. */
  outline: v.nullable(
    v.pipe(
      v.array(cornerSchema),
      v.check((corners) => checkOutline(corners).ok),
    ),
  ),
  floorImage: v.nullable(floorImageSchema),
  /**
   * Where Measure stands: at a step, past the last one, or (null) at the first unmeasured step.
   * It is only a bookmark, so a bad one must not keep the campaign from opening.
   */
  cursor: v.fallback(v.nullable(v.union([stepSchema, v.literal('end')])), null),
  /** By item. Without it a merge only asks more, so a bad one must not keep the campaign shut. */
  history: v.fallback(v.record(v.string(), itemHistorySchema), () => ({})),
});

export type Campaign = v.InferOutput<typeof campaignSchema>;
export type Anchor = v.InferOutput<typeof anchorSchema>;
export type Group = v.InferOutput<typeof groupSchema>;
export type Point = v.InferOutput<typeof pointSchema>;
export type FloorImage = v.InferOutput<typeof floorImageSchema>;
export type Radio = v.InferOutput<typeof radioSchema>;
export type CaptureSettings = v.InferOutput<typeof captureSchema>;
export type AnalysisSettings = v.InferOutput<typeof analysisSchema>;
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
    radio: { channel: null, powerDbm: null, tagGainDbi: 0, anchorGainDbi: 0 },
    firmware: null,
    capture: {
      rig: 'wired',
      tags: [],
      endBy: 'packets',
      packetsPerPoint: 100,
      secondsPerPoint: 10,
      periodMs: 100,
      countdownS: 0,
    },
    analysis: {
      method: null,
      exponents: 'shared',
      centroidPower: 2,
      neighbours: 4,
      firstPackets: null,
      exponentAnchorId: null,
    },
    anchors: [],
    groups: [],
    points: [],
    outline: null,
    floorImage: null,
    cursor: null,
    history: {},
  };
}

export const NO_PINS = { pinnedReferenceDbm: null, pinnedExponent: null };
const NO_COORDINATES = { xM: null, yM: null, zM: null };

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

export function enabledAnchors(campaign: Campaign): Anchor[] {
  return campaign.anchors.filter((anchor) => anchor.enabled);
}
