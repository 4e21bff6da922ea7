// Obtains ports: from the browser's chooser, from earlier grants, and when they are plugged in.
import { type Outcome, type Problem, fail, succeed } from '../core/common/outcome';
import type { BoardPort } from './port';
import { WebSerialPort } from './web-serial-port';

const wrappers = new WeakMap<SerialPort, BoardPort>();

/** One wrapper for each port, so that a port that is chosen twice is recognised. */
function wrap(port: SerialPort): BoardPort {
  const wrapper = wrappers.get(port) ?? new WebSerialPort(port);
  wrappers.set(port, wrapper);
  return wrapper;
}

/** Why this browser cannot open boards, or null if it can. */
export function whyNoSerial(): Problem | null {
  if ('serial' in navigator) return null;
  const cause = isSecureContext
    ? 'This browser has no Web Serial, so it cannot open boards; use Chrome or Edge on a laptop for that.'
    : 'Browsers open boards only from HTTPS or localhost; load Baliza from one of those for that.';
  return { kind: 'no-web-serial', message: `${cause} Everything else works here.` };
}

/** Shows the browser's chooser. The value is null if it was dismissed. */
export async function choosePort(): Promise<Outcome<BoardPort | null>> {
  const problem = whyNoSerial();
  if (problem) return { ok: false, problem };
  try {
    return succeed(wrap(await navigator.serial.requestPort()));
  } catch (error) {
    if (error instanceof Error && error.name === 'NotFoundError') return succeed(null);
    return fail(
      'chooser-blocked',
      'The browser would not list its ports. Allow serial ports in this site’s settings, and try again.',
    );
  }
}

export async function grantedPorts(): Promise<BoardPort[]> {
  if (whyNoSerial()) return [];
  const ports = await navigator.serial.getPorts().catch(() => []);
  return ports.map(wrap);
}

/** The browser reports only ports that the user has granted before. */
export function onPluggedIn(handle: (port: BoardPort) => void): void {
  if (whyNoSerial()) return;
  navigator.serial.addEventListener('connect', (event) => handle(wrap(event.target as SerialPort)));
}
