// What a method may know. A target has no true position, so none can reach an estimate.
import type { AnalysisSettings, Anchor } from '../../campaign/campaign';
import { type Area, boundsOf, grown, sidesM, spanM } from '../../maths/geometry/plane';
import type { Place, Position } from '../../maths/geometry/position';
import { type OneSlope, rangeM } from '../ranging/propagation';

export type PlacedAnchor = Anchor & Place;

/** A mean level for each anchor of the site; null where it heard nothing. */
export type Levels = (number | null)[];

export interface CalibrationPoint {
  place: Place;
  groupId: string;
  levelsDbm: Levels;
}

export interface Target {
  levelsDbm: Levels;
  zM: number | null;
  /** The id of the anchor that was transmitting, where the tag is a node of the network. */
  nodeId: string | null;
}

export type ValueSource = 'pinned' | 'measured' | 'fitted' | 'assumed';

export interface AnchorModel extends OneSlope {
  referenceSource: ValueSource;
  exponentSource: ValueSource;
}

export interface Network {
  nodes: Anchor[];
  /** One for each pair of nodes and direction that was heard. */
  links: { senderId: string; receiverId: string; levelDbm: number }[];
}

export interface Site {
  anchors: PlacedAnchor[];
  samples: CalibrationPoint[];
  models: AnchorModel[];
  /** The usual height of the calibration points, taken for a tag whose own is not known. */
  tagZM: number | null;
  outline: Position[] | null;
  network: Network;
  settings: AnalysisSettings;
}

export interface HeardAnchor extends Place {
  levelDbm: number;
  model: OneSlope;
  rangeM: number;
}

/** The size taken for a site that is one spot. */
const LONE_SPAN_M = 10;
const MIN_ASPECT = 0.1;
/** How far outside the site a position is sought, as a share of its longer side. */
const SEARCH_MARGIN = 0.1;

export function heardBy(
  { anchors, models }: Site,
  { levelsDbm }: Pick<Target, 'levelsDbm'>,
): HeardAnchor[] {
  return anchors.flatMap(({ xM, yM, zM }, index) => {
    const [levelDbm, model] = [levelsDbm[index] ?? null, models[index]!];
    return levelDbm === null
      ? []
      : [{ xM, yM, zM, levelDbm, model, rangeM: rangeM(model, levelDbm) }];
  });
}

/**
 * The box around the anchors and calibration points. Where they lie in a line it is widened, the
 * more so the fewer points there are to show that the tag keeps to that line.
 */
export function areaOf({ anchors, samples }: Pick<Site, 'samples'> & { anchors: Place[] }): Area {
  const bounds = boundsOf([...anchors, ...samples.map(({ place }) => place)]);
  const longM = spanM(bounds);
  if (longM < 1e-6) return grown(bounds, LONE_SPAN_M / 2);
  const wantedM = longM * Math.max(MIN_ASPECT, 1 / (1 + samples.length / 4));
  const [byXM, byYM] = sidesM(bounds).map((sideM) =>
    sideM < MIN_ASPECT * longM ? (wantedM - sideM) / 2 : 0,
  );
  return grown(bounds, byXM!, byYM);
}

/** Where a range fit looks for a position. */
export function searchAreaOf(site: Parameters<typeof areaOf>[0]): Area {
  const area = areaOf(site);
  return grown(area, SEARCH_MARGIN * spanM(area));
}
