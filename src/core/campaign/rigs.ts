// How the rigs differ. Code asks a rig's row, and does not test its name.
import type { CaptureSettings } from './campaign';

export interface RigTraits {
  /** What a board stands for: an anchor (wired), a tag (walking), or all the anchors (gateway). */
  routing: 'wired' | 'walking' | 'gateway';
  /** Whether every point is visited for one anchor before the next anchor has its turn. */
  oneAnchorAtATime: boolean;
  /** Whether levels are typed in, so that nothing is recorded from a board. */
  isTyped: boolean;
  /** The end of a packet that names its anchor; null where the board is the anchor. */
  anchorNamedAs: 'sender' | 'receiver' | null;
}

export const RIGS: Record<CaptureSettings['rig'], RigTraits> = {
  wired: { routing: 'wired', oneAnchorAtATime: false, isTyped: false, anchorNamedAs: null },
  carried: { routing: 'wired', oneAnchorAtATime: true, isTyped: false, anchorNamedAs: null },
  walking: { routing: 'walking', oneAnchorAtATime: false, isTyped: false, anchorNamedAs: 'sender' },
  gateway: {
    routing: 'gateway',
    oneAnchorAtATime: false,
    isTyped: false,
    anchorNamedAs: 'receiver',
  },
  typed: { routing: 'wired', oneAnchorAtATime: false, isTyped: true, anchorNamedAs: null },
};
