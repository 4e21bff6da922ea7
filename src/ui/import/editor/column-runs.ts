// A table may have hundreds of columns, so neighbours that are read alike are shown and set as one.
import { assignColumn } from '../../../core/files/import/assign-column';
import { headingOf } from '../../../core/files/import/ledger-of';
import type { TableView } from '../../../core/files/import/views';
import type { ColumnMapping, ColumnName } from '../../../core/files/tables/columns';

/** Neighbouring columns, by their indexes. */
export interface ColumnRun {
  first: number;
  last: number;
}

/** A shorter run is shown column by column. */
const MIN_FOLDED_RUN = 9;
/** So many columns at the start of a long run are shown, as a sample of it. */
const SAMPLE_COLUMNS = 2;

export function singleColumns(indexes: number[]): ColumnRun[] {
  return indexes.map((index) => ({ first: index, last: index }));
}

export function foldedColumns(indexes: number[], columns: ColumnMapping[]): ColumnRun[] {
  const alike: number[][] = [];
  for (const index of indexes) {
    const run = alike.at(-1);
    const continues =
      run?.at(-1) === index - 1 && columns[index - 1]!.name === columns[index]!.name;
    if (continues) run.push(index);
    else alike.push([index]);
  }
  return alike.flatMap((run) => {
    if (run.length < MIN_FOLDED_RUN) return singleColumns(run);
    const middle = { first: run[SAMPLE_COLUMNS]!, last: run.at(-2)! };
    return [
      ...singleColumns(run.slice(0, SAMPLE_COLUMNS)),
      middle,
      ...singleColumns(run.slice(-1)),
    ];
  });
}

export function withRunAssigned(
  table: TableView,
  { first, last }: ColumnRun,
  name: ColumnName | null,
): ColumnMapping[] {
  let { columns } = table.rules;
  for (let index = first; index <= last; index++) {
    columns = assignColumn(columns, index, name, headingOf(table, index));
  }
  return columns;
}
