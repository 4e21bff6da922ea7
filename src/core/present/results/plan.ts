// A plan as plain data, apart from whatever draws it.
import type { CredibleRegion } from '../../analysis/locating/region';
import { type Campaign, pointLabel } from '../../campaign/campaign';
import { positionOf } from '../../campaign/positions';
import type { Position } from '../../maths/geometry/position';
import type { Captioned } from './captions';
import type { HeatMap } from './heat';

/** How a point is drawn on a plan or a ruler. */
export interface PointMark {
  id: string;
  label: string;
  state: 'planned' | 'measured' | 'off';
  groupId: string;
  distanceM: number | null;
  truth: Position | null;
  estimate?: Position | null;
  /** The estimate's mirror image, where that fits as well. */
  mirror?: Position;
}

/** A tag that moves. */
export interface TagMark {
  name: string;
  /** An index into the palette; null for a lone tag, which has the accent colour. */
  colour: number | null;
  position: Position | null;
  region?: CredibleRegion;
  truth?: Position;
  trail: Position[][];
}

export type KeySymbol =
  | PointMark['state']
  | 'anchor'
  | 'estimate'
  | 'mirror'
  | 'region'
  | 'range'
  | 'calibration'
  | 'outline'
  | 'tag'
  | 'trail'
  | 'path';

export type PlanKey = Partial<Record<KeySymbol, string>>;

export interface PlanSpec extends Captioned {
  /** A ranging campaign's plan is a ruler, with one line of distances for each group. */
  campaign: Campaign;
  marks: PointMark[];
  key: PlanKey;
  selectedId?: string | null;
  /** Places shown as faint dots, which cannot be selected. */
  others?: Position[];
  heat?: HeatMap | null;
  region?: CredibleRegion;
  ranges?: { centre: Position; radiusM: number; colour: number }[];
  tags?: TagMark[];
  truePaths?: Position[][];
  staleIds?: Set<string>;
  /** The corners of the part to show, where that is not the whole. */
  window?: Position[];
}

/** By its place in the campaign, so that an anchor keeps its colour when others are switched off. */
export function anchorIndex({ anchors }: Campaign, anchorId: string | null | undefined): number {
  return anchors.findIndex(({ id }) => id === anchorId);
}

/** A campaign as laid out, with the points that have been measured filled in. */
export function layoutPlan(campaign: Campaign, measuredIds: Set<string | null>): PlanSpec {
  const marks = campaign.points.map((point): PointMark => {
    const state = measuredIds.has(point.id) ? 'measured' : 'planned';
    return {
      ...point,
      label: pointLabel(point),
      truth: positionOf(point),
      state: point.enabled ? state : 'off',
    };
  });
  const has = (state: PointMark['state']): boolean => marks.some((mark) => mark.state === state);
  return {
    title: 'Layout',
    campaign,
    marks,
    key: {
      anchor: 'Anchor',
      ...(has('planned') && { planned: 'To measure' }),
      ...(has('measured') && { measured: 'Measured' }),
      ...(has('off') && { off: 'Switched off' }),
    },
  };
}
