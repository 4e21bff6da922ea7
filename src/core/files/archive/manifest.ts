// campaign.json: everything in a .baliza file but the packets.
import * as v from 'valibot';
import { campaignSchema, countSchema } from '../../campaign/campaign';
import { type StoredCampaign, recordingSchema } from '../../campaign/recording';
import { packetCount } from '../../campaign/tally';
import { type InputFile, ProblemError } from '../file';
import { damagedFileError } from './zip';

export const FORMAT_VERSION = 1;

const stampSchema = v.object({ format: v.literal('baliza'), version: countSchema });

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

function brokenReference({ campaign, recordings }: Manifest): string | undefined {
  const { anchors, groups, points } = campaign;
  const idsOf = (items: { id: string }[]): Set<string> => new Set(items.map(({ id }) => id));
  const lacks = (items: { id: string }[], wanted: (string | null)[]): boolean => {
    const ids = idsOf(items);
    return wanted.some((id) => id !== null && !ids.has(id));
  };
  const links = recordings.flatMap((recording) => recording.links);
  const faults = {
    'an id is used twice': [anchors, groups, points, recordings].some(
      (items) => idsOf(items).size < items.length,
    ),
    'two recordings have the same number':
      new Set(recordings.map(({ number }) => number)).size < recordings.length,
    'a point’s group is missing': lacks(
      groups,
      points.map(({ groupId }) => groupId),
    ),
    'a take’s point is missing': lacks(
      points,
      recordings.map(({ pointId }) => pointId),
    ),
    'a link’s anchor is missing': lacks(
      anchors,
      links.map(({ anchorId }) => anchorId),
    ),
  };
  return Object.entries(faults).find(([, found]) => found)?.[0];
}

export function readManifest(file: InputFile, text: string): Manifest {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw damagedFileError(file, 'its campaign.json is not valid JSON');
  }
  if (v.is(stampSchema, json) && json.version > FORMAT_VERSION) {
    const message = `${file.name} was saved by a newer Baliza (format ${json.version}; this one reads up to ${FORMAT_VERSION}). Update Baliza and import it again.`;
    throw new ProblemError('newer-file', message);
  }
  const parsed = v.safeParse(manifestSchema, json, { abortEarly: true });
  if (!parsed.success) {
    const field = v.getDotPath(parsed.issues[0]) ?? 'the content';
    throw damagedFileError(file, `${field} in its campaign.json is missing or invalid`);
  }
  const fault = brokenReference(parsed.output);
  if (fault) throw damagedFileError(file, `${fault} in its campaign.json`);
  return parsed.output;
}
