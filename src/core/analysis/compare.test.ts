import { describe, expect, it } from 'vitest';
import { underEachCondition } from '../campaign/conditions';
import { tableLatex } from '../present/publishing/latex-table';
import { USUAL_CHOICES, caseLabels } from '../present/results/comparison';
import { comparisonChart } from '../present/results/comparison-chart';
import { comparisonTable, differenceTable } from '../present/results/comparison-tables';
import {
  example,
  imported,
  surveyTables,
  tryImport,
  withAnalysis,
  withCampaign,
} from '../testing/campaigns';
import { threeRooms } from '../testing/three-rooms';
import { analyse } from './analyse';
import { casesOf, checkComparable, inCommonOrder, withDistinctNames } from './compare';

const casesIn = (...campaigns) =>
  campaigns
    .flatMap(underEachCondition)
    .flatMap((data) => casesOf(data, analyse(data, { alwaysScore: true })));

describe('three rooms with three radios', async () => {
  const { campaigns } = (await tryImport(threeRooms())).value;
  const cases = casesIn(...campaigns);

  it.each([
    ['folders', undefined],
    ['the names of files', (room, role) => `${role}_Room_${room}.xlsx`],
    ['a folder for each role', (room, role) => `${role}/Room ${room}.xlsx`],
  ])('are three campaigns, when told apart by %s', async (_, pathOf) => {
    const { value } = await tryImport(threeRooms(pathOf));
    expect(value.campaigns.map(({ campaign }) => [campaign.name, campaign.points.length])).toEqual(
      [1, 2, 3].map((room) => [`Room ${room}`, 25 + 3 * 9]),
    );
  });

  it('make one LaTeX table, whose figures are each analysis’s own', () => {
    const table = comparisonTable(cases, USUAL_CHOICES);
    const { score, name } = analyse(underEachCondition(campaigns[1])[2]).positioning.methods.find(
      ({ id }) => id === 'landmarc',
    );
    const cell = table.rows.find(({ key }) => key === name).cells[6];
    expect(table.columns[6]).toMatchObject({ group: 'Room 2', title: 'Zigbee' });
    expect(cell.value ?? cell).toBe(score.meanM);
    const latex = tableLatex(table);
    expect(latex.match(/\\label\{tab:/g)).toHaveLength(1);
    expect(latex).toMatch(/\\caption\{.*test points.*mean in dBm/i);
  });

  it('are tested in pairs within a room, and not between rooms', () => {
    const rows = differenceTable(cases, USUAL_CHOICES).rows.map(({ cells }) => [
      cells[0],
      cells[4],
    ]);
    expect(rows.slice(0, 4)).toEqual([
      ['Room 1, BLE', 'Paired'],
      ['Room 1, WiFi', 'The least error'],
      ['Room 1, Zigbee', 'Paired'],
      ['Room 2, BLE', 'Unpaired'],
    ]);
  });
});

it('compares the thesis’s two heights, model by model', async () => {
  const cases = casesIn(await example('thesis-outdoor'));
  const { columns, rows } = comparisonTable(cases, USUAL_CHOICES);
  expect(columns.map(({ title }) => title)).toEqual(['Method', 'height 0 m', 'height 0.5 m']);
  expect(rows.map(({ key }) => key)).toContain('Two-ray ground');
});

it('says why campaigns cannot be compared', async () => {
  const survey = await imported(surveyTables());
  const refusalOf = (...campaigns) => checkComparable(casesIn(...campaigns)).problem.message;
  expect(refusalOf(survey, await example('thesis-outdoor'))).toMatch(
    /ranging campaign” are in range, .* in position/,
  );
  expect(refusalOf(survey, { ...survey, recordings: [] })).toContain('No method can be scored');
  expect(refusalOf(survey)).toContain('needs two');
});

describe('one campaign twice, with two values of k', async () => {
  const data = await example('thesis-indoor');
  const withK = (k) => withAnalysis(data, { parameters: { landmarc: { k } } });
  const cases = casesIn(...withDistinctNames([withK(2), withK(3)]));

  it('has two columns that can be told apart', () => {
    const { name } = data.campaign;
    expect(caseLabels(cases)).toEqual([name, `${name} (2)`]);
  });

  it('draws the row that was chosen', () => {
    const names = cases.map(({ methods }) => methods.find(({ id }) => id === 'landmarc').name);
    const subjects = names.map(
      (cdfOf) => comparisonChart(cases, { ...USUAL_CHOICES, cdfOf }).subject,
    );
    expect(new Set(names).size).toBe(2);
    expect(subjects).toEqual(names);
  });

  it('gives a fit that diverged neither a bar nor a figure', () => {
    const cdfOf = 'linear-least-squares';
    const choices = { ...USUAL_CHOICES, methodIds: ['blend', cdfOf], figure: 'bars', cdfOf };
    const heightsM = comparisonChart(cases, choices).series.flatMap(({ data }) =>
      data.map(({ y }) => y),
    );
    expect(Math.max(...heightsM)).toBeLessThan(1);
    expect(differenceTable(cases, choices).rows[0].cells[2].remark).toBe('Diverged');
  });
});

it('puts each campaign’s conditions in the same order', () => {
  const cases = ['A Zigbee', 'A BLE', 'B BLE', 'B Zigbee'].map((label) => {
    const [campaignName, condition] = label.split(' ');
    return { campaignName, condition, groupName: null };
  });
  expect(caseLabels(inCommonOrder(cases))).toEqual(['A, Zigbee', 'A, BLE', 'B, Zigbee', 'B, BLE']);
});

it('does not call a method the best for its guesses of the centre', async () => {
  const data = await imported(surveyTables());
  const [{ id: pointId, xM, yM }] = data.campaign.points;
  const importedMethods = [
    { name: 'mine', condition: '', estimates: [{ pointId, xM, yM, floorId: null }] },
  ];
  const cases = casesIn(withCampaign(data, { importedMethods }));
  const { rows, notes } = comparisonTable(cases, {
    ...USUAL_CHOICES,
    methodIds: ['imported:mine', 'centre'],
  });
  expect(rows.map(({ cells }) => [cells[0], cells[1].sign])).toEqual([
    ['mine (imported)', '≈†'],
    ['Always guess the centre', '*'],
  ]);
  expect(notes.join(' ')).toContain(`${data.campaign.points.length - 1} by mine (imported)`);
});
