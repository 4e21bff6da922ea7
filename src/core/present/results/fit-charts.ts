// The charts of a least-squares fit, as plain data.
import { bestFit } from '../../analysis/ranging/analyse-ranging';
import { type PathLossFit, predictionIntervalDbm } from '../../analysis/ranging/least-squares';
import { expectedLevelDbm } from '../../analysis/ranging/propagation';
import { compact } from '../../common/collections';
import type { Axis, ChartSpec, Datum, Guide, Series } from './chart';
import { type ShownGroup, curveDistancesM, modelLine, rangingCaption } from './ranging-charts';

const LOG_DISTANCE_AXIS: Axis = { title: 'True distance (m)', logarithmic: true };

function measuredLevels({ levels }: ShownGroup): Datum[] {
  return compact(
    levels.map(({ distanceM, levelDbm }) =>
      levelDbm === null ? null : { x: distanceM, y: levelDbm },
    ),
  );
}

function fittedLine(group: ShownGroup, fit: PathLossFit, style: Series['style']): Series {
  return modelLine(group, style, (distanceM) => expectedLevelDbm(fit, distanceM));
}

/** The 95 % prediction interval, outlined along its lower limit and back along its upper one. */
function predictionBand(group: ShownGroup, fit: PathLossFit): Series | null {
  const lower: Datum[] = [];
  const upper: Datum[] = [];
  for (const distanceM of curveDistancesM(group)) {
    const intervalDbm = predictionIntervalDbm(fit, distanceM);
    if (!intervalDbm) return null;
    const [lowDbm, highDbm] = intervalDbm;
    lower.push({ x: distanceM, y: lowDbm });
    upper.push({ x: distanceM, y: highDbm });
  }
  const data = [...lower, ...upper.toReversed()];
  return { label: '', colour: group.colour, style: 'area', data, values: [] };
}

function hasCensoredFit(groups: ShownGroup[]): boolean {
  return groups.some(({ censoredFit }) => censoredFit.ok);
}

function fitGuides(groups: ShownGroup[], series: Series[]): Guide[] {
  const isCensored = hasCensoredFit(groups);
  const guides: Guide[] = [{ style: 'line', label: 'Least squares' }];
  if (isCensored) guides.push({ style: 'dashed', label: 'Censored fit' });
  if (series.some(({ style }) => style === 'area')) {
    guides.push({ style: 'area', label: `95 % of new points${isCensored ? ', censored' : ''}` });
  }
  return guides;
}

export function fitChart(groups: ShownGroup[]): ChartSpec {
  const series = groups.flatMap((group) => {
    const { name, colour, fit, censoredFit } = group;
    return compact<Series>([
      { label: name, colour, style: 'points', data: measuredLevels(group) },
      fit && fittedLine(group, fit, 'line'),
      fit && predictionBand(group, bestFit(group) ?? fit),
      censoredFit.ok ? fittedLine(group, censoredFit.value, 'dashed') : null,
    ]);
  });
  return {
    title: 'Level against log distance',
    ...rangingCaption(groups),
    x: LOG_DISTANCE_AXIS,
    y: { title: 'Level (dBm)' },
    series,
    guides: fitGuides(groups, series),
  };
}

function residualSeries(group: ShownGroup): Series[] {
  const fit = bestFit(group);
  if (!fit) return [];
  const residuals = measuredLevels(group).map(({ x, y }) => ({
    x,
    y: y - expectedLevelDbm(fit, x),
  }));
  const zeroLine = residuals.map(({ x }) => ({ x, y: 0 }));
  return [
    { label: group.name, colour: group.colour, style: 'points', data: residuals },
    { label: '', colour: null, style: 'line', data: zeroLine, values: [] },
  ];
}

export function residualChart(groups: ShownGroup[]): ChartSpec {
  return {
    title: 'Residuals',
    ...rangingCaption(
      groups,
      hasCensoredFit(groups) ? 'Censored fit, where there is one' : 'Least squares',
    ),
    cautions: ['In-sample'],
    x: LOG_DISTANCE_AXIS,
    y: { title: 'Level less the fit (dB)' },
    series: groups.flatMap(residualSeries),
  };
}
