import type { Identity } from '../core/campaign/campaign';

/** The largest difference seen between the system clock and the monotonic clock. */
let clockOffsetMs = -Infinity;

/** The time of day, which follows the system's clock forwards but never back while the page lives. */
export function nowMs(): number {
  const monotonicMs = performance.now();
  clockOffsetMs = Math.max(clockOffsetMs, Date.now() - monotonicMs);
  return Math.round(clockOffsetMs + monotonicMs);
}

/** `crypto.randomUUID` is missing on a plain-HTTP host, where analysis should still work. */
export function newIdentity(): Identity {
  const bytes = crypto.getRandomValues(new Uint8Array(8));
  const id = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return { id, nowMs: nowMs() };
}
