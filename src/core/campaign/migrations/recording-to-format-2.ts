// docs/file-formats.md lists what format 2 adds to a recording.
import type { StoredRecord } from './stored-record';

function wasUnplugged(link: StoredRecord | null): boolean {
  const gaps = link?.gaps;
  return Array.isArray(gaps) && gaps.some((gap) => gap?.cause === 'disconnected');
}

/** Format 1 went on counting the packets sent while a board was unplugged, so such links say so. */
export function recordingToFormat2(recording: StoredRecord): StoredRecord {
  const { links, durationMs } = recording;
  if (!Array.isArray(links) || typeof durationMs !== 'number') return recording;
  return {
    ...recording,
    links: links.map((link) =>
      wasUnplugged(link) ? { ...link, countedThroughGapsMs: durationMs } : link,
    ),
  };
}
