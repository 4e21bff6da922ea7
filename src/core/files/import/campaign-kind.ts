// Infers whether a sheet belongs in a ranging or a positioning campaign: from its columns, else
// from a distance in its name, else from the other sheets that came with it.
import type { Campaign } from '../../campaign/campaign';
import { ColumnValues } from '../tables/column-values';
import {
  type ColumnName,
  hasColumn,
  indexesOf,
  isWideTable,
  levelColumns,
} from '../tables/columns';
import { parseLength } from '../tables/lengths';
import type { Batch } from './batches';
import type { ImportChoices } from './choices';
import { namedDistancesM, sheetDistanceM } from './named-distances';
import { type SheetSource, cellsKey, dataRows } from './sheet-source';
import { MIN_ANCHORS_FOR_FIX } from './track-detection';

export type CampaignKind = Campaign['kind'];

/**
 * What a sheet itself shows. With the positions of both radios it could be of either kind, since
 * they also give a distance. Null is for a sheet that shows nothing.
 */
export type KindEvidence = CampaignKind | 'both positions' | null;

/** A sheet that is to be imported. */
export interface IncludedSheet {
  source: SheetSource;
  batch: Batch;
  evidence: KindEvidence;
}

/** The combinations of cells that some columns have, in the samples of some sheets of a batch. */
export function distinctValues(
  sources: SheetSource[],
  { columns }: Batch,
  ...names: ColumnName[]
): Set<string> {
  const indexes = indexesOf(columns, ...names);
  return new Set(sources.flatMap(dataRows).map((row) => cellsKey(row, indexes)));
}

/** Points that are named `1m`, `2m` and so on, and have no coordinates, are distances. */
function hasPointsNamedAsLengths({ columns, sources }: Batch): boolean {
  const [pointIndex] = indexesOf(columns, 'point');
  if (pointIndex === undefined || hasColumn(columns, 'x', 'xy')) return false;
  return new ColumnValues(dataRows(sources[0]!), pointIndex).mostly(parseLength);
}

/** Points and anchors make a survey, unless there are only distances, to too few anchors for a fix. */
function isSurveyOfNamedPoints(batch: Batch): boolean {
  const { columns, sources } = batch;
  if (!hasColumn(columns, 'point') || !hasColumn(columns, 'anchor')) return false;
  const hasOnlyDistances = hasColumn(columns, 'distance') && !hasColumn(columns, 'x', 'xy');
  return !hasOnlyDistances || distinctValues(sources, batch, 'anchor').size >= MIN_ANCHORS_FOR_FIX;
}

/** Coordinates make a survey, unless the table is of a single link and gives its distance. */
function isSurveyOfPositions({ columns }: Batch): boolean {
  const hasPositions = hasColumn(columns, 'x', 'xy') && hasColumn(columns, 'y', 'xy');
  const isSingleLink = !isWideTable(columns) && !hasColumn(columns, 'anchor');
  return hasPositions && !(isSingleLink && hasColumn(columns, 'distance'));
}

/** Distances are in a column, or are the headings of the columns of levels. */
function hasDistances({ columns }: Batch): boolean {
  if (hasColumn(columns, 'distance')) return true;
  return isWideTable(columns) && levelColumns(columns).every(({ label }) => parseLength(label));
}

export function kindByColumns(batch: Batch): KindEvidence {
  const { columns, holds, isTrack } = batch;
  if (holds !== 'levels' || isTrack) return 'positioning';
  if (hasPointsNamedAsLengths(batch)) return 'ranging';
  if (isSurveyOfNamedPoints(batch)) return 'positioning';
  if (isSurveyOfPositions(batch)) {
    return hasColumn(columns, 'anchor_x', 'anchor_xy') ? 'both positions' : 'positioning';
  }
  if (hasDistances(batch)) return 'ranging';
  const isFingerprintTable = hasColumn(columns, 'point') && isWideTable(columns);
  return isFingerprintTable ? 'positioning' : null;
}

/**
 * A distance in a sheet's name means ranging, unless the sheet is being added to a positioning
 * campaign. So does an ambiguous distance, unless the user has chosen a kind.
 */
export function kindByName(
  source: SheetSource,
  choices: ImportChoices,
  targetKind: CampaignKind | null,
): KindEvidence {
  if (targetKind === 'positioning') return null;
  const hasAmbiguousDistance = namedDistancesM(source).length > 1 && !choices.kind;
  return sheetDistanceM(source, choices) !== null || hasAmbiguousDistance ? 'ranging' : null;
}

/** Whether any sheet of levels shows by itself that it is of this kind. */
export function hasReadingsOfKind(sheets: IncludedSheet[], kind: CampaignKind): boolean {
  return sheets.some(({ evidence, batch }) => evidence === kind && batch.holds === 'levels');
}

/** Senders may be anchors too, but two of them may be only the tag and a neighbour. */
function hasSeveralAnchors({ source, batch }: IncludedSheet): boolean {
  const labels = new Set(levelColumns(batch.columns).map(({ label }) => label));
  return (
    labels.size > 1 ||
    distinctValues([source], batch, 'anchor').size > 1 ||
    distinctValues([source], batch, 'tag').size > 2
  );
}

function countAnchorPositions(sheets: IncludedSheet[]): number {
  const positions = sheets.flatMap(({ source, batch }) => [
    ...distinctValues([source], batch, 'anchor_x', 'anchor_y', 'anchor_xy'),
  ]);
  return new Set(positions).size;
}

/**
 * The kind for the sheets that could be of either. They join the other readings, or a table of
 * anchors or points. On their own they are for positioning only if they have several anchors.
 */
export function inferDefaultKind(sheets: IncludedSheet[]): CampaignKind {
  if (hasReadingsOfKind(sheets, 'positioning')) return 'positioning';
  if (hasReadingsOfKind(sheets, 'ranging')) return 'ranging';
  if (sheets.some(({ batch }) => batch.holds !== 'levels')) return 'positioning';
  const withBothPositions = sheets.filter(({ evidence }) => evidence === 'both positions');
  const hasSeveral =
    withBothPositions.length > 0
      ? countAnchorPositions(withBothPositions) > 1
      : sheets.some(hasSeveralAnchors);
  return hasSeveral ? 'positioning' : 'ranging';
}
