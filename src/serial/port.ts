import type { Outcome, Problem } from '../core/common/outcome';
import type { ClockName } from '../core/field/capture/capture';

/** The wait after a last write, because closing a port discards what its adapter has yet to send. */
export const DRAIN_MS = 150;

export interface PortListener {
  onBytes(bytes: Uint8Array, timeMs: number): void;
  /** Bytes were lost, but reading goes on. */
  onReadError(timeMs: number): void;
  /** The port has closed without being asked to. Called at most once. */
  onLost(problem: Problem): void;
}

/** A source of a board's bytes. It can be opened again after it closes. */
export interface BoardPort {
  /** The clock that its times are on. */
  readonly clock: ClockName;
  /** The USB vendor and product ids, which identical boards share. Empty where there is none. */
  readonly model: string;
  open(baudRate: number, listener: PortListener): Promise<Outcome<void>>;
  /**
   * Resolves once the bytes are queued; closing the port discards any that have not left. A write
   * that fails is dropped: the missing answer, or the lost port, says what is wrong.
   */
  write(bytes: Uint8Array): Promise<void>;
  close(): Promise<void>;
}
