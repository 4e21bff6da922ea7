import type { ProblemKind } from './problem-kinds';

/** An expected failure or a caution. The message gives the cause and the next step. */
export interface Problem {
  kind: ProblemKind;
  message: string;
}

export type Failure = { ok: false; problem: Problem };

/** Failures travel as data, because Comlink strips the fields of a thrown error. */
export type Outcome<T> = { ok: true; value: T } | Failure;

export function succeed<T>(value: T): Outcome<T> {
  return { ok: true, value };
}

export function fail(kind: ProblemKind, message: string): Failure {
  return { ok: false, problem: { kind, message } };
}
