// The account of one import: every file, worksheet, list, column and row, as used or as unused and
// why. It is only ever shown, so it holds words and counts, and refers to nothing by id.
import * as v from 'valibot';
import { countSchema, finiteSchema } from './schema-parts';

const unusedRowsSchema = v.object({
  reason: v.string(),
  count: countSchema,
  /** Only the first of very many. */
  lines: v.array(countSchema),
});

/** A file, a worksheet or a list. */
const sheetSchema = v.object({
  /** With its folders. */
  name: v.string(),
  /** Null if something of it was imported. */
  unusedReason: v.nullable(v.string()),
  usedRows: countSchema,
  unusedRows: v.array(unusedRowsSchema),
  readings: countSchema,
});

const columnSchema = v.object({
  heading: v.string(),
  isUsed: v.boolean(),
  /** What it was read as, or why it was not. */
  account: v.string(),
});

/** Sheets that were read in one way. */
const tableSchema = v.object({
  sheets: v.array(sheetSchema),
  columns: v.array(columnSchema),
  /** What was assumed about them. */
  notes: v.array(v.string()),
});

export const ledgerSchema = v.object({
  importedAtMs: finiteSchema,
  tables: v.array(tableSchema),
  /** The files that hold no table: campaign files, whose reason is null, and those left unused. */
  otherFiles: v.array(v.object({ name: v.string(), unusedReason: v.nullable(v.string()) })),
  /** What was assumed or warned of, beyond any one table. */
  notes: v.array(v.string()),
  /** The recipe's file, which reads these files in the same way again. */
  recipeJson: v.string(),
});

export type Ledger = v.InferOutput<typeof ledgerSchema>;
export type LedgerTable = v.InferOutput<typeof tableSchema>;
export type LedgerSheet = v.InferOutput<typeof sheetSchema>;
export type LedgerColumn = v.InferOutput<typeof columnSchema>;
