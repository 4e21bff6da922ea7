import { captureFeed, captureWorker } from '../state/capture-feed.svelte';
import { LatestResult } from '../state/latest-result.svelte';

const NO_BYTES = new Uint8Array(0);

/**
 * Returns a reactive getter of a board's latest bytes, which are fetched again whenever its status
 * changes. Call it while a component initialises.
 */
export function latestBytesOf(boardId: () => string): () => Uint8Array {
  const fetched = new LatestResult(
    () => captureFeed.statuses[boardId()],
    () => captureWorker().latestBytes(boardId()),
  );
  return () => fetched.result?.result ?? NO_BYTES;
}
