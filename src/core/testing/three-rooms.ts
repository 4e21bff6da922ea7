// A simulated study as papers publish them: for each room, a training and a test workbook, with a
// worksheet for each radio.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cross, range } from 'd3-array';
import { seededRandom } from '../maths/numerics/random';
import { workbook } from './file-makers';

const NOISE_DB = { BLE: 16, WiFi: 2, Zigbee: 6 };
const ROOM_SIZES_M = [6, 9, 12];

function workbookOf(sizeM: number, shares: number[], random: () => number) {
  const anchors = [
    [-1, -1],
    [sizeM + 1, -1],
    [sizeM / 2, sizeM + 1],
  ];
  const places = cross(shares, shares).map((place) => place.map((share) => share * sizeM));
  const sheets = Object.entries(NOISE_DB).map(([radio, noiseDb]) => {
    const rows = places.map(([x, y]) => [
      x,
      y,
      ...anchors.map(([anchorX, anchorY]) =>
        Math.round(
          -40 - 25 * Math.log10(Math.hypot(x - anchorX, y - anchorY)) + noiseDb * (random() - 0.5),
        ),
      ),
    ]);
    return [radio, [['x', 'y', 'RSSI A', 'RSSI B', 'RSSI C'], ...rows]];
  });
  return workbook(Object.fromEntries(sheets));
}

/** The files by their paths. `pathOf` is given a room's number, and `train` or `test`. */
export function threeRooms(pathOf = (room, role) => `Room ${room}/${role}.xlsx`) {
  const random = seededRandom(3);
  return Object.fromEntries(
    ROOM_SIZES_M.flatMap((sizeM, index) => [
      [pathOf(index + 1, 'train'), workbookOf(sizeM, range(0, 1.1, 0.25), random)],
      [pathOf(index + 1, 'test'), workbookOf(sizeM, [0.125, 0.375, 0.875], random)],
    ]),
  );
}

/** Writes them under a folder, and gives its path. */
export function writeThreeRooms(folder: string) {
  for (const [path, bytes] of Object.entries(threeRooms())) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  return folder;
}
