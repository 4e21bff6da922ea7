import { NO_VALUE } from '../../src/core/common/text';

/** Prints a Markdown table. Each column has its cells by the label of their row. */
export function printColumns(headings: string[], columns: Map<string, string>[]): void {
  const labels = new Set(columns.flatMap((column) => [...column.keys()]));
  const rows = [
    headings,
    ['---', ...columns.map(() => '--:')],
    ...[...labels].map((label) => [
      label,
      ...columns.map((column) => column.get(label) ?? NO_VALUE),
    ]),
  ];
  console.log(rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n'));
}
