// One tab at a time may change a campaign. A lock ends with its tab, even after a crash.

/** Long enough for a page that is reloading, or leaving the campaign, to let go. */
const PATIENCE_MS = 1000;

/** Resolves to the function that lets the lock go, or to null if another tab holds it. */
export function lockCampaign(id: string): Promise<(() => void) | null> {
  // Web Locks need a secure context, as Web Serial does, so without them nothing is recording.
  if (!navigator.locks) return Promise.resolve(() => {});
  return new Promise((resolve) => {
    const held = (): Promise<void> => new Promise((release) => resolve(release));
    navigator.locks
      .request(`campaign ${id}`, { signal: AbortSignal.timeout(PATIENCE_MS) }, held)
      .catch(() => resolve(null));
  });
}
