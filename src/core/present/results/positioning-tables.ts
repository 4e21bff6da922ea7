// The tables of one method's result, as plain data.
import { heardCount, levelOf } from '../../analysis/locating/fingerprint';
import type { PositioningResult } from '../../analysis/scoring/analyse-positioning';
import type { Anchor, Campaign } from '../../campaign/campaign';
import { mean } from '../../maths/statistics';
import { measuredDecimals } from './digits';
import { type PlaceColumns, placeColumns, placeOfFix } from './place-cells';
import { anchorIndex } from './plan';
import type { PointRow } from './point-rows';
import { type ShownResult, divergedErrorM } from './shown-result';
import {
  type TableCell,
  type TableColumn,
  type TableSpec,
  numberColumn,
  textColumn,
} from './table';

/** With more anchors than this, a column for each would be mostly empty, and too wide to read. */
const MAX_ANCHOR_COLUMNS = 128;

export function calibrationTable(
  campaign: Campaign,
  anchors: Anchor[],
  { run, subject, settingsText }: ShownResult,
): TableSpec {
  const sourceColumn = (parameter: string): TableColumn =>
    textColumn('Source', { flatTitle: `Source of the ${parameter}`, emphasis: 'muted' });
  return {
    title: 'Calibration',
    shownDecimals: measuredDecimals(campaign),
    subject,
    settings: settingsText,
    columns: [
      textColumn('Anchor'),
      numberColumn('Level at 1 m', 'dBm', 2),
      sourceColumn('level'),
      numberColumn('Exponent γ', '', 3),
      sourceColumn('exponent'),
    ],
    rows: anchors.map(({ id, name }, index) => {
      const { referenceDbm, referenceSource, exponent, exponentSource } = run.models[index]!;
      return {
        key: id,
        colour: anchorIndex(campaign, id),
        cells: [name, referenceDbm, referenceSource, exponent, exponentSource],
      };
    }),
  };
}

export function groupTable(
  campaign: Campaign,
  { result, subject, cautions, settingsText, divergesAbove }: ShownResult,
): TableSpec {
  const errorsM = result.score?.errorsM ?? [];
  return {
    title: 'Mean error by group',
    shownDecimals: measuredDecimals(campaign),
    subject,
    settings: settingsText,
    cautions,
    columns: [
      textColumn('Group'),
      { title: 'Points' },
      numberColumn('Mean error', 'm', 3, { divergesAbove }),
    ],
    rows: result.groups.map(({ groupId, name, points, meanErrorM }) => ({
      key: groupId,
      cells: [name, points, meanErrorM],
    })),
    totals: [
      ['Mean of the groups', '', result.meanOfGroupsM],
      ['Mean of the points', errorsM.length, mean(errorsM)],
    ],
  };
}

function errorCell({ fix, errorM, floorHit }: PointRow): TableCell {
  if (!fix.ok) return errorM;
  if (floorHit === false) return { value: errorM, remark: 'Wrong floor' };
  return fix.value.poorFit ? { value: errorM, remark: 'Poor fit' } : errorM;
}

function estimateCells({ fix }: PointRow, { columns, cellsOf }: PlaceColumns): TableCell[] {
  if (fix.ok) return cellsOf(placeOfFix(fix.value));
  const detail = fix.problem.message;
  return cellsOf(null).with(0, {
    value: null,
    remark: 'Not located',
    span: columns.length,
    detail,
  });
}

interface HeardColumns {
  columns: TableColumn[];
  cellsOf(row: PointRow): TableCell[];
}

/** Each anchor's level and range or, where they are many, only how many were heard. */
function heardColumns(
  campaign: Campaign,
  { anchors, placedAnchors }: PositioningResult,
): HeardColumns {
  if (anchors.length > MAX_ANCHOR_COLUMNS) {
    return {
      columns: [{ title: 'Anchors heard' }],
      cellsOf: ({ fingerprint }) => [heardCount(fingerprint)],
    };
  }
  const columnOf = (group: string, unit: string, decimals: number) => (anchor: Anchor) =>
    numberColumn(anchor.name, unit, decimals, { group, colour: anchorIndex(campaign, anchor.id) });
  return {
    columns: [
      ...anchors.map(columnOf('Level', 'dBm', 1)),
      ...placedAnchors.map(columnOf('Range', 'm', 3)),
    ],
    cellsOf: ({ fingerprint, rangesM }) => [
      ...anchors.map((_, index) => levelOf(fingerprint, index)),
      ...placedAnchors.map((_, index) => rangesM.get(index) ?? null),
    ],
  };
}

export function estimateTable(
  campaign: Campaign,
  positioning: PositioningResult,
  { subject, rows, cautions, settingsText }: ShownResult,
): TableSpec {
  const truth = placeColumns(campaign, 'True', 3);
  const estimate = placeColumns(campaign, 'Estimated', 3);
  const heard = heardColumns(campaign, positioning);
  const hasRanges = heard.columns.some(({ group }) => group === 'Range');
  return {
    title: hasRanges ? 'Levels, ranges, positions and errors' : 'Positions and errors',
    shownDecimals: measuredDecimals(campaign),
    subject,
    settings: settingsText,
    cautions,
    columns: [
      textColumn('Point'),
      numberColumn('Error', 'm', 3, {
        emphasis: 'strong',
        divergesAbove: divergedErrorM(positioning.methods),
      }),
      ...truth.columns,
      ...estimate.columns,
      ...heard.columns,
    ],
    rows: rows.map((row) => ({
      key: row.pointId,
      cells: [
        row.name,
        errorCell(row),
        ...truth.cellsOf(row.truth),
        ...estimateCells(row, estimate),
        ...heard.cellsOf(row),
      ],
    })),
  };
}
