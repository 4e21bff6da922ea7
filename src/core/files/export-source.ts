import type { Campaign } from '../campaign/campaign';
import type { Readings } from '../campaign/readings';
import type { Recording } from '../campaign/recording';

/** A campaign whose recordings and packets come a few at a time, so that no export holds them all. */
export interface ExportSource {
  campaign: Campaign;
  /** It can be gone through more than once, with the same result. */
  recordings: Iterable<Recording> | AsyncIterable<Recording>;
  /** Exactly the packets that the recording's tallies count, in order. */
  chunksOf(recording: Recording): Iterable<Readings> | AsyncIterable<Readings>;
}
