import { untrack } from 'svelte';
import type { Campaign } from '../../../core/campaign/campaign';
import type { OpenCampaign } from '../../state/open-campaign.svelte';

const LAYOUT_KEYS = ['anchors', 'groups', 'points', 'floors'] as const;
const MAX_UNDO_STEPS = 200;

type Layout = Pick<Campaign, (typeof LAYOUT_KEYS)[number]>;

function layoutOf({ anchors, groups, points, floors }: Campaign): Layout {
  return { anchors, groups, points, floors };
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
      if (LAYOUT_KEYS.every((key) => layout[key] === this.#present[key])) return;
      this.#past = [...untrack(() => this.#past), this.#present].slice(-MAX_UNDO_STEPS);
      this.#present = layout;
      this.#future = [];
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
    this.#past = this.#past.slice(0, -1);
    this.#future = [this.#present, ...this.#future];
    this.#restore(earlier);
  }

  redo(): void {
    const [later, ...rest] = this.#future;
    if (!later) return;
    this.#past = [...this.#past, this.#present];
    this.#future = rest;
    this.#restore(later);
  }

  #restore(layout: Layout): void {
    this.#present = layout;
    this.#open.update(layout);
  }
}
