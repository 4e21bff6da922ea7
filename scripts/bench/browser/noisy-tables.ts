// Simulated surveys of any size, as CSV files with noisy levels, times and losses.
import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { range } from 'd3-array';
import { gaussian, seededRandom } from '../../../src/core/maths/numerics/random';

export type Coordinates = readonly [xM: number, yM: number];

export const CORNERS: Coordinates[] = [
  [0, 0],
  [20, 0],
  [0, 15],
  [20, 15],
];
const POINTS = 50;
const LOST_SHARE = 0.05;

interface Link {
  anchor: string;
  distanceM: number;
}

/** Log-distance path loss, with 3 dB of shadowing on each link and 3 dB of noise on each packet. */
function* packetRows(
  pointCells: string,
  links: Link[],
  count: number,
  seed: number,
): Generator<string> {
  const random = seededRandom(seed);
  const shadowedLinks = links.map(({ anchor, distanceM }) => ({
    anchor,
    meanDbm: -40 - 22 * Math.log10(distanceM) + 3 * gaussian(random),
  }));
  let remaining = count;
  for (let sequence = 0; remaining > 0; sequence++) {
    for (const { anchor, meanDbm } of shadowedLinks) {
      if (random() < LOST_SHARE || remaining <= 0) continue;
      remaining -= 1;
      const timeS = (sequence / 10 + 0.03 * random()).toFixed(3);
      const levelDbm = Math.round(meanDbm + 3 * gaussian(random));
      yield `${pointCells},${anchor},${levelDbm},${timeS},${sequence}\n`;
    }
  }
}

function writeTable(
  path: string,
  header: string,
  rowsAt: (point: number) => Iterable<string>,
): string {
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
    `anchor,x,y\n${anchors.map((coordinates, index) => `A${index},${coordinates}\n`).join('')}`,
  );
  const samplesPath = writeTable(join(folder, 'samples.csv'), 'point,role,x,y', (point) => {
    const xM = 1 + 2 * (point % 10);
    const yM = 1.5 + 3 * Math.floor(point / 10);
    const role = point % 3 === 1 ? 'test' : 'calibration';
    const links = anchors.map(([anchorXM, anchorYM], index) => ({
      anchor: `A${index}`,
      distanceM: Math.hypot(xM - anchorXM, yM - anchorYM),
    }));
    return packetRows(`P${point},${role},${xM},${yM}`, links, readings / POINTS, point);
  });
  return [samplesPath, anchorsPath];
}
