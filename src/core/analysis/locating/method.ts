// What every positioning method takes and gives.
import type { Outcome } from '../../common/outcome';
import type { Fix } from './fix';
import type { Parameter } from './parameters';
import type { Site, Target } from './site';

/** A fix as a method gives it. `locatorOf` works out the floor and the room if they are missing. */
export type MethodFix = Omit<Fix, 'floorId'> & Partial<Fix>;

export type Locate = (target: Target) => Outcome<MethodFix>;

export interface Method {
  /** Stored in campaigns and printed by `evaluate`, so it never changes. */
  id: string;
  name: string;
  explanation: string;
  source: string;
  /** What it cannot run without. A method that needs anchors' positions uses those that have one. */
  needs?: 'anchor-positions' | 'calibration' | 'either';
  /** Set for a method that needs nodes that hear each other. */
  forNetworks?: boolean;
  /** Set for a slow method: it searches the site for each point, or fits a radio map. */
  effort?: 'search' | 'map';
  parameters?: Parameter[];
  fit(site: Site): Locate;
}
