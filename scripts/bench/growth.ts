// How the time of a whole analysis, diagnosis included, grows with a simulated site.
import { analyse } from '../../src/core/analysis/analyse';
import { inputFile, valueOrThrow } from '../../src/core/files/file';
import { importFiles } from '../../src/core/files/import/import-files';
import { building } from '../../src/core/testing/buildings';
import type { Benchmark, Figure } from './harness/benchmark';

const FACTOR = 10;
const AREA_PER_ANCHOR_M2 = 100;

/** Each anchor brings three calibration points and one test point. */
async function analysisS(anchors: number, arePlaced: boolean): Promise<number> {
  const tables = building({
    blocks: [[1, 0, Math.sqrt(anchors * AREA_PER_ANCHOR_M2)]],
    anchors,
    calibration: 3 * anchors,
    tests: anchors,
    isPlaced: () => arePlaced,
  });
  const files = Object.entries(tables).map(([name, text]) => inputFile(name, new Blob([text])));
  const { campaigns } = valueOrThrow(await importFiles(files, () => ({ id: 'site', nowMs: 0 })));
  const startMs = performance.now();
  analyse(campaigns[0]!);
  return (performance.now() - startMs) / 1000;
}

async function growthFigure(anchors: number, arePlaced: boolean): Promise<Figure> {
  const smallS = await analysisS(anchors, arePlaced);
  const largeS = await analysisS(FACTOR * anchors, arePlaced);
  return {
    work: `Analysing ${anchors} and ${FACTOR * anchors} ${arePlaced ? 'placed' : 'unplaced'} anchors, at one density`,
    measured: `${smallS.toFixed(1)} and ${largeS.toFixed(1)} s`,
  };
}

export const GROWTH: Benchmark = {
  name: 'growth',
  run: async () => [await growthFigure(50, true), await growthFigure(250, false)],
};
