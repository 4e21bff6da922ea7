// Sends commands to a board and waits for its replies. Code that waits is written as a generator,
// so that it needs no timers: the driver sets the time and resumes it.
import { type Failure, fail } from '../../common/outcome';

/** A message from the board itself: the answer to a command, or an event. */
export interface Reply {
  name: string;
  data: number[];
}

/** A coroutine that yields whenever it waits, and is resumed when bytes arrive or time passes. */
export type Routine<Result> = Generator<void, Result, void>;

const REPLY_TIMEOUT_MS = 500;
const MAX_ATTEMPTS = 3;
const MAX_KEPT_REPLIES = 16;

export class CommandSession {
  nowMs: number;
  readonly send: (bytes: Uint8Array) => void;
  #replies: Reply[] = [];

  constructor(nowMs: number, send: (bytes: Uint8Array) => void) {
    this.nowMs = nowMs;
    this.send = send;
  }

  receive(reply: Reply): void {
    this.#replies = [...this.#replies, reply].slice(-MAX_KEPT_REPLIES);
  }

  /** Returns whether the condition came true before the timeout. */
  *waitUntil(condition: () => boolean, timeoutMs: number): Routine<boolean> {
    const deadlineMs = this.nowMs + timeoutMs;
    while (!condition()) {
      if (this.nowMs >= deadlineMs) return false;
      yield;
    }
    return true;
  }

  *pause(durationMs: number): Routine<void> {
    yield* this.waitUntil(() => false, durationMs);
  }

  /** Sends a command until a reply with one of the names comes; null if every attempt times out. */
  *request(command: Uint8Array, ...replyNames: string[]): Routine<Reply | null> {
    const findReply = (): Reply | undefined =>
      this.#replies.find(({ name }) => replyNames.includes(name));
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      this.#replies = [];
      this.send(command);
      yield* this.waitUntil(() => findReply() !== undefined, REPLY_TIMEOUT_MS);
      const reply = findReply();
      if (reply) return reply;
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
