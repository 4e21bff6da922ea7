import { type Reading, type Readings, ReadingsBuilder } from '../campaign/readings';
import type { Recording } from '../campaign/recording';
import { addToTally } from '../campaign/tally';

/** Takes the next chunk of each of some recordings, by recording id. */
export type ChunkSink = (chunks: Map<string, Readings>) => Promise<void>;

const SPILL_THRESHOLD_READINGS = 1 << 16;
const MAX_SPARE_BUILDERS = 8;

/** Tallies readings as they are read, and hands them on in chunks so that few are ever in memory. */
export class ChunkBuffer {
  readonly #sink: ChunkSink;
  #builders = new Map<Recording, ReadingsBuilder>();
  /** Emptied builders, kept so that their arrays need not be allocated again. */
  #spareBuilders: ReadingsBuilder[] = [];
  /** Saves a look-up, since most readings belong to the same recording as the one before. */
  #current: { recording: Recording; builder: ReadingsBuilder } | null = null;
  #bufferedCount = 0;
  #flushedCount = 0;

  constructor(sink: ChunkSink) {
    this.#sink = sink;
  }

  /** How many readings it has been given. */
  get size(): number {
    return this.#flushedCount + this.#bufferedCount;
  }

  add(recording: Recording, reading: Reading): void {
    if (this.#current?.recording !== recording) {
      const builder =
        this.#builders.get(recording) ?? this.#spareBuilders.pop() ?? new ReadingsBuilder();
      this.#builders.set(recording, builder);
      this.#current = { recording, builder };
    }
    const link = recording.links[reading.link]!;
    addToTally(link.tally, reading.level - link.offsetDb, reading.sequence ?? null);
    this.#current.builder.add(reading);
    this.#bufferedCount += 1;
  }

  /** Flushes only if enough readings have gathered to make a chunk worthwhile. */
  async spill(): Promise<void> {
    if (this.#bufferedCount >= SPILL_THRESHOLD_READINGS) await this.flush();
  }

  async flush(): Promise<void> {
    this.#flushedCount += this.#bufferedCount;
    const chunks = new Map<string, Readings>();
    for (const [recording, builder] of this.#builders) chunks.set(recording.id, builder.build());
    this.#spareBuilders = [...this.#builders.values()].slice(0, MAX_SPARE_BUILDERS);
    for (const builder of this.#spareBuilders) builder.clear();
    this.#builders = new Map();
    this.#current = null;
    this.#bufferedCount = 0;
    if (chunks.size > 0) await this.#sink(chunks);
  }
}
