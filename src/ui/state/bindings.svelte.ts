import { untrack } from 'svelte';
import { enabledAnchors } from '../../core/campaign/campaign';
import { type Binding, bindBoard, refreshBindings } from '../../core/field/capture/binding';
import { rigOf } from '../../core/field/capture/routing';
import { loadPreference, savePreference } from '../browser/web-storage';
import { type OpenBoard, boards, isSimulated } from './boards.svelte';
import type { OpenCampaign } from './open-campaign.svelte';

/**
 * Which open board stands for which of a campaign's anchors. `openWorkspace` makes it inside an
 * effect root, and it lives until the campaign is closed.
 */
export class Bindings {
  readonly #open: OpenCampaign;
  #list = $state.raw<Binding[]>([]);

  constructor(open: OpenCampaign) {
    this.#open = open;
    // Board ids do not survive a reload, so after one the user confirms each anchor's board again.
    const storageKey = `bindings ${open.campaign.id}`;
    this.#list = loadPreference<Binding[]>('sessionStorage', storageKey, []);
    $effect(() => {
      const { anchors } = open.campaign;
      const ofExistingAnchors = untrack(() => this.#list).filter(({ anchorId }) =>
        anchors.some(({ id }) => id === anchorId),
      );
      const refreshed = refreshBindings(ofExistingAnchors, this.usableBoards);
      this.#list = refreshed;
      savePreference('sessionStorage', storageKey, open.campaign.simulated ? [] : refreshed);
    });
    $effect(() => this.#bindTheOnlyPair());
  }

  /** The open boards that the campaign may use. Simulated and real readings are never mixed. */
  get usableBoards(): OpenBoard[] {
    return boards.open.filter((board) => isSimulated(board) === this.#open.campaign.simulated);
  }

  get freeBoards(): OpenBoard[] {
    return this.usableBoards.filter(({ id }) => this.anchorIdOf(id) === undefined);
  }

  /** The bindings of enabled anchors whose boards have dropped out. */
  get lost(): Binding[] {
    const { campaign } = this.#open;
    const anchors = campaign.simulated || !this.#isWired ? [] : enabledAnchors(campaign);
    return this.#list.filter(
      ({ anchorId, boardId }) => boardId === null && anchors.some(({ id }) => id === anchorId),
    );
  }

  boardOf(anchorId: string): OpenBoard | undefined {
    const boardId = this.#list.find((binding) => binding.anchorId === anchorId)?.boardId;
    return this.usableBoards.find(({ id }) => id === boardId);
  }

  anchorIdOf(boardId: string): string | undefined {
    if (!this.#isWired) return undefined;
    return this.#list.find((binding) => binding.boardId === boardId)?.anchorId;
  }

  bind(anchorId: string, boardId: string | null): void {
    this.#list = bindBoard(this.#list, anchorId, boardId);
  }

  /** Only a wired rig uses bindings. The others tell anchors apart by their addresses. */
  get #isWired(): boolean {
    return rigOf(this.#open.campaign.capture) === 'wired';
  }

  /**
   * Binds without asking when a ranging campaign has one anchor and one board, which cannot be
   * mixed up. In a positioning campaign, a single anchor is only the first of several.
   */
  #bindTheOnlyPair(): void {
    if (this.#open.campaign.kind !== 'ranging') return;
    const { anchors } = this.#open.campaign;
    const { usableBoards } = this;
    const [anchor] = anchors;
    const [board] = usableBoards;
    if (!anchor || !board) return;
    if (this.#list.length === 0 && anchors.length === 1 && usableBoards.length === 1) {
      this.bind(anchor.id, board.id);
    }
  }
}
