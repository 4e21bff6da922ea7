// What every positioning method takes and gives.
import type { AnalysisSettings } from '../../campaign/campaign';
import type { Outcome } from '../../common/outcome';
import type { Position } from '../../maths/geometry/position';
import type { CredibleRegion } from './region';
import type { Site, Target } from './site';

/** An estimate of where a tag is. */
export interface Fix {
  position: Position;
  /** The mirror image, which fits equally well where the anchors heard lie in a line. */
  mirror?: Position;
  /** Set where no position comes near to explaining the levels. */
  poorFit?: boolean;
  region?: CredibleRegion;
}

export type Locate = (target: Target) => Outcome<Fix>;

export interface Method {
  /** Stored in campaigns and printed by `evaluate`, so it never changes. */
  id: string;
  name: string;
  explanation: string;
  source: string;
  /** Set for a method that needs nodes that hear each other. */
  forNetworks?: boolean;
  /** Set for a slow method: it searches the site for each point, or fits a radio map. */
  effort?: 'search' | 'map';
  /** A setting worth showing beside the name, or null while there is none. */
  detail?(settings: AnalysisSettings): string | null;
  fit(site: Site): Locate;
}

export function methodName({ name, detail }: Method, settings: AnalysisSettings): string {
  const setting = detail?.(settings);
  return setting ? `${name}, ${setting}` : name;
}
