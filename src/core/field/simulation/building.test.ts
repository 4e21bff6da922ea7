import { expect, it } from 'vitest';
import { simulatedHouse } from '../../campaign/house-template';
import { obstaclesBetween } from './building';
import { DEFAULT_WORLD, RadioWorld } from './radio-world';
import { sceneAt } from './scene';
import { simulatedSurvey } from './simulated-survey';

const IDENTITY = { id: 'c', nowMs: 0 };
const HOUSE = simulatedHouse('', IDENTITY);
const at = (xM, yM, floor = 1) => ({ xM, yM, zM: 1, floorId: `floor-${floor}` });

it.each([
  ['within a room', at(1, 1), at(5, 7), 0, 0],
  ['across the hall', at(1, 1), at(11, 1), 2, 0],
  ['from an anchor on the wall', at(6, 1), at(1, 1), 0, 0],
  ['through a wall that only upstairs has', at(1, 1, 2), at(1, 7, 2), 1, 0],
  ['straight up', at(1, 1), at(1, 1, 2), 0, 1],
])('counts the walls and slabs %s', (_, from, to, wallCount, slabCount) => {
  expect(obstaclesBetween(HOUSE.floors, from, to)).toEqual({ wallCount, slabCount });
  expect(obstaclesBetween(HOUSE.floors, to, from)).toEqual({ wallCount, slabCount });
});

it('takes 4 dB for a wall, and 15 dB and 3 m for a floor', () => {
  const world = new RadioWorld({ ...DEFAULT_WORLD, gainDb: 0, shadowingDb: 0, exponent: 2 });
  const levelDbm = (tag) => world.meanLevelDbm(0, at(1, 1), tag, HOUSE.floors);
  expect(levelDbm(at(11, 1))).toBeCloseTo(-40 - 20 - 8);
  expect(levelDbm(at(5, 1, 2))).toBeCloseTo(-40 - 20 * Math.log10(5) - 15);
});

it('surveys each unmeasured point, in the world that the boards live in', () => {
  const takes = simulatedSurvey({ campaign: HOUSE, recordings: [] }, () => IDENTITY);
  expect(takes.map(({ number }) => number)).toEqual(HOUSE.points.map((_, index) => index + 1));
  const { pointId, links, source } = takes[30];
  const { tag, boards, floors } = sceneAt(HOUSE, { pointId, anchorId: null });
  const world = new RadioWorld(DEFAULT_WORLD);
  expect([source, tag.floorId]).toEqual(['simulated', 'floor-2']);
  for (const { receiverId, position } of boards) {
    const expectedDbm = world.meanLevelDbm(receiverId, position, tag, floors);
    expect(links[receiverId].summaries[0].meanLevel).toBeCloseTo(expectedDbm, 0);
  }
  const rest = simulatedSurvey({ campaign: HOUSE, recordings: takes.slice(1) }, () => IDENTITY);
  expect(rest).toMatchObject([{ pointId: 'p1', number: 49 }]);
});
