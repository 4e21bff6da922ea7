import { motionFrom } from '../core/campaign/motion';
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

// Small chunks take far more room than their readings, so they are joined at either of these limits.
const MAX_UNJOINED_CHUNKS = 600;
const MAX_UNJOINED_READINGS = 1 << 18;

/** Writes a take as it is recorded. What cannot be written stays in memory, and is tried again. */
export class TakeSaver {
  savedReadings = 0;
  /** Why the last write failed, if it did. */
  problem: Problem | null = null;
  /** Whether the take has ended and all of it is on disk. */
  complete = false;
  readonly recorder: TakeRecorder;
  readonly #campaignId: string;
  #unsavedChunks: Readings[] = [];
  #nextChunkIndex = 0;
  #savedMotionCount = 0;
  /** Where the chunks that have not been joined begin. */
  #firstUnjoined = { chunkIndex: 0, readingIndex: 0 };
  #writing: Promise<void> | null = null;

  constructor(campaignId: string, recorder: TakeRecorder) {
    this.#campaignId = campaignId;
    this.recorder = recorder;
    holdOpen(true);
  }

  unsavedTake(): UnsavedTake {
    this.#drainRecorder();
    return {
      recording: this.recorder.recording,
      savedReadings: this.savedReadings,
      chunks: this.#unsavedChunks,
    };
  }

  /** Starts a write unless one is under way. */
  flush(): Promise<void> {
    this.#writing ??= this.#write().finally(() => {
      this.#writing = null;
    });
    return this.#writing;
  }

  #drainRecorder(): void {
    const arrived = this.recorder.drain();
    if (arrived) this.#unsavedChunks.push(arrived);
  }

  async #write(): Promise<void> {
    if (this.complete) return;
    this.#drainRecorder();
    // Packets go on arriving during the write, and must not reach the tallies before their chunk.
    const { motion, ...facts } = this.recorder.recording;
    const recording = structuredClone(facts.finished ? this.recorder.recording : facts);
    const motionPart =
      motion && !facts.finished ? motionFrom(motion, this.#savedMotionCount) : null;
    const chunk = this.#unsavedChunks.length > 0 ? joinReadings(this.#unsavedChunks) : null;
    if (!chunk && !recording.finished && this.#nextChunkIndex === 0) return;
    this.#unsavedChunks = chunk ? [chunk] : [];

    const written = await appendReadings(
      this.#campaignId,
      recording,
      this.#nextChunkIndex,
      chunk,
      motionPart,
    );
    this.problem = written.ok ? null : written.problem;
    if (!written.ok) return;
    if (chunk) this.#unsavedChunks.shift();
    this.#nextChunkIndex += 1;
    this.#savedMotionCount += motionPart?.timeMs.length ?? 0;
    this.savedReadings += chunk?.level.length ?? 0;

    const { chunkIndex, readingIndex } = this.#firstUnjoined;
    const isJoinDue =
      this.#nextChunkIndex - chunkIndex >= MAX_UNJOINED_CHUNKS ||
      this.savedReadings - readingIndex >= MAX_UNJOINED_READINGS;
    if (!isJoinDue && !recording.finished) return;
    // If joining fails, the small chunks are still there and whole.
    await joinChunks(this.#campaignId, recording.id, chunkIndex);
    this.#firstUnjoined = { chunkIndex: this.#nextChunkIndex, readingIndex: this.savedReadings };
    this.complete = recording.finished;
    if (this.complete) holdOpen(false);
  }
}
