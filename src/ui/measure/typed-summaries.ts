import type { Campaign } from '../../core/campaign/campaign';
import type { Recording, Summary } from '../../core/campaign/recording';
import { type Outcome, fail, succeed } from '../../core/common/outcome';
import { NUMBER_RULES, readTyped } from '../shared/number-rules';

/** The packet counts to ask for: those on show and those of some earlier takes, or else the campaign's. */
export function usualCounts(
  { capture }: Campaign,
  takes: (Recording | undefined)[],
  shown: string[],
): string[] {
  const summaries = takes.flatMap((take) => take?.links ?? []).flatMap((link) => link.summaries);
  const counts = new Set([
    ...shown.filter(Boolean),
    ...summaries.map(({ packets }) => String(packets)),
  ]);
  return counts.size > 0 ? [...counts] : [String(capture.packetsPerPoint)];
}

/** Each anchor's summaries, from the texts in its row. An empty cell is no summary. */
export function readSummaries(
  counts: string[],
  rows: { name: string; levels: string[] }[],
): Outcome<Summary[][]> {
  const all: Summary[][] = [];
  for (const { name, levels } of rows) {
    const summaries: Summary[] = [];
    for (const [column, text] of levels.entries()) {
      if (text.trim() === '') continue;
      const [packets, level] = [
        readTyped(counts[column]!.trim(), NUMBER_RULES.packets),
        readTyped(text, NUMBER_RULES.level),
      ];
      if (!packets.ok)
        return fail('bad-count', `Packets in column ${column + 1}: ${packets.problem.message}`);
      if (!level.ok) return fail('bad-level', `${name}: ${level.problem.message}`);
      if (summaries.some((summary) => summary.packets === packets.value)) {
        return fail(
          'repeated-count',
          `Two columns are for ${packets.value} packets. Change one of them.`,
        );
      }
      summaries.push({ packets: packets.value, meanLevel: level.value });
    }
    all.push(summaries);
  }
  return all.flat().length > 0
    ? succeed(all)
    : fail('no-levels', 'Type at least one level, or choose “Nothing was heard”.');
}

/** The texts of an earlier take, by column and anchor id, so that a retake can correct just one. */
export function typedTexts(counts: string[], take: Recording | undefined): Record<string, string> {
  const entries = take?.links.flatMap(({ anchorId, summaries, offsetDb }) =>
    summaries.map(({ packets, meanLevel }) => [
      `${counts.indexOf(String(packets))} ${anchorId}`,
      String(meanLevel - offsetDb),
    ]),
  );
  return Object.fromEntries(entries ?? []);
}
