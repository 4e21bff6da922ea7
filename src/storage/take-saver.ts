import { type Readings, joinReadings } from '../core/campaign/readings';
import type { TakeRecorder } from '../core/capture/take-recorder';
import type { Problem } from '../core/outcome';
import { appendReadings, joinChunks } from './recordings';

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
  #writing: Promise<void> | null = null;

  constructor(campaignId: string, recorder: TakeRecorder) {
    this.#campaignId = campaignId;
    this.recorder = recorder;
  }

  /** Starts a write unless one is under way. */
  flush(): Promise<void> {
    return (this.#writing ??= this.#write().finally(() => (this.#writing = null)));
  }

  async #write(): Promise<void> {
    if (this.complete) return;
    const arrived = this.recorder.drain();
    if (arrived) this.#held.push(arrived);
    // Packets go on arriving during the write, and must not reach the tallies before their chunk.
    const recording = structuredClone(this.recorder.recording);
    const chunk = this.#held.length > 0 ? joinReadings(this.#held) : null;
    if (!chunk && !recording.finished && this.#chunks === 0) return;

    const written = await appendReadings(this.#campaignId, recording, this.#chunks, chunk);
    this.problem = written.ok ? null : written.problem;
    if (!written.ok) return;
    this.#held = [];
    this.#chunks += 1;
    this.savedReadings += chunk?.level.length ?? 0;
    if (!recording.finished) return;
    // If joining fails, the small chunks are still there and whole.
    await joinChunks(this.#campaignId, recording.id);
    this.complete = true;
  }
}
