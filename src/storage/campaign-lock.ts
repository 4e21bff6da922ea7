// One tab at a time may change a campaign. A lock ends with its tab, even after a crash.

/** Long enough for a page that is reloading, or leaving the campaign, to release its lock. */
const LOCK_TIMEOUT_MS = 1000;

/** Resolves to the function that releases the lock, or to null if another tab holds it. */
export function lockCampaign(id: string): Promise<(() => void) | null> {
  // Web Locks need a secure context, as Web Serial does, so without them nothing is recording.
  if (!navigator.locks) return Promise.resolve(() => {});
  return new Promise((resolve) => {
    const holdUntilReleased = (): Promise<void> => new Promise((release) => resolve(release));
    navigator.locks
      .request(
        `campaign ${id}`,
        { signal: AbortSignal.timeout(LOCK_TIMEOUT_MS) },
        holdUntilReleased,
      )
      .catch(() => resolve(null));
  });
}
