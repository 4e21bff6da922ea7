// A plan as plain data, independent of whatever draws it.
import type { CredibleRegion } from '../../analysis/locating/region';
import { type Campaign, pointLabel } from '../../campaign/campaign';
import type { Floor } from '../../campaign/floors';
import { positionOf } from '../../campaign/positions';
import type { Position } from '../../maths/geometry/position';
import type { Captioned } from './captions';
import type { HeatMap } from './heat';

/** With a floor, it shows on that floor alone. Without one, it shows on all of them. */
export interface PlanPosition extends Position {
  floorId?: string | null;
}

/** A point as it is shown on a plan or a ruler. */
export interface PlanPoint {
  id: string;
  label: string;
  state: 'planned' | 'measured' | 'off';
  groupId: string;
  distanceM: number | null;
  truth: PlanPosition | null;
  estimate?: PlanPosition | null;
  /** The estimate's mirror image, where that fits as well. */
  mirror?: Position;
}

/** A tag that moves. */
export interface PlanTag {
  name: string;
  /** An index into the palette; null for a lone tag, which has the accent colour. */
  colour: number | null;
  position: PlanPosition | null;
  region?: CredibleRegion;
  truth?: PlanPosition;
  /** In pieces, with a break wherever the tag had no position. */
  trail: PlanPosition[][];
  /** Set for a second estimate of a tag. Its name goes above it, clear of the first's. */
  isSecondary?: boolean;
}

/** The positions that lie at the estimated range from one anchor. */
export interface RangeCircle {
  centre: PlanPosition;
  radiusM: number;
  /** An index into the palette. */
  colour: number;
}

/** Where the levels put an anchor that has no position. */
export interface PlanAnchorEstimate {
  anchorId: string;
  name: string;
  position: PlanPosition;
  radiusM: number;
}

export type KeySymbol =
  | PlanPoint['state']
  | 'anchor'
  | 'estimate'
  | 'mirror'
  | 'wrong-floor'
  | 'region'
  | 'range'
  | 'calibration'
  | 'outline'
  | 'wall'
  | 'tag'
  | 'trail'
  | 'path';

/** The label of each symbol that a plan's key explains. */
export type PlanKey = Partial<Record<KeySymbol, string>>;

export interface PlanSpec extends Captioned {
  /** A ranging campaign's plan is a ruler, with one line of distances for each group. */
  campaign: Campaign;
  /** The floor on show, which `heat` and `region` must be of. By default it is the lowest. */
  floorId?: string | null;
  points: PlanPoint[];
  key: PlanKey;
  selectedId?: string | null;
  selectedAnchorId?: string | null;
  anchorEstimates?: PlanAnchorEstimate[];
  /** Shown as faint dots, which cannot be selected. */
  backgroundPositions?: PlanPosition[];
  heat?: HeatMap | null;
  region?: CredibleRegion;
  ranges?: RangeCircle[];
  tags?: PlanTag[];
  truePaths?: PlanPosition[][];
  /** The anchors whose last reading is too old to use. */
  staleIds?: Set<string>;
  /** The corners of the part to show, where that is not the whole. */
  window?: Position[];
}

export function shownFloor({ campaign, floorId }: Pick<PlanSpec, 'campaign' | 'floorId'>): Floor {
  return campaign.floors.find(({ id }) => id === floorId) ?? campaign.floors[0]!;
}

/** An anchor's index among all the anchors, so that it keeps its colour when others are off. */
export function anchorIndex({ anchors }: Campaign, anchorId: string | null | undefined): number {
  return anchors.findIndex(({ id }) => id === anchorId);
}

/** A campaign as laid out, with the points that have been measured filled in. */
export function layoutPlan(campaign: Campaign, measuredIds: Set<string | null>): PlanSpec {
  const points = campaign.points.map((point): PlanPoint => {
    const state = measuredIds.has(point.id) ? 'measured' : 'planned';
    const position = positionOf(point);
    return {
      id: point.id,
      groupId: point.groupId,
      distanceM: point.distanceM,
      label: pointLabel(point),
      truth: position && { xM: position.xM, yM: position.yM, floorId: point.floorId },
      state: point.enabled ? state : 'off',
    };
  });
  const hasState = (state: PlanPoint['state']): boolean =>
    points.some((point) => point.state === state);
  return {
    title: 'Layout',
    campaign,
    points,
    key: {
      ...((campaign.kind === 'ranging' || campaign.anchors.some(positionOf)) && {
        anchor: 'Anchor',
      }),
      ...(hasState('planned') && { planned: 'To measure' }),
      ...(hasState('measured') && { measured: 'Measured' }),
      ...(hasState('off') && { off: 'Switched off' }),
    },
  };
}
