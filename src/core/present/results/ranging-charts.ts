// The charts of a ranging campaign, as plain data.
import { range } from 'd3-array';
import type { GroupRangingResult } from '../../analysis/ranging/analyse-ranging';
import { expectedLevelDbm } from '../../analysis/ranging/propagation';
import type { RangeRow } from '../../analysis/ranging/range-errors';
import { type RangeModelId, RANGE_MODELS } from '../../analysis/ranging/range-models';
import type { Campaign } from '../../campaign/campaign';
import { compact } from '../../common/collections';
import { extent } from '../../maths/statistics';
import type { Captioned, Caution } from './captions';
import { type Axis, type ChartSpec, type Datum, type Series, spreadGuides } from './chart';
import { DIVERGED_SIZES, measuredDecimals } from './digits';
import { rangingSettingsSentence, statisticPhrase } from './settings-text';
import type { TableSpec } from './table';

export interface ShownGroup extends GroupRangingResult {
  /** An index into the palette. */
  colour: number;
  shownDecimals: TableSpec['shownDecimals'];
  /** A larger range or error comes from a fit that has diverged. */
  divergesAbove: number;
  /** The label of the condition that was analysed, where the campaign has several. */
  condition: string | null;
}

const DISTANCE_AXIS: Axis = { title: 'True distance (m)', fromZero: true };
const CURVE_STEPS = 60;

export function shownGroups(
  campaign: Campaign,
  groups: GroupRangingResult[],
  condition: string | null = null,
): ShownGroup[] {
  return groups.map((group) => ({
    ...group,
    colour: campaign.groups.findIndex(({ id }) => id === group.groupId),
    shownDecimals: measuredDecimals(campaign),
    divergesAbove: DIVERGED_SIZES * distanceExtentM(group)[1],
    condition,
  }));
}

/** Adds the condition and the settings to what a table or a chart is about. */
export function rangingCaption(
  [group]: ShownGroup[],
  about?: string,
): Pick<Captioned, 'subject' | 'settings'> {
  if (!group) return { subject: about };
  const { condition, statistic } = group;
  return {
    subject: compact([about, condition, statisticPhrase(statistic)]).join(', ') || undefined,
    settings: rangingSettingsSentence(statistic),
  };
}

/** Free space learns nothing from the points, so it alone is never in-sample. */
function modelCautions(modelId: RangeModelId): Caution[] {
  return modelId === 'free-space' ? [] : ['In-sample'];
}

function distanceExtentM({ levels }: GroupRangingResult): [number, number] {
  return extent(levels.map(({ distanceM }) => distanceM));
}

/** A grey dashed line from zero to the farthest point of any group. */
function referenceLine(
  label: string,
  groups: ShownGroup[],
  yAt: (distanceM: number) => number,
): Series {
  const farthestM = Math.max(0, ...groups.map((group) => distanceExtentM(group)[1]));
  const data = [0, farthestM].map((x) => ({ x, y: yAt(x) }));
  return { label, colour: null, style: 'dashed', data, values: [] };
}

/** Distances that span a group's points, evenly spaced on a logarithmic scale. */
export function curveDistancesM(group: GroupRangingResult): number[] {
  const [fromM, toM] = distanceExtentM(group);
  return range(CURVE_STEPS + 1).map((step) => fromM * (toM / fromM) ** (step / CURVE_STEPS));
}

/** What a model predicts over a group's distances, in the group's colour. */
export function modelLine(
  group: ShownGroup,
  style: Series['style'],
  yAt: (distanceM: number) => number,
): Series {
  return {
    label: '',
    colour: group.colour,
    style,
    data: curveDistancesM(group).map((x) => ({ x, y: yAt(x) })),
    values: [],
  };
}

export function levelChart(groups: ShownGroup[]): ChartSpec {
  const series = groups.flatMap((group): Series[] => {
    const { name, colour, levels, reference, meanExponent } = group;
    const data = compact(
      levels.map(({ distanceM, levelDbm, spreadDb }) =>
        levelDbm === null ? null : { x: distanceM, y: levelDbm, spread: spreadDb },
      ),
    );
    const measured: Series = { label: name, colour, style: 'points', data };
    if (!reference || meanExponent === null) return [measured];
    const model = { referenceDbm: reference.levelDbm, exponent: meanExponent };
    return [
      measured,
      modelLine(group, 'dashed', (distanceM) => expectedLevelDbm(model, distanceM)),
    ];
  });
  return {
    title: 'Level against distance',
    ...rangingCaption(groups),
    x: DISTANCE_AXIS,
    y: { title: 'Level (dBm)' },
    series,
    guides: [
      { style: 'dashed', label: 'One Slope with the mean exponent' },
      ...spreadGuides(series),
    ],
  };
}

export function exponentChart(groups: ShownGroup[]): ChartSpec {
  const series = groups.flatMap((group): Series[] => {
    const { name, colour, levels, meanExponent } = group;
    const data = compact(
      levels.map(({ distanceM, exponent }) =>
        exponent === null ? null : { x: distanceM, y: exponent },
      ),
    );
    const measured: Series = { label: name, colour, style: 'points', data };
    if (meanExponent === null) return [measured];
    return [measured, modelLine(group, 'dashed', () => meanExponent)];
  });
  return {
    title: 'Exponent at each point',
    ...rangingCaption(groups),
    x: DISTANCE_AXIS,
    y: { title: 'Exponent γ', fromZero: true },
    series,
    guides: [{ style: 'dashed', label: 'Mean exponent' }],
  };
}

function rangeSeries(
  groups: ShownGroup[],
  modelId: RangeModelId,
  yOf: (row: RangeRow) => number,
): Series[] {
  return groups.map(({ name, colour, models }) => {
    const outcome = models[modelId];
    const rows = outcome.ok ? outcome.value.rows : [];
    const data = rows.map((row): Datum => ({
      x: row.distanceM,
      y: yOf(row),
      spread: row.spreadM,
    }));
    return { label: name, colour, style: 'joined', data };
  });
}

export function rangeChart(groups: ShownGroup[], modelId: RangeModelId): ChartSpec {
  const series = [
    ...rangeSeries(groups, modelId, (row) => row.meanRangeM),
    referenceLine('y = x', groups, (x) => x),
  ];
  return {
    title: 'Measured against true distance',
    ...rangingCaption(groups, RANGE_MODELS[modelId].name),
    cautions: modelCautions(modelId),
    guides: spreadGuides(series),
    x: DISTANCE_AXIS,
    y: { title: 'Measured range (m)', fromZero: true },
    series,
  };
}

export function errorChart(groups: ShownGroup[], modelId: RangeModelId): ChartSpec {
  const series = [
    ...rangeSeries(groups, modelId, (row) => row.errorM),
    referenceLine('', groups, () => 0),
  ];
  return {
    title: 'Error by distance',
    ...rangingCaption(groups, RANGE_MODELS[modelId].name),
    cautions: modelCautions(modelId),
    guides: spreadGuides(series),
    x: DISTANCE_AXIS,
    y: { title: 'Range less true distance (m)' },
    series,
  };
}

/** For a table of all these groups. */
export function divergesAboveIn(groups: ShownGroup[]): number {
  return Math.max(...groups.map(({ divergesAbove }) => divergesAbove));
}
