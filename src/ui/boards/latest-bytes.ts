import { captureFeed, captureWorker } from '../state/capture-feed.svelte';
import { LatestResult } from '../state/latest-result.svelte';

const NONE = new Uint8Array(0);

/** Fetches a board's latest bytes with each of its statuses, while a component lives. */
export function latestBytesOf(boardId: () => string): () => Uint8Array {
  const fetched = new LatestResult(
    () => captureFeed.statuses[boardId()],
    () => captureWorker().latestBytes(boardId()),
  );
  return () => fetched.result?.result ?? NONE;
}
