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
import { loadPreference, savePreference } from '../browser/web-storage';
import type { Bindings } from './bindings.svelte';
import type { OpenBoard } from './boards.svelte';
import { captureFeed, captureWorker } from './capture-feed.svelte';
import type { OpenCampaign } from './open-campaign.svelte';

/** In a walking rig, the tag's name for the board that goes to the points. */
const WALKER = '';

/** What the boards mean to the open campaign, in whichever rig. Make it inside an effect root. */
export class Rig {
  readonly kind: Routing['rig'];
  readonly radios: HeardRadio[];
  readonly #open: OpenCampaign;
  readonly #bindings: Bindings;
  /** By board id. A board keeps its tag while it is open, so that a track cannot change hands. */
  #walkers = $state.raw<Record<string, string>>({});

  constructor(open: OpenCampaign, bindings: Bindings) {
    [this.#open, this.#bindings] = [open, bindings];
    this.kind = $derived(rigOf(open.campaign.capture));
    this.radios = $derived(
      radiosHeard(
        this.kind,
        bindings.usableBoards.flatMap(({ status }) => status?.streams ?? []),
      ),
    );
    // As text, so that the boards' changing levels do not count as a change.
    const routing = $derived(JSON.stringify(this.#routing()));
    const channel = $derived(open.campaign.radio.channel);
    $effect(() => {
      void captureFeed.restarts;
      void captureWorker().setRouting(JSON.parse(routing) as Routing, captureFeed.now());
      void captureWorker().setChannel(channel);
    });
    $effect(() => () => {
      void captureWorker().setRouting(NO_ROUTING, captureFeed.now());
      void captureWorker().setChannel(null);
    });
    $effect(() => this.#nameWalkers(bindings.usableBoards));
  }

  /** The tags to record. The first is the one that goes to the points. */
  get tags(): string[] {
    if (this.kind === 'walking') return [...new Set([WALKER, ...Object.values(this.#walkers)])];
    const { tags } = this.#open.campaign.capture;
    return tags.length > 0 ? tags : [captureFeed.usualTag ?? ''];
  }

  /** Whether several senders are heard, and the user has yet to say which is the tag. */
  get tagInDoubt(): boolean {
    const senders = this.radios.filter(({ side }) => side === 'tag');
    return senders.length > 1 && this.#open.campaign.capture.tags.length === 0;
  }

  /** Whether the board hears packets, none of which can be told to be an anchor's. */
  get anchorsInDoubt(): boolean {
    const { anchors } = this.#open.campaign;
    const streams = this.#bindings.usableBoards.flatMap(({ status }) => status?.streams ?? []);
    const isNamed = ({ name, side }: HeardRadio): boolean =>
      side === 'anchor' && anchors.some((each) => each.name === name);
    return (
      this.kind !== 'wired' &&
      streams.length > 0 &&
      !anchors.some(({ address }) => address) &&
      !this.radios.some(isNamed)
    );
  }

  get walker(): OpenBoard | undefined {
    return this.#bindings.usableBoards.find(({ id }) => this.#walkers[id] === WALKER);
  }

  /** The boards that report for several receivers, and so cannot be one anchor. */
  get misplacedGateways(): OpenBoard[] {
    const boards = this.kind === 'wired' ? this.#bindings.usableBoards : [];
    return boards.filter(({ status }) => isGateway(status?.streams ?? []));
  }

  chooseWalker(boardId: string): void {
    const named = this.#bindings.usableBoards.map(({ id, label }) => [
      id,
      id === boardId ? WALKER : label,
    ]);
    this.#walkers = Object.fromEntries(named);
  }

  /** The board that would bring an anchor's packets. */
  boardFor(anchorId: string): OpenBoard | undefined {
    if (this.kind === 'walking') return this.walker;
    if (this.kind === 'gateway') return this.#bindings.usableBoards[0];
    const board = this.#bindings.boardOf(anchorId);
    return board && !this.misplacedGateways.includes(board) ? board : undefined;
  }

  /** The link between an anchor and the first tag, now; null where no board would bring it. */
  hearing(anchorId: string): (StreamStatistics & { health: Health }) | null {
    const board = this.boardFor(anchorId);
    if (!board) return null;
    const status = board.status ?? { ...UNHEARD, health: 'listening' };
    if (this.kind === 'wired') return status;
    const [tag] = this.tags;
    const own = this.#bindings.usableBoards
      .flatMap((each) => each.status?.streams ?? [])
      .filter(({ route }) => route?.anchorId === anchorId && route.tag === tag);
    const heard = own.find(({ levelDbm }) => levelDbm !== null);
    if (heard) return { ...heard, health: 'receiving' };
    return { ...UNHEARD, health: status.health === 'receiving' ? 'quiet' : status.health };
  }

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

  #routing(): Routing {
    const { anchors, capture } = this.#open.campaign;
    const boards = this.#bindings.usableBoards.flatMap((board): Routing['boards'] => {
      const { id } = board;
      if (this.kind === 'walking') return id in this.#walkers ? [[id, this.#walkers[id]!]] : [];
      const isAnchor = this.kind === 'wired' && !this.misplacedGateways.includes(board);
      return [[id, isAnchor ? (this.#bindings.anchorIdOf(id) ?? null) : null]];
    });
    return { rig: this.kind, boards, addresses: addressesOf(anchors), tags: capture.tags };
  }

  #nameWalkers(boards: OpenBoard[]): void {
    const before = untrack(() => this.#walkers);
    const kept = Object.entries(before).filter(([id]) => boards.some((board) => board.id === id));
    const added = boards.filter(({ id }) => !(id in before));
    if (added.length === 0 && kept.length === Object.keys(before).length) return;
    // Boards look alike, so where there have been several, none takes the walker's place unasked.
    const key = `several walkers ${this.#open.campaign.id}`;
    if (boards.length > 1 && this.kind === 'walking') savePreference('sessionStorage', key, true);
    const isAlone = boards.length === 1 && !loadPreference('sessionStorage', key, false);
    for (const { id, label } of added) kept.push([id, isAlone ? WALKER : label]);
    this.#walkers = Object.fromEntries(kept);
  }
}
