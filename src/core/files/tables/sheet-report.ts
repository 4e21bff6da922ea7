import { getOrAdd } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { formatCount } from '../../common/text';

export interface SkippedRow {
  line: number;
  reason: string;
}

/** Past so many, skipped rows are only counted. */
const MAX_LISTED_ROWS = 10_000;
const MAX_QUOTED_ROWS = 5;

/** Each completes the sentence “Rows of the file have…”. */
const ROW_WARNINGS = {
  'no-level': 'no level, and are kept as “not heard”',
  'unreadable-time': 'a time that cannot be read, and are kept without it',
};

type RowWarningKind = keyof typeof ROW_WARNINGS;

/** What became of a sheet's rows. */
export class SheetReport {
  keptRows = 0;
  readings = 0;
  sumDbm = 0;
  skippedCount = 0;
  readonly skipped: SkippedRow[] = [];
  readonly #warnings = new Map<RowWarningKind, { rows: number; firstLine: number }>();

  skip(line: number, reason: string): void {
    if (this.skippedCount < MAX_LISTED_ROWS) this.skipped.push({ line, reason });
    this.skippedCount += 1;
  }

  /** For a row that is kept although it lacks something. */
  warn(kind: RowWarningKind, line: number): void {
    const warning = getOrAdd(this.#warnings, kind, () => ({ rows: 0, firstLine: line }));
    warning.rows += 1;
  }

  problems(sheetName: string): Problem[] {
    const reasons = this.skipped
      .slice(0, MAX_QUOTED_ROWS)
      .map(({ line, reason }) => `line ${line}: ${reason}`);
    if (this.keptRows === 0) {
      const message = reasons[0]
        ? `No row of ${sheetName} can be read (${reasons[0]}). Correct the file, or how it is read.`
        : `${sheetName} has a header but no rows. Export it again with its data.`;
      return [{ kind: 'no-rows', message }];
    }
    const warnings = [...this.#warnings].map(([kind, { rows, firstLine }]): Problem => {
      const where = `${rows.toLocaleString('en')} in all, the first on line ${firstLine}`;
      return { kind, message: `Rows of ${sheetName} have ${ROW_WARNINGS[kind]} (${where}).` };
    });
    if (this.skippedCount === 0) return warnings;
    const unquotedCount = this.skippedCount - reasons.length;
    if (unquotedCount > 0) reasons.push(`and ${unquotedCount} more`);
    const message = `Skipped ${formatCount(this.skippedCount, 'row')} of ${sheetName} (${reasons.join('; ')}).`;
    return [{ kind: 'skipped-rows', message }, ...warnings];
  }
}
