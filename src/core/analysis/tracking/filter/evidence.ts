import type { BoundingBox } from '../../../maths/geometry/plane';
import type { Position } from '../../../maths/geometry/position';

/** What the filter knows of the map that it is on, whatever the levels. */
export interface MapTraits {
  /** How far off a single fix usually is. */
  errorM: number;
  /** The standard deviation of the part of that error which lasts for some seconds. */
  biasM: number;
  /** The same of the part which never averages out. It widens every region. */
  marginM: number;
  /** The position prior. It is low away from the survey, and outside the outline. */
  logPriorAt(position: Position): number;
  /** Whether each update applies that prior too, which keeps a tag to a building's corridors. */
  weighsByPrior: boolean;
}

/** What one tick's levels say about where a tag is. */
export interface Evidence {
  map: MapTraits;
  /** Of one independent measurement, up to a constant. */
  logLikelihoodAt(position: Position): number;
  /** How much of an independent measurement the levels are, up to 1. */
  share: number;
  /** The part of the site that the levels could be from. */
  likelyBox: BoundingBox;
  /** That box's share of the site. */
  likelyShare: number;
}
