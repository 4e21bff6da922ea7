import { range } from 'd3-array';
import { expect, it } from 'vitest';
import { momentsOf, standardDeviation } from '../../maths/statistics';
import { DEFAULT_WORLD, RadioWorld } from './radio-world';
import { SimulatedRig } from './simulated-rig';

const positionAt = (xM, yM = 0) => ({ xM, yM, zM: null });

function rigWith(settings, sendsBursts = false) {
  const scene = {
    tag: positionAt(10),
    boards: [{ receiverId: 0, position: positionAt(0) }],
    periodMs: 100,
    sendsBursts,
  };
  return new SimulatedRig(new RadioWorld({ ...DEFAULT_WORLD, ...settings }), scene);
}

const IDEAL = { gainDb: 0, shadowingDb: 0, noiseDb: 0, loss: 0, exponent: 2 };

it('emits four-byte frames at the period, with the path loss', () => {
  expect(
    rigWith(IDEAL)
      .advance(250)
      .map(({ timeMs, bytes }) => [timeMs, ...bytes]),
  ).toEqual([0, 1, 2].map((sequence) => [100 * sequence, 0x7a, sequence, 73 - 60, 0x0a]));
});

it('repeats for a seed at any speed, and differs for another', () => {
  const slow = rigWith({});
  const emitted = range(100).flatMap(() => slow.advance(50));
  expect(rigWith({}).advance(5000)).toEqual(emitted);
  expect(rigWith({ seed: 1 }).advance(5000)).not.toEqual(emitted);
});

it('loses packets at its rate, and all of them below the sensitivity', () => {
  expect(rigWith({ ...IDEAL, loss: 0.25 }).advance(400_000).length / 4000).toBeCloseTo(0.75, 1);
  expect(rigWith({ ...IDEAL, sensitivityDbm: -59 }).advance(5000)).toEqual([]);
});

it('has shadowing that is smooth and fixed at each position', () => {
  const world = new RadioWorld({ ...DEFAULT_WORLD, ...IDEAL, exponent: 0, shadowingDb: 4 });
  const levelAt = (xM, yM) => world.meanLevelDbm(0, positionAt(0), positionAt(xM, yM));
  expect(Math.abs(levelAt(3, 4) - levelAt(3.01, 4))).toBeLessThan(0.2);
  const levels = range(2500).map((index) => levelAt(3 * (index % 50), 3 * Math.floor(index / 50)));
  expect(standardDeviation(momentsOf(levels))).toBeCloseTo(4, 0);
});

it('sends one burst for a press of the button', () => {
  const rig = rigWith(IDEAL, true);
  expect(rig.advance(5000)).toEqual([]);
  rig.pressButton(20, 1000);
  expect(rig.advance(60_000).map(({ timeMs }) => timeMs)).toEqual(
    range(20).map((index) => 6000 + 100 * index),
  );
});
