import { untrack } from 'svelte';
import type { Campaign } from '../../../core/campaign/campaign';
import type { OpenCampaign } from '../../state/open-campaign.svelte';

const PARTS = ['anchors', 'groups', 'points', 'outline', 'floorImage'] as const;
const MAX_STEPS = 200;

type Layout = Pick<Campaign, (typeof PARTS)[number]>;

function layoutOf({ anchors, groups, points, outline, floorImage }: Campaign): Layout {
  return { anchors, groups, points, outline, floorImage };
}

/**
 * Undo and redo for the layout, however it was changed. It lasts while Set up is on screen, where no
 * take can start, so it never takes away a point or an anchor that has readings.
 */
export class LayoutHistory {
  #past = $state.raw<Layout[]>([]);
  #future = $state.raw<Layout[]>([]);
  #present: Layout;
  readonly #open: OpenCampaign;

  constructor(open: OpenCampaign) {
    this.#open = open;
    this.#present = layoutOf(open.campaign);
    $effect(() => {
      const layout = layoutOf(open.campaign);
      if (PARTS.every((part) => layout[part] === this.#present[part])) return;
      this.#past = [...untrack(() => this.#past), this.#present].slice(-MAX_STEPS);
      [this.#present, this.#future] = [layout, []];
    });
  }

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  undo(): void {
    const earlier = this.#past.at(-1);
    if (!earlier) return;
    [this.#past, this.#future] = [this.#past.slice(0, -1), [this.#present, ...this.#future]];
    this.#open.update((this.#present = earlier));
  }

  redo(): void {
    const [later, ...rest] = this.#future;
    if (!later) return;
    [this.#past, this.#future] = [[...this.#past, this.#present], rest];
    this.#open.update((this.#present = later));
  }
}
