import { getOrAdd } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { formatCount } from '../../common/text';

export interface SkippedRow {
  line: number;
  reason: string;
}

/** Past so many, skipped rows are only counted. */
export const MAX_LISTED_ROWS = 10_000;
const QUOTED_ROWS = 5;

const REMARKS = {
  'no-level': 'no level, and are kept as “not heard”',
  'unreadable-time': 'a time that cannot be read, and are kept without it',
};

/** What became of a sheet's rows. */
export class SheetReport {
  rows = 0;
  readings = 0;
  sumDbm = 0;
  skippedCount = 0;
  readonly skipped: SkippedRow[] = [];
  readonly #remarks = new Map<keyof typeof REMARKS, { rows: number; firstLine: number }>();

  skip(line: number, reason: string): void {
    if (this.skippedCount++ < MAX_LISTED_ROWS) this.skipped.push({ line, reason });
  }

  /** Notes something about a row that was kept. */
  remark(kind: keyof typeof REMARKS, line: number): void {
    getOrAdd(this.#remarks, kind, () => ({ rows: 0, firstLine: line })).rows += 1;
  }

  problems(name: string): Problem[] {
    const faults = this.skipped
      .slice(0, QUOTED_ROWS)
      .map(({ line, reason }) => `line ${line}: ${reason}`);
    if (this.rows === 0) {
      const message = faults[0]
        ? `No row of ${name} can be read (${faults[0]}). Correct the file, or how it is read.`
        : `${name} has a header but no rows. Export it again with its data.`;
      return [{ kind: 'no-rows', message }];
    }
    const remarks = [...this.#remarks].map(([kind, { rows, firstLine }]): Problem => {
      const where = `${rows.toLocaleString('en')} in all, the first on line ${firstLine}`;
      return { kind, message: `Rows of ${name} have ${REMARKS[kind]} (${where}).` };
    });
    if (this.skippedCount === 0) return remarks;
    if (this.skippedCount > faults.length)
      faults.push(`and ${this.skippedCount - faults.length} more`);
    const message = `Skipped ${formatCount(this.skippedCount, 'row')} of ${name} (${faults.join('; ')}).`;
    return [{ kind: 'skipped-rows', message }, ...remarks];
  }
}
