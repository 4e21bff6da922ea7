// Conversations with a board. They are generators, so that they need no clock of their own.
import { type Failure, fail } from '../../common/outcome';

/** What a board says about itself: the answer to a command, or an event. */
export interface Reply {
  name: string;
  data: number[];
}

/** Yields whenever it waits, and is resumed when bytes arrive or time passes. */
export type Routine<Result> = Generator<void, Result, void>;

const REPLY_MS = 500;
const TRIES = 3;
const KEPT_REPLIES = 16;

export class CommandSession {
  nowMs: number;
  readonly send: (bytes: Uint8Array) => void;
  #replies: Reply[] = [];

  constructor(nowMs: number, send: (bytes: Uint8Array) => void) {
    this.nowMs = nowMs;
    this.send = send;
  }

  receive(reply: Reply): void {
    this.#replies = [...this.#replies, reply].slice(-KEPT_REPLIES);
  }

  /** Waits for something to hold, and says whether it did in time. */
  *waitUntil(holds: () => boolean, limitMs: number): Routine<boolean> {
    const endMs = this.nowMs + limitMs;
    while (!holds()) {
      if (this.nowMs >= endMs) return false;
      yield;
    }
    return true;
  }

  *pause(ms: number): Routine<void> {
    yield* this.waitUntil(() => false, ms);
  }

  /** Sends a command until a reply with one of the names comes; null if none ever does. */
  *request(command: Uint8Array, ...names: string[]): Routine<Reply | null> {
    const answer = (): Reply | undefined => this.#replies.find(({ name }) => names.includes(name));
    for (let attempt = 0; attempt < TRIES; attempt++) {
      this.#replies = [];
      this.send(command);
      if (yield* this.waitUntil(() => answer() !== undefined, REPLY_MS)) return answer()!;
    }
    return null;
  }
}

export const NO_ANSWER = fail(
  'no-answer',
  'It does not answer commands, so its channel cannot be set. Check the wire to its RX pin, or reset it.',
);

export function channelRefused(channel: number): Failure {
  return fail(
    'channel-refused',
    `It would not take channel ${channel}. Choose one that its radio has; at 2.4 GHz, 11 to 26.`,
  );
}
