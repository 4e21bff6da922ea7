import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { IDENTITY, example, withCampaign } from '../testing/campaigns';
import { pointLabel } from './campaign';
import { addPoints, withHeight, withoutRepeatedPositions } from './edits';
import { pointsAlongPath, pointsAtDistances, pointsOnGrid } from './layouts';
import { pointsWithHeights } from './positions';
import { ReadingsBuilder, joinReadings, valueAt } from './readings';
import { newLink, newRecording } from './recording';
import { campaignDurationS, measuredSteps, stepsOf } from './steps';
import { correctLinks, supersededBy } from './takes';
import { repeatCampaign, thesisIndoor, thesisOutdoor } from './templates';

const position = (xM, yM) => ({ xM, yM });
const take = (id, pointId, ...anchorIds) =>
  newRecording({
    id,
    number: 1,
    pointId,
    source: 'serial',
    links: anchorIds.map((anchorId) => newLink({ anchorId })),
  });

describe('layouts', () => {
  it('lays out distances without binary fractions', () => {
    expect(pointsAtDistances(0.1, 0.4, 0.1).value.map((point) => point.distanceM)).toEqual([
      0.1, 0.2, 0.3, 0.4,
    ]);
  });

  it('lays out a path and a grid that doubles back', () => {
    expect(pointsAlongPath(position(0, 0), position(6, 8), 5).value).toEqual([
      position(0, 0),
      position(3, 4),
      position(6, 8),
    ]);
    expect(pointsOnGrid(position(0, 0), position(1, 1), 1).value).toEqual([
      position(0, 0),
      position(1, 0),
      position(1, 1),
      position(0, 1),
    ]);
  });

  it.each([
    ['bad-step', pointsAtDistances(1, 5, 0)],
    ['bad-distance', pointsAtDistances(0, 5, 1)],
    ['empty-path', pointsAlongPath(position(1, 1), position(1, 1), 1)],
    ['too-many-points', pointsOnGrid(position(0, 0), position(1e6, 1e6), 0.01)],
  ])('refuses with %s', (kind, layout) => expect(layout.problem.kind).toBe(kind));
});

describe('templates', () => {
  const layoutOf = (campaign) =>
    pointsWithHeights(campaign).map((point) => [pointLabel(point), point.xM, point.yM, point.zM]);

  it.each([
    ['thesis-outdoor', thesisOutdoor],
    ['thesis-indoor', thesisIndoor],
  ])('has the points of %s', async (id, create) => {
    expect(layoutOf(create('', IDENTITY))).toEqual(layoutOf((await example(id)).campaign));
  });

  it('repeats a layout without its pins, its credit or its place in Measure', async () => {
    const { campaign } = withCampaign(await example('thesis-indoor'), { cursor: 'end' });
    const repeat = repeatCampaign(campaign, 'Again', { id: 'new', nowMs: 5 });
    expect(repeat).toMatchObject({ id: 'new', credit: '', cursor: null, points: campaign.points });
    expect(repeat.anchors.map((anchor) => anchor.pinnedExponent)).toEqual([null, null, null, null]);
  });

  it('lets a point’s own height override its group’s', () => {
    const campaign = addPoints(thesisOutdoor('', IDENTITY), 'g2', [{ distanceM: 20, zM: 2 }]);
    const lastPoints = pointsWithHeights(campaign).slice(-2);
    expect(lastPoints.map(({ zM }) => zM)).toEqual([0.5, 2]);
  });
});

describe('steps', () => {
  const wired = thesisIndoor('', IDENTITY);
  const carried = { ...wired, capture: { ...wired.capture, rig: 'carried' } };

  it('visits every point for one anchor before a carried board moves', () => {
    const steps = stepsOf(carried);
    expect(steps).toHaveLength(56);
    expect(steps.slice(13, 15)).toEqual([
      { pointId: 'p14', anchorId: 'a1' },
      { pointId: 'p1', anchorId: 'a2' },
    ]);
    const measured = measuredSteps(steps, [take('t', 'p1', 'a2')]);
    expect(measured.flatMap((isMeasured, index) => (isMeasured ? [index] : []))).toEqual([14]);
  });

  it('switches off only the takes that a retake repeats', () => {
    const earlier = [
      take('same', 'p1', 'a1'),
      take('other anchor', 'p1', 'a2'),
      take('both', 'p1', 'a1', 'a2'),
      take('elsewhere', 'p2', 'a1'),
    ];
    const replaced = (campaign) =>
      supersededBy(take('new', 'p1', 'a1'), { campaign, recordings: earlier }).map(({ id }) => id);
    expect(replaced(wired)).toEqual(['same']);
    const anchors = wired.anchors.map((anchor) => ({ ...anchor, enabled: anchor.id !== 'a2' }));
    expect(replaced({ ...wired, anchors })).toEqual(['same', 'both']);
  });

  it('adds walking to the time of the takes', () => {
    expect(campaignDurationS(wired, stepsOf(wired), 100)).toBe(14 * (100 + 20));
  });
});

it('exchanges two anchors when a binding is corrected', () => {
  const wrong = take('t', 'p1', 'a1', 'a2', 'a3');
  const { links } = correctLinks(wrong, wrong.links[0], { anchorId: 'a3' });
  expect(links.map(({ anchorId }) => anchorId)).toEqual(['a3', 'a2', 'a1']);
});

it('keeps every value of a reading exactly, however the chunks fall', () => {
  const anyNumber = fc.oneof(
    fc.integer({ min: -200, max: 200 }),
    fc.maxSafeInteger(),
    fc.double({ min: 1e-3, max: 1e9, noNaN: true }),
  );
  const anyReading = fc.record({
    link: fc.nat(300),
    level: anyNumber,
    timeMs: fc.option(anyNumber),
  });
  const property = fc.property(fc.array(fc.array(anyReading), { minLength: 1 }), (chunks) => {
    const { link, level, timeMs } = joinReadings(
      chunks.map((chunk) => {
        const builder = new ReadingsBuilder();
        chunk.forEach((reading) => builder.add(reading));
        return builder.build();
      }),
    );
    const found = Array.from(level, (value, index) => ({
      link: link[index],
      level: value,
      timeMs: valueAt(timeMs, index),
    }));
    expect(found).toEqual(chunks.flat().map((reading) => ({ ...reading })));
  });
  fc.assert(property, { seed: 1 });
});

it('renames a group with its height, and adds no distance twice', () => {
  const campaign = thesisOutdoor('', { id: 'a', nowMs: 0 });
  const [groundGroup] = campaign.groups;
  expect([2, 0.5].map((heightM) => withHeight(campaign, groundGroup, heightM).name)).toEqual([
    'height 2 m',
    'height 0 m',
  ]);
  expect(withHeight(campaign, { ...groundGroup, name: 'Grass' }, 2).name).toBe('Grass');
  expect(withoutRepeatedPositions(campaign.points, [{ distanceM: 15 }, { distanceM: 16 }])).toEqual(
    [{ distanceM: 16 }],
  );
});
