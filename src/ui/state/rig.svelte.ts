import { untrack } from 'svelte';
import { withScannedAnchors } from '../../core/campaign/scanned-anchors';
import type { Health } from '../../core/field/boards/board-monitor';
import { type StreamStatistics, UNHEARD } from '../../core/field/boards/stream-monitor';
import type { HeardRadio } from '../../core/field/capture/radios-heard';
import { type Routing, rigOf } from '../../core/field/capture/routing';
import {
  type RigBoard,
  type Wiring,
  WALKER_TAG,
  boardFor,
  firstScannedRadios,
  isTagInDoubt,
  radiosOf,
  reportsForSeveral,
  streamsOf,
  tagsOf,
} from '../../core/field/measuring/wiring';
import { loadPreference, savePreference } from '../browser/web-storage';
import type { Bindings } from './bindings.svelte';
import type { OpenBoard } from './boards.svelte';
import { captureFeed } from './capture-feed.svelte';
import type { OpenCampaign } from './open-campaign.svelte';

export interface LinkStatus extends StreamStatistics {
  health: Health;
}

/**
 * Shows what the open boards stand for in the campaign's rig, by the rules in core/field/measuring.
 * `openWorkspace` makes it inside an effect root, and it lives until the campaign is closed.
 */
export class Rig {
  readonly kind: Routing['rig'];
  readonly wiring: Wiring<OpenBoard & RigBoard>;
  readonly radios: HeardRadio[];
  /** Set once the user has gone on to measure or to follow a tag, and so has put the anchors out. */
  areAnchorsOut = $state(false);
  readonly #open: OpenCampaign;
  readonly #bindings: Bindings;
  /**
   * Each board's tag name in a walking rig, by board id. A board keeps its name while it is open,
   * so that a track cannot pass from one board to another.
   */
  #boardTags = $state.raw<Record<string, string>>({});

  constructor(open: OpenCampaign, bindings: Bindings) {
    this.#open = open;
    this.#bindings = bindings;
    this.kind = $derived(rigOf(open.campaign.capture));
    this.wiring = $derived({
      campaign: open.campaign,
      boards: bindings.usableBoards.map((board) => ({
        ...board,
        anchorId: bindings.anchorIdOf(board.id),
        tag: this.#boardTags[board.id],
      })),
      dominantTag: captureFeed.dominantTag,
    });
    this.radios = $derived(radiosOf(this.wiring));
    $effect(() => this.#assignBoardTags(bindings.usableBoards));
    $effect(() => {
      const addresses = firstScannedRadios(this.wiring);
      if (addresses.length > 0) {
        untrack(() => open.update({ anchors: withScannedAnchors([], addresses) }));
      }
    });
  }

  /** The tags to record. The first is the one that goes to the points. */
  get tags(): string[] {
    return tagsOf(this.wiring);
  }

  /** Whether several senders are heard, and the user has yet to say which is the tag. */
  get tagInDoubt(): boolean {
    return isTagInDoubt(this.wiring);
  }

  /** In a walking rig, the board that goes to the points. */
  get walker(): OpenBoard | undefined {
    return this.#bindings.usableBoards.find(({ id }) => this.#boardTags[id] === WALKER_TAG);
  }

  /** The boards that report for several receivers, and so cannot be one anchor. */
  get misplacedGateways(): OpenBoard[] {
    const boards = this.kind === 'wired' ? this.#bindings.usableBoards : [];
    return boards.filter(reportsForSeveral);
  }

  chooseWalker(boardId: string): void {
    const entries = this.#bindings.usableBoards.map(({ id, label }) => [
      id,
      id === boardId ? WALKER_TAG : label,
    ]);
    this.#boardTags = Object.fromEntries(entries);
  }

  /** The board that would deliver an anchor's packets. */
  boardFor(anchorId: string): OpenBoard | undefined {
    return boardFor(this.wiring, anchorId);
  }

  /** The live status of the link between an anchor and the first tag; null if it has no board. */
  hearing(anchorId: string): LinkStatus | null {
    const board = this.boardFor(anchorId);
    if (!board) return null;
    const status = board.status ?? { ...UNHEARD, health: 'listening' };
    if (this.kind === 'wired') return status;
    const [tag] = this.tags;
    const heard = streamsOf(this.wiring)
      .filter(({ route }) => route?.anchorId === anchorId && route.tag === tag)
      .find(({ levelDbm }) => levelDbm !== null);
    if (heard) return { ...heard, health: 'receiving' };
    return { ...UNHEARD, health: status.health === 'receiving' ? 'quiet' : status.health };
  }

  /** Gives each new board a tag name, and forgets the boards that have closed. */
  #assignBoardTags(boards: OpenBoard[]): void {
    const previous = untrack(() => this.#boardTags);
    const stillOpen = Object.entries(previous).filter(([id]) =>
      boards.some((board) => board.id === id),
    );
    const newBoards = boards.filter(({ id }) => !(id in previous));
    if (newBoards.length === 0 && stillOpen.length === Object.keys(previous).length) return;

    // Boards look alike, so once there have been several, only the user can make one the walker.
    const storageKey = `several walkers ${this.#open.campaign.id}`;
    if (boards.length > 1 && this.kind === 'walking') {
      savePreference('sessionStorage', storageKey, true);
    }
    const isOnlyBoard = boards.length === 1 && !loadPreference('sessionStorage', storageKey, false);
    const added = newBoards.map(({ id, label }) => [id, isOnlyBoard ? WALKER_TAG : label]);
    this.#boardTags = Object.fromEntries([...stillOpen, ...added]);
  }
}
