import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { overlapAreaM2 } from '../maths/geometry/overlap';
import { newFloor } from './floors';
import { roomAt, roomOverlaps } from './rooms';
import { clearOfWalls, middleOfRoom } from './walls';

const polygon = (...values) =>
  range(0, values.length, 2).map((index) => ({ xM: values[index], yM: values[index + 1] }));
const box = (left, bottom, right, top) =>
  polygon(left, bottom, right, bottom, right, top, left, top);
const room = (name, corners) => ({ id: name, name, corners });
const L_SHAPE = polygon(0, 0, 12, 0, 12, 2, 2, 2, 2, 12, 0, 12);

const KITCHEN = room('Kitchen', box(0, 0, 4, 4));
const HALL = room('Hall', box(4, 0, 6, 4));
const FLAT = newFloor('f', 'Ground', { outline: box(0, 0, 6, 4), rooms: [KITCHEN, HALL] });

it('finds a place’s room, gives a shared wall to the first, and has none outside', () => {
  const names = [1, 4, 5, 7].map((xM) => roomAt(FLAT, { xM, yM: 2 })?.name);
  expect(names).toEqual(['Kitchen', 'Kitchen', 'Hall', undefined]);
});

describe('overlaps', () => {
  it.each([
    ['a shared wall', box(0, 0, 4, 4), box(4, 1, 6, 3), 0],
    ['the same room twice', box(0, 0, 4, 4), box(0, 0, 4, 4), 16],
    ['a room within a room', box(0, 0, 4, 4), box(1, 1, 2, 3), 2],
    ['a cross, with no corner inside', box(0, 2, 5, 3), box(2, 0, 3, 5), 1],
    ['a room in the crook of an L', L_SHAPE, box(2, 2, 9, 9), 0],
    ['both arms of an L', L_SHAPE, box(1, 1, 5, 5), 7],
    ['a diamond over a square', box(-1, -1, 1, 1), polygon(1.5, 0, 0, 1.5, -1.5, 0, 0, -1.5), 3.5],
  ])('measures %s', (_, first, second, areaM2) => {
    expect(overlapAreaM2(first, second)).toBeCloseTo(areaM2, 9);
    expect(overlapAreaM2(second, first)).toBeCloseTo(areaM2, 9);
  });

  it('names both rooms, the area and the floor', () => {
    expect(roomOverlaps([FLAT])).toEqual([]);
    const upstairs = newFloor('u', '2', { rooms: [KITCHEN, room('Study', box(3, 0, 6, 2))] });
    expect(roomOverlaps([FLAT, upstairs])).toEqual([
      {
        kind: 'rooms-overlap',
        message: expect.stringContaining('Kitchen and Study overlap by 2.0 m² on Floor 2,'),
      },
    ]);
  });
});

it('puts the middle of an L-shaped room inside it', () => {
  const corridor = room('Corridor', L_SHAPE);
  expect(roomAt(newFloor('f', '', { rooms: [corridor] }), middleOfRoom(corridor))).toBe(corridor);
});

it('keeps a grid inside the outline, and clear of walls', () => {
  const grid = [0, 2, 4, 5, 8].flatMap((xM) => [0.5, 3.9].map((yM) => ({ xM, yM })));
  expect(clearOfWalls(FLAT, grid)).toEqual(polygon(2, 0.5, 5, 0.5));
  expect(clearOfWalls(newFloor('f'), grid)).toEqual(grid);
});
