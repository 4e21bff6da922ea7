import { type Readings, joinReadings } from '../core/campaign/readings';
import type { Recording } from '../core/campaign/recording';
import type { Problem } from '../core/common/outcome';
import type { TakeRecorder } from '../core/field/capture/take-recorder';
import { holdOpen } from './database';
import { appendReadings, joinChunks } from './recordings';

/** A take as it stands, with the readings that come after those on disk. */
export interface UnsavedTake {
  recording: Recording;
  savedReadings: number;
  chunks: Readings[];
}

/** Small chunks take far more room than their readings, so they are joined after so many of either. */
const [JOINED_CHUNKS, JOINED_READINGS] = [600, 1 << 18];

/** Writes a take as it is recorded. What cannot be written is held, and tried again. */
export class TakeSaver {
  savedReadings = 0;
  /** Why the last write failed, if it did. */
  problem: Problem | null = null;
  /** Whether the take has ended and all of it is on disk. */
  complete = false;
  readonly recorder: TakeRecorder;
  readonly #campaignId: string;
  #held: Readings[] = [];
  #chunks = 0;
  /** The index and the first reading of the chunks that have not been joined. */
  #loose = { index: 0, reading: 0 };
  #writing: Promise<void> | null = null;

  constructor(campaignId: string, recorder: TakeRecorder) {
    this.#campaignId = campaignId;
    this.recorder = recorder;
    holdOpen(true);
  }

  unsavedTake(): UnsavedTake {
    this.#collect();
    return {
      recording: this.recorder.recording,
      savedReadings: this.savedReadings,
      chunks: this.#held,
    };
  }

  /** Starts a write unless one is under way. */
  flush(): Promise<void> {
    return (this.#writing ??= this.#write().finally(() => (this.#writing = null)));
  }

  #collect(): void {
    const arrived = this.recorder.drain();
    if (arrived) this.#held.push(arrived);
  }

  async #write(): Promise<void> {
    if (this.complete) return;
    this.#collect();
    // Packets go on arriving during the write, and must not reach the tallies before their chunk.
    const recording = structuredClone(this.recorder.recording);
    const chunk = this.#held.length > 0 ? joinReadings(this.#held) : null;
    if (!chunk && !recording.finished && this.#chunks === 0) return;
    this.#held = chunk ? [chunk] : [];

    const written = await appendReadings(this.#campaignId, recording, this.#chunks, chunk);
    this.problem = written.ok ? null : written.problem;
    if (!written.ok) return;
    if (chunk) this.#held.shift();
    this.#chunks += 1;
    this.savedReadings += chunk?.level.length ?? 0;
    const { index, reading } = this.#loose;
    const isDue =
      this.#chunks - index >= JOINED_CHUNKS || this.savedReadings - reading >= JOINED_READINGS;
    if (!isDue && !recording.finished) return;
    // If joining fails, the small chunks are still there and whole.
    await joinChunks(this.#campaignId, recording.id, index);
    this.#loose = { index: this.#chunks, reading: this.savedReadings };
    this.complete = recording.finished;
    if (this.complete) holdOpen(false);
  }
}
