// Builds a valid campaign from whatever is left of a damaged one.
import { range } from 'd3-array';
import * as v from 'valibot';
import { byId, compact } from '../common/collections';
import { extent } from '../maths/statistics';
import { type Campaign, campaignSchema, newAnchor, newCampaign, newPoint } from './campaign';
import type { Readings } from './readings';
import {
  type CampaignData,
  type Recording,
  type RecordingFacts,
  highestRecordingNumber,
  newLink,
  newRecording,
  recordingSchema,
} from './recording';
import { withTallies } from './tally';

function parseIfValid(schema: v.GenericSchema, value: unknown): unknown {
  const parsed = v.safeParse(schema, value);
  return parsed.success ? parsed.output : undefined;
}

/** Keeps every valid field, and the valid items of every list. The rest get their defaults. */
export function repairCampaign(id: string, raw: unknown): Campaign {
  const parsed = v.safeParse(campaignSchema, raw);
  if (parsed.success) return parsed.output;
  const rawFields = Object(raw) as Record<string, unknown>;
  const validFields: Record<string, unknown> = {};
  for (const [name, schema] of Object.entries(campaignSchema.entries)) {
    const rawValue = rawFields[name];
    const isList = 'item' in schema && Array.isArray(rawValue);
    const value = isList
      ? compact(rawValue.map((item) => parseIfValid(schema.item, item)))
      : parseIfValid(schema, rawValue);
    if (value !== undefined) validFields[name] = value;
  }
  const defaults = newCampaign('positioning', 'Damaged campaign', { id, nowMs: 0 });
  return { ...defaults, ...validFields, id };
}

function highestLinkIndex(readings: Readings): number {
  const [, highest] = extent(readings.link);
  return highest;
}

/** A recording for readings whose own is gone. It has a placeholder point and no anchors. */
function placeholderRecording(id: string, number: number, readings: Readings): Recording {
  const links = range(highestLinkIndex(readings) + 1).map(() => newLink({}));
  const note = 'Recovered without its details. Set each link’s anchor and level offset.';
  return newRecording({
    id,
    number,
    pointId: `lost ${id}`,
    source: 'imported',
    finished: false,
    links,
    note,
  });
}

function missingIds(items: { id: string }[], referencedIds: (string | null)[]): string[] {
  const itemsById = byId(items);
  const distinctIds = new Set(compact(referencedIds));
  return [...distinctIds].filter((id) => !itemsById.has(id));
}

/** Adds a placeholder for every anchor, point and group that is referred to but is gone. */
function withPlaceholders(campaign: Campaign, recordings: Recording[]): Campaign {
  const anchorIds = recordings.flatMap(({ links }) => links.map((link) => link.anchorId));
  const newAnchors = missingIds(campaign.anchors, anchorIds).map((id) =>
    newAnchor(id, `Recovered ${id}`),
  );

  const pointIds = recordings.map(({ pointId }) => pointId);
  const newPoints = missingIds(campaign.points, pointIds).map((id, index) =>
    newPoint(id, 'recovered', { name: `Recovered ${index + 1}` }),
  );
  const points = [...campaign.points, ...newPoints];

  const groupIds = points.map(({ groupId }) => groupId);
  const newGroups = missingIds(campaign.groups, groupIds).map((id) => ({
    id,
    name: `Recovered (${id})`,
    heightM: null,
  }));
  return {
    ...campaign,
    anchors: [...campaign.anchors, ...newAnchors],
    groups: [...campaign.groups, ...newGroups],
    points,
  };
}

/** Null if the record is invalid, or lacks a link that its readings refer to. */
function parseRecording(raw: unknown, readings: CampaignData['readings']): RecordingFacts | null {
  const parsed = v.safeParse(recordingSchema, raw);
  if (!parsed.success) return null;
  const recording = parsed.output;
  const columns = readings.get(recording.id);
  const hasAllLinks = !columns || highestLinkIndex(columns) < recording.links.length;
  return hasAllLinks ? recording : null;
}

/** Gives all readings a recording, and every recording a distinct number and fresh tallies. */
function repairRecordings(
  rawRecordings: unknown[],
  readings: CampaignData['readings'],
): Recording[] {
  const valid = compact(rawRecordings.map((raw) => parseRecording(raw, readings)));
  valid.sort((a, b) => a.number - b.number);
  const recordingsById = byId(valid);
  let lastNumber = highestRecordingNumber(valid);
  for (const [id, columns] of readings) {
    if (recordingsById.has(id)) continue;
    lastNumber += 1;
    recordingsById.set(id, placeholderRecording(id, lastNumber, columns));
  }

  const usedNumbers = new Set<number>();
  return [...recordingsById.values()].map((recording) => {
    let { number } = recording;
    if (usedNumbers.has(number)) {
      lastNumber += 1;
      number = lastNumber;
    }
    usedNumbers.add(number);
    return withTallies({ ...recording, number }, readings.get(recording.id));
  });
}

export function repairCampaignData(
  id: string,
  rawCampaign: unknown,
  rawRecordings: unknown[],
  readings: CampaignData['readings'],
): CampaignData {
  const recordings = repairRecordings(rawRecordings, readings);
  const campaign = withPlaceholders(repairCampaign(id, rawCampaign), recordings);
  return { campaign, recordings, readings };
}
