import { expect, it } from 'vitest';
import { whereaboutsOf } from './whereabouts';

const rooms = ['Hall', 'Kitchen'].map((name) => ({ id: name, name, corners: [] }));
const floors = [{ id: 'ground', name: '', outline: null, image: null, rooms }];

it.each([
  [0.95, 'Hall, 95\u00a0%', ''],
  [0.45, 'Hall, 45\u00a0%', 'Otherwise: Kitchen, 55\u00a0%'],
  [0.02, 'Leaving Hall', 'Now likelier: Kitchen, 98\u00a0%'],
])('words a named room of probability %d', (probability, headline, detail) => {
  const shares = [
    { roomId: 'Hall', probability },
    { roomId: 'Kitchen', probability: 1 - probability },
  ];
  const fix = { floorId: 'ground', roomId: 'Hall', rooms: shares };
  expect(whereaboutsOf(floors, fix)).toEqual({ headline, detail });
});
