// A table as aligned text, for a terminal.
import { max, range, sum } from 'd3-array';
import { captionOf } from '../results/captions';
import {
  type TableColumn,
  type TableSpec,
  asShown,
  cellText,
  headingsOf,
  isAnnotated,
  withUnit,
} from '../results/table';

const GAP = '  ';

/** The heading of each group of columns, over the first of them. */
function groupLine(columns: TableColumn[], widths: number[]): string {
  const headings = headingsOf(columns).map(({ grouped, text, columns: indexes }) => {
    const width = sum(indexes, (index) => widths[index]! + GAP.length);
    return (grouped ? text + GAP : '').padEnd(width);
  });
  return headings.join('').trimEnd();
}

export function tableText(spec: TableSpec): string {
  const { columns, rows, notes = [] } = asShown(spec);
  const titles = columns.map(({ title, unit, group }) => (group ? title : withUnit(title, unit)));
  const body = rows.map(({ cells }) =>
    columns.map((column, index) => {
      const cell = cells[index];
      if (!isAnnotated(cell)) return cellText(cell, column);
      return cell.hidesValue || cell.value === null
        ? cell.remark
        : [cell.sign, cellText(cell, column)].filter(Boolean).join(' ');
    }),
  );
  const lines = [titles, ...body];
  const widths = range(columns.length).map((index) => max(lines, (line) => line[index]!.length)!);
  const aligned = lines.map((line) =>
    line
      .map((text, index) =>
        columns[index]!.holds === 'text'
          ? text.padEnd(widths[index]!)
          : text.padStart(widths[index]!),
      )
      .join(GAP)
      .trimEnd(),
  );
  const groups = groupLine(columns, widths);
  return [captionOf(spec), ...(groups ? [groups] : []), ...aligned, ...notes].join('\n');
}
