// The tables of one method's result, as plain data.
import { levelOf } from '../../analysis/locating/fingerprint';
import type { Anchor, Campaign } from '../../campaign/campaign';
import { mean } from '../../maths/statistics';
import { anchorIndex } from './plan';
import type { PointRow } from './point-rows';
import type { ShownResult } from './shown-result';
import {
  type TableCell,
  type TableColumn,
  type TableSpec,
  numberColumn,
  positionColumns,
  textColumn,
} from './table';

export function calibrationTable(
  campaign: Campaign,
  anchors: Anchor[],
  { run, subject }: ShownResult,
): TableSpec {
  const sourceColumn = (parameter: string): TableColumn =>
    textColumn('Source', { flatTitle: `Source of the ${parameter}`, emphasis: 'muted' });
  return {
    title: 'Calibration',
    subject,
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

export function groupTable({ result, subject, cautions }: ShownResult): TableSpec {
  const errorsM = result.score?.errorsM ?? [];
  return {
    title: 'Mean error by group',
    subject,
    cautions,
    columns: [textColumn('Group'), { title: 'Points' }, numberColumn('Mean error', 'm', 3)],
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

/** The error, the true x and y, and the estimated x and y. */
function fixCells({ fix, errorM, truth }: PointRow): TableCell[] {
  const error = fix.ok && fix.value.poorFit ? { value: errorM, remark: 'Poor fit' } : errorM;
  const estimate = fix.ok
    ? [fix.value.position.xM, fix.value.position.yM]
    : [{ value: null, remark: 'Not located', span: 2, detail: fix.problem.message }, null];
  return [error, truth?.xM, truth?.yM, ...estimate];
}

export function estimateTable(
  campaign: Campaign,
  anchors: Anchor[],
  { subject, rows, cautions }: ShownResult,
): TableSpec {
  const anchorColumns = (group: string, unit: string, decimals: number): TableColumn[] =>
    anchors.map(({ id, name }) =>
      numberColumn(name, unit, decimals, { group, colour: anchorIndex(campaign, id) }),
    );
  return {
    title: anchors.length > 0 ? 'Levels, ranges, positions and errors' : 'Positions and errors',
    subject,
    cautions,
    columns: [
      textColumn('Point'),
      numberColumn('Error', 'm', 3, { emphasis: 'strong' }),
      ...positionColumns('True', 3),
      ...positionColumns('Estimated', 3),
      ...anchorColumns('Level', 'dBm', 1),
      ...anchorColumns('Range', 'm', 3),
    ],
    rows: rows.map((row) => ({
      key: row.pointId,
      cells: [
        row.name,
        ...fixCells(row),
        ...anchors.map((_, index) => levelOf(row.fingerprint, index)),
        ...anchors.map((_, index) => row.rangesM.get(index) ?? null),
      ],
    })),
  };
}
