import type { Point } from '../../campaign/campaign';
import type { TakeLinkData } from '../../campaign/levels';
import type { Position3D } from '../../maths/geometry/position';
import type { Fingerprint } from './fingerprint';

export interface SurveyPoint {
  point: Point;
  /** The true position, where it is known. */
  position: Position3D | null;
  /** The true floor, where it is known. */
  floorId: string | null;
  /** The anchor that was the tag here, if one was. */
  nodeId: string | null;
  /** Its links, by the index of their anchor. */
  links: Map<number, TakeLinkData[]>;
  /** Each anchor's mean level over all its packets. */
  fingerprint: Fingerprint;
  /** Its separate scans or, where it has none, its mean levels alone. */
  scans: Fingerprint[];
  /** Only for a second of a walk. Such a point has no links, and is not among the campaign's. */
  walk?: {
    trackId: string;
    timeMs: number;
    /** The points with one key are held out together: a whole walk, or a stretch of one. */
    foldKey: string;
  };
}
