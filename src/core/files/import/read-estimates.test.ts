import { describe, expect, it } from 'vitest';
import {
  PLACES,
  archiveOf,
  csv,
  imported,
  scoreOf,
  surveyTables,
  withCampaign,
} from '../../testing/campaigns';
import { addFiles } from '../../testing/copies';
import { inputFile } from '../file';
import { withEstimates } from './read-estimates';

const data = await imported(surveyTables());
const read = (text) => withEstimates(data, [inputFile('mine.csv', new Blob([text]))]);
const OFF_BY_HALF = PLACES.map(([x, y], index) => [`P${index}`, x + 0.3, y - 0.4]);

async function resultOf(text) {
  return scoreOf(
    withCampaign(data, { importedMethods: (await read(text)).value }),
    'imported:mine',
  );
}

it.each([
  ['plain', csv('point,x,y', OFF_BY_HALF)],
  [
    'from a European spreadsheet',
    `\uFEFF${csv('Point,X (m),Y (m)', OFF_BY_HALF).replaceAll(',', ';').replaceAll('.', ',')}`,
  ],
  [
    'with the index of pandas',
    csv(',point,x,y', OFF_BY_HALF.map((row, index) => [index, ...row]).reverse()),
  ],
])('scores a table that is %s', async (_, text) => {
  expect(await resultOf(text)).toMatchObject({
    name: 'mine (imported)',
    meanErrorM: expect.closeTo(0.5, 9),
  });
});

it('counts a point with no estimate as not located', async () => {
  expect(
    (await resultOf(csv('point,x,y', [['P0', 'NaN', 'NaN'], ...OFF_BY_HALF.slice(2)]))).notLocated,
  ).toBe(2);
});

it.each([
  ['point,x,y\nP0,1,1\nQ7,2,2', /estimates for “Q7”, but the campaign has no such point.*“P0”/],
  ['point,x,y\nP0,1,1\nP0,2,2', /more than one estimate for “P0”/],
  ['point,x,y\nP0,1,1\nP1,two,2', /“two” on line 3/],
  ['point,x,y\nP0,2,0,1,3\nP1,4,5,1,0', /more cells than headings on line 2/],
  ['point,x (cm),y (cm)\nP0,100,100', /x and y in metres/],
])('refuses %j', async (text, message) => {
  expect((await read(text)).problem.message).toMatch(message);
});

it('finds a point whose name was pasted with no-break spaces', async () => {
  const named = withCampaign(data, {
    points: [{ ...data.campaign.points[0], name: 'By the door' }],
  });
  const file = inputFile('mine.csv', new Blob(['point,x,y\nBy\u00a0the\u00a0door,1,2']));
  expect((await withEstimates(named, [file])).value[0].estimates).toMatchObject([{ xM: 1, yM: 2 }]);
});

it('keeps the estimates of a colleague’s copy in a merge', async () => {
  const importedMethods = (await read(csv('point,x,y', OFF_BY_HALF))).value;
  const theirs = await archiveOf(withCampaign(data, { importedMethods }));
  const merged = await addFiles(data, { 'theirs.baliza': theirs });
  expect(scoreOf(merged, 'imported:mine').meanErrorM).toBeCloseTo(0.5, 9);
  const again = await addFiles(merged, { 'theirs.baliza': theirs });
  expect(again.campaign.importedMethods).toEqual(importedMethods);
});

describe('where the first two points are the test', async () => {
  const split = await imported(
    surveyTables({ roleOf: (index) => (index < 2 ? 'test' : 'calibration') }),
  );
  const fileOf = (text) => [inputFile('mine.csv', new Blob([`point,x,y\n${text}`]))];

  it('refuses estimates of calibration points alone', async () => {
    const { problem } = await withEstimates(split, fileOf('P2,1,1\nP3,2,2'));
    expect(problem.message).toMatch(/no point that is scored.*“P0” and “P1”/);
  });

  it('takes a name that two points share for the test point', async () => {
    const { points } = split.campaign;
    const shared = withCampaign(split, {
      points: [{ ...points[2], name: 'P0' }, ...points.toSpliced(2, 1)],
    });
    const { value } = await withEstimates(shared, fileOf('P0,1,1'));
    expect(value[0].estimates).toMatchObject([{ pointId: points[0].id }]);
  });

  it('asks for the condition where there are several and none is on show', async () => {
    const recordings = split.recordings.map((take, index) => ({
      ...take,
      condition: index % 2 ? 'BLE' : 'WiFi',
    }));
    const { problem } = await withEstimates({ ...split, recordings }, fileOf('P0,1,1'), null);
    expect(problem.message).toContain('which of WiFi and BLE');
  });
});
