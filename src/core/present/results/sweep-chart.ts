// A method's error against one of its settings.
import { least } from 'd3-array';
import { type Sweep, ANCHOR_DRAWS } from '../../analysis/scoring/sweep';
import { formatNumber, formatQuantity } from '../../common/text';
import { type ChartSpec, type Series, INTERVAL_BARS, meanDatum } from './chart';
import { settingsSentence, withSettings } from './settings-text';
import { cautionsOf } from './shown-result';

function bestStepOf({ steps, isOfAnchors }: Sweep): Sweep['steps'][number] | undefined {
  return isOfAnchors ? undefined : least(steps, ({ meanM }) => meanM);
}

export function sweepChart(sweep: Sweep): ChartSpec {
  const { methodName, label, settings, run, steps } = sweep;
  const best = bestStepOf(sweep);
  const data = steps.map(({ value, meanM, intervalM }) => meanDatum(value, meanM, intervalM));
  const series: Series[] = [{ label: methodName, colour: 0, style: 'joined', data }];
  if (best) {
    const bestData = [{ x: best.value, y: best.meanM }];
    series.push({
      label: 'Best, picked on the test points',
      colour: 1,
      style: 'points',
      data: bestData,
      values: [],
    });
  }
  return {
    title: `Error against ${label[0]!.toLowerCase()}${label.slice(1)}`,
    subject: withSettings(methodName, settings),
    settings: settingsSentence(settings, run),
    cautions: best ? [...cautionsOf(run), 'Picked on the test points'] : cautionsOf(run),
    x: { title: label, integerTicks: steps.every(({ value }) => Number.isInteger(value)) },
    y: { title: 'Mean error (m)', fromZero: true },
    series,
    ...INTERVAL_BARS,
  };
}

export function sweepVerdict(sweep: Sweep): string {
  const best = bestStepOf(sweep);
  if (!best) {
    return `Each number is the mean of ${ANCHOR_DRAWS} random choices of anchors. A point that is not located counts as a guess of the centre.`;
  }
  return `The least error is ${formatQuantity(best.meanM, 2, 'm')}, at ${formatNumber(best.value)}. That value was picked on the points that are scored, so expect a larger error on new ones.`;
}
