// Simulated walks on a 20 × 15 m floor, as the tables that a user would import.
import { range } from 'd3-array';
import { DEFAULT_WORLD, RadioWorld } from '../field/simulation/radio-world';
import { surveyRoute } from '../field/simulation/routes';
import { SAMPLE_PERIOD_MS, Walker } from '../field/simulation/walker';
import { cornersOfBox } from '../maths/geometry/polygon';
import { seededRandom } from '../maths/numerics/random';
import { csv } from './campaigns';

export const FLOOR = cornersOfBox({ low: { xM: 0, yM: 0 }, high: { xM: 20, yM: 15 } });
const ANCHORS = [...FLOOR, { xM: 10, yM: 0 }, { xM: 10, yM: 15 }];

export const routeOf = (...corners) => corners.map(([xM, yM]) => ({ xM, yM }));
export const SURVEY_ROUTE = surveyRoute(FLOOR);
export const TEST_ROUTE = routeOf([3, 3], [16, 4], [16, 12], [8, 8], [3, 12]);

/** The grid that Set up offers for this floor has 70 points, 2 m apart. */
export const GRID = range(1, 20, 2).flatMap((xM) => range(1.5, 15, 2).map((yM) => ({ xM, yM })));

export function randomPlaces(count, seed) {
  const random = seededRandom(seed);
  return range(count).map(() => ({ xM: 20 * random(), yM: 15 * random() }));
}

export class SimulatedFloor {
  levels = [];
  waypoints = [];
  motion = [];
  samples = [];

  constructor(world = {}) {
    this.radio = new RadioWorld({
      ...DEFAULT_WORLD,
      shadowingDb: 3,
      noiseDb: 3,
      loss: 0,
      ...world,
    });
  }

  /** A row of `anchor, rssi` for each anchor. */
  hear(place) {
    return ANCHORS.map((anchor, index) => [
      `A${index}`,
      this.radio.packetLevelDbm(index, { ...anchor, zM: null }, { ...place, zM: null }),
    ]);
  }

  stand(role, places, packets = 30) {
    for (const [index, place] of places.entries()) {
      const rows = range(packets).flatMap(() => this.hear(place));
      this.samples.push(
        ...rows.map((row) => [`${role} ${index}`, role, place.xM, place.yM, ...row]),
      );
    }
    return this;
  }

  walk(name, role, [start, ...rest], { periodMs = 200, maxS = Infinity } = {}) {
    const walker = new Walker({ ...start, floorId: null });
    walker.route.push(...rest.map((place) => ({ ...place, floorId: null })));
    for (
      let timeMs = SAMPLE_PERIOD_MS;
      walker.route.length > 0 && timeMs <= 1000 * maxS;
      timeMs += SAMPLE_PERIOD_MS
    ) {
      const { ax, ay, az, headingDeg } = walker.advanceTo(timeMs);
      this.motion.push([name, timeMs / 1000, ax, ay, az, headingDeg]);
      if (timeMs % periodMs > 0) continue;
      this.levels.push(
        ...this.hear(walker.place).map((row) => [name, role, timeMs / 1000, ...row]),
      );
    }
    this.waypoints.push(
      ...walker.drainWaypoints().map(({ timeMs, xM, yM }) => [name, timeMs / 1000, xM, yM]),
    );
    return this;
  }

  /** The changes replace some of its lists of rows. A table with no rows is left out. */
  tables(changes = {}) {
    const { levels, waypoints, motion, samples } = { ...this, ...changes };
    const tables = [
      ['anchors.csv', 'anchor,x,y', ANCHORS.map(({ xM, yM }, index) => [`A${index}`, xM, yM])],
      ['samples.csv', 'point,role,x,y,anchor,rssi', samples],
      ['track.csv', 'track,role,time,anchor,rssi', levels],
      ['waypoints.csv', 'track,time,x,y', waypoints],
      ['motion.csv', 'track,time,ax,ay,az,heading', motion],
    ];
    const filled = tables.filter(([, , rows]) => rows.length > 0);
    return Object.fromEntries(filled.map(([name, header, rows]) => [name, csv(header, rows)]));
  }
}
