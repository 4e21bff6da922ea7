// The charts of a ranging campaign, as plain data.
import { range } from 'd3-array';
import type { GroupRangingResult } from '../../analysis/ranging/analyse-ranging';
import { expectedLevelDbm } from '../../analysis/ranging/propagation';
import type { RangeRow } from '../../analysis/ranging/range-errors';
import { type RangeModelId, RANGE_MODELS } from '../../analysis/ranging/range-models';
import type { Campaign } from '../../campaign/campaign';
import { extent } from '../../maths/statistics';
import type { Caution } from './captions';
import { type Axis, type ChartSpec, type Datum, type Series, spreadGuides } from './chart';

export type ShownGroup = GroupRangingResult & { colour: number };

const DISTANCE: Axis = { title: 'True distance (m)', fromZero: true };
const CURVE_STEPS = 60;

export function shownGroups(campaign: Campaign, groups: GroupRangingResult[]): ShownGroup[] {
  return groups.map((group) => ({
    ...group,
    colour: campaign.groups.findIndex(({ id }) => id === group.groupId),
  }));
}

/** Free space learns nothing from the points, so it alone is never in-sample. */
function modelCautions(modelId: RangeModelId): Caution[] {
  return modelId === 'free-space' ? [] : ['In-sample'];
}

function spanM({ levels }: GroupRangingResult): [number, number] {
  return extent(levels.map(({ distanceM }) => distanceM));
}

function guide(
  label: string,
  groups: ShownGroup[],
  heightAt: (distanceM: number) => number,
): Series {
  const ends = [0, Math.max(0, ...groups.map((group) => spanM(group)[1]))];
  const data = ends.map((x) => ({ x, y: heightAt(x) }));
  return { label, colour: null, style: 'dashed', data, values: [] };
}

export function curveDistancesM(group: GroupRangingResult): number[] {
  const [fromM, toM] = spanM(group);
  return range(CURVE_STEPS + 1).map((step) => fromM * (toM / fromM) ** (step / CURVE_STEPS));
}

/** What the group's reference level and mean exponent predict, over its own distances. */
function modelLine(group: ShownGroup, heightAt: (distanceM: number) => number): Series {
  return {
    label: '',
    colour: group.colour,
    style: 'dashed',
    data: curveDistancesM(group).map((x) => ({ x, y: heightAt(x) })),
    values: [],
  };
}

export function levelChart(groups: ShownGroup[]): ChartSpec {
  const series = groups.flatMap((group): Series[] => {
    const { name, colour, levels, reference, meanExponent: exponent } = group;
    const data = levels.flatMap(({ distanceM, levelDbm, spreadDb }) =>
      levelDbm === null ? [] : [{ x: distanceM, y: levelDbm, spread: spreadDb }],
    );
    const measured: Series = { label: name, colour, style: 'points', data };
    if (!reference || exponent === null) return [measured];
    const model = { referenceDbm: reference.levelDbm, exponent };
    return [measured, modelLine(group, (distanceM) => expectedLevelDbm(model, distanceM))];
  });
  return {
    title: 'Level against distance',
    x: DISTANCE,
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
    const data = levels.flatMap(({ distanceM, exponent }) =>
      exponent === null ? [] : [{ x: distanceM, y: exponent }],
    );
    const mean = meanExponent === null ? [] : [modelLine(group, () => meanExponent)];
    return [{ label: name, colour, style: 'points', data }, ...mean];
  });
  return {
    title: 'Exponent at each point',
    x: DISTANCE,
    y: { title: 'Exponent γ', fromZero: true },
    series,
    guides: [{ style: 'dashed', label: 'Mean exponent' }],
  };
}

function rangeSeries(
  groups: ShownGroup[],
  modelId: RangeModelId,
  heightOf: (row: RangeRow) => number,
): Series[] {
  return groups.map(({ name, colour, models: { [modelId]: table } }) => {
    const rows = table.ok ? table.value.rows : [];
    const data = rows.map((row): Datum => ({
      x: row.distanceM,
      y: heightOf(row),
      spread: row.spreadM,
    }));
    return { label: name, colour, style: 'joined', data };
  });
}

export function rangeChart(groups: ShownGroup[], modelId: RangeModelId): ChartSpec {
  const series = [
    ...rangeSeries(groups, modelId, (row) => row.meanM),
    guide('y = x', groups, (x) => x),
  ];
  return {
    title: 'Measured against true distance',
    subject: RANGE_MODELS[modelId].name,
    cautions: modelCautions(modelId),
    guides: spreadGuides(series),
    x: DISTANCE,
    y: { title: 'Measured range (m)', fromZero: true },
    series,
  };
}

export function errorChart(groups: ShownGroup[], modelId: RangeModelId): ChartSpec {
  const series = [...rangeSeries(groups, modelId, (row) => row.errorM), guide('', groups, () => 0)];
  return {
    title: 'Error by distance',
    subject: RANGE_MODELS[modelId].name,
    cautions: modelCautions(modelId),
    guides: spreadGuides(series),
    x: DISTANCE,
    y: { title: 'Range less true distance (m)' },
    series,
  };
}
