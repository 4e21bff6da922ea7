import type { Reading } from '../../campaign/readings';
import type { Link, Recording } from '../../campaign/recording';
import type { ChunkBuffer } from '../chunk-buffer';

/** Times above this count from 1970. */
const MIN_UNIX_TIME_MS = 1e11;

/** A link that is being read. */
export class LinkDraft {
  readonly recording: Recording;
  readonly link: Link;
  readonly #linkIndex: number;
  #previousSequence = 0;
  #unwrappedSequence = 0;

  /** Appends the link to the recording. */
  constructor(recording: Recording, link: Link) {
    this.recording = recording;
    this.link = link;
    this.#linkIndex = recording.links.length;
    recording.links.push(link);
  }

  /** Changes the reading in place, to spare a copy of each. */
  add(buffer: ChunkBuffer, reading: Reading): void {
    const { timeMs, sequence } = reading;
    reading.link = this.#linkIndex;
    if (typeof sequence === 'number') reading.sequence = this.#unwrap(sequence);
    if (typeof reading.scan === 'number' && this.recording.kind === 'take') {
      this.recording.hasScans = true;
    }
    if (timeMs && timeMs > MIN_UNIX_TIME_MS && this.recording.kind === 'take') {
      this.recording.startedAtMs ??= Math.floor(timeMs);
      reading.timeMs = Math.round((timeMs - this.recording.startedAtMs) * 1000) / 1000;
    }
    buffer.add(this.recording, reading);
  }

  /**
   * A step back is a counter of one or two bytes wrapping. If that would mean a step forward of
   * over half its range, the counter has restarted, which counts as a step of one.
   */
  #unwrap(sequence: number): number {
    let step = sequence - this.#previousSequence;
    if (step < 0) {
      const modulus = this.#previousSequence < 2 ** 8 ? 2 ** 8 : 2 ** 16;
      const wrappedStep = step + modulus;
      step = wrappedStep > 0 && wrappedStep <= modulus / 2 ? wrappedStep : 1;
    }
    this.#previousSequence = sequence;
    this.#unwrappedSequence += step;
    return this.#unwrappedSequence;
  }
}
