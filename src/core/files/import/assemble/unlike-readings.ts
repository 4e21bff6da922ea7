// Keeps apart, or asks about, readings that would be averaged together although they are not alike.
import { group as groupBy, rollup } from 'd3-array';
import { conditionOf } from '../../../campaign/conditions';
import { byId, compact } from '../../../common/collections';
import { formatList, formatNumber, formatQuantity } from '../../../common/text';
import { mean, median } from '../../../maths/statistics';
import { withoutLengths } from '../../tables/lengths';
import { joinNames } from '../../tables/row-context';
import type { Findings } from '../infer/rule';
import { MIN_LEVEL_SHIFT_DB } from '../infer/unused-column-rules';
import type { ReadSheets } from '../read-sheets';
import type { Recipe } from '../recipe';
import { type HeardLink, foreignTakes, poolKey } from './heard-links';

const POOLED_FILES_RULE = 'files with the same places';
const MIN_SHARED_LINKS = 2;

/** Ranging fits each group by itself, so there a power may differ from group to group. */
export function keepPowersApart(read: ReadSheets, findings: Findings): void {
  const { kind, points } = read.campaign;
  const pointsById = byId(points);
  const takes = foreignTakes(read).map(([take]) => take);
  const series = groupBy(takes, (take) => {
    const groupId = kind === 'ranging' ? pointsById.get(take.pointId!)!.groupId : '';
    return `${groupId} ${conditionOf(take)}`;
  });
  const names = new Set<string>();
  for (const members of series.values()) {
    if (new Set(compact(members.map(({ powerDbm }) => powerDbm))).size < 2) continue;
    for (const take of members) {
      const name = take.powerDbm === null ? 'unknown power' : `${formatNumber(take.powerDbm)} dBm`;
      take.condition = joinNames(conditionOf(take), name);
      names.add(name);
    }
  }
  if (names.size === 0) return;
  const message = `The transmit power changes, so ${formatList([...names])} are kept apart as conditions.`;
  findings.add({ kind: 'assumed-condition', message });
}

/** `1m phone.txt` and `2m phone.txt` are one series of files. */
function seriesOf({ sheet }: HeardLink): string {
  return withoutLengths(sheet.source.stem) || 'unnamed';
}

/** How far a series lies from the first of each pool that it shares. Null if it shares too few. */
function shiftDb(name: string, levelsByPool: Map<string, number>[]): number | null {
  const shiftsDb = levelsByPool.flatMap((levelsDbm) => {
    const [firstName, firstDbm] = [...levelsDbm][0]!;
    return levelsDbm.has(name) && firstName !== name ? [levelsDbm.get(name)! - firstDbm] : [];
  });
  return shiftsDb.length < MIN_SHARED_LINKS ? null : Math.abs(median(shiftsDb)!);
}

/** Files of the same places are repeats, unless one lies above the other nearly everywhere. */
export function checkPooledFiles(links: HeardLink[], recipe: Recipe, findings: Findings): void {
  if (recipe.confirmed?.includes(POOLED_FILES_RULE)) return;
  const sharedPools = [...groupBy(links, poolKey).values()].filter(
    (pool) => new Set(pool.map(seriesOf)).size > 1,
  );
  const levelsByPool = sharedPools.map((pool) =>
    rollup(pool, (own) => mean(own.map(({ meanDbm }) => meanDbm))!, seriesOf),
  );
  const linksBySeries = groupBy(sharedPools.flat(), seriesOf);
  const shiftsDb = compact([...linksBySeries.keys()].map((name) => shiftDb(name, levelsByPool)));
  if (shiftsDb.length === 0) return;

  const files = formatList([...linksBySeries.values()].map(([first]) => first!.sheet.source.name));
  const involved = links.filter((link) => linksBySeries.has(seriesOf(link)));
  const conditions = involved.map((link) => [
    link.sheet.source.key,
    { condition: joinNames(link.sheet.rules.condition, seriesOf(link)) },
  ]);
  const keepApart = { sheets: Object.fromEntries(conditions) };
  const largestDb = Math.max(...shiftsDb);
  if (largestDb > MIN_LEVEL_SHIFT_DB) {
    findings.add({
      asks: true,
      kind: 'pooled-files',
      message: `${files} measure the same places, but lie up to ${formatQuantity(largestDb, 0, 'dB')} apart. Are they different conditions, such as radios or powers?`,
      answers: [
        ['Yes, keep them apart', keepApart],
        ['No, average them', { confirmed: [POOLED_FILES_RULE] }],
      ],
    });
  } else if (involved.some(({ sheet }) => !sheet.takesDistance)) {
    findings.add({
      kind: 'pooled-files',
      message: `${files} measure the same places, and are averaged together.`,
      answers: [['Keep them apart', keepApart]],
    });
  }
}

export function noteSeveralAnchors(links: HeardLink[], findings: Findings): void {
  const anchorCount = new Set(links.map(({ anchorId }) => anchorId)).size;
  if (anchorCount < 2) return;
  const message = `The levels at ${anchorCount} anchors are averaged at each distance. Switch off in Analyse any that is not meant.`;
  findings.add({ kind: 'several-anchors', message });
}
