// Everything that a positioning method is given: a site to be fitted to, and targets to locate.
// A target has no true position, so none can reach an estimate.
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

/** A tag to be located. */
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
  /** One for each anchor, in the same order. */
  models: AnchorModel[];
  /** The median height of the calibration points, assumed for a tag of unknown height. */
  tagHeightM: number | null;
  outline: Position[] | null;
  network: Network;
  settings: AnalysisSettings;
}

/** An anchor that heard a target, with the range that its model gives for the level. */
export interface HeardAnchor extends Position3D {
  levelDbm: number;
  model: OneSlope;
  rangeM: number;
}

/** A calibration point, with the level that one anchor heard from it. */
export interface HeardPoint extends Pick<CalibrationPoint, 'position' | 'groupId'> {
  levelDbm: number;
}

interface SiteLayout {
  anchors: Position3D[];
  calibrationPoints: CalibrationPoint[];
}

/** A site shorter than this is a single position, and is given the default length. */
const MIN_SITE_LENGTH_M = 1e-6;
const DEFAULT_SITE_LENGTH_M = 10;
/** A site narrower than this share of its length counts as a line. */
const MIN_ASPECT_RATIO = 0.1;
/** With this many calibration points, a site in a line is widened to half its length. */
const POINTS_TO_HALVE_WIDTH = 4;
/** How far outside the site a position is sought, as a share of its longer side. */
const SEARCH_MARGIN_SHARE = 0.1;

export function heardAnchors(
  { anchors, models }: Site,
  { levelsDbm }: Pick<Target, 'levelsDbm'>,
): HeardAnchor[] {
  const heard: HeardAnchor[] = [];
  anchors.forEach(({ xM, yM, zM }, anchorIndex) => {
    const levelDbm = levelsDbm[anchorIndex] ?? null;
    if (levelDbm === null) return;
    const model = models[anchorIndex]!;
    heard.push({ xM, yM, zM, levelDbm, model, rangeM: rangeM(model, levelDbm) });
  });
  return heard;
}

export function pointsHeardBy(anchorIndex: number, points: CalibrationPoint[]): HeardPoint[] {
  const heard: HeardPoint[] = [];
  for (const { position, groupId, levelsDbm } of points) {
    const levelDbm = levelsDbm[anchorIndex] ?? null;
    if (levelDbm !== null) heard.push({ position, groupId, levelDbm });
  }
  return heard;
}

/** The positions of the anchors and the calibration points. */
export function knownPositions({ anchors, calibrationPoints }: SiteLayout): Position3D[] {
  return [...anchors, ...calibrationPoints.map(({ position }) => position)];
}

/**
 * The box around the anchors and calibration points. Where they lie in a line it is widened, the
 * more so the fewer points there are to show that the tag keeps to that line.
 */
export function siteBounds(site: SiteLayout): BoundingBox {
  const bounds = boundingBox(knownPositions(site));
  const lengthM = longerSideM(bounds);
  if (lengthM < MIN_SITE_LENGTH_M) return expandBox(bounds, DEFAULT_SITE_LENGTH_M / 2);
  const aspectRatio = 1 / (1 + site.calibrationPoints.length / POINTS_TO_HALVE_WIDTH);
  const widenedSideM = lengthM * Math.max(MIN_ASPECT_RATIO, aspectRatio);
  const marginM = (sideM: number): number =>
    sideM < MIN_ASPECT_RATIO * lengthM ? (widenedSideM - sideM) / 2 : 0;
  const [widthM, depthM] = sidesM(bounds);
  return expandBox(bounds, marginM(widthM), marginM(depthM));
}

/** Where a range fit looks for a position. */
export function searchBounds(site: SiteLayout): BoundingBox {
  const bounds = siteBounds(site);
  return expandBox(bounds, SEARCH_MARGIN_SHARE * longerSideM(bounds));
}
