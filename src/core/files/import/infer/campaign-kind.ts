// Infers whether a sheet belongs in a ranging or a positioning campaign: from its columns, else
// from a distance in its name, else from the other sheets that came with it.
import type { Campaign } from '../../../campaign/campaign';
import { ColumnValues } from '../../tables/column-values';
import {
  type ColumnName,
  ANCHOR_POSITION_COLUMNS,
  contentOf,
  hasAnchorPosition,
  hasColumn,
  hasPosition,
  indexesOf,
  isWideTable,
  levelColumns,
} from '../../tables/columns';
import { parseLength } from '../../tables/lengths';
import type { Recipe } from '../recipe';
import { type SheetSource, cellsKey } from '../sheet-source';
import { namedDistancesM, sheetDistanceM } from './sheet-names';
import type { PlannedTable } from './table-rules';
import { MIN_ANCHORS_FOR_FIX, countDistinct } from './track-rule';

/** A survey of the radios around hears at least so many at a place, on average. */
const MIN_SENDERS_PER_SCAN = 1.5;

export type CampaignKind = Campaign['kind'];

/**
 * What a sheet itself shows. With the positions of both radios it could be of either kind, since
 * they also give a distance. Null is for a sheet that shows nothing.
 */
type KindEvidence = CampaignKind | 'both positions' | null;

/** A sheet that is to be imported. */
export interface IncludedSheet {
  source: SheetSource;
  table: PlannedTable;
}

export function holdsLevels({ table }: IncludedSheet): boolean {
  return contentOf(table.rules.columns) === 'levels';
}

/** The combinations of cells that some columns have in a sheet's sample. */
export function distinctValues({ source, table }: IncludedSheet, ...names: ColumnName[]): string[] {
  const indexes = indexesOf(table.rules.columns, ...names);
  return [...new Set(table.rowsOf(source).map((row) => cellsKey(row, indexes)))];
}

/** Points that are named `1m`, `2m` and so on, and have no coordinates, are distances. */
function hasPointsNamedAsLengths({ rules: { columns }, sources, rowsOf }: PlannedTable): boolean {
  const [pointIndex] = indexesOf(columns, 'point');
  if (pointIndex === undefined || hasPosition(columns)) return false;
  return new ColumnValues(sources.flatMap(rowsOf), pointIndex).mostly(parseLength);
}

/** Points and anchors make a survey, unless there are only distances, to too few anchors for a fix. */
function isSurveyOfNamedPoints(table: PlannedTable): boolean {
  const { columns } = table.rules;
  if (!hasColumn(columns, 'point') || !hasColumn(columns, 'anchor')) return false;
  const hasOnlyDistances = hasColumn(columns, 'distance') && !hasPosition(columns);
  return !hasOnlyDistances || countDistinct(table, 'anchor') >= MIN_ANCHORS_FOR_FIX;
}

/** Coordinates make a survey, unless the table is of a single link and gives its distance. */
function isSurveyOfPositions({ rules: { columns } }: PlannedTable): boolean {
  const hasBothAxes = hasPosition(columns) && hasColumn(columns, 'y', 'xy', 'longitude');
  const isSingleLink = !isWideTable(columns) && !hasColumn(columns, 'anchor');
  return hasBothAxes && !(isSingleLink && hasColumn(columns, 'distance'));
}

/** Distances are in a column, or are the headings of the columns of levels. */
function hasDistances({ rules: { columns } }: PlannedTable): boolean {
  if (hasColumn(columns, 'distance')) return true;
  return isWideTable(columns) && levelColumns(columns).every(({ label }) => parseLength(label));
}

function hearsSeveralAtOnePlace(table: PlannedTable): boolean {
  const placeCount = countDistinct(table, 'latitude', 'longitude');
  return countDistinct(table, 'latitude', 'longitude', 'tag') > MIN_SENDERS_PER_SCAN * placeCount;
}

/** A range test gives the places of one radio. With the place of the other, they are distances. */
export function isRangeTest(table: PlannedTable): boolean {
  const { columns, isTrack } = table.rules;
  if (contentOf(columns) !== 'levels' || isTrack || isWideTable(columns)) return false;
  if (!isSurveyOfPositions(table) || hasAnchorPosition(columns)) return false;
  if (hasColumn(columns, 'anchor')) return countDistinct(table, 'anchor') === 1;
  // A few senders may be a tag and its neighbours. A mesh has more, and gives each one's place.
  if (countDistinct(table, 'tag') < MIN_ANCHORS_FOR_FIX) return true;
  return hasColumn(columns, 'latitude') && !hearsSeveralAtOnePlace(table);
}

export function kindByColumns(table: PlannedTable, recipe: Recipe): KindEvidence {
  const { columns, isTrack } = table.rules;
  if (contentOf(columns) !== 'levels' || isTrack) return 'positioning';
  if (hasPointsNamedAsLengths(table)) return 'ranging';
  if (recipe.fixedRadio && isRangeTest(table)) return 'ranging';
  if (isSurveyOfNamedPoints(table)) return 'positioning';
  if (isSurveyOfPositions(table)) {
    return hasAnchorPosition(columns) ? 'both positions' : 'positioning';
  }
  if (hasDistances(table)) return 'ranging';
  const isFingerprintTable = hasColumn(columns, 'point') && isWideTable(columns);
  return isFingerprintTable ? 'positioning' : null;
}

/**
 * A distance in a sheet's name means ranging, unless the sheet is being added to a positioning
 * campaign. So does an ambiguous distance, unless the user has chosen a kind.
 */
function kindByName(
  source: SheetSource,
  recipe: Recipe,
  target: CampaignKind | null,
): KindEvidence {
  if (target === 'positioning') return null;
  const hasAmbiguousDistance = namedDistancesM(source).length > 1 && !recipe.kind;
  return sheetDistanceM(source, recipe) !== null || hasAmbiguousDistance ? 'ranging' : null;
}

/** Senders may be anchors too, but two of them may be only the tag and a neighbour. */
function hasSeveralAnchors(sheet: IncludedSheet): boolean {
  const labels = new Set(levelColumns(sheet.table.rules.columns).map(({ label }) => label));
  return (
    labels.size > 1 ||
    distinctValues(sheet, 'anchor').length > 1 ||
    distinctValues(sheet, 'tag').length > 2
  );
}

/** A satellite fix wanders, so in degrees only a name tells one anchor from another. */
function countAnchors(sheets: IncludedSheet[]): number {
  const names = ANCHOR_POSITION_COLUMNS.filter((name) => !name.endsWith('itude'));
  return new Set(sheets.flatMap((sheet) => distinctValues(sheet, 'anchor', ...names))).size;
}

export interface Kinds {
  kindOf(sheet: IncludedSheet): CampaignKind;
  /** The kind given to readings that could be of either; null if there are none. */
  openKind: CampaignKind | null;
}

/** `target` is the kind of the campaign that the sheets are being added to, if there is one. */
export function inferKinds(
  sheets: IncludedSheet[],
  recipe: Recipe,
  target: CampaignKind | null,
): Kinds {
  const tables = new Set(sheets.map(({ table }) => table));
  const byColumns = new Map([...tables].map((table) => [table, kindByColumns(table, recipe)]));
  const evidenceOf = ({ source, table }: IncludedSheet): KindEvidence =>
    byColumns.get(table) ?? kindByName(source, recipe, target);
  const showing = (evidence: KindEvidence): IncludedSheet[] =>
    sheets.filter((sheet) => holdsLevels(sheet) && evidenceOf(sheet) === evidence);
  const withBothPositions = showing('both positions');
  const hasPositioning = showing('positioning').length > 0;

  // They join the other readings, or a table of anchors or points. On their own they are for
  // positioning only if they have several anchors.
  const inferOpenKind = (): CampaignKind => {
    if (hasPositioning) return 'positioning';
    if (showing('ranging').length > 0) return 'ranging';
    if (!sheets.every(holdsLevels)) return 'positioning';
    const hasSeveral =
      withBothPositions.length > 0
        ? countAnchors(withBothPositions) > 1
        : sheets.some(hasSeveralAnchors);
    return hasSeveral ? 'positioning' : 'ranging';
  };
  const openKind = target ?? recipe.kind ?? inferOpenKind();
  return {
    kindOf(sheet) {
      // Beside nothing but ranging, a table of anchors is not a positioning campaign of its own.
      const listsAnchors = contentOf(sheet.table.rules.columns) === 'anchors';
      if (listsAnchors && !hasPositioning) return openKind;
      const evidence = evidenceOf(sheet);
      return evidence === 'ranging' || evidence === 'positioning' ? evidence : openKind;
    },
    openKind: withBothPositions.length + showing(null).length > 0 ? openKind : null,
  };
}
