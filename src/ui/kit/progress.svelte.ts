import { memoizeWeak } from '../../core/common/collections';
import type { OpenCampaign } from '../state/open-campaign.svelte';

class Progress {
  /** The names of the boards that have been programmed. */
  doneNames = $state.raw<string[]>([]);
  /** Null until the user chooses one. */
  gatewayName = $state<string | null>(null);
}

/** How far programming has come. It outlasts the dialog, for as long as the campaign is open. */
export const progressOf = memoizeWeak<OpenCampaign, Progress>(() => new Progress());
