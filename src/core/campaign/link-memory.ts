// A campaign may have a million links. As they come from storage, each has its own copy of every
// name and every empty list, and those copies are a third of its size.
import { getOrAdd } from '../common/collections';
import type { Link } from './recording';

/** Frozen, so that adding to it fails, and cannot reach the other links that share it. */
const NONE = Object.freeze([]) as never[];

/** Returns a function that makes links share their equal parts. It changes them in place. */
export function partSharer(): (links: Link[]) => void {
  const names = new Map<string, string>();
  const shared = <Name extends string>(name: Name): Name =>
    getOrAdd(names, name, () => name) as Name;
  return (links) => {
    for (const link of links) {
      link.sender = shared(link.sender);
      link.receiver = shared(link.receiver);
      link.anchorEnd = shared(link.anchorEnd);
      link.anchorId &&= shared(link.anchorId);
      if (link.gaps.length === 0) link.gaps = NONE;
      if (link.summaries.length === 0) link.summaries = NONE;
    }
  };
}
