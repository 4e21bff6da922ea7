// campaign.json: everything in a .baliza file but the packets.
import * as v from 'valibot';
import { campaignSchema, countSchema } from '../../campaign/campaign';
import { FIRST_FORMAT, FORMAT_VERSION, migrate } from '../../campaign/migrations/migrate';
import { type StoredCampaign, recordingSchema } from '../../campaign/recording';
import { packetCount } from '../../campaign/tally';
import { type InputFile, ProblemError, damagedFileError } from '../file';

/** What every format has, and all that is known of a newer one. */
const stampSchema = v.object({ format: v.literal('baliza'), version: countSchema });

/** The outline of a manifest in any format that can be migrated. */
const anyFormatSchema = v.object({
  format: v.literal('baliza'),
  version: v.pipe(countSchema, v.minValue(FIRST_FORMAT)),
  campaign: v.looseObject({}),
  recordings: v.array(v.looseObject({})),
});

const manifestSchema = v.object({
  format: v.literal('baliza'),
  version: v.literal(FORMAT_VERSION),
  campaign: campaignSchema,
  recordings: v.array(v.object({ ...recordingSchema.entries, readings: countSchema })),
});

export type Manifest = v.InferOutput<typeof manifestSchema>;

export function writeManifest({ campaign, recordings }: StoredCampaign): string {
  const manifest: Manifest = {
    format: 'baliza',
    version: FORMAT_VERSION,
    campaign,
    recordings: recordings.map((recording) => ({
      ...recording,
      links: recording.links.map(({ tally, ...facts }) => facts),
      readings: packetCount(recording),
    })),
  };
  return `${JSON.stringify(manifest, null, 1)}\n`;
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
  const anchorIds = recordings.flatMap(({ links }) => links.map(({ anchorId }) => anchorId));
  for (const items of [anchors, groups, points, recordings]) {
    if (hasRepeats(items.map(({ id }) => id))) return 'an id is used twice';
  }
  if (hasRepeats(recordings.map(({ number }) => number))) {
    return 'two recordings have the same number';
  }
  if (lacksAny(groups, groupIds)) return 'a point’s group is missing';
  if (lacksAny(points, pointIds)) return 'a take’s point is missing';
  if (lacksAny(anchors, anchorIds)) return 'a link’s anchor is missing';
  return null;
}

function parseJson(file: InputFile, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw damagedFileError(file, 'its campaign.json is not valid JSON');
  }
}

function validate<T>(file: InputFile, schema: v.GenericSchema<unknown, T>, json: unknown): T {
  const parsed = v.safeParse(schema, json, { abortEarly: true });
  if (parsed.success) return parsed.output;
  const field = v.getDotPath(parsed.issues[0]) ?? 'the content';
  throw damagedFileError(file, `${field} in its campaign.json is missing or invalid`);
}

/** The manifest in today's format, not yet validated. */
function migrateManifest(file: InputFile, json: unknown): unknown {
  const { format, version, campaign, recordings } = validate(file, anyFormatSchema, json);
  try {
    return {
      format,
      version: FORMAT_VERSION,
      campaign: migrate('campaign', campaign, version),
      recordings: recordings.map((recording) => migrate('recording', recording, version)),
    };
  } catch {
    throw damagedFileError(file, `its campaign.json is not valid as format ${version}`);
  }
}

/** Reads a manifest of this format or of any earlier one. */
export function readManifest(file: InputFile, text: string): Manifest {
  const json = parseJson(file, text);
  if (v.is(stampSchema, json) && json.version > FORMAT_VERSION) {
    const message = `${file.name} was saved by a newer Baliza (format ${json.version}; this one reads up to ${FORMAT_VERSION}). Update Baliza and import it again.`;
    throw new ProblemError('newer-file', message);
  }
  const manifest = validate(file, manifestSchema, migrateManifest(file, json));
  const inconsistency = findInconsistency(manifest);
  if (inconsistency) throw damagedFileError(file, `${inconsistency} in its campaign.json`);
  return manifest;
}
