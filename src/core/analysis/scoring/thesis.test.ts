import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { example, rowsOf, scoreOf, unpinned, withAnalysis } from '../../testing/campaigns';
import { analyse } from '../analyse';
import { confidenceIntervals } from '../ranging/least-squares';

const expected = (name) => rowsOf(readFileSync(`src/core/testing/thesis/${name}`, 'utf8'));
const expectWithinMm = (actual, wanted) =>
  expect(Math.abs(actual - Number(wanted))).toBeLessThanOrEqual(0.001);

describe('the outdoor campaign', async () => {
  const { ranging, warnings } = analyse(await example('thesis-outdoor'));

  it('raises no warning', () => expect(warnings).toEqual([]));

  it.each(expected('ranges.csv'))('gives the ranges of $group at $distance m', (row) => {
    const { levels, models } = ranging.find(({ name }) => name === row.group);
    const rowIn = (rows) => rows.find(({ distanceM }) => distanceM === Number(row.distance));
    if (row.exponent === '') expect(rowIn(levels).exponent).toBeNull();
    else expectWithinMm(rowIn(levels).exponent, row.exponent);
    expectWithinMm(rowIn(models['exponent-2'].value.rows).meanRangeM, row.one_slope_exponent_2);
    expectWithinMm(
      rowIn(models['mean-exponent'].value.rows).meanRangeM,
      row.one_slope_mean_exponent,
    );
    expectWithinMm(rowIn(models['free-space'].value.rows).meanRangeM, row.free_space);
  });

  it.each([
    [0, ['3.780', '45.125', '1.176', '55.538', '3.697', '-38.617', '3.153']],
    [1, ['1.719', '2.666', '1.380', '3.466', '1.555', '-35.164', '1.441']],
  ])('gives the headline figures of group %i', (index, figures) => {
    const { meanExponent, models, fit } = ranging[index];
    const errors = ['exponent-2', 'mean-exponent', 'free-space'].map(
      (id) => models[id].value.errorM,
    );
    const found = [
      meanExponent,
      ...errors,
      fit.exponent,
      fit.referenceDbm,
      fit.uncertainty.sigmaDb,
    ];
    expect(found.map((value) => value.toFixed(3))).toEqual(figures);
  });

  it('gives the least-squares intervals of the exponent', () => {
    const intervals = ranging.map(({ fit }) =>
      confidenceIntervals(fit).exponent.map((value) => value.toFixed(3)),
    );
    expect(intervals).toEqual([
      ['3.094', '4.300'],
      ['1.310', '1.800'],
    ]);
  });
});

describe('the indoor campaign', async () => {
  const data = await example('thesis-indoor');
  const withFirstPackets = (firstPackets) => withAnalysis(data, { firstPackets });
  const byCount = Object.fromEntries(
    [10, 50, 1000].map((count) => [count, scoreOf(withFirstPackets(count), 'thesis')]),
  );

  it.each(expected('wcl.csv'))('locates $point from $samples packets', (row) => {
    const { estimates } = byCount[row.samples];
    const { rangesM, position, errorM } = estimates.find(({ name }) => name === row.point);
    rangesM.forEach((rangeM, index) => expectWithinMm(rangeM, row[`range_R${index + 1}`]));
    expectWithinMm(position.xM, row.x);
    expectWithinMm(position.yM, row.y);
    expectWithinMm(errorM, row.error);
  });

  it.each([
    [10, ['1.107', '0.946', '0.815', '0.956', '0.936']],
    [50, ['0.868', '0.886', '0.406', '0.720', '0.675']],
    [null, ['0.932', '0.878', '0.320', '0.710', '0.654']],
  ])('gives the means of the paths and of the points over %s packets', (packets, figures) => {
    const { groups, meanOfGroupsM, meanErrorM } = scoreOf(withFirstPackets(packets), 'thesis');
    // The published path means were averaged from errors that had already been rounded.
    groups.forEach((group, index) => expectWithinMm(group.meanErrorM, figures[index]));
    expect([meanOfGroupsM.toFixed(3), meanErrorM.toFixed(3)]).toEqual(figures.slice(3));
  });

  it('derives its calibration by the thesis’s steps once the pins are gone', () => {
    const { models, meanOfGroupsM, meanErrorM, scoring } = scoreOf(unpinned(data), 'thesis');
    expect(models.map((model) => model.referenceDbm)).toEqual([-44, -47, -38, -43]);
    expect(
      [models[0].exponent, meanOfGroupsM, meanErrorM].map((value) => value.toFixed(3)),
    ).toEqual(['1.289', '0.644', '0.599']);
    expect(scoring).toBe('in-sample');
  });

  it('errs by 1.09 m when each point is held out', () => {
    expect(scoreOf(unpinned(data))).toMatchObject({
      scoring: 'leave-one-out',
      meanErrorM: expect.closeTo(1.09, 2),
    });
  });

  it('errs by 0.94 m with the weight 1/d², and by at most 0.58 m by default', () => {
    expect(scoreOf(unpinned(data), 'wcl-power').meanErrorM).toBeCloseTo(0.94, 2);
    expect(scoreOf(unpinned(data), 'blend').meanErrorM).toBeLessThanOrEqual(0.58);
  });

  it('has no mean for a packet count that was not written down', () => {
    expect(scoreOf(withFirstPackets(20)).estimates.map(({ position }) => position)).toEqual(
      Array(14).fill(null),
    );
    expect(analyse(withFirstPackets(20)).warnings.map(({ kind }) => kind)).toEqual(['not-located']);
  });

  it('warns of the 10-packet means, and only of those', () => {
    expect(analyse(withFirstPackets(10)).warnings.map(({ kind }) => kind)).toEqual([
      'shifted-short-means',
    ]);
    expect(analyse(withFirstPackets(50)).warnings).toEqual([]);
    expect(analyse(data).warnings).toEqual([]);
  });
});
