import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { answering, surveyTables, tryImport } from '../src/core/testing/campaigns';
import { EXPECTED, sampleFiles } from '../src/core/testing/sample-files';
import { SURVEY_ROUTE, SimulatedFloor, TEST_ROUTE } from '../src/core/testing/walks';
import { evaluationOf } from '../src/core/present/report/evaluation';

function evaluate(...paths) {
  const { status, stdout, stderr } = spawnSync(`npm run -s evaluate -- ${paths.join(' ')}`, {
    shell: true,
    encoding: 'utf8',
  });
  return { status, stderr, report: stdout && JSON.parse(stdout) };
}

it('prints the ranging figures of a folder', () => {
  const { status, report } = evaluate('public/examples/thesis-outdoor');
  expect(status).toBe(0);
  expect(report).toMatchObject({ readings: 28, warnings: [], estimates: [], track: [] });
  expect(report.ranging[0]).toMatchObject({
    group: 'height 0 m',
    meanExponent: expect.closeTo(3.78, 3),
    meanExponentErrorM: expect.closeTo(1.176, 3),
    fittedExponent: expect.closeTo(3.697, 3),
    fittedReferenceDbm: expect.closeTo(-38.617, 3),
  });
});

it('prints an estimate for each point of some files', () => {
  const { report } = evaluate(
    ...['samples', 'anchors'].map((name) => `public/examples/thesis-indoor/${name}.csv`),
  );
  const estimates = report.estimates.filter(({ method }) => method === 'wcl');
  expect([report.readings, report.ranging, estimates.length]).toEqual([168, [], 14]);
  expect(estimates[0]).toMatchObject({
    point: 'R1 to R2 at 1 m',
    x: expect.closeTo(0.974, 3),
    y: expect.closeTo(1.315, 3),
  });
});

it('follows the walks that are not for calibration, live and with hindsight', async () => {
  const floor = new SimulatedFloor()
    .walk('W', 'calibration', SURVEY_ROUTE.slice(0, 6))
    .walk('T', 'test', TEST_ROUTE.slice(0, 2));
  const { track, smoothedTrack } = evaluationOf((await tryImport(floor.tables())).value);
  const momentsOf = (rows) => rows.map((row) => `${row.track} ${row.time}`);
  expect(momentsOf(track)).toEqual(Array.from({ length: 11 }, (_, second) => `T ${second + 1}`));
  expect(momentsOf(smoothedTrack)).toEqual(momentsOf(track));
  expect(Object.keys(smoothedTrack[0])).toEqual(Object.keys(track[0]));
  expect(smoothedTrack[0].x).not.toBe(track[0].x);
});

it.each([
  ['LICENSE', 'lacks the columns'],
  ['nowhere', 'does not exist'],
])('refuses %s on standard error', (path, cause) => {
  expect(evaluate(path)).toEqual({ status: 1, report: '', stderr: expect.stringContaining(cause) });
});

function folderOf(files) {
  const folder = mkdtempSync(join(tmpdir(), 'baliza-evaluate-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

it('reads a folder with its subfolders, or with only the file that is named there', () => {
  const table = (levelDbm) => `distance,rssi\n1,${levelDbm}\n10,${levelDbm - 20}`;
  const folder = folderOf({
    'a.csv': table(-40),
    'more/b.csv': table(-42),
    'more/c.csv': table(-47),
  });
  expect(evaluate(folder).report).toMatchObject({ readings: 6, meanRssiDbm: expect.closeTo(-53) });
  const { report } = evaluate(folder, `${folder}/more/b.csv`);
  expect(report).toMatchObject({ readings: 4, meanRssiDbm: expect.closeTo(-51) });
});

it('prints a question with the recipes that answer it, and takes one of them', () => {
  const folder = folderOf({
    'raw.csv': 'distance,rssi\n1,28\n2,22\n4,16',
    'other/t.csv': 'x,y,anchor,rssi\n1,1,A,-50',
  });
  const { status, stderr } = evaluate(`${folder}/raw.csv`);
  expect([status, stderr]).toEqual([1, expect.stringContaining('?')]);
  writeFileSync(`${folder}/answer.json`, /CC2530.*:\n(.*)/.exec(stderr)[1]);
  const { report } = evaluate('--recipe', `${folder}/answer.json`, `${folder}/raw.csv`);
  expect(report).toMatchObject({ readings: 3, meanRssiDbm: 22 - 73 });
  expect(evaluate('--recipe', `${folder}/answer.json`, `${folder}/other`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('answer.json does not fit these files'),
  });
});

it.each(EXPECTED)('gives the expected result for %s', async (name, expected) => {
  const files = sampleFiles(name);
  const outcome = await tryImport(
    files,
    expected.answer && (await answering(files, expected.answer)),
  );
  if (expected.refused) return expect(outcome.problem.message).toContain('no RSSI');
  const report = evaluationOf(outcome.value);
  expect(report.readings).toBe(expected.readings);
  expect(report.meanRssiDbm).toBeCloseTo(expected.meanRssiDbm, 3);
  if (expected.answer) expect(expected.mayAsk).toBe(true);
  for (const field of ['fittedExponent', 'fittedReferenceDbm'].filter((key) => key in expected)) {
    // The notes give these as the round figures that the readings were drawn from.
    expect(Math.abs(report.ranging[0][field] - expected[field])).toBeLessThan(0.1);
  }
  if (expected.points) {
    expect(outcome.value.campaigns[0].campaign.points).toHaveLength(expected.points);
  }
  if (expected.located) {
    const estimates = report.estimates.filter(({ method }) => method === report.defaultMethod);
    expect(estimates.filter(({ errorM }) => Number.isFinite(errorM))).toHaveLength(
      expected.located,
    );
  }
});

it('reports each condition apart', async () => {
  const rows = ['ble,1,-50', 'ble,10,-70', 'wifi,1,-30', 'wifi,10,-60'];
  const { value } = await tryImport({ 'r.csv': ['condition,distance,rssi', ...rows].join('\n') });
  expect(evaluationOf(value).ranging).toMatchObject([
    { condition: 'ble', fittedExponent: expect.closeTo(2) },
    { condition: 'wifi', fittedExponent: expect.closeTo(3) },
  ]);
});

it('averages rows, whether they are packets or summaries', async () => {
  const { value } = await tryImport({
    'r.csv': 'distance,samples,rssi\n1,1000,-40\n2,,-50\n2,,-60\n2,,5',
  });
  expect(evaluationOf(value)).toMatchObject({ readings: 3, meanRssiDbm: -50 });
});

it('leaves the calibration points out when there is a track', async () => {
  const tables = surveyTables({ roleOf: () => 'calibration' });
  const pointsOf = async (files) =>
    new Set(evaluationOf((await tryImport(files)).value).estimates.map(({ point }) => point)).size;
  expect(await pointsOf(tables)).toBe(6);
  expect(await pointsOf({ ...tables, 'walk.csv': 'time,anchor,rssi\n0,A,-60' })).toBe(0);
});

it('prints a fix for each whole second of a track’s own time', async () => {
  const rows = [100.4, 101.2, 102, 102.6].flatMap((time) =>
    [...'ABCD'].map((anchor) => `${time},5,5,${anchor},-61`),
  );
  const { value } = await tryImport({
    ...surveyTables(),
    'walk.csv': ['time,x,y,anchor,rssi', ...rows].join('\n'),
  });
  expect(evaluationOf(value).track).toMatchObject(
    [101, 102].map((time) => ({
      time,
      track: 'walk',
      x: expect.closeTo(5, 0),
      y: expect.closeTo(5, 0),
      inRegion95: true,
    })),
  );
});
