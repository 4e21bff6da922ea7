// Simulated surveys of any size, as CSV files with noisy levels, times and losses.
import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { range } from 'd3-array';
import { gaussian, seededRandom } from '../../../src/core/maths/numerics/random';

export type Spot = readonly [xM: number, yM: number];

export const CORNERS: Spot[] = [
  [0, 0],
  [20, 0],
  [0, 15],
  [20, 15],
];
const POINTS = 50;

function* packetRows(
  place: string,
  links: [name: string, metres: number][],
  count: number,
  seed: number,
): Generator<string> {
  const random = seededRandom(seed);
  const meansDbm = links.map(([, metres]) => -40 - 22 * Math.log10(metres) + 3 * gaussian(random));
  for (let sequence = 0; count > 0; sequence++) {
    for (const [at, [name]] of links.entries()) {
      if (random() < 0.05 || count-- <= 0) continue;
      const timeS = (sequence / 10 + 0.03 * random()).toFixed(3);
      yield `${place},${name},${Math.round(meansDbm[at]! + 3 * gaussian(random))},${timeS},${sequence}\n`;
    }
  }
}

function write(path: string, header: string, rowsAt: (point: number) => Iterable<string>): string {
  writeFileSync(path, `${header},anchor,rssi,time,sequence\n`);
  for (const point of range(POINTS)) appendFileSync(path, [...rowsAt(point)].join(''));
  return path;
}

/** Returns the paths, the table of readings first. Every size has the same 50 points. */
export function positioningFiles(folder: string, readings: number, anchors = CORNERS): string[] {
  mkdirSync(folder, { recursive: true });
  const anchorsPath = join(folder, 'anchors.csv');
  writeFileSync(
    anchorsPath,
    `anchor,x,y\n${anchors.map((spot, at) => `A${at},${spot}\n`).join('')}`,
  );
  const samples = write(join(folder, 'samples.csv'), 'point,role,x,y', (point) => {
    const [x, y] = [1 + 2 * (point % 10), 1.5 + 3 * Math.floor(point / 10)];
    return packetRows(
      `P${point},${point % 3 === 1 ? 'test' : 'calibration'},${x},${y}`,
      anchors.map(([anchorX, anchorY], at) => [`A${at}`, Math.hypot(x - anchorX, y - anchorY)]),
      readings / POINTS,
      point,
    );
  });
  return [samples, anchorsPath];
}

export function rangingFiles(folder: string, readings: number): string[] {
  mkdirSync(folder, { recursive: true });
  return [
    write(join(folder, 'ranging.csv'), 'distance', (point) =>
      packetRows(`${point + 1}`, [['A0', point + 1]], readings / POINTS, point),
    ),
  ];
}
