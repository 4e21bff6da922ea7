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

/**
 * Random points in a 12 × 7 m room. With no `packets`, each link has one row, its mean level.
 * `levelOf` plants faults in the levels, and `stated` in the positions of the anchors' table.
 */
export function simulatedSurvey({
  seed = 1,
  anchors = ROOM,
  calibration = 30,
  tests = 0,
  packets = 0,
  world = {},
  stated = (positions) => positions,
  levelOf = (level) => level,
} = {}) {
  const radio = new RadioWorld({ ...DEFAULT_WORLD, shadowingDb: 3, loss: 0, seed, ...world });
  const random = seededRandom(seed);
  const rows = range(calibration + tests).flatMap((pointIndex) => {
    const tag = { xM: 12 * random(), yM: 7 * random(), zM: null };
    const role = pointIndex < calibration ? 'calibration' : 'test';
    return anchors.flatMap(([xM, yM], anchorIndex) => {
      const anchorPosition = { xM, yM, zM: null };
      const levels = packets
        ? range(packets).map(() => radio.packetLevelDbm(anchorIndex, anchorPosition, tag))
        : [radio.meanLevelDbm(anchorIndex, anchorPosition, tag)];
      return levels.map((level) => [
        `P${pointIndex}`,
        role,
        tag.xM,
        tag.yM,
        `A${anchorIndex}`,
        levelOf(level, anchorIndex),
      ]);
    });
  });
  return {
    'anchors.csv': csv(
      'anchor,x,y',
      stated(anchors).map((position, index) => [`A${index}`, ...position]),
    ),
    'samples.csv': csv('point,role,x,y,anchor,rssi', rows),
  };
}
