import type { Identity } from '../core/campaign/campaign';

let leadMs = -Infinity;

/** The time of day, which follows the system's clock forwards but never back while the page lives. */
export function nowMs(): number {
  const sinceStartMs = performance.now();
  leadMs = Math.max(leadMs, Date.now() - sinceStartMs);
  return Math.round(leadMs + sinceStartMs);
}

/** `crypto.randomUUID` is missing on a plain-HTTP host, where analysis should still work. */
export function newIdentity(): Identity {
  const bytes = crypto.getRandomValues(new Uint8Array(8));
  const id = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return { id, nowMs: nowMs() };
}
