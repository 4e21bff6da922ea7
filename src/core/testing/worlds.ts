// Simulated surveys for tests, as the tables that a user would import.
import { range } from 'd3-array';
import { DEFAULT_WORLD, RadioWorld } from '../field/simulation/radio-world';
import { seededRandom } from '../maths/numerics/random';
import { csv } from './campaigns';

export const ROOM = [
  [0, 0],
  [12, 0],
  [12, 7],
  [0, 7],
  [5, 0],
  [8, 7],
];

/** A 12 × 7 m room. `levelOf` and `stated` plant faults in the levels and in the anchors' table. */
export function simulatedSurvey({
  seed = 1,
  anchors = ROOM,
  calibration = 30,
  tests = 0,
  packets = 0,
  world = {},
  stated = (places) => places,
  levelOf = (level) => level,
} = {}) {
  const radio = new RadioWorld({ ...DEFAULT_WORLD, shadowingDb: 3, loss: 0, seed, ...world });
  const random = seededRandom(seed);
  const rows = range(calibration + tests).flatMap((point) => {
    const tag = { xM: 12 * random(), yM: 7 * random(), zM: null };
    const role = point < calibration ? 'calibration' : 'test';
    return anchors.flatMap(([xM, yM], anchor) => {
      const at = { xM, yM, zM: null };
      const levels = packets
        ? range(packets).map(() => radio.packetLevelDbm(anchor, at, tag))
        : [radio.meanLevelDbm(anchor, at, tag)];
      return levels.map((level) => [
        `P${point}`,
        role,
        tag.xM,
        tag.yM,
        `A${anchor}`,
        levelOf(level, anchor),
      ]);
    });
  });
  return {
    'anchors.csv': csv(
      'anchor,x,y',
      stated(anchors).map((place, index) => [`A${index}`, ...place]),
    ),
    'samples.csv': csv('point,role,x,y,anchor,rssi', rows),
  };
}
