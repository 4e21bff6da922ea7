// The part of a recipe that reading follows: how a table's cells are understood.
import * as v from 'valibot';
import { countSchema, finiteSchema, lengthSchema, roleSchema } from '../../campaign/schema-parts';
import { COLUMN_NAMES } from './columns';
import { LEVEL_FORMS } from './level-rule';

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

export const tableRulesSchema = v.object({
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
});

export const sheetRulesSchema = v.object({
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
  /** Sheets that name different campaigns are of different sites, and are kept apart. */
  campaign: v.string(),
  /** For a file that holds one point's readings, or one anchor's. */
  point: v.string(),
  anchor: v.string(),
});

export type RowFilter = v.InferOutput<typeof filterSchema>;
/** How a table is read, with nothing left open. */
export type TableRules = v.InferOutput<typeof tableRulesSchema>;
/** What holds for one sheet, with nothing left open. */
export type SheetRules = v.InferOutput<typeof sheetRulesSchema>;
