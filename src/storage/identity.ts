import type { Identity } from '../core/campaign/campaign';

/** `crypto.randomUUID` is missing on a plain-HTTP host, where analysis should still work. */
export function newIdentity(): Identity {
  const bytes = crypto.getRandomValues(new Uint8Array(8));
  const id = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return { id, nowMs: Date.now() };
}
