// A recipe says how files are read, as plain data that can be edited, saved and given to
// `evaluate`. Any field may be left out: inference fills those that are, and never changes one
// that is set. Reading follows the completed recipe, and guesses nothing.
import * as v from 'valibot';
import { finiteSchema, positionSchema } from '../../campaign/schema-parts';
import { layoutSchema } from '../sheets/layout';
import { sheetRulesSchema, tableRulesSchema } from '../tables/reading-rules';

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

const tableSchema = v.partial(v.object({ layout: layoutSchema, ...tableRulesSchema.entries }));
const sheetSchema = v.partial(sheetRulesSchema);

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
export type TagChoice = v.InferOutput<typeof tagSchema>;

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
