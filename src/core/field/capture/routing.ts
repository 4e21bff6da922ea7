// Which anchor and which tag a packet belongs to, in each rig.
import type { Anchor, CaptureSettings } from '../../campaign/campaign';
import { type Link, newLink } from '../../campaign/recording';
import type { Endpoints } from '../decoding/protocol';

export interface Routing {
  /** How anchors are told apart: by their boards, or by the addresses in what one board hears. */
  rig: 'wired' | 'walking' | 'gateway';
  /** The campaign's boards. In a wired rig each is an anchor (or null), and in a walking one a tag. */
  boards: [boardId: string, role: string | null][];
  addresses: [address: string, anchorId: string][];
  /** The senders that are tags. With none, the most frequent sender stands in. */
  tags: string[];
}

export interface Route {
  anchorId: string;
  tag: string;
}

export const NO_ROUTING: Routing = { rig: 'wired', boards: [], addresses: [], tags: [] };

export function rigOf({ rig }: CaptureSettings): Routing['rig'] {
  return rig === 'walking' || rig === 'gateway' ? rig : 'wired';
}

/** An anchor answers to its name until it is given an address. */
export function addressesOf(anchors: Anchor[]): Routing['addresses'] {
  const given = anchors.filter(({ address }) => address !== '');
  const others = anchors.filter(
    ({ address, name }) => address === '' && !given.some((other) => other.address === name),
  );
  return [...given, ...others].map(({ id, address, name }) => [address || name, id]);
}

/**
 * The names that a packet gives its anchor and its tag; empty where it gives none. A gateway's
 * lines that hold one name are about an anchor, whatever they call it.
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
  anchorId: string,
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
  /** The most frequent sender, which is the tag until one is picked. */
  dominantTag: string | null = null;
  readonly #boards: Map<string, string | null>;
  readonly #addresses: Map<string, string>;

  constructor({ rig, boards, addresses, tags }: Routing) {
    [this.rig, this.chosenTags] = [rig, tags];
    [this.#boards, this.#addresses] = [new Map(boards), new Map(addresses)];
  }

  hasBoard(boardId: string): boolean {
    return this.#boards.has(boardId);
  }

  /** Null for a foreign sender. A packet that names none is the first tag's. */
  tagOf(boardId: string, ends: Endpoints): string | null {
    if (!this.hasBoard(boardId)) return null;
    if (this.rig === 'walking') return this.#boards.get(boardId)!;
    const { tag } = radioNames(this.rig, ends);
    if (tag === '') return this.chosenTags[0] ?? this.dominantTag ?? '';
    if (this.chosenTags.length > 0) return this.chosenTags.includes(tag) ? tag : null;
    return tag === (this.dominantTag ??= tag) ? tag : null;
  }

  route(boardId: string, ends: Endpoints): Route | null {
    const anchorId =
      this.rig === 'wired'
        ? this.#boards.get(boardId)
        : this.#addresses.get(radioNames(this.rig, ends).anchor);
    const tag = anchorId ? this.tagOf(boardId, ends) : null;
    return anchorId && tag !== null ? { anchorId, tag } : null;
  }

  /** Whether a board would bring a link's packets, if there were any. */
  serves(boardId: string, { anchorId, tag }: Route): boolean {
    if (this.rig === 'gateway') return this.hasBoard(boardId);
    return this.#boards.get(boardId) === (this.rig === 'wired' ? anchorId : tag);
  }
}
