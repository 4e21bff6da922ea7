// A recipe as a JSON file: writing it, reading it, and checking that it suits the files at hand.
import * as v from 'valibot';
import { type Outcome, type Problem, fail, succeed } from '../../common/outcome';
import { formatCount, formatList } from '../../common/text';
import { type InputFile, catchProblem } from '../file';
import { quoted } from '../tables/row-parser';
import { type Recipe, fitsShapes, recipeSchema } from './recipe';
import { isRecipeName } from './recipe-name';
import type { Preview, TableView } from './views';

/** A recipe, and the name of its file. */
export interface NamedRecipe {
  name: string;
  recipe: Recipe;
}

/** The field that marks a recipe's file. It holds the version of the format. */
const VERSION_FIELD = 'balizaRecipe';
const VERSION = 1;
const MAX_RECIPE_BYTES = 2e7;
const MAX_NAME_CHARACTERS = 80;

/**
 * What is saved: the user's corrections, and the columns of every table. The rest is inferred again,
 * since what held for these files, such as that no level means "not heard", may not for the next.
 */
export function recipeToSave(corrections: Recipe, { tables }: Preview): Recipe {
  const entries = tables.map(({ shape, rules, problem }) => {
    const columns = problem ? undefined : rules.columns;
    return [shape, { ...corrections.tables[shape], columns }];
  });
  return { ...corrections, tables: Object.fromEntries(entries) };
}

export function recipeJson(recipe: Recipe, indent = 2): string {
  return JSON.stringify({ [VERSION_FIELD]: VERSION, ...recipe }, null, indent);
}

/** The path to a field that the schema dropped. A misspelt one must not be passed over. */
function unknownField(given: unknown, kept: unknown): string[] | null {
  if (typeof given !== 'object' || given === null) return null;
  for (const [key, value] of Object.entries(given)) {
    if (!Object.hasOwn(kept as object, key)) return [key];
    const path = unknownField(value, (kept as Record<string, unknown>)[key]);
    if (path) return [key, ...path];
  }
  return null;
}

function issueText(issue: v.BaseIssue<unknown>): string {
  const field = `“${v.getDotPath(issue)}”`;
  if (issue.input === undefined) return `${field} is missing`;
  return `${field} is ${issue.received}, where ${issue.expected ?? 'another value'} is expected`;
}

export function parseRecipe(name: string, text: string): Outcome<NamedRecipe> {
  const refuse = (cause: string): Outcome<never> =>
    fail('bad-recipe', `${name} cannot be used as a recipe: ${cause}. Mend it, or save it again.`);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    return refuse(`it is not JSON (${(error as Error).message})`);
  }
  if (typeof json !== 'object' || json === null || Array.isArray(json)) {
    return refuse('it is not a JSON object');
  }
  const { [VERSION_FIELD]: version = VERSION, ...fields } = json as Record<string, unknown>;
  if (version !== VERSION) {
    return fail('newer-file', `${name} is a recipe from a newer Baliza. Update this one.`);
  }
  const parsed = v.safeParse(recipeSchema, fields);
  if (!parsed.success) return refuse(issueText(parsed.issues[0]));
  const unknown = unknownField(fields, parsed.output);
  if (unknown) return refuse(`a recipe has no field “${unknown.join('.')}”`);
  return succeed({ name, recipe: parsed.output });
}

export async function readRecipe(file: InputFile): Promise<Outcome<NamedRecipe>> {
  if (file.size > MAX_RECIPE_BYTES) {
    return fail(
      'bad-recipe',
      `${file.name} is too large to be a recipe. Choose a .recipe.json file.`,
    );
  }
  const bytes = await catchProblem(() => file.read(0, file.size));
  return bytes.ok ? parseRecipe(file.name, new TextDecoder().decode(bytes.value)) : bytes;
}

/** The recipe that came among some files; null if none did. */
export async function recipeAmong(files: InputFile[]): Promise<Outcome<NamedRecipe | null>> {
  const recipes = files.filter(({ name }) => isRecipeName(name));
  const names = formatList(recipes.map(({ name }) => name));
  if (recipes.length === 0) return succeed(null);
  if (recipes.length === files.length) {
    return fail(
      'no-files',
      `A recipe holds no readings. Give ${names} together with the files that it is for.`,
    );
  }
  if (recipes.length > 1) return fail('bad-recipe', `${names} are all recipes. Give only one.`);
  return readRecipe(recipes[0]!);
}

function columnMisfit(recipe: Recipe, { shape, columns, sheets }: TableView): string | null {
  const { columns: mappings, filters = [] } = recipe.tables[shape] ?? {};
  const actual = `${sheets[0]!.name} has ${formatCount(columns.length, 'column')}`;
  if (mappings && mappings.length !== columns.length) {
    return `${actual}, and the recipe lists ${mappings.length}`;
  }
  const stray = filters.find(({ column }) => column >= columns.length);
  return stray
    ? `${actual}, counted from 0, and the recipe filters by column ${stray.column}`
    : null;
}

function misfitCause(recipe: Recipe, tables: TableView[]): string | null {
  const wanted = Object.keys(recipe.tables);
  const shapes = tables.map(({ shape }) => shape);
  if (wanted.length > 0) {
    if (fitsShapes(recipe, shapes)) {
      return tables.map((table) => columnMisfit(recipe, table)).find(Boolean) ?? null;
    }
    const found = shapes.length > 0 ? `these are ${quotedList(shapes)}` : 'these hold no table';
    return `it is for tables like ${quotedList(wanted)}, and ${found}`;
  }
  const named = Object.keys(recipe.sheets);
  const isAnyHere = missingSheets(recipe, tables).length < named.length;
  return named.length === 0 || isAnyHere ? null : `it is for ${quotedList(named)}`;
}

function quotedList(names: string[]): string {
  return formatList(names.map((name) => quoted(name, MAX_NAME_CHARACTERS)));
}

function missingSheets(recipe: Recipe, tables: TableView[]): string[] {
  const keys = new Set(tables.flatMap(({ sheets }) => sheets.map(({ key }) => key)));
  return Object.keys(recipe.sheets).filter((key) => !keys.has(key));
}

/**
 * Fails if the recipe was made for other files. Otherwise it gives a warning for the parts of the
 * recipe that found nothing to apply to. The preview must have been made with that recipe.
 */
export function checkFit({ name, recipe }: NamedRecipe, { tables }: Preview): Outcome<Problem[]> {
  const cause = misfitCause(recipe, tables);
  if (cause) return fail('unfit-recipe', `${name} does not fit these files: ${cause}.`);
  const shapes = new Set(tables.map(({ shape }) => shape));
  const unmatched = [
    ...Object.keys(recipe.tables).filter((shape) => !shapes.has(shape)),
    ...missingSheets(recipe, tables),
  ];
  if (unmatched.length === 0) return succeed([]);
  const message = `What ${name} says about ${quotedList(unmatched)} is not used, since no file here matches.`;
  return succeed([{ kind: 'unfit-recipe', message }]);
}
