// Infers what each column under a header holds. Each heading makes a first guess (headings.ts),
// which is checked against the column's cells (column-draft.ts) and then against the other columns.
import { group as groupBy, least } from 'd3-array';
import type { SheetRow } from '../text/csv';
import { type ColumnDraft, nameConfirmedByCells } from './column-draft';
import { ColumnValues, withoutSentinels } from './column-values';
import {
  type ColumnMapping,
  type ColumnName,
  LENGTH_UNITS,
  MOTION_COLUMNS,
  POSITION_COLUMNS,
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
import { givePlainAxesToAnchor, tellAnchorFromTag } from './link-ends';

function renameAll(drafts: ColumnDraft[], from: ColumnName, to: ColumnName | null): void {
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
  return draft.rank > EXACT_RANK && !/^(anchor_)?[xy]$|itude$|_dbm|rssi/.test(draft.name);
}

/** The same for `AP7` and `AP12`, and for any two MAC addresses. */
function namePatternOf({ heading }: ColumnDraft): string {
  return heading.replace(/([\da-f]{2}[:-]){5}[\da-f]{2}/i, ':').replace(/\d/g, '');
}

/** An anchor that was never heard has no levels to show, so it is told by a name like the others'. */
function neverHeardAnchors(drafts: ColumnDraft[], heard: ColumnDraft[]): ColumnDraft[] {
  const patterns = new Set(heard.map(namePatternOf));
  const isNamedAlike = (draft: ColumnDraft): boolean =>
    patterns.has(namePatternOf(draft)) || (draft.heading.length <= 3 && heard.length > 1);
  return unrecognisedColumns(drafts).filter(
    (draft) => draft.values.isNeverHeard && isNamedAlike(draft),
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
  for (const draft of [...heard, ...neverHeardAnchors(drafts, heard)]) {
    draft.name = 'rssi';
    draft.unit = '';
    if (parseLength(draft.heading) !== null) draft.label = draft.heading;
  }
}

/** With no other geometry, the only column in a unit of length is the distance, in any language. */
function findDistanceByUnit(drafts: ColumnDraft[]): void {
  if (hasColumn(drafts, 'distance', ...POSITION_COLUMNS)) return;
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

/** Beside levels in dBm, “distance_rssi” is something that was worked out from them. */
function dropLevelsNotInDbm(drafts: ColumnDraft[]): void {
  const levels = levelColumns(drafts);
  if (!levels.some(({ values }) => values.isLevels)) return;
  for (const draft of levels) {
    const hasOnlyPositives = withoutSentinels(draft.values.numbers).every((value) => value > 0);
    if (hasOnlyPositives && draft.values.hasFractions) draft.name = null;
  }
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

/** `units` is the row of units below the header, where there is one. */
export function namedColumns(header: string[], units: string[], rows: SheetRow[]): ColumnMapping[] {
  const drafts = header.map((cell, index): ColumnDraft => {
    const meaning = parseHeading(cell);
    const unit = meaning.unit || (unitNamed(units[index] ?? '') ?? '');
    return { ...meaning, unit, heading: cell.trim(), values: new ColumnValues(rows, index) };
  });
  for (const draft of drafts) draft.name = nameConfirmedByCells(draft);
  // Without the others, “AZ” or “Heading” is no motion sample, and may be an anchor's name.
  if (!hasColumn(drafts, 'ax')) for (const name of MOTION_COLUMNS) renameAll(drafts, name, null);
  resolveReferenceLevels(drafts);
  findAnchorColumns(drafts);
  findDistanceByUnit(drafts);
  dropMeans(drafts);
  dropLevelsNotInDbm(drafts);
  givePlainAxesToAnchor(drafts);
  resolveDuplicates(drafts);
  tellAnchorFromTag(drafts);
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
