import { newIdentity } from '../storage/identity';

/**
 * A worker that dies fires no event, but its locks are let go. It holds one for life, and tells the
 * page its name to wait on.
 */
export function announceAlive(): void {
  const alive = `worker ${newIdentity().id}`;
  void navigator.locks?.request(alive, () => {
    postMessage({ alive });
    return new Promise(() => {});
  });
}
