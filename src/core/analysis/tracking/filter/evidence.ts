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
  /** How likely a tag is to be there at all. It is low off the survey, and outside the outline. */
  logGroundAt(position: Position): number;
  /** Whether each measurement counts against unlikely ground, as off the corridors of a building. */
  keepsToGround: boolean;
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
