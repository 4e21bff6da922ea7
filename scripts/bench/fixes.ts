// The time of one fix, by a method that has already learned its site.
import KNN from 'ml-knn';
import { levenbergMarquardt } from 'ml-levenberg-marquardt';
import { levelOf } from '../../src/core/analysis/locating/fingerprint';
import { locatorOf } from '../../src/core/analysis/locating/methods/method-table';
import {
  NEIGHBOUR_COUNT,
  nearestNeighbours,
} from '../../src/core/analysis/locating/methods/nearest-neighbours';
import { parameterOf } from '../../src/core/analysis/locating/parameters';
import { radioMap } from '../../src/core/analysis/locating/methods/radio-map';
import { posteriorMean } from '../../src/core/analysis/locating/radio-map/posterior';
import { fitRadioMap } from '../../src/core/analysis/locating/radio-map/radio-map';
import { type Site, type Target, heardAnchors } from '../../src/core/analysis/locating/site';
import { gridOver } from '../../src/core/maths/geometry/grid';
import { centroidOf, sidesM } from '../../src/core/maths/geometry/plane';
import {
  type Position,
  planDistanceM,
  slantDistanceM,
} from '../../src/core/maths/geometry/position';
import { extent } from '../../src/core/maths/statistics';
import type { Benchmark } from './harness/benchmark';
import { race } from './harness/race';
import { datasetFolder, siteIn } from './public-site';

const FULL_STEP_M = 0.25;
const TOLERANCE_M = 0.05;
const TARGET_SPEED_UP = 20;

function formatTimePerFix(ms: number, targets: Target[]): string {
  return `${((1000 * ms) / targets.length).toFixed(1)} µs`;
}

function peerRangeFit(site: Site, target: Target): Position {
  const heard = heardAnchors(site, target);
  const start = centroidOf(heard);
  const { parameterValues } = levenbergMarquardt(
    { x: [...heard.keys()], y: heard.map(({ rangeM }) => rangeM) },
    ([xM, yM]) => {
      const position = { xM: xM!, yM: yM!, zM: target.zM };
      return (index) => slantDistanceM(heard[index]!, position);
    },
    { initialValues: [start.xM, start.yM] },
  );
  return { xM: parameterValues[0]!, yM: parameterValues[1]! };
}

export const radioMapFix: Benchmark = {
  name: 'radio-map',
  async run(datasets) {
    const folder = datasetFolder(datasets, 'tetam-ble');
    if (!folder) return [];
    const { site, targets } = await siteIn(folder);
    const locate = locatorOf(radioMap, site);
    const { balizaMs, peerMs } = race({
      // The map remembers its answer to a target, so each fix gets a copy.
      balizaMs: () => targets.map((target) => locate({ ...target })),
      peerMs: () => targets.map((target) => peerRangeFit(site, target)),
    });
    const fullMap = fitRadioMap(site, (area) => {
      const [widthM, depthM] = sidesM(area);
      return gridOver(area, (widthM * depthM) / FULL_STEP_M ** 2);
    });
    const [, worstM] = extent(
      targets.map((target) => {
        const fix = locate(target);
        const fullGridPosition = posteriorMean(
          fullMap.grid,
          fullMap.posteriorFor(target).posterior,
        );
        return fix.ok ? planDistanceM(fix.value.position, fullGridPosition) : Infinity;
      }),
    );
    return [
      {
        work: 'One radio-map fix with its region, on `tetam-ble`',
        target: 'Half the time of a range fit by `ml-levenberg-marquardt`',
        measured: `${formatTimePerFix(balizaMs, targets)} against ${formatTimePerFix(peerMs, targets)} (default options, from the anchors' centre): ${(balizaMs / peerMs).toFixed(2)} of the time`,
        met: balizaMs <= peerMs / 2,
      },
      {
        work: 'The same fixes',
        target: `Within ${100 * TOLERANCE_M} cm of the answer on a full ${FULL_STEP_M} m grid`,
        measured: `${(100 * worstM).toFixed(1)} cm at the worst of ${targets.length} points`,
        met: worstM <= TOLERANCE_M,
      },
    ];
  },
};

export const neighboursFix: Benchmark = {
  name: 'neighbours',
  async run(datasets) {
    const folder = datasetFolder(datasets, 'warsaw-flat-ble');
    if (!folder) return [];
    const { site, targets } = await siteIn(folder);
    const { calibrationPoints, settings } = site;
    const [weakestDbm] = extent(
      calibrationPoints.flatMap(({ fingerprint }) => fingerprint.levelsDbm),
    );
    const notHeardDbm = weakestDbm - 1;
    const featuresOf = ({ fingerprint }: Pick<Target, 'fingerprint'>): number[] =>
      site.anchors.map((_, anchorIndex) => levelOf(fingerprint, anchorIndex) ?? notHeardDbm);
    const k = parameterOf(settings, nearestNeighbours.id, NEIGHBOUR_COUNT);
    // The peer is a classifier, and is at its quickest with one class.
    const peer = new KNN(
      calibrationPoints.map(featuresOf),
      calibrationPoints.map(() => 0),
      { k },
    );
    const queries = targets.map(featuresOf);
    const locate = locatorOf(nearestNeighbours, site);
    const { balizaMs, peerMs } = race({
      balizaMs: () => targets.map(locate),
      peerMs: () => peer.predict(queries),
    });
    return [
      {
        work: 'One nearest-neighbours fix, on `warsaw-flat-ble`',
        target: `${TARGET_SPEED_UP} times as fast as \`ml-knn\``,
        measured: `${formatTimePerFix(balizaMs, targets)} against ${formatTimePerFix(peerMs, targets)} (\`predict\` with \`k: ${k}\`, on a tree built beforehand): ${(peerMs / balizaMs).toFixed(1)} times`,
        met: peerMs / balizaMs >= TARGET_SPEED_UP,
      },
    ];
  },
};
