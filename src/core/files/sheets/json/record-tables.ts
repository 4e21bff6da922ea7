// Lays records out as tables, whose headings are the names of their fields.
import { getOrAdd } from '../../../common/collections';
import type { NamedValue } from '../../../field/protocols/text/named-values';
import type { SheetRow } from '../../text/csv';
import { MAX_COLUMNS } from '../find-header';
import { skippedRow } from '../sheet';
import type { FlatRecord } from './flatten-json';

/** Where a name comes twice in a record, the innermost field keeps it. */
function cellsByHeading(fields: NamedValue[]): Map<string, string> {
  const cells = new Map<string, string>();
  for (const [name, value] of fields) {
    if (cells.has(name)) cells.set(`outer ${name}`, cells.get(name)!);
    cells.set(name, value);
  }
  return cells;
}

/** Gathers each table's headings, in the order in which they first come. */
export class RecordTables {
  readonly #columnsByTable = new Map<string, Map<string, number>>();

  get names(): string[] {
    return [...this.#columnsByTable.keys()];
  }

  addHeadings({ table, fields }: FlatRecord): void {
    const columns = getOrAdd(this.#columnsByTable, table, () => new Map<string, number>());
    for (const heading of cellsByHeading(fields).keys()) {
      if (!columns.has(heading) && columns.size < MAX_COLUMNS) columns.set(heading, columns.size);
    }
  }

  headerOf(table: string): string[] {
    return [...this.#columnsByTable.get(table)!.keys()];
  }

  /** A table's name as the part of a file; undefined if it is the only one. */
  partOf(table: string): string | undefined {
    return this.#columnsByTable.size > 1 ? table || 'top level' : undefined;
  }

  rowOf({ table, fields }: FlatRecord, line: number): SheetRow {
    const columns = this.#columnsByTable.get(table);
    const cells = new Array<string>(columns?.size ?? 0).fill('');
    for (const [heading, value] of cellsByHeading(fields)) {
      const column = columns?.get(heading);
      if (column === undefined) return skippedRow(line, 'it has a field that the table lacks');
      cells[column] = value;
    }
    return { line, cells };
  }
}
