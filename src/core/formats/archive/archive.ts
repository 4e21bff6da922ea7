// The .baliza file: a zip of a whole campaign. docs/file-formats.md is its specification.
import { pointLabel } from '../../campaign/campaign';
import { ReadingsBuilder, valueAt } from '../../campaign/readings';
import type { CampaignData } from '../../campaign/recording';
import { withTallies } from '../../campaign/tally';
import { byId } from '../../collections';
import { type InputFile, MAX_FILE_BYTES, Refusal } from '../file';
import { readRows } from '../text/csv';
import { decodeText } from '../text/decode';
import { type Cell, writeRows } from '../text/write-csv';
import { FORMAT_VERSION, type Manifest, readManifest, writeManifest } from './manifest';
import { type ZipEntry, damaged, readZip, writeZip } from './zip';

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

function* readingRows({ campaign, recordings, readings }: CampaignData): Generator<Cell[]> {
  const [points, anchors] = [byId(campaign.points), byId(campaign.anchors)];
  for (const { id, number, pointId, links } of recordings) {
    const columns = readings.get(id);
    if (!columns) continue;
    const point = points.get(pointId ?? '');
    const optional = [columns.timeMs, columns.sequence, columns.xM, columns.yM, columns.zM];
    for (const [index, level] of columns.level.entries()) {
      const linkIndex = columns.link[index]!;
      const { anchorId, offsetDb } = links[linkIndex]!;
      const stored = [
        number,
        linkIndex,
        level,
        ...optional.map((column) => valueAt(column, index)),
      ];
      yield [
        ...stored,
        point && pointLabel(point),
        anchors.get(anchorId ?? '')?.name,
        level - offsetDb,
      ];
    }
  }
}

export function writeArchive(data: CampaignData): Iterable<Uint8Array> {
  const header = [...STORED_COLUMNS, 'point', 'anchor', 'rssi_dbm'];
  return writeZip([
    { name: 'README.txt', text: () => [README] },
    { name: 'campaign.json', text: () => [writeManifest(data)] },
    { name: 'readings.csv', text: () => writeRows(header, readingRows(data)) },
  ]);
}

async function readPackets(
  file: InputFile,
  entry: ZipEntry,
  { recordings }: Manifest,
): Promise<CampaignData['readings']> {
  const drafts = new Map(
    recordings.map((r) => [r.number, { ...r, builder: new ReadingsBuilder() }]),
  );
  for await (const rows of readRows(file.name, decodeText(entry.pieces(), 'utf-8'), ',')) {
    for (const { line, cells } of rows) {
      const stored = cells.slice(0, STORED_COLUMNS.length);
      if (line === 1 ? stored.join() === STORED_COLUMNS.join() : stored.join() === '') continue;
      const values = stored.map((cell) => (cell === '' ? null : Number(cell)));
      const [number, link, level, timeMs, sequence, xM, yM, zM] = values;
      const draft = drafts.get(number ?? NaN);
      const finite = values.every((value) => value === null || Number.isFinite(value));
      if (!draft?.links[link ?? NaN] || typeof level !== 'number' || !finite) {
        throw damaged(file, `line ${line} of its readings.csv is not a reading`);
      }
      draft.builder.add({ link: link!, level, timeMs, sequence, xM, yM, zM });
    }
  }
  const readings: CampaignData['readings'] = new Map();
  for (const { id, number, readings: expected, builder } of drafts.values()) {
    if (builder.length !== expected) {
      throw damaged(file, `recording ${number} has ${builder.length} of its ${expected} readings`);
    }
    if (expected > 0) readings.set(id, builder.build());
  }
  return readings;
}

export async function readArchive(file: InputFile): Promise<CampaignData> {
  const entries = await readZip(file);
  const find = (name: string, maxBytes: number): ZipEntry | undefined => {
    // Unpacking and packing again by hand often adds a folder.
    const entry = entries.find((candidate) => candidate.name.split('/').at(-1) === name);
    if (!entry || entry.size <= maxBytes) return entry;
    const message = `${name} in ${file.name} expands to over ${maxBytes / 1e6} MB, which is more than Baliza imports. Split the campaign.`;
    throw new Refusal('too-large', message);
  };
  const manifestEntry = find('campaign.json', MAX_MANIFEST_BYTES);
  if (!manifestEntry) {
    const message = `${file.name} holds no campaign.json, so it is not a Baliza campaign. Unpack a zip of tables first, and save a workbook as CSV.`;
    throw new Refusal('unrecognised-file', message);
  }
  let text = '';
  for await (const piece of decodeText(manifestEntry.pieces(), 'utf-8')) text += piece;
  const manifest = readManifest(file, text);

  const packets = find('readings.csv', MAX_FILE_BYTES);
  if (!packets) throw damaged(file, 'its readings.csv is missing');
  const readings = await readPackets(file, packets, manifest);
  const recordings = manifest.recordings.map(({ readings: count, ...facts }) =>
    withTallies(facts, readings.get(facts.id)),
  );
  return { campaign: manifest.campaign, recordings, readings };
}
