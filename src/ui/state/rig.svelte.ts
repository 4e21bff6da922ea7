import { untrack } from 'svelte';
import type { Anchor } from '../../core/campaign/campaign';
import type { Link } from '../../core/campaign/recording';
import { compact } from '../../core/common/collections';
import type { Health } from '../../core/field/boards/board-monitor';
import { type StreamStatistics, UNHEARD } from '../../core/field/boards/stream-monitor';
import { type HeardRadio, isGateway, radiosHeard } from '../../core/field/capture/radios-heard';
import {
  type Routing,
  NO_ROUTING,
  addressesOf,
  linkFor,
  rigOf,
} from '../../core/field/capture/routing';
import type { StreamStatus } from '../../core/field/capture/stream-status';
import { loadPreference, savePreference } from '../browser/web-storage';
import type { Bindings } from './bindings.svelte';
import type { OpenBoard } from './boards.svelte';
import { captureFeed, captureWorker } from './capture-feed.svelte';
import type { OpenCampaign } from './open-campaign.svelte';

/**
 * In a walking rig each board is a tag. This is the tag name of the one that goes to the points.
 */
const WALKER_TAG = '';

export interface LinkStatus extends StreamStatistics {
  health: Health;
}

/**
 * Maps the open boards and the radios that they hear to the campaign's anchors and tags, in any
 * kind of rig, and keeps the capture worker's routing and channel up to date. `openWorkspace` makes
 * it inside an effect root, and it lives until the campaign is closed.
 */
export class Rig {
  readonly kind: Routing['rig'];
  readonly radios: HeardRadio[];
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
    this.radios = $derived(radiosHeard(this.kind, this.#streams));
    // Compared as JSON, so that the boards' changing levels do not rerun the effect.
    const routingJson = $derived(JSON.stringify(this.#routing()));
    const channel = $derived(open.campaign.radio.channel);
    $effect(() => {
      void captureFeed.restarts;
      void captureWorker().setRouting(JSON.parse(routingJson) as Routing, captureFeed.now());
      void captureWorker().setChannel(channel);
    });
    $effect(() => () => {
      void captureWorker().setRouting(NO_ROUTING, captureFeed.now());
      void captureWorker().setChannel(null);
    });
    $effect(() => this.#assignBoardTags(bindings.usableBoards));
  }

  /** The tags to record. The first is the one that goes to the points. */
  get tags(): string[] {
    if (this.kind === 'walking') {
      return [...new Set([WALKER_TAG, ...Object.values(this.#boardTags)])];
    }
    const { tags } = this.#open.campaign.capture;
    return tags.length > 0 ? tags : [captureFeed.dominantTag ?? ''];
  }

  /** Whether several senders are heard, and the user has yet to say which is the tag. */
  get tagInDoubt(): boolean {
    const senders = this.radios.filter(({ side }) => side === 'tag');
    return senders.length > 1 && this.#open.campaign.capture.tags.length === 0;
  }

  /** Whether packets are heard, but none can be attributed to an anchor by address or by name. */
  get anchorsInDoubt(): boolean {
    const { anchors } = this.#open.campaign;
    const streams = this.#streams;
    const isNamedAsAnchor = ({ name, side }: HeardRadio): boolean =>
      side === 'anchor' && anchors.some((anchor) => anchor.name === name);
    return (
      this.kind !== 'wired' &&
      streams.length > 0 &&
      !anchors.some(({ address }) => address) &&
      !this.radios.some(isNamedAsAnchor)
    );
  }

  /** In a walking rig, the board that goes to the points. */
  get walker(): OpenBoard | undefined {
    return this.#bindings.usableBoards.find(({ id }) => this.#boardTags[id] === WALKER_TAG);
  }

  /** The boards that report for several receivers, and so cannot be one anchor. */
  get misplacedGateways(): OpenBoard[] {
    const boards = this.kind === 'wired' ? this.#bindings.usableBoards : [];
    return boards.filter(({ status }) => isGateway(status?.streams ?? []));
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
    if (this.kind === 'walking') return this.walker;
    if (this.kind === 'gateway') return this.#bindings.usableBoards[0];
    const board = this.#bindings.boardOf(anchorId);
    return board && !this.misplacedGateways.includes(board) ? board : undefined;
  }

  /** The live status of the link between an anchor and the first tag; null if it has no board. */
  hearing(anchorId: string): LinkStatus | null {
    const board = this.boardFor(anchorId);
    if (!board) return null;
    const status = board.status ?? { ...UNHEARD, health: 'listening' };
    if (this.kind === 'wired') return status;
    const [tag] = this.tags;
    const heard = this.#streams
      .filter(({ route }) => route?.anchorId === anchorId && route.tag === tag)
      .find(({ levelDbm }) => levelDbm !== null);
    if (heard) return { ...heard, health: 'receiving' };
    return { ...UNHEARD, health: status.health === 'receiving' ? 'quiet' : status.health };
  }

  /** The empty links of a new recording, one for each tag and anchor. */
  linksFor(anchors: Anchor[], tags: string[]): Link[] {
    const [anyBoard] = compact(anchors.map(({ id }) => this.boardFor(id)));
    return tags.flatMap((tag) =>
      anchors.map(({ id, address, name }) => {
        const board = this.boardFor(id);
        const anchorName = this.kind === 'wired' ? (board?.label ?? '') : address || name;
        const offsetDb = (board ?? anyBoard)?.status?.offsetDb ?? 0;
        return { ...linkFor(this.kind, id, anchorName, tag), offsetDb };
      }),
    );
  }

  get #streams(): StreamStatus[] {
    return this.#bindings.usableBoards.flatMap(({ status }) => status?.streams ?? []);
  }

  #routing(): Routing {
    const { anchors, capture } = this.#open.campaign;
    const boards: Routing['boards'] = [];
    for (const board of this.#bindings.usableBoards) {
      if (this.kind === 'walking') {
        const tag = this.#boardTags[board.id];
        if (tag !== undefined) boards.push([board.id, tag]);
      } else {
        const isAnchor = this.kind === 'wired' && !this.misplacedGateways.includes(board);
        const anchorId = isAnchor ? this.#bindings.anchorIdOf(board.id) : undefined;
        boards.push([board.id, anchorId ?? null]);
      }
    }
    return { rig: this.kind, boards, addresses: addressesOf(anchors), tags: capture.tags };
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
