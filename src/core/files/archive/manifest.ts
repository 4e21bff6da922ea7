// campaign.json: everything in a .baliza file but the packets.
import * as v from 'valibot';
import { type Campaign, campaignSchema } from '../../campaign/campaign';
import { partSharer } from '../../campaign/link-memory';
import { countSchema } from '../../campaign/schema-parts';
import { FIRST_FORMAT, FORMAT_VERSION, migrate } from '../../campaign/migrations/migrate';
import type { Migration } from '../../campaign/migrations/migration-table';
import type { StoredRecord } from '../../campaign/migrations/stored-record';
import { type Recording, newLink, recordingSchema } from '../../campaign/recording';
import { packetCount } from '../../campaign/tally';
import type { ExportSource } from '../export-source';
import { type InputFile, ProblemError, damagedFileError } from '../file';
import { JsonSplitter } from './json-splitter';

/** What every format has, and all that is known of a newer one. */
const stampSchema = v.object({ format: v.literal('baliza'), version: countSchema });

/** The outline of a manifest in any format that can be migrated. */
const anyFormatSchema = v.object({
  format: v.literal('baliza'),
  version: v.pipe(countSchema, v.minValue(FIRST_FORMAT)),
  campaign: v.looseObject({}),
  recordings: v.array(v.unknown()),
});

const listedRecordingSchema = v.object({ ...recordingSchema.entries, readings: countSchema });

/** Of the campaign, or of one recording. JavaScript's longest string has about 5e8. */
const MAX_PART_CHARACTERS = 4e8;

export interface Manifest {
  campaign: Campaign;
  /** With empty tallies. */
  recordings: Recording[];
  /** How many packets each recording has, by its number. */
  packetCounts: Map<number, number>;
}

/** Each recording is a line, and a piece, of its own. */
export async function* writeManifest({
  campaign,
  recordings,
}: ExportSource): AsyncGenerator<string> {
  const head = JSON.stringify({ format: 'baliza', version: FORMAT_VERSION, campaign }, null, 1);
  yield `${head.slice(0, -'\n}'.length)},\n "recordings": [`;
  let separator = '';
  for await (const recording of recordings) {
    const links = recording.links.map(({ tally, ...facts }) => facts);
    const listed = { ...recording, links, readings: packetCount(recording) };
    yield `${separator}\n  ${JSON.stringify(listed)}`;
    separator = ',';
  }
  yield '\n ]\n}\n';
}

function hasRepeats(values: unknown[]): boolean {
  return new Set(values).size < values.length;
}

function lacksAny(items: { id: string }[], wantedIds: (string | null)[]): boolean {
  const ids = new Set(items.map(({ id }) => id));
  return wantedIds.some((id) => id !== null && !ids.has(id));
}

/** The first way in which the parts of a manifest contradict each other, if any. */
function findInconsistency({ campaign, recordings }: Manifest): string | null {
  const { anchors, groups, points } = campaign;
  const groupIds = points.map(({ groupId }) => groupId);
  const pointIds = recordings.map(({ pointId }) => pointId);
  const anchorIds = new Set<string | null>();
  for (const { links } of recordings) for (const { anchorId } of links) anchorIds.add(anchorId);
  for (const items of [anchors, groups, points, recordings]) {
    if (hasRepeats(items.map(({ id }) => id))) return 'an id is used twice';
  }
  if (hasRepeats(recordings.map(({ number }) => number))) {
    return 'two recordings have the same number';
  }
  if (lacksAny(groups, groupIds)) return 'a point’s group is missing';
  if (lacksAny(points, pointIds)) return 'a take’s point is missing';
  if (lacksAny(anchors, [...anchorIds])) return 'a link’s anchor is missing';
  return null;
}

function parseJson(file: InputFile, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw damagedFileError(file, 'its campaign.json is not valid JSON');
  }
}

function validate<T>(
  file: InputFile,
  schema: v.GenericSchema<unknown, T>,
  json: unknown,
  path = '',
): T {
  const parsed = v.safeParse(schema, json, { abortEarly: true });
  if (parsed.success) return parsed.output;
  const field = [path, v.getDotPath(parsed.issues[0])].filter(Boolean).join('.') || 'the content';
  throw damagedFileError(file, `${field} in its campaign.json is missing or invalid`);
}

/** The record in today's format, not yet validated. */
function migrated(
  file: InputFile,
  kind: keyof Migration,
  record: unknown,
  format: number,
): unknown {
  try {
    return migrate(kind, record as StoredRecord, format);
  } catch {
    throw damagedFileError(file, `its campaign.json is not valid as format ${format}`);
  }
}

/** Baliza writes the format first, so that each recording can be read as it comes. */
const LEADING_FORMAT = /^\W*"format":\s*"baliza",\s*"version":\s*(\d+)\D/;

function refuseNewer(file: InputFile, format: number): void {
  if (format <= FORMAT_VERSION) return;
  const message = `${file.name} was saved by a newer Baliza (format ${format}; this one reads up to ${FORMAT_VERSION}). Update Baliza and import it again.`;
  throw new ProblemError('newer-file', message);
}

function refuseHuge(file: InputFile, { heldLength }: JsonSplitter): void {
  if (heldLength <= MAX_PART_CHARACTERS) return;
  const message = `The layout or one recording in ${file.name} expands to over ${MAX_PART_CHARACTERS / 1e6} MB, which is more than Baliza imports. Check where it came from.`;
  throw new ProblemError('too-large', message);
}

/** Reads a manifest of this format or of any earlier one. */
export async function readManifest(
  file: InputFile,
  text: AsyncIterable<string>,
): Promise<Manifest> {
  const recordings: Recording[] = [];
  const packetCounts = new Map<number, number>();
  const unread: string[] = [];
  const shareParts = partSharer();
  const readRecordings = (format: number): void => {
    refuseNewer(file, format);
    for (const item of unread.splice(0)) {
      const raw = migrated(file, 'recording', parseJson(file, item), format);
      const path = `recordings.${recordings.length}`;
      const { readings, ...facts } = validate(file, listedRecordingSchema, raw, path);
      // A link takes half the memory when it is made by `newLink` as when it is a copy.
      const links = facts.links.map(newLink);
      shareParts(links);
      recordings.push({ ...facts, links });
      packetCounts.set(facts.number, readings);
    }
  };

  const splitter = new JsonSplitter('recordings');
  let leadingFormat: number | undefined;
  for await (const piece of text) {
    unread.push(...splitter.push(piece));
    refuseHuge(file, splitter);
    if (unread.length === 0) continue;
    leadingFormat ??= Number(LEADING_FORMAT.exec(splitter.rest)?.[1]);
    if (leadingFormat >= FIRST_FORMAT) readRecordings(leadingFormat);
  }

  const json = parseJson(file, splitter.rest.replace(/^\ufeff/, ''));
  if (v.is(stampSchema, json)) refuseNewer(file, json.version);
  const head = validate(file, anyFormatSchema, json);
  const rawCampaign = migrated(file, 'campaign', head.campaign, head.version);
  const campaign = validate(file, campaignSchema, rawCampaign, 'campaign');
  readRecordings(head.version);
  const manifest = { campaign, recordings, packetCounts };
  const inconsistency = findInconsistency(manifest);
  if (inconsistency) throw damagedFileError(file, `${inconsistency} in its campaign.json`);
  return manifest;
}
