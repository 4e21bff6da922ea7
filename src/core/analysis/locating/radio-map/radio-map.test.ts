import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { cellCentres, gridOver } from '../../../maths/geometry/grid';
import { mean } from '../../../maths/statistics';
import { imported, scoreOf } from '../../../testing/campaigns';
import { ROOM, simulatedSurvey } from '../../../testing/worlds';
import { analyse } from '../../analyse';
import { credibleRegion, regionContains } from '../region';
import { binsOf } from './bins';

describe('on simulated sites with three anchors and 15 calibration points', async () => {
  const sites = await Promise.all(
    range(16).map(
      async (seed) =>
        analyse(
          await imported(
            simulatedSurvey({ seed, anchors: ROOM.slice(0, 3), calibration: 15, tests: 25 }),
          ),
        ).positioning,
    ),
  );
  const scores = (id) => sites.map((site) => scoreOf(null, id, site).score);

  it('the default beats the best of the simple methods by 6 %', () => {
    const rivals = ['wcl', 'wcl-power', 'nearest-neighbours'].map(scores);
    const ratios = scores('blend').map(
      ({ meanM }, site) => meanM / Math.min(...rivals.map((rival) => rival[site].meanM)),
    );
    expect(mean(ratios)).toBeLessThan(0.94);
  });

  it('the 95 % region holds the truth 90 to 99 % of the time', () => {
    const coverage = mean(scores('blend').map((score) => score.coverage));
    expect(coverage).toBeGreaterThan(0.9);
    expect(coverage).toBeLessThan(0.99);
  });
});

it('learns shadowing that no range model can', async () => {
  const { positioning } = analyse(await imported(simulatedSurvey({ calibration: 120, tests: 40 })));
  const errorM = (id) => scoreOf(null, id, positioning).meanErrorM;
  expect(errorM('radio-map')).toBeLessThan(0.6 * errorM('maximum-likelihood'));
});

it('gives a normal distribution its known 95 % circle', () => {
  const grid = gridOver({ low: { xM: -5, yM: -5 }, high: { xM: 5, yM: 5 } }, 10000);
  const region = credibleRegion(
    grid,
    Float64Array.from(cellCentres(grid), ({ xM, yM }) => Math.exp(-(xM ** 2 + yM ** 2) / 2)),
  );
  // χ² with two degrees of freedom is 5.991, so the radius is 2.448.
  expect(region.areaM2 / (Math.PI * 5.991)).toBeCloseTo(1, 1);
  expect([2.4, 2.5, 50].map((xM) => regionContains(region, { xM, yM: 0 }))).toEqual([
    true,
    false,
    false,
  ]);
});

it('bins repeated visits together, and a dense survey into 150', () => {
  const sizes = (xs) =>
    binsOf(xs.map((xM) => ({ position: { xM, yM: 0 } }))).map(({ points }) => points.length);
  expect(sizes([0, 0.02, 1])).toEqual([2, 1]);
  expect(sizes(range(1000))).toHaveLength(150);
});
