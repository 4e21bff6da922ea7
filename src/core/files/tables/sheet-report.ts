import { getOrAdd } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { formatCount, formatInteger } from '../../common/text';
import { sum } from '../../maths/statistics';

/** The rows of a sheet that gave no reading, for one reason. */
export interface UnusedRows {
  reason: string;
  count: number;
  /** Only the first of very many. */
  lines: number[];
  /** Whether they were meant to be passed over, as titles and filtered rows are. */
  isExpected: boolean;
}

/** Past so many for one reason, rows are only counted. */
const MAX_LISTED_LINES = 1000;
const MAX_QUOTED_ROWS = 5;
/** What sets apart two reasons of one kind, such as “rssi is 127” and “rssi is 255”. */
const PARTICULARS = /“.*”|-?\d[\d.e+-]*/gs;

/** Each completes the sentence “Rows of the file have…”. */
const REMARKS = {
  'no-level': 'no level, and are kept as “not heard”',
  'no-distance': 'no distance, and are kept at a point that needs one',
  'unreadable-time': 'a time that cannot be read, and are kept without it',
  'unreadable-cells': 'a cell that cannot be read, and are kept without it',
};

type RemarkKind = keyof typeof REMARKS;

/** What became of a sheet's rows. Each that is not blank is used, or unused for one reason. */
export class SheetReport {
  usedRows = 0;
  readonly #unused = new Map<string, UnusedRows>();
  readonly #quotedRows: string[] = [];
  readonly #remarks = new Map<RemarkKind, { rows: number; first: string }>();

  get unusedRows(): UnusedRows[] {
    return [...this.#unused.values()];
  }

  /** A row that is expected, such as a title, is counted but raises no warning. */
  skip(line: number, reason: string, isExpected = false): void {
    const kind = isExpected ? reason : reason.replace(PARTICULARS, '');
    const rows = getOrAdd(this.#unused, kind, () => ({ reason, count: 0, lines: [], isExpected }));
    rows.count += 1;
    if (rows.lines.length < MAX_LISTED_LINES) rows.lines.push(line);
    if (isExpected) return;
    if (rows.reason !== reason && !rows.reason.endsWith(', or the like')) {
      rows.reason += ', or the like';
    }
    if (this.#quotedRows.length < MAX_QUOTED_ROWS) this.#quotedRows.push(`line ${line}: ${reason}`);
  }

  /** For a row that is used although it lacks something. */
  remark(kind: RemarkKind, line: number, detail = ''): void {
    const remark = getOrAdd(this.#remarks, kind, () => ({
      rows: 0,
      first: detail === '' ? `line ${line}` : `line ${line}: ${detail}`,
    }));
    remark.rows += 1;
  }

  remarks(sheetName: string): Problem[] {
    return [...this.#remarks].map(([kind, { rows, first }]) => {
      const where = `${formatInteger(rows)} in all, the first on ${first}`;
      return { kind, message: `Rows of ${sheetName} have ${REMARKS[kind]} (${where}).` };
    });
  }

  /** Null unless rows were skipped unexpectedly. */
  skippedRowsWarning(sheetName: string): Problem | null {
    const count = sum(this.unusedRows.map((rows) => (rows.isExpected ? 0 : rows.count)));
    if (count === 0) return null;
    const reasons = [...this.#quotedRows];
    if (count > reasons.length) reasons.push(`and ${count - reasons.length} more`);
    const message = `Skipped ${formatCount(count, 'row')} of ${sheetName} (${reasons.join('; ')}).`;
    return { kind: 'skipped-rows', message };
  }

  /** Null where any row is used. */
  noRowsProblem(sheetName: string): Problem | null {
    if (this.usedRows > 0) return null;
    const last = this.unusedRows.at(-1);
    const cause = this.#quotedRows[0] ?? (last && `line ${last.lines[0]}: ${last.reason}`);
    const message = cause
      ? `No row of ${sheetName} can be read (${cause}). Correct the file, or how it is read.`
      : `${sheetName} has a header but no rows. Export it again with its data.`;
    return { kind: 'no-rows', message };
  }
}
