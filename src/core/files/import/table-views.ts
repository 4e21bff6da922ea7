// The account of each table and each of its sheets: how it was read, and what it gave.
import { group as groupBy } from 'd3-array';
import { sheetOriginOf } from '../../campaign/merging/incoming';
import type { Recording } from '../../campaign/recording';
import { linkStatistics, readingCountOf } from '../../campaign/tally';
import type { Problem } from '../../common/outcome';
import { sum } from '../../maths/statistics';
import { contentOf } from '../tables/columns';
import { SheetReport } from '../tables/sheet-report';
import type { Assembly } from './assemble/assemble';
import { columnAccounts } from './column-accounts';
import type { Plan } from './infer/plan';
import type { PlannedTable } from './infer/table-rules';
import { hasTrackColumns } from './infer/track-rule';
import type { Recipe } from './recipe';
import { type SheetSource, dataRows } from './sheet-source';
import type { SheetAccount, SheetView, TableView } from './views';

const MAX_SHOWN_ROWS = 5;

function levelAccount(recordings: Recording[]): Pick<SheetAccount, 'readings' | 'meanDbm'> {
  let readings = 0;
  let analysedPackets = 0;
  let totalDbm = 0;
  for (const { links } of recordings) {
    readings += readingCountOf(links);
    for (const link of links) {
      if (link.anchorId === null) continue;
      const { packets, meanDbm } = linkStatistics(link);
      analysedPackets += packets;
      totalDbm += packets * (meanDbm ?? 0);
    }
  }
  return { readings, meanDbm: analysedPackets > 0 ? totalDbm / analysedPackets : null };
}

/** The table's problem, naming this sheet. Replacing by a function keeps a `$` in a name literal. */
export function problemFor({ problem, sources }: PlannedTable, name: string): Problem | null {
  return problem && { ...problem, message: problem.message.replace(sources[0]!.name, () => name) };
}

function whyUnread(table: PlannedTable, source: SheetSource, plan: Plan, recipe: Recipe): string {
  if (recipe.sheets[source.key]?.leftOut) return 'It is left out by choice.';
  if (plan.sheetRules.get(source.key)!.leftOut) return 'It sums up the other readings.';
  return problemFor(table, source.name)?.message ?? 'It waits for an answer.';
}

export function tableViews(plan: Plan, { parts, reports }: Assembly, recipe: Recipe): TableView[] {
  const recordingsByOrigin = groupBy(
    parts.flatMap(({ recordings }) => recordings),
    sheetOriginOf,
  );
  const sheetsByTable = groupBy(plan.sheets, ({ table }) => table);

  function sheetView(table: PlannedTable, source: SheetSource): SheetView {
    const { key, name, folder, origin, sheet } = source;
    const wasRead = reports.has(key);
    const report = reports.get(key) ?? new SheetReport();
    const { usedRows, unusedRows } = report;
    return {
      key,
      name,
      folder,
      rules: plan.sheetRules.get(key)!,
      unusedReason: wasRead
        ? (report.noRowsProblem(name)?.message ?? null)
        : whyUnread(table, source, plan, recipe),
      rows: usedRows + sum(unusedRows.map(({ count }) => count)),
      usedRows,
      unusedRows,
      ...levelAccount(recordingsByOrigin.get(origin) ?? []),
      remarks: [...(sheet.notes ?? []), ...report.remarks(name)],
    };
  }

  return plan.tables.map((table): TableView => {
    const { shape, sources, rules, findings, question, problem, rowsOf } = table;
    const first = sources[0]!;
    const { format, isCapture, layout = null, lines = [] } = first.sheet;
    const included = sheetsByTable.get(table) ?? [];
    const kind = included[0]?.kind ?? 'positioning';
    const rows = rowsOf(first).length > 0 ? rowsOf(first) : dataRows(first);
    const isLeftOut = sources.every(({ key }) => plan.sheetRules.get(key)!.leftOut);
    return {
      shape,
      format,
      isCapture,
      holds: contentOf(rules.columns) ?? 'levels',
      layout,
      lines,
      firstRows: rows.slice(0, MAX_SHOWN_ROWS).map(({ line, cells }) => ({ line, cells })),
      rules,
      columns: columnAccounts(table, kind, recipe.tables[shape]?.columns !== undefined),
      mayBeTrack: hasTrackColumns(rules.columns),
      takesDistances: included.some(({ takesDistance }) => takesDistance),
      findings: isLeftOut ? [] : findings,
      question: isLeftOut ? null : question,
      problem,
      sheets: sources.map((source) => sheetView(table, source)),
    };
  });
}
