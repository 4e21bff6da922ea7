import { type Reading, type Readings, ReadingsBuilder } from '../campaign/readings';
import type { Recording } from '../campaign/recording';
import { addToTally } from '../campaign/tally';
import { MAX_READINGS, ProblemError } from './file';

/** Takes the next chunk of each of some recordings, by recording id. */
export type ChunkSink = (chunks: Map<string, Readings>) => Promise<void>;

const HELD_READINGS = 1 << 16;
const SPARE_BUILDERS = 8;

export function tooManyReadings(): ProblemError {
  const message = `The files hold over ${MAX_READINGS / 1e6} million readings, which is more than Baliza imports at once. Split them.`;
  return new ProblemError('too-large', message);
}

/** Tallies readings as they are read, and hands them on in chunks so that few are ever in memory. */
export class ChunkBuffer {
  readonly #sink: ChunkSink;
  #builders = new Map<Recording, ReadingsBuilder>();
  #spare: ReadingsBuilder[] = [];
  #last: { recording: Recording; builder: ReadingsBuilder } | null = null;
  #held = 0;
  #spilled = 0;

  constructor(sink: ChunkSink) {
    this.#sink = sink;
  }

  add(recording: Recording, reading: Reading): void {
    if (this.#last?.recording !== recording) {
      const builder = this.#builders.get(recording) ?? this.#spare.pop() ?? new ReadingsBuilder();
      this.#builders.set(recording, builder);
      this.#last = { recording, builder };
    }
    const link = recording.links[reading.link]!;
    addToTally(link.tally, reading.level - link.offsetDb, reading.sequence ?? null);
    this.#last.builder.add(reading);
    this.#held += 1;
  }

  /** Hands on what it holds, if that is much. */
  async spill(): Promise<void> {
    if (this.#held >= HELD_READINGS) await this.flush();
  }

  async flush(): Promise<void> {
    if ((this.#spilled += this.#held) > MAX_READINGS) throw tooManyReadings();
    const chunks = new Map([...this.#builders].map(([{ id }, builder]) => [id, builder.build()]));
    this.#spare = [...this.#builders.values()].slice(0, SPARE_BUILDERS);
    for (const builder of this.#spare) builder.clear();
    [this.#builders, this.#last, this.#held] = [new Map(), null, 0];
    if (chunks.size > 0) await this.#sink(chunks);
  }
}
