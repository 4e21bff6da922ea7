import type { Outcome } from '../../common/outcome';
import type { Fingerprint } from '../locating/fingerprint';
import type { Fix } from '../locating/fix';

/** Follows one tag. Anchors go by their index in the site, and packets come in order of time. */
export interface Follower {
  add(timeMs: number, anchorIndex: number, levelDbm: number): void;
  /** `fingerprint` has the recent level of each link that is not stale. */
  fixAt(nowMs: number, fingerprint: Fingerprint): Outcome<Fix>;
}
