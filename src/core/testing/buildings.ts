// Simulated buildings for tests and benchmarks, as the tables that a user would import.
import { range } from 'd3-array';
import { gaussian, seededRandom } from '../maths/numerics/random';

const SLAB_DB = 15;

type Block = [floor: number, leftM: number, sideM: number];

interface Place {
  floor: number;
  x: number;
  y: number;
}

function csv(header: string, rows: unknown[][]): string {
  return [header, ...rows].join('\n');
}

/**
 * Anchors and points at random over square `blocks`.
 * Levels follow One Slope with 4 dB of scatter, and are not heard below `sensitivityDbm`.
 */
export function building({
  blocks = [[1, 0, 60]] as Block[],
  anchors = 40,
  calibration = 150,
  tests = 60,
  isPlaced = (() => false) as (anchorIndex: number) => boolean,
  testOffsetDb = 0,
  sensitivityDbm = -85,
  seed = 1,
} = {}): Record<'anchors.csv' | 'samples.csv', string> {
  const random = seededRandom(seed);
  const scatter = (count: number): Place[] =>
    blocks.flatMap(([floor, leftM, sideM]) =>
      range(count).map(() => ({ floor, x: leftM + sideM * random(), y: sideM * random() })),
    );
  const places = scatter(anchors);
  const pointsOf = (role: string, count: number): (Place & { role: string })[] =>
    scatter(count).map((place) => ({ ...place, role }));
  const points = [...pointsOf('calibration', calibration), ...pointsOf('test', tests)];
  const rows = points.flatMap(({ role, floor, x, y }, pointIndex) =>
    places.flatMap((anchor, anchorIndex) => {
      const lossDb = 30 * Math.log10(Math.hypot(x - anchor.x, y - anchor.y, 1));
      const slabsDb = SLAB_DB * Math.abs(floor - anchor.floor);
      const offsetDb = role === 'test' ? testOffsetDb : 0;
      const level = Math.round(-40 - lossDb - slabsDb + offsetDb + 4 * gaussian(random));
      const row = [`P${pointIndex}`, role, floor, x, y, `A${anchorIndex}`, level];
      return level < sensitivityDbm ? [] : [row];
    }),
  );
  return {
    'anchors.csv': csv(
      'anchor,floor,x,y',
      places.map(({ floor, x, y }, index) =>
        isPlaced(index) ? [`A${index}`, floor, x, y] : [`A${index}`, '', '', ''],
      ),
    ),
    'samples.csv': csv('point,role,floor,x,y,anchor,rssi', rows),
  };
}
