// The charts that compare methods, as plain data.
import { centre } from '../../analysis/locating/methods/centre';
import { DEFAULT_METHOD, METHODS } from '../../analysis/locating/methods/method-table';
import type { PositioningResult } from '../../analysis/scoring/analyse-positioning';
import type { MethodResult } from '../../analysis/scoring/method-result';
import type { PacketCurve } from '../../analysis/scoring/packet-curve';
import { THESIS_METHOD_ID } from '../../analysis/scoring/procedures';
import { evenSample } from '../../common/collections';
import { formatCount } from '../../common/text';
import { quantile } from '../../maths/statistics';
import type { Caution } from './captions';
import { type ChartSpec, type Datum, type Series, PALETTE_SIZE } from './chart';
import { SCORING_TEXT } from './scoring-text';
import { cautionsOf } from './shown-result';

const MAX_STEPS = 200;
const MAIN = [DEFAULT_METHOD.id, 'wcl', 'nearest-neighbours', 'maximum-likelihood', 'centre'];

function sharesOf(errorsM: number[]): Datum[] {
  return errorsM
    .toSorted((a, b) => a - b)
    .map((x, index) => ({ x, y: (100 * (index + 1)) / errorsM.length }));
}

function stepsOf(errorsM: number[]): Datum[] {
  const sorted = evenSample(
    errorsM.toSorted((a, b) => a - b),
    MAX_STEPS,
  );
  const steps = sorted.flatMap((x, index) =>
    [index, index + 1].map((count) => ({ x, y: (100 * count) / sorted.length })),
  );
  return [{ x: 0, y: 0 }, ...steps];
}

/** The method on show is drawn bold. The axis ends before a few wild errors can flatten the rest. */
export function errorDistribution(
  positioning: PositioningResult,
  shown: MethodResult,
  everyMethod: boolean,
): ChartSpec {
  const methods = [
    shown,
    ...positioning.methods.filter(
      ({ id }) => id !== shown.id && (everyMethod || MAIN.includes(id)),
    ),
  ];
  const scored = methods.flatMap(({ id, name, score }) =>
    score ? [{ id, name, errorsM: score.errorsM }] : [],
  );
  const inSample = shown.id === THESIS_METHOD_ID && positioning.thesis.scoring === 'in-sample';
  const series = scored.map(({ id, name, errorsM }, index): Series => {
    // By its row in the table of methods, so that a method keeps its look.
    const row =
      id === THESIS_METHOD_ID ? METHODS.length : METHODS.findIndex((method) => method.id === id);
    const style = index === 0 ? 'bold' : row >= PALETTE_SIZE ? 'dashed' : 'line';
    return {
      label: `${name}${id === THESIS_METHOD_ID && inSample ? ' (in-sample)' : ''}`,
      colour: id === centre.id ? null : row,
      style,
      data: stepsOf(errorsM),
      values: sharesOf(errorsM),
    };
  });
  const endM = 1.3 * Math.max(0.01, ...scored.map(({ errorsM }) => quantile(errorsM, 0.9)!));
  return {
    title: 'Distribution of the error (CDF)',
    subject: `${SCORING_TEXT[positioning.heldOut.scoring].label}${inSample ? ' unless marked' : ''}`,
    cautions: cautionsOf(positioning.heldOut),
    x: { title: 'Error (m)', fromZero: true, tight: true, most: endM },
    y: { title: 'Points within that error (%)', fromZero: true, most: 100 },
    series,
  };
}

export function packetChart(name: string, cautions: Caution[], { steps }: PacketCurve): ChartSpec {
  const dataOf = (suspect: boolean): Datum[] =>
    steps
      .filter((step) => step.suspect === suspect)
      .map(({ packets, meanErrorM }) => ({ x: packets, y: meanErrorM }));
  const series: Series[] = [
    { label: name, colour: 0, style: 'joined', data: dataOf(false) },
    { label: 'Suspect means', colour: 1, style: 'points', data: dataOf(true) },
  ];
  return {
    title: 'Error against packets averaged',
    cautions,
    x: { title: 'Packets averaged', logarithmic: true },
    y: { title: 'Mean error (m)', fromZero: true },
    series: series.filter(({ data }) => data.length > 0),
  };
}

export function packetVerdict({ steps, points, enoughPackets }: PacketCurve): string {
  const longest = steps.at(-1)!.packets;
  const advice =
    enoughPackets === null || enoughPackets === longest
      ? `Every shorter take errs clearly more than ${formatCount(longest, 'packet')}, so longer takes may help.`
      : `From ${formatCount(enoughPackets, 'packet')} on, the error is not clearly above that of ${longest.toLocaleString('en')}.`;
  const doubt = steps.some(({ suspect }) => suspect)
    ? ' Suspect means are all shifted one way, which is a fault and not noise.'
    : '';
  return `${advice} Measured on ${formatCount(points, 'point')}.${doubt}`;
}
