// What a method may know. A target has no true position, so none can reach an estimate.
import type { AnalysisSettings, Anchor } from '../../campaign/campaign';
import {
  type BoundingBox,
  boundingBox,
  expandBox,
  longerSideM,
  sidesM,
} from '../../maths/geometry/plane';
import type { Position, Position3D } from '../../maths/geometry/position';
import { type OneSlope, rangeM } from '../ranging/propagation';

export type PlacedAnchor = Anchor & Position3D;

/** A mean level for each anchor of the site; null where it heard nothing. */
export type Fingerprint = (number | null)[];

export interface CalibrationPoint {
  position: Position3D;
  groupId: string;
  levelsDbm: Fingerprint;
}

export interface Target {
  levelsDbm: Fingerprint;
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
  calibrationPoints: CalibrationPoint[];
  models: AnchorModel[];
  /** The usual height of the calibration points, taken for a tag whose own is not known. */
  tagHeightM: number | null;
  outline: Position[] | null;
  network: Network;
  settings: AnalysisSettings;
}

export interface HeardAnchor extends Position3D {
  levelDbm: number;
  model: OneSlope;
  rangeM: number;
}

/** The size taken for a site that is one spot. */
const LONE_SPAN_M = 10;
const MIN_ASPECT = 0.1;
/** How far outside the site a position is sought, as a share of its longer side. */
const SEARCH_MARGIN = 0.1;

export function heardAnchors(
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
export function siteBounds({
  anchors,
  calibrationPoints: samples,
}: Pick<Site, 'calibrationPoints'> & { anchors: Position3D[] }): BoundingBox {
  const bounds = boundingBox([...anchors, ...samples.map(({ position: place }) => place)]);
  const longM = longerSideM(bounds);
  if (longM < 1e-6) return expandBox(bounds, LONE_SPAN_M / 2);
  const wantedM = longM * Math.max(MIN_ASPECT, 1 / (1 + samples.length / 4));
  const [byXM, byYM] = sidesM(bounds).map((sideM) =>
    sideM < MIN_ASPECT * longM ? (wantedM - sideM) / 2 : 0,
  );
  return expandBox(bounds, byXM!, byYM);
}

/** Where a range fit looks for a position. */
export function searchBounds(site: Parameters<typeof siteBounds>[0]): BoundingBox {
  const area = siteBounds(site);
  return expandBox(area, SEARCH_MARGIN * longerSideM(area));
}
