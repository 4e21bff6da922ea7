// Makes a sound campaign of whatever is left of a damaged one.
import { range } from 'd3-array';
import * as v from 'valibot';
import { byId, compact } from '../common/collections';
import { extent } from '../maths/statistics';
import { type Campaign, campaignSchema, newAnchor, newCampaign, newPoint } from './campaign';
import type { Readings } from './readings';
import {
  type CampaignData,
  type Recording,
  newLink,
  newRecording,
  recordingSchema,
} from './recording';
import { withTallies } from './tally';

/** Keeps each field that is sound, and each sound item of a list. */
export function repairCampaign(id: string, raw: unknown): Campaign {
  const whole = v.safeParse(campaignSchema, raw);
  if (whole.success) return whole.output;
  const fields = Object(raw) as Record<string, unknown>;
  const sound = (schema: v.GenericSchema, value: unknown): unknown => {
    const read = v.safeParse(schema, value);
    return read.success ? read.output : undefined;
  };
  const kept = Object.entries(campaignSchema.entries).map(([name, schema]) => {
    const value = fields[name];
    const isList = 'item' in schema && Array.isArray(value);
    return [
      name,
      isList ? compact(value.map((item) => sound(schema.item, item))) : sound(schema, value),
    ];
  });
  const blank = newCampaign('positioning', 'Damaged campaign', { id, nowMs: 0 });
  return { ...blank, ...Object.fromEntries(kept.filter(([, value]) => value !== undefined)), id };
}

/** Readings whose recording is gone are kept, with no point and no anchors. */
function orphanOf(id: string, number: number, readings: Readings): Recording {
  const links = range(extent(readings.link)[1] + 1).map(() => newLink({}));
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

function withMissingParts(campaign: Campaign, recordings: Recording[]): Campaign {
  const missing = (items: { id: string }[], wanted: (string | null)[]): string[] => {
    const present = byId(items);
    return [...new Set(compact(wanted))].filter((id) => !present.has(id));
  };
  const anchorIds = missing(
    campaign.anchors,
    recordings.flatMap(({ links }) => links.map((link) => link.anchorId)),
  );
  const pointIds = missing(
    campaign.points,
    recordings.map(({ pointId }) => pointId),
  );
  const points = [
    ...campaign.points,
    ...pointIds.map((id, at) => newPoint(id, 'recovered', { name: `Recovered ${at + 1}` })),
  ];
  const groupIds = missing(
    campaign.groups,
    points.map(({ groupId }) => groupId),
  );
  return {
    ...campaign,
    anchors: [...campaign.anchors, ...anchorIds.map((id) => newAnchor(id, `Recovered ${id}`))],
    groups: [
      ...campaign.groups,
      ...groupIds.map((id) => ({ id, name: `Recovered (${id})`, heightM: null })),
    ],
    points,
  };
}

export function repairCampaignData(
  id: string,
  rawCampaign: unknown,
  rawRecordings: unknown[],
  readings: CampaignData['readings'],
): CampaignData {
  const facts = rawRecordings.flatMap((raw) => {
    const read = v.safeParse(recordingSchema, raw);
    const own = read.success ? readings.get(read.output.id) : undefined;
    return read.success && (!own || extent(own.link)[1] < read.output.links.length)
      ? [read.output]
      : [];
  });
  const sound = byId(facts.sort((a, b) => a.number - b.number));
  let last = facts.at(-1)?.number ?? 0;
  const orphans = [...readings].flatMap(([own, columns]) =>
    sound.has(own) ? [] : [orphanOf(own, ++last, columns)],
  );
  const numbers = new Set<number>();
  const recordings = [...sound.values(), ...orphans].map((each) => {
    const number = numbers.has(each.number) ? ++last : each.number;
    numbers.add(number);
    return withTallies({ ...each, number }, readings.get(each.id));
  });
  return {
    campaign: withMissingParts(repairCampaign(id, rawCampaign), recordings),
    recordings,
    readings,
  };
}
