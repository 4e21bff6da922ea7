// The ranging models side by side, each scored on the same points.
import { type RangeModelId, RANGE_MODELS } from '../../analysis/ranging/range-models';
import { isNearOneMetre } from '../../analysis/ranging/thesis-steps';
import { compact } from '../../common/collections';
import { formatCount, formatList, formatQuantity } from '../../common/text';
import { type ShownGroup, divergesAboveIn, rangingCaption } from './ranging-charts';
import { type TableColumn, type TableRow, type TableSpec, numberColumn, textColumn } from './table';

export const MODEL_IDS = Object.keys(RANGE_MODELS) as RangeModelId[];

export const THESIS_SCORING_LABEL = 'As in the thesis, with the point at 1 m';

/** A model's error as the thesis gives it, where that is not simply its in-sample error. */
export function distinctThesisErrorM({ models }: ShownGroup, modelId: RangeModelId): number | null {
  const outcome = models[modelId];
  if (!outcome.ok) return null;
  const { errorM, inSampleErrorM } = outcome.value;
  return errorM === inSampleErrorM ? null : errorM;
}

function scoredPointsText({ levels }: ShownGroup): string {
  const scored = levels.filter(
    ({ packets, distanceM }) => packets > 0 && !isNearOneMetre(distanceM),
  );
  const span =
    scored.length > 1 ? ` from ${scored[0]!.distanceM} to ${scored.at(-1)!.distanceM} m` : '';
  return `${formatCount(scored.length, 'point')}${span}`;
}

function scoredPointsOfGroups(groups: ShownGroup[]): string {
  const texts = groups.map(scoredPointsText);
  if (groups.length === 1) return texts[0]!;
  if (new Set(texts).size === 1) return `${texts[0]} in each group`;
  return formatList(groups.map(({ name }, index) => `${texts[index]} in ${name}`));
}

/** Says what the models' errors are, and on which points. Groups need not share their distances. */
export function modelScoringText(groups: ShownGroup[]): string {
  const points = scoredPointsOfGroups(groups);
  const hasReference = groups.some(({ levels }) =>
    levels.some(({ distanceM }) => isNearOneMetre(distanceM)),
  );
  const reference = hasReference ? ' Points within 10 % of 1 m are not scored.' : '';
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
  const divergesAbove = divergesAboveIn(groups);
  return {
    title: 'Range error of each model',
    shownDecimals: groups[0]?.shownDecimals,
    ...rangingCaption(groups),
    columns: [
      textColumn('Model'),
      textColumn('Group'),
      numberColumn('In-sample', 'm', 3, { group: 'Mean error', divergesAbove }),
      numberColumn('Held out', 'm', 3, { group: 'Mean error', divergesAbove }),
      numberColumn('As in the thesis', 'm', 3, {
        group: 'Mean error',
        divergesAbove,
        emphasis: 'muted',
      }),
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

/** With more groups, a grid leaves out the in-sample errors. */
const MAX_DETAILED_GROUPS = 2;

function thesisNote(groups: ShownGroup[]): string[] {
  const figures = groups.flatMap((group) => {
    const errorM = distinctThesisErrorM(group, 'free-space');
    return errorM === null ? [] : formatQuantity(errorM, group.shownDecimals?.m ?? 3, 'm');
  });
  return figures.length > 0
    ? [`${THESIS_SCORING_LABEL}: ${formatList(figures)} for free space.`]
    : [];
}

/** The same errors for a screen: a row for each model that could be fitted, and a column for each group. */
export function modelGrid(groups: ShownGroup[]): TableSpec {
  const isDetailed = groups.length <= MAX_DETAILED_GROUPS;
  const columnsOf = (scoring: string, emphasis: TableColumn['emphasis']): TableColumn[] =>
    groups.map(({ name, colour, divergesAbove }) =>
      groups.length > 1
        ? numberColumn(name, 'm', 3, { group: scoring, colour, divergesAbove, emphasis })
        : numberColumn(scoring, 'm', 3, { divergesAbove, emphasis }),
    );
  const fittedIds = MODEL_IDS.filter((id) => groups.some(({ models }) => models[id].ok));
  return {
    ...modelTable(groups),
    columns: [
      textColumn('Model'),
      ...columnsOf('Held out', 'strong'),
      ...(isDetailed ? columnsOf('In-sample', undefined) : []),
    ],
    rows: fittedIds.map((id) => {
      const errors = groups.map(({ models }) => (models[id].ok ? models[id].value : null));
      const inSample = isDetailed ? errors.map((each) => each?.inSampleErrorM) : [];
      return {
        key: id,
        cells: [RANGE_MODELS[id].name, ...errors.map((each) => each?.heldOutErrorM), ...inSample],
      };
    }),
    notes: [modelScoringText(groups), ...(isDetailed ? thesisNote(groups) : [])],
  };
}
