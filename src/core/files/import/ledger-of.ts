// Turns what an import reports into the account that its campaign keeps.
import type { Ledger, LedgerColumn, LedgerSheet, LedgerTable } from '../../campaign/ledger';
import { columnTitle } from '../tables/columns';
import type { Recipe } from './recipe';
import { recipeJson, recipeToSave } from './recipe-file';
import type { Preview, SheetAccount, TableView } from './views';

export function headingOf({ columns }: TableView, index: number): string {
  return columns[index]?.heading.trim() || `Column ${index + 1}`;
}

export function pathOf({ folder, name }: SheetAccount): string {
  return folder ? `${folder}/${name}` : name;
}

function ledgerColumn(table: TableView, index: number): LedgerColumn {
  const heading = headingOf(table, index);
  const { unusedReason } = table.columns[index]!;
  const { name = null, unit = '' } = table.rules.columns[index] ?? {};
  if (unusedReason !== null || name === null) {
    return { heading, isUsed: false, account: unusedReason ?? 'Not used' };
  }
  const title = columnTitle(name);
  return { heading, isUsed: true, account: unit && name !== 'rssi' ? `${title} (${unit})` : title };
}

function ledgerSheet(sheet: SheetAccount): LedgerSheet {
  const { unusedReason, usedRows, readings } = sheet;
  const unusedRows = sheet.unusedRows.map(({ reason, count, lines }) => ({ reason, count, lines }));
  return { name: pathOf(sheet), unusedReason, usedRows, unusedRows, readings };
}

export function ledgerTable(table: TableView): LedgerTable {
  const remarks = table.sheets.flatMap((sheet) => sheet.remarks);
  return {
    sheets: table.sheets.map(ledgerSheet),
    columns: table.columns.map((_, index) => ledgerColumn(table, index)),
    notes: [...table.findings, ...remarks].map(({ message }) => message),
  };
}

export function ledgerOf(preview: Preview, corrections: Recipe, importedAtMs: number): Ledger {
  return {
    importedAtMs,
    tables: preview.tables.map(ledgerTable),
    otherFiles: [
      ...preview.archives.map(({ name }) => ({ name, unusedReason: null })),
      ...preview.unusedFiles.map(({ name, reason }) => ({ name, unusedReason: reason })),
    ],
    notes: [...preview.findings, ...preview.warnings].map(({ message }) => message),
    recipeJson: recipeJson(recipeToSave(corrections, preview), 0),
  };
}
