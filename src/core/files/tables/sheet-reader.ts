// Reads one sheet's rows into a campaign's drafts as its recipe says, and accounts for each row.
import type { TableRules } from './reading-rules';
import { type SheetRow, isBlank } from '../text/csv';
import { type TableContent, contentOf } from './columns';
import { readAnchorRow, readPointRow } from './layout-rows';
import { type Drafts, LevelRows } from './level-rows';
import { type SheetContext, isPosition } from './row-context';
import { RowParser } from './row-parser';
import { mergedCellFiller, whyLeftOut, whyNoReading } from './row-selection';
import { SheetReport } from './sheet-report';
import { readMotionRow, readWaypointRow } from './track-rows';

/** For every table but one of levels, which needs more state. */
const ROW_READERS = {
  anchors: readAnchorRow,
  points: readPointRow,
  waypoints: readWaypointRow,
  motion: readMotionRow,
} satisfies Partial<Record<TableContent, (row: RowParser, drafts: Drafts) => void>>;

export class SheetReader {
  readonly report = new SheetReport();
  /** Null unless it is a table of levels. */
  readonly levelRows: LevelRows | null = null;
  readonly #rules: TableRules;
  readonly #sheet: SheetContext;
  readonly #row: RowParser;
  readonly #fillMergedCells: (row: SheetRow) => SheetRow;
  readonly #readCells: (row: SheetRow) => void;
  readonly #layout: Drafts['layout'];
  /** Whether its rows give places both in metres and in degrees, and none has yet been read. */
  #seeksOrigin: boolean;

  constructor(rules: TableRules, sheet: SheetContext, drafts: Drafts) {
    const { columns, decimalMark, mergedColumns } = rules;
    const row = new RowParser(columns, decimalMark, (degrees) => drafts.layout.project(degrees));
    this.#rules = rules;
    this.#sheet = sheet;
    this.#row = row;
    this.#layout = drafts.layout;
    this.#seeksOrigin = row.has('x') && row.has('latitude');
    this.#fillMergedCells = mergedCellFiller(columns, mergedColumns);
    const content = contentOf(columns)!;
    if (content === 'levels') {
      const levelRows = new LevelRows(row, rules, sheet, drafts, this.report);
      this.levelRows = levelRows;
      this.#readCells = (sheetRow) => levelRows.read(sheetRow);
    } else {
      this.#readCells = () => ROW_READERS[content](row, drafts);
    }
  }

  read(writtenRow: SheetRow): void {
    const { line, skipReason } = writtenRow;
    if (skipReason) return this.report.skip(line, skipReason, writtenRow.isExpected);
    // The first cell settles it for nearly every row, and is quicker to test than all of them.
    if (!writtenRow.cells[0]?.trim() && isBlank(writtenRow)) return;
    const noReading = whyNoReading(writtenRow, this.#rules.wordlessColumns);
    // A row that is left out may still start a merged cell, which the rows below it need.
    const sheetRow = noReading ? writtenRow : this.#fillMergedCells(writtenRow);
    const leftOut = whyLeftOut(sheetRow, this.#rules.filters, this.#sheet.leftOutLines);
    if (leftOut) return this.report.skip(line, leftOut, true);
    if (noReading) return this.report.skip(line, noReading);

    const row = this.#row;
    row.startRow(sheetRow.cells);
    if (this.#hasExtraCells(sheetRow.cells)) row.reject('it has more cells than the header');
    else this.#readCells(sheetRow);
    if (row.skipReason) return this.report.skip(line, row.skipReason);
    this.report.usedRows += 1;
    if (this.#seeksOrigin) this.#findOrigin();
    if (row.unreadCell) this.report.remark('unreadable-cells', line, row.unreadCell);
  }

  #findOrigin(): void {
    const degrees = this.#row.degrees('');
    const position = this.#row.position();
    if (!degrees || !isPosition(position)) return;
    this.#layout.tieToEarth(degrees, position);
    this.#seeksOrigin = false;
  }

  /** Decimal commas in a file of commas add cells, and shift the later ones into wrong columns. */
  #hasExtraCells(cells: string[]): boolean {
    const width = this.#rules.columns.length;
    return cells.length > width && cells.slice(width).some((cell) => cell.trim() !== '');
  }
}
