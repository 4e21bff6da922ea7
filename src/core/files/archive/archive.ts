// The .baliza file: a zip of a whole campaign. docs/file-formats.md is its specification.
import type { Campaign } from '../../campaign/campaign';
import { FORMAT_VERSION } from '../../campaign/migrations/migrate';
import type { Recording } from '../../campaign/recording';
import type { ChunkBuffer } from '../chunk-buffer';
import type { ExportSource } from '../export-source';
import { type InputFile, damagedFileError } from '../file';
import { decodeText } from '../text/decode';
import { readManifest, writeManifest } from './manifest';
import { readReadingsTable, writeReadingsTable } from './readings-table';
import type { ZipEntry } from './zip';
import { writeZip } from './zip-writer';

const README = `This is a Baliza campaign, format ${FORMAT_VERSION}. Import it in Baliza, or read it with any tool.

campaign.json  The settings, anchors, groups and points, and a list of the recordings.
readings.csv   One row for each packet, in order of arrival.

In readings.csv, "recording" is the number of a recording, and "link" counts from 0 along its
links. "level" is as the board sent it; less the link's offsetDb, it is "rssi_dbm". The columns
"point", "anchor" and "rssi_dbm" are derived, and Baliza does not read them back.
Averages that have no packets behind them are the links' "summaries" in campaign.json.
Lengths are metres. If "simulated" is true, no radio was involved.
`;

export function writeArchive(source: ExportSource): AsyncIterable<Uint8Array> {
  return writeZip([
    { name: 'README.txt', text: () => [README] },
    { name: 'campaign.json', text: () => writeManifest(source) },
    { name: 'readings.csv', text: () => writeReadingsTable(source) },
  ]);
}

export interface OpenArchive {
  campaign: Campaign;
  /** Their tallies are empty until `read` fills them. */
  recordings: Recording[];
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
  const manifest = await readManifest(file, decodeText(manifestEntry.pieces(), 'UTF-8'));
  const readingsEntry = findEntry(entries, 'readings.csv');
  if (!readingsEntry) throw damagedFileError(file, 'its readings.csv is missing');
  return {
    campaign: manifest.campaign,
    recordings: manifest.recordings,
    read: (buffer, newIdOf) => readReadingsTable(file, readingsEntry, manifest, buffer, newIdOf),
  };
}
