// The ranging models side by side, each scored on the same points.
import { type RangeModelId, RANGE_MODELS } from '../../analysis/ranging/range-models';
import { isNearOneMetre } from '../../analysis/ranging/thesis-steps';
import { compact } from '../../common/collections';
import { formatCount, formatList } from '../../common/text';
import type { ShownGroup } from './ranging-charts';
import { rangingSettingsSentence } from './settings-text';
import { type TableRow, type TableSpec, numberColumn, textColumn } from './table';

export const MODEL_IDS = Object.keys(RANGE_MODELS) as RangeModelId[];

export const THESIS_SCORING_LABEL = 'As in the thesis, with the point at 1 m';

/** A model's error as the thesis gives it, where that is not simply its in-sample error. */
export function distinctThesisErrorM({ models }: ShownGroup, modelId: RangeModelId): number | null {
  const outcome = models[modelId];
  if (!outcome.ok) return null;
  const { errorM, inSampleErrorM } = outcome.value;
  return errorM === inSampleErrorM ? null : errorM;
}

function scoredPointsText({ name, levels }: ShownGroup, namesGroup: boolean): string {
  const scored = levels.filter(
    ({ packets, distanceM }) => packets > 0 && !isNearOneMetre(distanceM),
  );
  const span =
    scored.length > 1 ? ` from ${scored[0]!.distanceM} to ${scored.at(-1)!.distanceM} m` : '';
  return `${formatCount(scored.length, 'point')}${span}${namesGroup ? ` in ${name}` : ''}`;
}

/** Says what the models' errors are, and on which points. Groups need not share their distances. */
export function modelScoringText(groups: ShownGroup[]): string {
  const points = formatList(groups.map((group) => scoredPointsText(group, groups.length > 1)));
  const hasReference = groups.some(({ levels }) =>
    levels.some(({ distanceM }) => isNearOneMetre(distanceM)),
  );
  const reference = hasReference ? ' The point at 1 m is not scored.' : '';
  return `The mean of the absolute errors, on the same points for every model: ${points}.${reference} Held out, each point is ranged by a fit to the others.`;
}

function modelRow(modelId: RangeModelId, { groupId, name, models }: ShownGroup): TableRow | null {
  const outcome = models[modelId];
  if (!outcome.ok) return null;
  const { inSampleErrorM, heldOutErrorM, errorM } = outcome.value;
  return {
    key: `${modelId} ${groupId}`,
    cells: [RANGE_MODELS[modelId].name, name, inSampleErrorM, heldOutErrorM, errorM],
  };
}

export function modelTable(groups: ShownGroup[]): TableSpec {
  const differsInThesis = groups.some((group) =>
    MODEL_IDS.some((id) => distinctThesisErrorM(group, id) !== null),
  );
  return {
    title: 'Range error of each model',
    settings: groups[0] && rangingSettingsSentence(groups[0].statistic),
    columns: [
      textColumn('Model'),
      textColumn('Group'),
      numberColumn('In-sample', 'm', 3, { group: 'Mean error' }),
      numberColumn('Held out', 'm', 3, { group: 'Mean error' }),
      numberColumn('As in the thesis', 'm', 3, { group: 'Mean error', emphasis: 'muted' }),
    ],
    rows: compact(MODEL_IDS.flatMap((id) => groups.map((group) => modelRow(id, group)))),
    notes: [
      modelScoringText(groups),
      ...(differsInThesis
        ? ['Only the thesis’s figure for free space counts the point at 1 m.']
        : []),
    ],
  };
}
