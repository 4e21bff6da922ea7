// Converts between summaries and the texts in the typed-entry table, which has a row for each
// anchor and a column for each packet count.
import type { Campaign } from '../../core/campaign/campaign';
import type { Recording, Summary } from '../../core/campaign/recording';
import { type Outcome, fail, succeed } from '../../core/common/outcome';
import { NUMBER_RULES, readTyped } from '../shared/number-rules';

interface TypedRow {
  /** The anchor's name. */
  name: string;
  /** The text in each column. */
  levels: string[];
}

export function cellKey(column: number, anchorId: string | null): string {
  return `${column} ${anchorId}`;
}

/** A count as it would be written back, so that "1,000" and "1000" are one column. */
function plainCount(text: string): string {
  const count = readTyped(text.trim(), NUMBER_RULES.packets);
  return count.ok ? String(count.value) : '';
}

/** The counts already shown and those of the given takes. With none, the campaign's own count. */
export function packetCountsToAsk(
  { capture }: Campaign,
  takes: (Recording | undefined)[],
  shown: string[],
): string[] {
  const summaries = takes.flatMap((take) => take?.links ?? []).flatMap((link) => link.summaries);
  const counts = new Set([
    ...shown.map(plainCount).filter(Boolean),
    ...summaries.map(({ packets }) => String(packets)),
  ]);
  return counts.size > 0 ? [...counts] : [String(capture.packetsPerPoint)];
}

/** An empty cell gives no summary. */
function readRow(counts: string[], { name, levels }: TypedRow): Outcome<Summary[]> {
  const summaries: Summary[] = [];
  for (const [column, text] of levels.entries()) {
    if (text.trim() === '') continue;
    const packets = readTyped(counts[column]!.trim(), NUMBER_RULES.packets);
    if (!packets.ok) {
      return fail('bad-count', `Packets in column ${column + 1}: ${packets.problem.message}`);
    }
    const level = readTyped(text, NUMBER_RULES.level);
    if (!level.ok) return fail('bad-level', `${name}: ${level.problem.message}`);
    if (summaries.some((summary) => summary.packets === packets.value)) {
      return fail(
        'repeated-count',
        `Two columns are for ${packets.value} packets. Change one of them.`,
      );
    }
    summaries.push({ packets: packets.value, meanLevel: level.value });
  }
  return succeed(summaries);
}

/** Each row's summaries, or the first problem in the table. */
export function readSummaries(counts: string[], rows: TypedRow[]): Outcome<Summary[][]> {
  const summariesByRow: Summary[][] = [];
  for (const row of rows) {
    const summaries = readRow(counts, row);
    if (!summaries.ok) return summaries;
    summariesByRow.push(summaries.value);
  }
  if (summariesByRow.flat().length === 0) {
    return fail('no-levels', 'Type at least one level, or choose “Nothing was heard”.');
  }
  return succeed(summariesByRow);
}

/** An earlier take's levels as texts, by `cellKey`, so that a retake can correct just one. */
export function levelTextsOf(
  counts: string[],
  take: Recording | undefined,
): Record<string, string> {
  const entries = take?.links.flatMap(({ anchorId, summaries, offsetDb }) =>
    summaries.map(({ packets, meanLevel }) => [
      cellKey(counts.indexOf(String(packets)), anchorId),
      String(meanLevel - offsetDb),
    ]),
  );
  return Object.fromEntries(entries ?? []);
}
