// The .baliza file: a zip of a whole campaign. docs/file-formats.md is its specification.
import { strFromU8 } from 'fflate';
import type { Campaign } from '../../campaign/campaign';
import { FORMAT_VERSION } from '../../campaign/migrations/migrate';
import type { CampaignSource, Recording } from '../../campaign/recording';
import { withTallies } from '../../campaign/tally';
import { sum } from '../../maths/statistics';
import { type ChunkBuffer, tooManyReadings } from '../chunk-buffer';
import { type InputFile, MAX_READINGS, ProblemError, damagedFileError } from '../file';
import { readManifest, writeManifest } from './manifest';
import { readReadingsTable, writeReadingsTable } from './readings-table';
import type { ZipEntry } from './zip';
import { writeZip } from './zip-writer';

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

export function writeArchive(source: CampaignSource): AsyncIterable<Uint8Array> {
  return writeZip([
    { name: 'README.txt', text: () => [README] },
    { name: 'campaign.json', text: () => [writeManifest(source)] },
    { name: 'readings.csv', text: () => writeReadingsTable(source) },
  ]);
}

export interface OpenArchive {
  campaign: Campaign;
  /** With empty tallies. */
  recordings: Recording[];
  readingCount: number;
  /** Streams the packets, and returns the recordings with their tallies and their new ids. */
  read(buffer: ChunkBuffer, newIdOf: (id: string) => string): Promise<Recording[]>;
}

/** Looks in every folder, because unpacking and packing again by hand often adds one. */
function findEntry(entries: ZipEntry[], name: string): ZipEntry | undefined {
  return entries.find((entry) => entry.name.split('/').at(-1) === name);
}

/** Null for a zip that holds no campaign. */
export async function openArchive(
  file: InputFile,
  entries: ZipEntry[],
): Promise<OpenArchive | null> {
  const manifestEntry = findEntry(entries, 'campaign.json');
  if (!manifestEntry) return null;
  if (manifestEntry.size > MAX_MANIFEST_BYTES) {
    const message = `campaign.json in ${file.name} expands to over ${MAX_MANIFEST_BYTES / 1e6} MB, which is more than Baliza imports. Split the campaign.`;
    throw new ProblemError('too-large', message);
  }
  const manifestText = strFromU8(await manifestEntry.bytes()).replace(/^\ufeff/, '');
  const manifest = readManifest(file, manifestText);
  const readingsEntry = findEntry(entries, 'readings.csv');
  if (!readingsEntry) throw damagedFileError(file, 'its readings.csv is missing');
  const readingCount = sum(manifest.recordings.map(({ readings }) => readings));
  if (readingCount > MAX_READINGS) throw tooManyReadings();
  return {
    campaign: manifest.campaign,
    recordings: manifest.recordings.map(({ readings, ...facts }) => withTallies(facts, undefined)),
    readingCount,
    read: (buffer, newIdOf) => readReadingsTable(file, readingsEntry, manifest, buffer, newIdOf),
  };
}
