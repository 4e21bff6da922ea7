// Everything that a positioning method is given: a site to be fitted to, and targets to locate.
// A target has no true position, so none can reach an estimate.
import type { AnalysisSettings, Anchor } from '../../campaign/campaign';
import type { Floor } from '../../campaign/floors';
import { positionOf } from '../../campaign/positions';
import {
  type BoundingBox,
  boundingBox,
  expandBox,
  longerSideM,
  sidesM,
} from '../../maths/geometry/plane';
import type { Position, Position3D } from '../../maths/geometry/position';
import { type OneSlope, rangeM } from '../ranging/propagation';
import { type Fingerprint, levelOf } from './fingerprint';

export type PlacedAnchor = Anchor & Position3D;

export function isPlaced(anchor: Anchor): anchor is PlacedAnchor {
  return positionOf(anchor) !== null;
}

/** A position on the plan, with its floor where that is known. */
export interface Place extends Position {
  floorId: string | null;
}

export interface CalibrationPoint {
  position: Position3D;
  floorId: string;
  groupId: string;
  /** Each anchor's mean level. */
  fingerprint: Fingerprint;
  /** Its separate scans or, where it has none, its mean levels alone. */
  scans: Fingerprint[];
  /** The standard deviation of an anchor's packets, where that is known. */
  spreadOf?(anchorIndex: number): number | null;
  /**
   * Points with one key share their errors, as those of one walk do, so cross-validation holds them
   * out together. Without a key, that goes for the points of one place.
   */
  foldKey?: string;
}

/** A tag to be located. */
export interface Target {
  fingerprint: Fingerprint;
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
  /** Those with a position come first. A fingerprint refers to them by index. */
  anchors: Anchor[];
  /** The start of `anchors`, so an index means the same in both. */
  placedAnchors: PlacedAnchor[];
  calibrationPoints: CalibrationPoint[];
  /** One for each placed anchor, in the same order. */
  models: AnchorModel[];
  /** The median height of the calibration points, assumed for a tag of unknown height. */
  tagHeightM: number | null;
  floors: Floor[];
  network: Network;
  settings: AnalysisSettings;
  /** Set for one of the many tiles of a large site, whose radio maps must each be cheap. */
  isTile?: boolean;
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
  placedAnchors: Position3D[];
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

/** The anchors heard that have a position. */
export function heardAnchors(
  { placedAnchors, models }: Site,
  { fingerprint }: Pick<Target, 'fingerprint'>,
): HeardAnchor[] {
  const heard: HeardAnchor[] = [];
  fingerprint.anchorIndexes.forEach((anchorIndex, rank) => {
    const anchor = placedAnchors[anchorIndex];
    if (!anchor) return;
    const { xM, yM, zM } = anchor;
    const levelDbm = fingerprint.levelsDbm[rank]!;
    const model = models[anchorIndex]!;
    heard.push({ xM, yM, zM, levelDbm, model, rangeM: rangeM(model, levelDbm) });
  });
  return heard;
}

export function pointsHeardBy(anchorIndex: number, points: CalibrationPoint[]): HeardPoint[] {
  const heard: HeardPoint[] = [];
  for (const { position, groupId, fingerprint } of points) {
    const levelDbm = levelOf(fingerprint, anchorIndex);
    if (levelDbm !== null) heard.push({ position, groupId, levelDbm });
  }
  return heard;
}

/** The positions of the anchors and the calibration points. */
export function knownPositions({ placedAnchors, calibrationPoints }: SiteLayout): Position3D[] {
  return [...placedAnchors, ...calibrationPoints.map(({ position }) => position)];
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
