// Harder sites, made from a surveyed one by switching things off.
import { type Campaign, NO_PINS } from '../../src/core/campaign/campaign';
import { positionOf } from '../../src/core/campaign/positions';
import { compact, evenSample } from '../../src/core/common/collections';
import { commonLine } from '../../src/core/maths/geometry/plane';
import type { Random } from '../../src/core/maths/numerics/random';

const ANCHOR_COUNT = 3;
const MIN_POINTS = 6;
const MAX_POINTS = 19;
const MAX_REDRAWS = 100;
const MAX_TEST_POINTS = 100;

export function randomSample<T>(items: T[], count: number, random: Random): T[] {
  return items
    .map((item) => ({ item, key: random() }))
    .sort((a, b) => a.key - b.key)
    .slice(0, count)
    .map(({ item }) => item);
}

export function withoutPins(campaign: Campaign): Campaign {
  return { ...campaign, anchors: campaign.anchors.map((anchor) => ({ ...anchor, ...NO_PINS })) };
}

export function withoutCalibration(campaign: Campaign): Campaign {
  const points = campaign.points.filter(({ role }) => role !== 'calibration');
  return { ...campaign, points: points.map((point) => ({ ...point, role: 'test' })) };
}

/** Three anchors that are not in a line, and 6 to 19 calibration points, all drawn at random. */
export function thinnedSite(campaign: Campaign, random: Random): Campaign {
  let anchors = randomSample(campaign.anchors, ANCHOR_COUNT, random);
  for (
    let tries = 0;
    tries < MAX_REDRAWS && commonLine(compact(anchors.map(positionOf)));
    tries++
  ) {
    anchors = randomSample(campaign.anchors, ANCHOR_COUNT, random);
  }
  const testPoints = campaign.points.filter(({ role }) => role === 'test');
  const otherPoints = campaign.points.filter(({ role }) => role !== 'test');
  const count = MIN_POINTS + Math.floor(random() * (MAX_POINTS - MIN_POINTS + 1));
  const calibrationPoints = randomSample(otherPoints, count, random);
  return {
    ...campaign,
    anchors,
    points: [...calibrationPoints, ...evenSample(testPoints, MAX_TEST_POINTS)],
  };
}

/** A network in which only the named nodes have a known position. The others are the test points. */
export function withGivenNodes(campaign: Campaign, names: string[]): Campaign {
  const anchors = campaign.anchors.map((anchor) =>
    names.includes(anchor.name) ? anchor : { ...anchor, xM: null, yM: null },
  );
  return { ...campaign, anchors };
}

export function withoutAnchorPositions(campaign: Campaign): Campaign {
  const anchors = campaign.anchors.map((anchor) => ({ ...anchor, xM: null, yM: null, zM: null }));
  return { ...campaign, anchors };
}
