// Which anchor and which tag a packet belongs to, in each rig.
import { type Anchor, type CaptureSettings, addressOf } from '../../campaign/campaign';
import { type Link, newLink } from '../../campaign/recording';
import { type RigTraits, RIGS } from '../../campaign/rigs';
import type { Endpoints } from '../decoding/protocol';

export interface Routing {
  /** How anchors are told apart: by their boards, or by the addresses in what one board hears. */
  rig: RigTraits['routing'];
  /**
   * The campaign's boards. In a wired rig each is an anchor (or null), and in a walking one a tag.
   */
  boards: [boardId: string, role: string | null][];
  addresses: [address: string, anchorId: string][];
  /** The senders that are tags. With none, the most frequent sender stands in. */
  tags: string[];
  /** The network of the campaign's own kit. A gateway of another network is not listened to. */
  network?: number;
  /** Whether a scanner's packets are recorded even from radios that are no anchors yet. */
  adoptsRadios?: boolean;
}

export interface Route {
  anchorId: string;
  tag: string;
}

export const NO_ROUTING: Routing = { rig: 'wired', boards: [], addresses: [], tags: [] };

export function rigOf({ rig }: CaptureSettings): Routing['rig'] {
  return RIGS[rig].routing;
}

/** An anchor with no address is known by its name, unless that is another anchor's address. */
export function addressesOf(anchors: Anchor[]): Routing['addresses'] {
  const withAddress = anchors.filter(({ address }) => address !== '');
  const withoutAddress = anchors.filter(
    ({ address, name }) => address === '' && !withAddress.some((other) => other.address === name),
  );
  return [...withAddress, ...withoutAddress].map((anchor) => [addressOf(anchor), anchor.id]);
}

/**
 * The names that a packet gives its anchor and its tag; empty where it gives none. Where a
 * gateway's line holds only one name, that is the anchor, even if it is given as the sender.
 */
export function radioNames(
  rig: Routing['rig'],
  { sender, receiver }: Endpoints,
): Record<'anchor' | 'tag', string> {
  if (rig === 'wired') return { anchor: '', tag: sender };
  if (rig === 'walking') return { anchor: sender || receiver, tag: '' };
  return receiver ? { anchor: receiver, tag: sender } : { anchor: sender, tag: '' };
}

export function linkFor(
  rig: Routing['rig'],
  anchorId: string | null,
  anchorName: string,
  tag: string,
): Link {
  return rig === 'walking'
    ? newLink({ anchorId, anchorEnd: 'sender', sender: anchorName, receiver: tag })
    : newLink({ anchorId, sender: tag, receiver: anchorName });
}

export class Router {
  readonly rig: Routing['rig'];
  readonly chosenTags: string[];
  /** The most frequent sender, which is the tag until one is chosen. */
  dominantTag: string | null = null;
  readonly #roleByBoard: Map<string, string | null>;
  readonly #anchorIdByAddress: Map<string, string>;

  constructor({ rig, boards, addresses, tags }: Routing) {
    this.rig = rig;
    this.chosenTags = tags;
    this.#roleByBoard = new Map(boards);
    this.#anchorIdByAddress = new Map(addresses);
  }

  hasBoard(boardId: string): boolean {
    return this.#roleByBoard.has(boardId);
  }

  anchorIdOf(address: string): string | undefined {
    return this.#anchorIdByAddress.get(address);
  }

  /** Null for a sender that is not a tag. A packet that names no sender is the first tag's. */
  tagOf(boardId: string, endpoints: Endpoints): string | null {
    if (!this.hasBoard(boardId)) return null;
    if (this.rig === 'walking') return this.#roleByBoard.get(boardId)!;
    const { tag } = radioNames(this.rig, endpoints);
    if (tag === '') return this.chosenTags[0] ?? this.dominantTag ?? '';
    if (this.chosenTags.length > 0) return this.chosenTags.includes(tag) ? tag : null;
    this.dominantTag ??= tag;
    return tag === this.dominantTag ? tag : null;
  }

  /** Null for a sender that is not a tag. Motion alone does not make a sender the tag. */
  tagOfMotion(boardId: string, sender: string): string | null {
    if (!this.hasBoard(boardId)) return null;
    if (this.rig === 'walking') return this.#roleByBoard.get(boardId)!;
    const tags = this.chosenTags.length > 0 ? this.chosenTags : [this.dominantTag ?? ''];
    if (sender === '' || tags[0] === '') return tags[0]!;
    return tags.includes(sender) ? sender : null;
  }

  route(boardId: string, endpoints: Endpoints): Route | null {
    const anchorId =
      this.rig === 'wired'
        ? this.#roleByBoard.get(boardId)
        : this.anchorIdOf(radioNames(this.rig, endpoints).anchor);
    if (!anchorId) return null;
    const tag = this.tagOf(boardId, endpoints);
    return tag === null ? null : { anchorId, tag };
  }

  /** Whether a board would deliver a link's packets, if there were any. */
  serves(boardId: string, { anchorId, tag }: Route): boolean {
    if (this.rig === 'gateway') return this.hasBoard(boardId);
    return this.#roleByBoard.get(boardId) === (this.rig === 'wired' ? anchorId : tag);
  }
}
