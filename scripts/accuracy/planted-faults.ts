// The faults that are planted in a sound campaign, each with the warning that it should raise.
import { type Warning, applyCure } from '../../src/core/analysis/diagnosis/cures';
import type { Anchor, Point } from '../../src/core/campaign/campaign';
import { positionOf } from '../../src/core/campaign/positions';
import type { CampaignData } from '../../src/core/campaign/recording';
import { compact, patchById } from '../../src/core/common/collections';
import { boundingBox, longerSideM } from '../../src/core/maths/geometry/plane';
import { type Position, planDistanceM } from '../../src/core/maths/geometry/position';
import type { Random } from '../../src/core/maths/numerics/random';
import { randomSample } from './variations';

const WILD_DB = 40;
const MAX_TRIES = 200;

export interface Planted {
  data: CampaignData;
  /** For each fault, whether a warning calls it what it is and names the right point or anchors. */
  faults: ((warning: Warning) => boolean)[];
}

/** Null where the draw gives no such fault. */
export type Plant = (data: CampaignData, random: Random) => Planted | null;

function changed(data: CampaignData, change: Partial<CampaignData['campaign']>): CampaignData {
  return { ...data, campaign: { ...data.campaign, ...change } };
}

function movedTo(
  data: CampaignData,
  list: 'points' | 'anchors',
  id: string,
  place: Partial<Point & Anchor>,
): Planted {
  return {
    data: changed(data, { [list]: patchById<Point | Anchor>(data.campaign[list], id, place) }),
    faults: [({ misplaced }) => misplaced?.list === list && misplaced.id === id],
  };
}

/** To a random place in the site's box, at least half of its longer side away. */
function moveFar(list: 'points' | 'anchors'): Plant {
  return (data, random) => {
    const { anchors, points } = data.campaign;
    const box = boundingBox(compact([...anchors, ...points].map(positionOf)));
    const item = randomSample<Point | Anchor>(data.campaign[list], 1, random)[0]!;
    const along = (axis: keyof Position): number =>
      box.low[axis] + random() * (box.high[axis] - box.low[axis]);
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const place = { xM: along('xM'), yM: along('yM') };
      const isFar = planDistanceM(place, positionOf(item)!) >= longerSideM(box) / 2;
      if (isFar) return movedTo(data, list, item.id, place);
    }
    return null;
  };
}

const slipDecimalPoint: Plant = (data, random) => {
  const { id, xM, yM } = randomSample(data.campaign.points, 1, random)[0]!;
  return movedTo(data, 'points', id, xM! > yM! ? { xM: 10 * xM! } : { yM: 10 * yM! });
};

const wildLevel: Plant = (data, random) => {
  const takes = data.recordings.filter(({ kind }) => kind === 'take');
  const take = randomSample(takes, 1, random)[0]!;
  const wild = randomSample(take.links, 1, random)[0]!;
  const shiftDb = random() < 0.5 && wild.tally.mean < -WILD_DB ? WILD_DB : -WILD_DB;
  const tally = { ...wild.tally, mean: wild.tally.mean + shiftDb };
  const shifted = { ...wild, offsetDb: wild.offsetDb - shiftDb, tally };
  const links = take.links.map((link) => (link === wild ? shifted : link));
  const isNamed = ({ kind, cures = [] }: Warning): boolean =>
    kind === 'outlying-reading' && cures.some((cure) => 'id' in cure && cure.id === take.pointId);
  return {
    data: { ...data, recordings: patchById(data.recordings, take.id, { links }) },
    faults: [isNamed],
  };
};

const swapAnchors: Plant = (data, random) => {
  const ids = randomSample(data.campaign.anchors, 2, random).map(({ id }) => id) as [
    string,
    string,
  ];
  const isNamed = ({ cures = [] }: Warning): boolean =>
    cures.some((cure) => cure.kind === 'swap-anchors' && ids.every((id) => cure.ids.includes(id)));
  return {
    data: changed(data, applyCure(data.campaign, { kind: 'swap-anchors', ids })),
    faults: [isNamed],
  };
};

const exchangeAxes: Plant = (data) => ({
  data: changed(data, applyCure(data.campaign, { kind: 'exchange-axes', of: 'anchors' })),
  faults: [({ kind }) => kind === 'transposed-coordinates'],
});

const reverseAxis: Plant = (data, random) => {
  const { low, high } = boundingBox(compact(data.campaign.anchors.map(positionOf)));
  const axis = random() < 0.5 ? 'xM' : 'yM';
  const mirror = { [axis]: low[axis] + high[axis] };
  return {
    data: changed(data, applyCure(data.campaign, { kind: 'mirror-anchors', mirror })),
    faults: [({ kind }) => kind === 'mirrored-coordinates'],
  };
};

function both(plantFirst: Plant, plantSecond: Plant): Plant {
  return (data, random) => {
    const first = plantFirst(data, random);
    const second = first && plantSecond(first.data, random);
    return second && { data: second.data, faults: [...first.faults, ...second.faults] };
  };
}

function scaleDistance(factor: number): Plant {
  return (data, random) => {
    const { id, distanceM } = randomSample(data.campaign.points, 1, random)[0]!;
    return movedTo(data, 'points', id, { distanceM: factor * distanceM! });
  };
}

export const POSITIONING_FAULTS: Record<string, Plant> = {
  'A point half the site out': moveFar('points'),
  'A point’s coordinate × 10': slipDecimalPoint,
  'One level 40 dB out': wildLevel,
  'Two anchors swapped': swapAnchors,
  'A swap and a point: both': both(swapAnchors, moveFar('points')),
  'An anchor half the site out': moveFar('anchors'),
  'x and y exchanged': exchangeAxes,
  'An axis reversed': reverseAxis,
};

export const RANGING_FAULTS: Record<string, Plant> = {
  'Ranging: a distance ÷ 10': scaleDistance(0.1),
  'Ranging: a distance × 10': scaleDistance(10),
};
