// A scanner meets the building's radios as it goes. Each becomes an anchor with no position.
import { type Anchor, addressOf, newAnchor } from './campaign';
import { idsOf, labelSequence } from './edits';
import type { Link, Recording } from './recording';

const MAC_ADDRESS = /^([\da-f]{2}:){5}[\da-f]{2}$/;

/** Adds an anchor for each address that has none. It is named after that address. */
export function withScannedAnchors(anchors: Anchor[], addresses: string[]): Anchor[] {
  const known = new Set(anchors.flatMap(({ address, name }) => [address, name]));
  const nextId = labelSequence('a', idsOf(anchors));
  const unknown = [...new Set(addresses)].filter((address) => !known.has(address));
  return [...anchors, ...unknown.map((address) => newAnchor(nextId(), address, { address }))];
}

/** A campaign with none of these has anchors that the user chose, and gains no others. */
export function wasScanned({ name, address }: Anchor): boolean {
  return name === address && MAC_ADDRESS.test(address);
}

function isOfNewRadio({ anchorId, anchorEnd }: Link): boolean {
  return anchorId === null && anchorEnd === 'sender';
}

/** Gives an anchor to each radio that a recording was the first to hear. Null if there is none. */
export function adoptNewRadios(
  anchors: Anchor[],
  recording: Recording,
): { anchors: Anchor[]; recording: Recording } | null {
  const addresses = recording.links.filter(isOfNewRadio).map(({ sender }) => sender);
  if (addresses.length === 0) return null;
  const all = withScannedAnchors(anchors, addresses);
  const idByAddress = new Map(all.map((anchor) => [addressOf(anchor), anchor.id]));
  const links = recording.links.map((link) =>
    isOfNewRadio(link) ? { ...link, anchorId: idByAddress.get(link.sender) ?? null } : link,
  );
  return { anchors: all, recording: { ...recording, links } };
}
