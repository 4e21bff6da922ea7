import { captureWorker, feed } from '../state/capture-feed.svelte';
import { Latest } from '../state/latest.svelte';

const NONE = new Uint8Array(0);

/** Fetches a board's latest bytes with each of its statuses, while a component lives. */
export function latestBytesOf(boardId: () => string): () => Uint8Array {
  const fetched = new Latest(
    () => feed.statuses[boardId()],
    () => captureWorker().latestBytes(boardId()),
  );
  return () => fetched.done?.result ?? NONE;
}
