// A recipe says how files are read, as plain data that can be edited, saved and given to
// `evaluate`. Any field may be left out: inference fills those that are, and never changes one
// that is set. Reading follows the completed recipe, and guesses nothing.
import * as v from 'valibot';
import {
  countSchema,
  finiteSchema,
  lengthSchema,
  positionSchema,
  roleSchema,
} from '../../campaign/schema-parts';
import { layoutSchema } from '../sheets/layout';
import { COLUMN_NAMES } from '../tables/columns';
import { LEVEL_FORMS } from '../tables/level-rule';

const columnSchema = v.object({
  name: v.nullable(v.picklist(COLUMN_NAMES)),
  unit: v.string(),
  label: v.string(),
});

/** "Only the rows where this column is one of these", or with `keeps` false, "all but those". */
const filterSchema = v.object({
  column: countSchema,
  values: v.array(v.string()),
  keeps: v.boolean(),
});

const tableEntries = {
  columns: v.array(columnSchema),
  filters: v.array(filterSchema),
  /** Null where the cells show neither. */
  decimalMark: v.nullable(v.picklist(['.', ','])),
  levelRule: v.object({ form: v.picklist(LEVEL_FORMS), offsetDb: finiteSchema }),
  notHeardCodes: v.array(finiteSchema),
  /** Whether 03/04 is the third of April. */
  dayFirst: v.boolean(),
  isTrack: v.boolean(),
  /** Sets of columns whose cells, when all are empty, repeat those above. */
  mergedColumns: v.array(v.array(countSchema)),
  /** Columns of numbers or of nothing, in which a word marks a row that is no reading. */
  wordlessColumns: v.array(countSchema),
};

const sheetEntries = {
  leftOut: v.boolean(),
  /** The first and last line of each run of rows to leave out. */
  leftOutLines: v.array(v.tuple([countSchema, countSchema])),
  // A row's own cells override the rest. Empty text and null say nothing.
  distanceM: v.nullable(v.pipe(lengthSchema, v.gtValue(0))),
  heightM: v.nullable(lengthSchema),
  role: roleSchema,
  group: v.string(),
  floor: v.string(),
  condition: v.string(),
  /** For a file that holds one point's readings, or one anchor's. */
  point: v.string(),
  anchor: v.string(),
};

/** Whose readings are ranged to, where several senders were heard. The others' are kept, unused. */
const tagSchema = v.variant('use', [
  v.object({ use: v.literal('one'), sender: v.string() }),
  /** The strongest at each point, for a tag that changes its address. */
  v.object({ use: v.literal('strongest') }),
  v.object({ use: v.literal('each as a condition') }),
  v.object({ use: v.literal('all averaged') }),
]);

const degreesSchema = v.object({
  latitudeDeg: v.pipe(finiteSchema, v.minValue(-90), v.maxValue(90)),
  longitudeDeg: v.pipe(finiteSchema, v.minValue(-180), v.maxValue(180)),
});

const tableSchema = v.partial(v.object({ layout: layoutSchema, ...tableEntries }));
const sheetSchema = v.partial(v.object(sheetEntries));

export const recipeSchema = v.object({
  /** By shape: see `TableView.shape`. So an entry applies to other files that are laid out alike. */
  tables: v.optional(v.record(v.string(), tableSchema), {}),
  /** By the key of a file, a worksheet or a list. */
  sheets: v.optional(v.record(v.string(), sheetSchema), {}),
  /** The kind of campaign for readings that could be of either. */
  kind: v.optional(v.picklist(['ranging', 'positioning'])),
  tag: v.optional(tagSchema),
  /** Where the one radio that stayed put was. It turns the other's positions into distances. */
  fixedRadio: v.optional(v.nullable(v.union([degreesSchema, positionSchema]))),
  /** The names of the rules whose questions were answered with "it is right as it is". */
  confirmed: v.optional(v.array(v.string())),
});

export type Recipe = v.InferOutput<typeof recipeSchema>;
export type TableRecipe = v.InferOutput<typeof tableSchema>;
export type SheetRecipe = v.InferOutput<typeof sheetSchema>;
export type { Layout } from '../sheets/layout';
export type RowFilter = v.InferOutput<typeof filterSchema>;
export type TagChoice = v.InferOutput<typeof tagSchema>;

/** How a table is read, with nothing left open. */
export type TableRules = Required<Omit<TableRecipe, 'layout'>>;
/** What holds for one sheet, with nothing left open. */
export type SheetRules = Required<SheetRecipe>;

export type RecipeChange = Partial<Recipe>;

export const EMPTY_RECIPE: Recipe = { tables: {}, sheets: {} };

function mergeEntries<Entry>(
  entries: Record<string, Entry>,
  changes: Record<string, Entry> = {},
): Record<string, Entry> {
  const merged = { ...entries };
  for (const [key, change] of Object.entries(changes)) merged[key] = { ...entries[key], ...change };
  return merged;
}

/** A field that is changed to `undefined` is inferred again. */
export function withChange(recipe: Recipe, change: RecipeChange): Recipe {
  const tables = { ...recipe.tables };
  for (const [shape, table] of Object.entries(change.tables ?? {})) {
    // Another layout gives other columns, so what was said about the old ones no longer holds.
    if ('layout' in table) delete tables[shape];
  }
  const confirmed = [...new Set([...(recipe.confirmed ?? []), ...(change.confirmed ?? [])])];
  return {
    ...recipe,
    ...change,
    tables: mergeEntries(tables, change.tables),
    sheets: mergeEntries(recipe.sheets, change.sheets),
    confirmed,
  };
}

/** Whether a saved recipe was made for tables of any of these shapes. */
export function fitsShapes(recipe: Recipe, shapes: string[]): boolean {
  return shapes.some((shape) => Object.hasOwn(recipe.tables, shape));
}
