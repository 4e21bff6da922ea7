import { newIdentity } from '../storage/identity';

/**
 * A worker that dies fires no event, but its Web Locks are released. So each worker holds a lock
 * for life and sends its name to the page, which detects the death by waiting for that lock.
 */
export function announceAlive(): void {
  const lockName = `worker ${newIdentity().id}`;
  void navigator.locks?.request(lockName, () => {
    postMessage({ alive: lockName });
    return new Promise(() => {});
  });
}
