import * as v from 'valibot';
import { expect, it } from 'vitest';
import { ledgerSchema } from '../../campaign/ledger';
import { heardIn, imported, tryImport } from '../../testing/campaigns';
import { inputFile } from '../file';
import { ledgerOf } from './ledger-of';
import { EMPTY_RECIPE, withChange } from './recipe';
import { checkFit, parseRecipe, recipeAmong, recipeJson, recipeToSave } from './recipe-file';

const MONDAY = {
  'monday.csv': 'distance,weather,rssi\n1,dry,-40\n2,wet,-49\n4,dry,-52\n8,dry,oops',
};
const TUESDAY = { 'tuesday.csv': 'distance,weather,rssi\n1,wet,-44\n2,dry,-46\n4,dry,-53' };

async function previewOf(files, recipe = EMPTY_RECIPE) {
  return (await tryImport(files, { recipe })).value.preview;
}

async function onlyDry() {
  const [{ shape }] = (await previewOf(MONDAY)).tables;
  const filters = [{ column: 1, values: ['dry'], keeps: true }];
  const corrections = withChange(EMPTY_RECIPE, { tables: { [shape]: { filters } } });
  return { shape, corrections, preview: await previewOf(MONDAY, corrections) };
}

it('reads other files of the same shape by a saved recipe', async () => {
  const { corrections, preview } = await onlyDry();
  const named = parseRecipe('dry.json', recipeJson(recipeToSave(corrections, preview))).value;
  const data = await imported(TUESDAY, { recipe: named.recipe });
  expect(heardIn(data).map((text) => text.split(' ').at(-1))).toEqual(['-46', '-53']);
  expect(checkFit(named, await previewOf(TUESDAY, named.recipe))).toEqual({ ok: true, value: [] });
});

it.each([
  ['{"tables":', 'it is not JSON'],
  ['[1, 2]', 'it is not a JSON object'],
  ['{"kind": "walking"}', '“kind” is "walking", where ("ranging" | "positioning") is expected'],
  ['{"sheets": {"a.csv": {"distanceM": -2}}}', '“sheets.a.csv.distanceM” is -2'],
  [
    '{"tables": {"t": {"levelRule": {"form": "byte"}}}}',
    '“tables.t.levelRule.offsetDb” is missing',
  ],
  ['{"tables": {"t": {"filter": []}}}', 'no field “tables.t.filter”'],
  ['{"balizaRecipe": 2}', 'a newer Baliza'],
])('names what is wrong with %s', (text, cause) => {
  expect(parseRecipe('r.json', text).problem.message).toContain(cause);
});

it('refuses a recipe for other files, and warns of parts that match nothing', async () => {
  const { shape, preview } = await onlyDry();
  const fit = (change) =>
    checkFit({ name: 'r.json', recipe: { ...EMPTY_RECIPE, ...change } }, preview);
  const causeOf = (change) => fit(change).problem.message;
  expect(causeOf({ tables: { other: {} } })).toContain('it is for tables like “other”');
  expect(causeOf({ sheets: { 'a.csv': {} } })).toContain('it is for “a.csv”');
  expect(causeOf({ tables: { [shape]: { columns: [] } } })).toContain(
    'has 3 columns, and the recipe lists 0',
  );
  expect(causeOf({ tables: { [shape]: { filters: [{ column: 3 }] } } })).toContain('by column 3');
  const partial = fit({ tables: { [shape]: {} }, sheets: { 'a.csv': {} } });
  expect(partial.value[0].message).toContain('about “a.csv” is not used');
});

it('finds the one recipe among the files', async () => {
  const among = (...names) =>
    recipeAmong(names.map((name) => inputFile(name, new Blob(['\ufeff{}']))));
  expect((await among('a.csv', 'b.json')).value).toBeNull();
  expect((await among('a.csv', 'a.recipe (1).json')).value.name).toBe('a.recipe (1).json');
  expect((await among('a.csv', 'a.recipe.json', 'b.recipe.json')).problem.message).toContain(
    'only one',
  );
  expect((await among('a.recipe.json')).problem.message).toContain('holds no readings');
});

it('keeps an account of every file, column and row, with the recipe', async () => {
  const { corrections } = await onlyDry();
  const preview = await previewOf({ ...MONDAY, 'README.md': 'Pitch' }, corrections);
  const { tables, otherFiles, recipeJson } = v.parse(
    ledgerSchema,
    ledgerOf(preview, corrections, 0),
  );
  const [{ sheets, columns }] = tables;
  expect(otherFiles).toEqual([{ name: 'README.md', unusedReason: expect.any(String) }]);
  expect(columns.map(({ heading }) => heading)).toEqual(['distance', 'weather', 'rssi']);
  expect(sheets).toMatchObject([{ name: 'monday.csv', usedRows: 2, readings: 2 }]);
  expect(sheets[0].unusedRows.flatMap(({ lines }) => lines).sort()).toEqual([3, 5]);
  const { recipe } = parseRecipe('r.json', recipeJson).value;
  expect(heardIn(await imported(MONDAY, { recipe }))).toHaveLength(2);
});
