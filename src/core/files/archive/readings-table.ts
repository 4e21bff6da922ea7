// readings.csv: the packets of a .baliza file, one to a row.
import { pointLabel } from '../../campaign/campaign';
import { type Recording, emptyTally } from '../../campaign/recording';
import { byId } from '../../common/collections';
import type { ChunkBuffer } from '../chunk-buffer';
import type { ExportSource } from '../export-source';
import { type InputFile, damagedFileError } from '../file';
import { readRows } from '../text/csv';
import { decodeText } from '../text/decode';
import { cellOf, csvLine, lineWriter, packetLines } from '../text/write-csv';
import type { Manifest } from './manifest';
import type { ZipEntry } from './zip';

const STORED_COLUMNS = ['recording', 'link', 'level', 'time_ms', 'sequence', 'x', 'y', 'z'];
/** These are for other programs, and are not read back. */
const DERIVED_COLUMNS = ['point', 'anchor', 'rssi_dbm'];
/** It comes last, so that the columns of format 1 keep their places. */
const SCAN_INDEX = STORED_COLUMNS.length + DERIVED_COLUMNS.length;

const EMPTY_TALLY = emptyTally();

export async function* writeReadingsTable(source: ExportSource): AsyncGenerator<string> {
  const points = byId(source.campaign.points);
  const anchors = byId(source.campaign.anchors);
  yield csvLine([...STORED_COLUMNS, ...DERIVED_COLUMNS, 'scan']);
  for await (const recording of source.recordings) {
    const point = points.get(recording.pointId ?? '');
    for await (const chunk of source.chunksOf(recording)) {
      const { link, level, timeMs, sequence, xM, yM, zM, scan } = chunk;
      const writers = recording.links.map(({ anchorId, offsetDb }, linkIndex) =>
        lineWriter([
          recording.number,
          linkIndex,
          ...[level, timeMs, sequence, xM, yM, zM].map(cellOf),
          point && pointLabel(point),
          anchors.get(anchorId ?? '')?.name,
          (index) => level[index]! - offsetDb,
          cellOf(scan),
        ]),
      );
      yield* packetLines(link, writers);
    }
  }
}

/** A recording that is being filled, with the number of readings that the manifest promises. */
interface RecordingDraft {
  recording: Recording;
  expectedCount: number;
  foundCount: number;
}

function isHeaderOrBlank(line: number, cells: string[]): boolean {
  if (line === 1) return cells.join() === STORED_COLUMNS.join();
  return cells.length === 1 && !cells[0];
}

function numberOrNull(cell: string): number | null {
  return cell ? Number(cell) : null;
}

/** Streams the packets into the buffer, and returns the recordings with their tallies. */
export async function readReadingsTable(
  file: InputFile,
  entry: ZipEntry,
  manifest: Manifest,
  buffer: ChunkBuffer,
  newIdOf: (id: string) => string,
): Promise<Recording[]> {
  const draftsByNumber = new Map<number, RecordingDraft>();
  for (const facts of manifest.recordings) {
    // The links are tallied in place, since there may be a million of them.
    for (const link of facts.links) Object.assign(link.tally, EMPTY_TALLY);
    const recording = { ...facts, id: newIdOf(facts.id) };
    const expectedCount = manifest.packetCounts.get(facts.number)!;
    draftsByNumber.set(facts.number, { recording, expectedCount, foundCount: 0 });
  }

  for await (const rows of readRows(file.name, decodeText(entry.pieces(), 'UTF-8'), ',')) {
    for (const { line, cells } of rows) {
      const storedCells = cells.slice(0, STORED_COLUMNS.length);
      if (isHeaderOrBlank(line, storedCells)) continue;
      const values = storedCells.map(numberOrNull);
      const [number, link, level, timeMs, sequence, xM, yM, zM] = values;
      const draft = draftsByNumber.get(number ?? NaN);
      const scan = draft?.recording.hasScans ? numberOrNull(cells[SCAN_INDEX] ?? '') : null;
      const hasLink = typeof link === 'number' && draft?.recording.links[link] !== undefined;
      const areFinite = [...values, scan].every(
        (value) => value === null || Number.isFinite(value),
      );
      if (!draft || !hasLink || typeof level !== 'number' || !areFinite) {
        throw damagedFileError(file, `line ${line} of its readings.csv is not a reading`);
      }
      draft.foundCount += 1;
      buffer.add(draft.recording, { link, level, timeMs, sequence, xM, yM, zM, scan });
    }
    await buffer.spill();
  }

  return [...draftsByNumber.values()].map(({ recording, expectedCount, foundCount }) => {
    if (foundCount === expectedCount) return recording;
    const cause = `recording ${recording.number} has ${foundCount} of its ${expectedCount} readings`;
    throw damagedFileError(file, cause);
  });
}
