// Infers what each column under a header holds. Each heading makes a first guess (headings.ts),
// which is checked against the column's cells (column-draft.ts) and then against the other columns.
import { group as groupBy, least, max } from 'd3-array';
import type { SheetRow } from '../text/csv';
import { type ColumnDraft, nameConfirmedByCells } from './column-draft';
import { ColumnValues } from './column-values';
import {
  type ColumnMapping,
  type ColumnName,
  LENGTH_UNITS,
  hasColumn,
  levelColumns,
} from './columns';
import {
  EXACT_RANK,
  UNLISTED_RANK,
  isDerivedHeading,
  isMeanHeading,
  parseHeading,
  unitNamed,
} from './headings';
import { parseLength } from './lengths';

function renameAll(drafts: ColumnDraft[], from: ColumnName, to: ColumnName): void {
  for (const draft of drafts) {
    if (draft.name === from) draft.name = to;
  }
}

/** “RSSI 1 m” is a model's reference beside an anchor's position, and otherwise a column of levels. */
function resolveReferenceLevels(drafts: ColumnDraft[]): void {
  if (hasColumn(drafts, 'x', 'xy')) return;
  for (const draft of drafts) {
    if (draft.name !== 'reference_dbm' || !/^rssi/i.test(draft.heading)) continue;
    draft.name = 'rssi';
    draft.rank = UNLISTED_RANK;
  }
}

function mayBeMeasured({ heading }: ColumnDraft): boolean {
  return heading !== '' && !isDerivedHeading(heading);
}

function unrecognisedColumns(drafts: ColumnDraft[]): ColumnDraft[] {
  return drafts.filter((draft) => draft.name === null && mayBeMeasured(draft));
}

/** An anchor may be called H, D or “Gateway”, which are synonyms for other kinds of column. */
function mayBeAnchorName(draft: ColumnDraft): boolean {
  if (!mayBeMeasured(draft)) return false;
  if (draft.name === null) return true;
  return draft.rank > EXACT_RANK && !/^(anchor_)?[xy]$|_dbm|rssi/.test(draft.name);
}

/** An anchor that was never heard has no levels to show, so it is told by a name like the others'. */
function isNamedLike({ heading }: ColumnDraft, heardAnchors: ColumnDraft[]): boolean {
  const withoutDigits = (text: string): string => text.replace(/\d/g, '');
  return (
    heardAnchors.some((anchor) => withoutDigits(anchor.heading) === withoutDigits(heading)) ||
    (heading.length <= 3 && heardAnchors.length > 1)
  );
}

/** Finds the columns of a wide table that are headed only by their anchors' names, by their cells. */
function findAnchorColumns(drafts: ColumnDraft[]): void {
  const levels = levelColumns(drafts);
  if (levels.length > 0) {
    // Among several such columns, “Signal” or “RSSI 3” is one more anchor's.
    const isAmongAnchors =
      levels.every(({ rank }) => rank > EXACT_RANK) &&
      unrecognisedColumns(drafts).filter(({ values }) => values.isLevels).length > 1;
    if (!isAmongAnchors) return;
    for (const draft of levels) {
      if (draft.label === '' && !isMeanHeading(draft.heading)) draft.label = draft.heading;
    }
  }
  const heard = drafts.filter((draft) => mayBeAnchorName(draft) && draft.values.isLevels);
  const neverHeard = unrecognisedColumns(drafts).filter(
    (draft) => draft.values.isNeverHeard && isNamedLike(draft, heard),
  );
  for (const draft of [...heard, ...neverHeard]) {
    draft.name = 'rssi';
    draft.unit = '';
    if (parseLength(draft.heading) !== null) draft.label = draft.heading;
  }
}

/** With no other geometry, the only column in a unit of length is the distance, in any language. */
function findDistanceByUnit(drafts: ColumnDraft[]): void {
  if (hasColumn(drafts, 'distance', 'x', 'y', 'xy')) return;
  const lengths = unrecognisedColumns(drafts).filter(
    ({ unit, values }) => Object.hasOwn(LENGTH_UNITS, unit) && values.isNumeric,
  );
  if (lengths.length === 1) lengths[0]!.name = 'distance';
}

/** A mean beside the levels that it is the mean of would count them twice. */
function dropMeans(drafts: ColumnDraft[]): void {
  const levels = levelColumns(drafts);
  const means = levels.filter(({ heading }) => isMeanHeading(heading));
  if (means.length === levels.length) return;
  for (const draft of means) draft.name = null;
}

/** Of several columns of one kind, those to keep. The user is asked about any that tie. */
function bestOfKind(name: ColumnName, rivals: ColumnDraft[]): ColumnDraft[] {
  if (name === 'rssi') {
    // Labelled columns of levels make a wide table, unless a plain “rssi” stands beside them.
    const labelled = rivals.filter(({ label, rank }) => label !== '' || rank === UNLISTED_RANK);
    const hasPlainRssi = rivals.some(({ label, rank }) => rank === EXACT_RANK && label === '');
    if (labelled.length > 1 && !hasPlainRssi) return labelled;
  }
  const best = least(rivals, ({ rank }) => rank)!;
  const ties = rivals.filter(({ rank }) => rank === best.rank);
  if (best.rank < UNLISTED_RANK) return ties;
  if (name !== 'distance') return [best];
  // So many distances are likely to be one for each anchor, and none of them is the distance.
  return ties.length > 2 ? [] : ties;
}

/** A second column of anchors, as in “gateway, beacon”, names the link's other radio. */
function resolveDuplicates(drafts: ColumnDraft[]): void {
  for (const [name, rivals] of groupBy(drafts, (draft) => draft.name)) {
    if (name === null || rivals.length === 1) continue;
    const kept = bestOfKind(name, rivals);
    for (const draft of rivals) {
      if (kept.includes(draft)) continue;
      draft.name = name === 'anchor' && !hasColumn(drafts, 'tag') ? 'tag' : null;
    }
  }
}

/**
 * Headings such as “receiver” and “transmitter” do not say which radio stays put. One receiver
 * that hears three or more transmitters is the tag, walking among the anchors.
 */
function swapNamesIfReceiverMoves(drafts: ColumnDraft[]): void {
  const anchor = drafts.find(({ name }) => name === 'anchor');
  const tag = drafts.find(({ name }) => name === 'tag');
  if (!anchor || !tag || hasColumn(drafts, 'distance')) return;
  if (anchor.rank === EXACT_RANK || tag.rank === EXACT_RANK) return;
  if (anchor.values.distinct === 1 && tag.values.distinct >= 3) {
    anchor.name = 'tag';
    tag.name = 'anchor';
  }
}

/** Where both radios have coordinates, the one that takes far more positions is the tag. */
function swapPositionsIfReceiverMoves(drafts: ColumnDraft[]): void {
  const anchorAxes = drafts.filter(({ name }) => /^anchor_(x|y|z|xy)$/.test(name ?? ''));
  const tagAxes = drafts.filter(({ name }) => /^(x|y|z|xy)$/.test(name ?? ''));
  const saysAnchor = anchorAxes.some(({ heading }) => /anchor|[aâ]ncora/i.test(heading));
  if (saysAnchor || tagAxes.length === 0) return;
  const positionCount = (axes: ColumnDraft[]): number =>
    max(axes, ({ values }) => values.distinct) ?? 0;
  if (positionCount(anchorAxes) <= Math.max(3, 2 * positionCount(tagAxes))) return;
  for (const draft of anchorAxes) draft.name = draft.name!.replace('anchor_', '') as ColumnName;
  for (const draft of tagAxes) draft.name = `anchor_${draft.name}` as ColumnName;
}

/** `units` is the row of units below the header, where there is one. */
export function namedColumns(header: string[], units: string[], rows: SheetRow[]): ColumnMapping[] {
  const drafts = header.map((cell, index): ColumnDraft => {
    const meaning = parseHeading(cell);
    const unit = meaning.unit || (unitNamed(units[index] ?? '') ?? '');
    return { ...meaning, unit, heading: cell.trim(), values: new ColumnValues(rows, index) };
  });
  for (const draft of drafts) draft.name = nameConfirmedByCells(draft);
  resolveReferenceLevels(drafts);
  findAnchorColumns(drafts);
  findDistanceByUnit(drafts);
  dropMeans(drafts);
  resolveDuplicates(drafts);
  swapNamesIfReceiverMoves(drafts);
  swapPositionsIfReceiverMoves(drafts);
  // With no column of times, the dates hold the times as well.
  if (!hasColumn(drafts, 'time')) renameAll(drafts, 'date', 'time');
  // With no levels and no points, a column such as “Name” or “MAC” lists anchors.
  if (!hasColumn(drafts, 'rssi', 'anchor', 'point')) renameAll(drafts, 'tag', 'anchor');
  return drafts.map(({ name, unit, label, heading }) => ({
    name,
    unit,
    label: name === 'rssi' ? label : heading,
  }));
}
