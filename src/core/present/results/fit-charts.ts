// The charts of a least-squares fit, as plain data.
import { bestFit } from '../../analysis/ranging/analyse-ranging';
import { type PathLossFit, predictionIntervalDbm } from '../../analysis/ranging/least-squares';
import { expectedLevelDbm } from '../../analysis/ranging/propagation';
import { compact } from '../../common/collections';
import type { Axis, ChartSpec, Datum, Guide, Series } from './chart';
import { type ShownGroup, curveDistancesM } from './ranging-charts';

const LOG_DISTANCE: Axis = { title: 'True distance (m)', logarithmic: true };

function heard({ levels }: ShownGroup): Datum[] {
  return levels.flatMap(({ distanceM, levelDbm }) =>
    levelDbm === null ? [] : [{ x: distanceM, y: levelDbm }],
  );
}

function line(group: ShownGroup, fit: PathLossFit, style: Series['style']): Series {
  const data = curveDistancesM(group).map((x) => ({ x, y: expectedLevelDbm(fit, x) }));
  return { label: '', colour: group.colour, style, data, values: [] };
}

function band(group: ShownGroup, fit: PathLossFit): Series | null {
  if (!fit.uncertainty) return null;
  const side = (end: 0 | 1): Datum[] =>
    curveDistancesM(group).map((x) => ({ x, y: predictionIntervalDbm(fit, x)![end] }));
  return {
    label: '',
    colour: group.colour,
    style: 'area',
    data: [...side(0), ...side(1).toReversed()],
    values: [],
  };
}

function isCensored(groups: ShownGroup[]): boolean {
  return groups.some(({ censoredFit }) => censoredFit.ok);
}

export function fitChart(groups: ShownGroup[]): ChartSpec {
  const series = groups.flatMap((group) => {
    const { name, colour, fit, censoredFit } = group;
    return compact<Series>([
      { label: name, colour, style: 'points', data: heard(group) },
      fit && line(group, fit, 'line'),
      fit && band(group, bestFit(group)!),
      censoredFit.ok ? line(group, censoredFit.value, 'dashed') : null,
    ]);
  });
  return {
    title: 'Level against log distance',
    x: LOG_DISTANCE,
    y: { title: 'Level (dBm)' },
    series,
    guides: compact<Guide>([
      { style: 'line', label: 'Least squares' },
      isCensored(groups) ? { style: 'dashed', label: 'Censored fit' } : null,
      series.some(({ style }) => style === 'area')
        ? { style: 'area', label: `95 % of new points${isCensored(groups) ? ', censored' : ''}` }
        : null,
    ]),
  };
}

export function residualChart(groups: ShownGroup[]): ChartSpec {
  const series = groups.flatMap((group): Series[] => {
    const [{ name, colour }, fit] = [group, bestFit(group)];
    if (!fit) return [];
    const data = heard(group).map(({ x, y }) => ({ x, y: y - expectedLevelDbm(fit, x) }));
    return [
      { label: name, colour, style: 'points', data },
      {
        label: '',
        colour: null,
        style: 'line',
        data: data.map(({ x }) => ({ x, y: 0 })),
        values: [],
      },
    ];
  });
  return {
    title: 'Residuals',
    subject: isCensored(groups) ? 'Censored fit, where there is one' : 'Least squares',
    cautions: ['In-sample'],
    x: LOG_DISTANCE,
    y: { title: 'Level less the fit (dB)' },
    series,
  };
}
