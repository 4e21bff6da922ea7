// Cuts an area with many placed anchors into overlapping tiles, so that the work on a site grows in
// step with its size.
import { sort } from 'd3-array';
import {
  type BoundingBox,
  boundingBox,
  distanceFromBoxM,
  expandBox,
  sidesM,
} from '../../../maths/geometry/plane';
import type { Position } from '../../../maths/geometry/position';
import type { PlacedAnchor } from '../site';
import type { Area } from './areas';

/** An area with up to this many is left whole. */
const MAX_AREA_ANCHORS = 64;
const MAX_CORE_ANCHORS = 24;
/** A tile reaches past its core by this many times the spacing of the anchors. */
const MARGIN_SPACINGS = 1.5;

export interface Tile extends Area {
  /** It is used for the tags that are nearest to this box. */
  core: BoundingBox;
}

function coresOf(anchors: Position[]): Position[][] {
  if (anchors.length <= MAX_CORE_ANCHORS) return [anchors];
  const [widthM, depthM] = sidesM(boundingBox(anchors));
  const sorted = sort(anchors, ({ xM, yM }) => (widthM >= depthM ? xM : yM));
  const half = Math.floor(sorted.length / 2);
  return [...coresOf(sorted.slice(0, half)), ...coresOf(sorted.slice(half))];
}

/** Null for an area that is left whole. */
export function tilesOf(area: Area, placedAnchors: PlacedAnchor[]): Tile[] | null {
  if (area.anchorIndexes.length <= MAX_AREA_ANCHORS) return null;
  return coresOf(area.anchorIndexes.map((index) => placedAnchors[index]!)).map((anchors) => {
    const core = boundingBox(anchors);
    const [widthM, depthM] = sidesM(core);
    // Anchors along a corridor cover no area.
    const spacingM = Math.max(
      Math.sqrt((widthM * depthM) / anchors.length),
      Math.max(widthM, depthM) / anchors.length,
    );
    const reach = expandBox(core, MARGIN_SPACINGS * spacingM);
    const isInReach = (position: Position): boolean => distanceFromBoxM(reach, position) === 0;
    return {
      core,
      floor: { ...area.floor, outline: null },
      anchorIndexes: area.anchorIndexes.filter((index) => isInReach(placedAnchors[index]!)),
      points: area.points.filter(({ position }) => isInReach(position)),
    };
  });
}
