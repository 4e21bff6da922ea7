// Readings of different radios, powers or senders are never averaged together unasked.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { analyse } from '../../analysis/analyse';
import { conditionsOf, underEachCondition } from '../../campaign/conditions';
import { answering, csv, imported, refusal, withRecipe } from '../../testing/campaigns';
import { SAMPLES } from '../../testing/sample-files';

const DISTANCES_M = [1, 10, 100];
const rowsFrom = (referenceDbm, ...cells) =>
  DISTANCES_M.map((metres) => [metres, referenceDbm - 20 * Math.log10(metres), ...cells]);
const referencesDbm = (data) =>
  underEachCondition(data).map((one) => Math.round(analyse(one).ranging[0].fit.referenceDbm));

it('keeps two transmit powers apart', async () => {
  const rows = [...rowsFrom(-40, 0), ...rowsFrom(-52, -12)];
  const data = await imported({ 'r.csv': csv('distance,rssi,power_dbm', rows) });
  expect(conditionsOf(data.recordings)).toEqual(['0 dBm', '−12 dBm']);
  expect(referencesDbm(data)).toEqual([-40, -52]);
});

it('keeps apart the values of an unknown column that shifts the levels', async () => {
  const rows = [1, 2].flatMap(() => [...rowsFrom(-40, 'open'), ...rowsFrom(-55, 'shut')]);
  const data = await imported({ 'r.csv': csv('distance,rssi,door', rows) });
  expect(referencesDbm(data)).toEqual([-40, -55]);
});

it('asks about two files of the same distances that lie far apart', async () => {
  const files = {
    'phone.csv': csv('distance,rssi', rowsFrom(-40)),
    'watch.csv': csv('distance,rssi', rowsFrom(-56)),
  };
  expect((await refusal(files)).message).toContain('16 dB apart');
  expect(referencesDbm(await imported(files, await answering(files, /apart/)))).toEqual([-40, -56]);
  expect(referencesDbm(await imported(files, await answering(files, /average/)))).toEqual([-48]);
});

it('ranges to the sender that is chosen, or to each as a condition', async () => {
  const rows = [...rowsFrom(-40, 'aa'), ...rowsFrom(-50, 'bb')];
  const files = { 'r.csv': csv('distance,rssi,tag', rows) };
  const given = async (tag) => referencesDbm(await imported(files, withRecipe({ tag })));
  expect(await given({ use: 'one', sender: 'bb' })).toEqual([-50]);
  expect(await given({ use: 'each as a condition' })).toEqual([-40, -50]);
});

it('asks where the level does not fall with distance', async () => {
  const files = { 'r.csv': 'distance,rssi\n1,-60\n5,-59\n20,-60' };
  expect((await refusal(files)).message).toMatch(/do not fall.*\?/);
});

it('makes distances of a range test, given the fixed radio’s place', async () => {
  // Along a meridian at 45°, a thousandth of a degree is 111.13 m.
  const rows = [1, 2, 4].map((step) => [45 + step / 1000, 7, -80 - step * 3]);
  const fixedRadio = { latitudeDeg: 45, longitudeDeg: 7 };
  const files = { 'lora.csv': csv('latitude,longitude,rssi', rows) };
  const { campaign } = await imported(files, withRecipe({ fixedRadio }));
  expect(campaign.kind).toBe('ranging');
  expect(campaign.points.map(({ distanceM }) => distanceM)).toEqual(
    [111.13, 222.26, 444.53].map((metres) => expect.closeTo(metres, 1)),
  );
});

it('keeps a worksheet for each radio apart', async () => {
  const name = 'sheet-per-radio.xlsx';
  const { recordings } = await imported({ [name]: readFileSync(`${SAMPLES}/${name}`) });
  expect(conditionsOf(recordings)).toHaveLength(2);
});

it.each(['Low', 'low.', 'ｌｏｗ'])('warns that the group “%s” looks like “low”', async (name) => {
  const rows = [...rowsFrom(-40, 'low'), [1, -41, name]];
  const { warnings } = await imported({ 'r.csv': csv('distance,rssi,group', rows) });
  expect(warnings).toMatchObject([
    { kind: 'lookalike-names', message: expect.stringContaining(name) },
  ]);
});
