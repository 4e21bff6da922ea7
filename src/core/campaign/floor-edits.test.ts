import * as v from 'valibot';
import { expect, it } from 'vitest';
import { campaignSchema } from './campaign';
import { addAnchor } from './edits';
import { addFloor, isFloorWalked, itemsOnFloor, moveFloor, removeFloor } from './floor-edits';
import { floorLabel } from './floor-labels';
import { simulatedHouse } from './house-template';
import { newLink, newRecording } from './recording';
import { thesisIndoor } from './templates';

const IDENTITY = { id: 'c', nowMs: 0 };
const labelsOf = (floors) => floors.map(({ id }) => floorLabel(floors, id));

it('leaves everything on the first floor when a second is added', () => {
  const walk = newRecording({
    id: 'w',
    kind: 'track',
    links: [newLink({ anchorId: 'a5' })],
    waypoints: [{ timeMs: 0, xM: 1, yM: 1, floorId: null }],
  });
  const before = addAnchor(thesisIndoor('', IDENTITY));
  const { campaign, recordings } = addFloor({ campaign: before, recordings: [walk] });
  expect(labelsOf(campaign.floors)).toEqual(['Floor 1', 'Floor 2']);
  expect(itemsOnFloor(campaign.floors, 'floor-1', campaign.points)).toHaveLength(14);
  // The fifth was heard but never placed, so its floor is not known.
  expect(campaign.anchors.map(({ floorId }) => floorId)).toEqual([
    ...Array(4).fill('floor-1'),
    null,
  ]);
  expect(isFloorWalked(recordings, 'floor-1')).toBe(true);
  expect(isFloorWalked(recordings, 'floor-2')).toBe(false);
});

it('keeps a floor’s name when it moves', () => {
  const floors = [
    { id: 'a', name: '' },
    { id: 'b', name: '' },
  ];
  expect(labelsOf(moveFloor(floors, 'a', 1))).toEqual(['Floor 2', 'Floor 1']);
  expect(moveFloor(floors, 'a', -1)).toBe(floors);
});

it('keeps what was on a removed floor, and does not pass it off as on the other', () => {
  const house = simulatedHouse('', IDENTITY);
  expect(v.is(campaignSchema, house)).toBe(true);
  const { anchors, points, floors } = removeFloor(house, 'floor-2');
  expect(labelsOf(floors)).toEqual(['Ground floor']);
  expect(points.map(({ xM }) => xM)).toEqual(house.points.map(({ xM }) => xM));
  expect(points.filter(({ enabled }) => enabled)).toEqual(house.points.slice(0, 24));
  expect(anchors.filter(({ enabled }) => enabled)).toEqual(house.anchors.slice(0, 4));
});
