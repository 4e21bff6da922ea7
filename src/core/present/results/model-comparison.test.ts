import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { analyse } from '../../analysis/analyse';
import { csv, example, imported, rowsOf } from '../../testing/campaigns';
import { modelScoringText, modelTable } from './model-comparison';
import { shownGroups } from './ranging-charts';
import { rangeTable } from './ranging-tables';

const groupsOf = (data) => shownGroups(data.campaign, analyse(data).ranging);
const outdoors = groupsOf(await example('thesis-outdoor'));
const meanOf = (values) => values.reduce((a, b) => a + b) / values.length;

function tableErrors(model, group) {
  const { cells } = modelTable(outdoors).rows.find(
    ({ cells }) => cells[0] === model && cells[1] === group,
  );
  return { inSampleM: cells[2], thesisM: cells[4] };
}

it.each(['height 0 m', 'height 0.5 m'])('leaves out 1 m for every model in %s', (name) => {
  const published = rowsOf(readFileSync('src/core/testing/thesis/ranges.csv', 'utf8')).filter(
    ({ group, distance }) => group === name && distance !== '1',
  );
  for (const [model, column] of [
    ['One Slope, mean exponent', 'one_slope_mean_exponent'],
    ['One Slope, γ = 2', 'one_slope_exponent_2'],
    ['Free space', 'free_space'],
  ]) {
    const errorsM = published.map((row) => Math.abs(row[column] - row.distance));
    expect(tableErrors(model, name).inSampleM).toBeCloseTo(meanOf(errorsM), 3);
  }
  const { models } = outdoors.find((group) => group.name === name);
  for (const { value } of Object.values(models).filter(({ ok }) => ok)) {
    const scored = value.rows.filter(({ scored }) => scored);
    expect(scored.map(({ distanceM }) => String(distanceM))).toEqual(
      published.map(({ distance }) => distance),
    );
    expect(value.inSampleErrorM).toBeCloseTo(meanOf(scored.map(({ errorM }) => Math.abs(errorM))));
  }
});

it('ranks the mean exponent above least squares on the ground, as the same points do', () => {
  expect(tableErrors('One Slope, mean exponent', 'height 0 m').inSampleM).toBeLessThan(
    tableErrors('One Slope, least squares', 'height 0 m').inSampleM,
  );
});

it('keeps the thesis’s figures under that label, for its own models only', () => {
  expect(modelTable(outdoors).columns[4].title).toBe('As in the thesis');
  expect(tableErrors('Free space', 'height 0 m').thesisM).toBeCloseTo(55.538, 3);
  expect(tableErrors('One Slope, γ = 2', 'height 0 m').thesisM).toBeCloseTo(45.125, 3);
  expect(tableErrors('Quadratic', 'height 0 m').thesisM).toBeNull();
  const { rows, notes } = rangeTable(outdoors[0], 'free-space');
  expect(rows[0].cells[8].remark).toBe('Not scored');
  expect(notes).toContain('As in the thesis, with the point at 1 m: 55.538 m.');
});

it('names the points that are scored, and speaks of 1 m only where there is such a point', async () => {
  expect(modelScoringText(outdoors)).toContain(
    '12 points from 2 to 13 m in height 0 m and 14 points from 2 to 15 m in height 0.5 m. Points within 10 % of 1 m are not scored.',
  );
  const rows = [
    [5, -55],
    [10, -60],
    [200, ''],
  ];
  const text = modelScoringText(groupsOf(await imported({ 'r.csv': csv('distance,rssi', rows) })));
  expect(text).toContain('2 points from 5 to 10 m. Held out');
});
