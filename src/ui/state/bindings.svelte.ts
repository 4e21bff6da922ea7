import { untrack } from 'svelte';
import { enabledAnchors } from '../../core/campaign/campaign';
import { type Binding, bindBoard, refreshBindings } from '../../core/field/capture/binding';
import { rigOf } from '../../core/field/capture/routing';
import { loadPreference, savePreference } from '../browser/web-storage';
import { type OpenBoard, boards, isSimulated } from './boards.svelte';
import type { OpenCampaign } from './open-campaign.svelte';

/** Which open board stands for which of a campaign's anchors. Make it inside an effect root. */
export class Bindings {
  readonly #open: OpenCampaign;
  #list = $state.raw<Binding[]>([]);

  constructor(open: OpenCampaign) {
    this.#open = open;
    // Board ids end with the page, so after a reload each anchor waits to be confirmed again.
    const key = `bindings ${open.campaign.id}`;
    this.#list = loadPreference<Binding[]>('sessionStorage', key, []);
    $effect(() => {
      const { anchors } = open.campaign;
      const kept = untrack(() => this.#list).filter((b) =>
        anchors.some(({ id }) => id === b.anchorId),
      );
      const list = (this.#list = refreshBindings(kept, this.usableBoards));
      savePreference('sessionStorage', key, open.campaign.simulated ? [] : list);
    });
    $effect(() => this.#bindTheOnlyPair());
  }

  /** Simulated and real readings never meet in one campaign. */
  get usableBoards(): OpenBoard[] {
    return boards.open.filter((board) => isSimulated(board) === this.#open.campaign.simulated);
  }

  get freeBoards(): OpenBoard[] {
    return this.usableBoards.filter(({ id }) => this.anchorIdOf(id) === undefined);
  }

  /** The anchors in use whose boards have dropped out. */
  get lost(): Binding[] {
    const { campaign } = this.#open;
    const anchors = campaign.simulated || !this.#apply ? [] : enabledAnchors(campaign);
    return this.#list.filter(
      (b) => b.boardId === null && anchors.some(({ id }) => id === b.anchorId),
    );
  }

  boardOf(anchorId: string): OpenBoard | undefined {
    const boardId = this.#list.find((binding) => binding.anchorId === anchorId)?.boardId;
    return this.usableBoards.find(({ id }) => id === boardId);
  }

  anchorIdOf(boardId: string): string | undefined {
    return this.#apply ? this.#list.find((b) => b.boardId === boardId)?.anchorId : undefined;
  }

  bind(anchorId: string, boardId: string | null): void {
    this.#list = bindBoard(this.#list, anchorId, boardId);
  }

  /** The other rigs tell anchors apart by their addresses. */
  get #apply(): boolean {
    return rigOf(this.#open.campaign.capture) === 'wired';
  }

  /**
   * One board and one anchor leave nothing to mix up, and so nothing to ask. On a plan, a lone
   * anchor is only the first of several.
   */
  #bindTheOnlyPair(): void {
    if (this.#open.campaign.kind !== 'ranging') return;
    const [[anchor, ...otherAnchors], [board, ...otherBoards]] = [
      this.#open.campaign.anchors,
      this.usableBoards,
    ];
    if (!anchor || !board || otherAnchors.length + otherBoards.length + this.#list.length > 0)
      return;
    this.bind(anchor.id, board.id);
  }
}
