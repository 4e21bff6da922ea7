// The .baliza file: a zip of a whole campaign. docs/file-formats.md is its specification.
import { strFromU8 } from 'fflate';
import { type Campaign, pointLabel } from '../../campaign/campaign';
import type { CampaignSource, Recording } from '../../campaign/recording';
import { withTallies } from '../../campaign/tally';
import { byId } from '../../common/collections';
import { sum } from '../../maths/statistics';
import { type ChunkBuffer, tooManyReadings } from '../chunk-buffer';
import { type InputFile, MAX_READINGS, ProblemError } from '../file';
import { readRows } from '../text/csv';
import { decodeText } from '../text/decode';
import { cellOf, csvLine, lineWriter, packetLines } from '../text/write-csv';
import { type Manifest, FORMAT_VERSION, readManifest, writeManifest } from './manifest';
import { type ZipEntry, bytesOf, damagedFileError } from './zip';
import { writeZip } from './zip-writer';

const STORED_COLUMNS = ['recording', 'link', 'level', 'time_ms', 'sequence', 'x', 'y', 'z'];
const MAX_MANIFEST_BYTES = 2e8;

const README = `This is a Baliza campaign, format ${FORMAT_VERSION}. Import it in Baliza, or read it with any tool.

campaign.json  The settings, anchors, groups and points, and a list of the recordings.
readings.csv   One row for each packet, in order of arrival.

In readings.csv, "recording" is the number of a recording, and "link" counts from 0 along its
links. "level" is as the board sent it; less the link's offsetDb, it is "rssi_dbm". The columns
"point", "anchor" and "rssi_dbm" are derived, and Baliza does not read them back.
Averages that have no packets behind them are the links' "summaries" in campaign.json.
Lengths are metres. If "simulated" is true, no radio was involved.
`;

async function* readingLines(source: CampaignSource): AsyncGenerator<string> {
  const [points, anchors] = [byId(source.campaign.points), byId(source.campaign.anchors)];
  yield csvLine([...STORED_COLUMNS, 'point', 'anchor', 'rssi_dbm']);
  for (const recording of source.recordings) {
    const point = points.get(recording.pointId ?? '');
    for await (const { link, level, timeMs, sequence, xM, yM, zM } of source.chunksOf(recording)) {
      const writers = recording.links.map(({ anchorId, offsetDb }, at) =>
        lineWriter([
          recording.number,
          at,
          ...[level, timeMs, sequence, xM, yM, zM].map(cellOf),
          point && pointLabel(point),
          anchors.get(anchorId ?? '')?.name,
          (index) => level[index]! - offsetDb,
        ]),
      );
      yield* packetLines(link, writers);
    }
  }
}

export function writeArchive(source: CampaignSource): AsyncIterable<Uint8Array> {
  return writeZip([
    { name: 'README.txt', text: () => [README] },
    { name: 'campaign.json', text: () => [writeManifest(source)] },
    { name: 'readings.csv', text: () => readingLines(source) },
  ]);
}

export interface OpenArchive {
  campaign: Campaign;
  /** With empty tallies. */
  recordings: Recording[];
  readingCount: number;
  /** Streams the packets, and returns the recordings with their tallies. */
  read(buffer: ChunkBuffer, idOf: (id: string) => string): Promise<Recording[]>;
}

async function readPackets(
  file: InputFile,
  entry: ZipEntry,
  manifest: Manifest,
  buffer: ChunkBuffer,
  idOf: (id: string) => string,
): Promise<Recording[]> {
  const drafts = new Map(
    manifest.recordings.map(({ readings: expected, ...facts }) => {
      const recording = withTallies({ ...facts, id: idOf(facts.id) }, undefined);
      return [facts.number, { recording, expected, found: 0 }];
    }),
  );
  const numberIn = (cell: string | undefined): number | null => (cell ? Number(cell) : null);
  for await (const rows of readRows(file.name, decodeText(entry.pieces(), 'UTF-8'), ',')) {
    for (const { line, cells } of rows) {
      const stored = cells.slice(0, STORED_COLUMNS.length);
      if (line === 1 ? stored.join() === STORED_COLUMNS.join() : stored.length === 1 && !stored[0])
        continue;
      const values = stored.map(numberIn);
      const [number, link, level, timeMs, sequence, xM, yM, zM] = values;
      const draft = drafts.get(number ?? NaN);
      const finite = values.every((value) => value === null || Number.isFinite(value));
      if (!draft?.recording.links[link ?? NaN] || typeof level !== 'number' || !finite) {
        throw damagedFileError(file, `line ${line} of its readings.csv is not a reading`);
      }
      draft.found += 1;
      buffer.add(draft.recording, { link: link!, level, timeMs, sequence, xM, yM, zM });
    }
    await buffer.spill();
  }
  return [...drafts].map(([number, { recording, expected, found }]) => {
    if (found === expected) return recording;
    throw damagedFileError(file, `recording ${number} has ${found} of its ${expected} readings`);
  });
}

/** Null for a zip that holds no campaign. */
export async function openArchive(
  file: InputFile,
  entries: ZipEntry[],
): Promise<OpenArchive | null> {
  // Unpacking and packing again by hand often adds a folder.
  const find = (name: string): ZipEntry | undefined =>
    entries.find((entry) => entry.name.split('/').at(-1) === name);
  const [manifestEntry, packets] = [find('campaign.json'), find('readings.csv')];
  if (!manifestEntry) return null;
  if (manifestEntry.size > MAX_MANIFEST_BYTES) {
    const message = `campaign.json in ${file.name} expands to over ${MAX_MANIFEST_BYTES / 1e6} MB, which is more than Baliza imports. Split the campaign.`;
    throw new ProblemError('too-large', message);
  }
  const manifest = readManifest(
    file,
    strFromU8(await bytesOf(manifestEntry)).replace(/^\ufeff/, ''),
  );
  if (!packets) throw damagedFileError(file, 'its readings.csv is missing');
  const readingCount = sum(manifest.recordings.map(({ readings }) => readings));
  if (readingCount > MAX_READINGS) throw tooManyReadings();
  return {
    campaign: manifest.campaign,
    recordings: manifest.recordings.map(({ readings, ...facts }) => withTallies(facts, undefined)),
    readingCount,
    read: (buffer, idOf) => readPackets(file, packets, manifest, buffer, idOf),
  };
}
