// The charts that compare methods, as plain data.
import { centre } from '../../analysis/locating/methods/centre';
import { DEFAULT_METHOD } from '../../analysis/locating/methods/method-table';
import type { PositioningResult } from '../../analysis/scoring/analyse-positioning';
import type { MethodResult } from '../../analysis/scoring/method-result';
import type { PacketCurve } from '../../analysis/scoring/packet-curve';
import { THESIS_METHOD_ID } from '../../analysis/scoring/procedures';
import { compact } from '../../common/collections';
import { formatCount, formatInteger } from '../../common/text';
import { type ErrorSeries, cdfChart } from './cdf';
import type { ChartSpec, Datum, Series } from './chart';
import { SCORING_TEXT } from './scoring-text';
import { withSettings } from './settings-text';
import { type ShownResult, cautionsOf } from './shown-result';

const MAIN_METHOD_IDS = [
  DEFAULT_METHOD.id,
  'wcl',
  'nearest-neighbours',
  'maximum-likelihood',
  'centre',
];

/** The cumulative distribution of each method's errors. The method on show is drawn bold. */
export function errorDistribution(
  { settings, methods, thesis, heldOut }: PositioningResult,
  shown: MethodResult,
  everyMethod: boolean,
): ChartSpec {
  const otherMethods = methods
    .filter(({ id }) => id !== shown.id)
    .filter(({ id }) => everyMethod || MAIN_METHOD_IDS.includes(id));
  const scoredMethods = compact(
    [shown, ...otherMethods].map(
      ({ id, name, score }) => score && { id, name, errorsM: score.errorsM },
    ),
  );
  const isThesisInSample = shown.id === THESIS_METHOD_ID && thesis.scoring === 'in-sample';
  // The main methods keep their colours, whichever others are drawn.
  const colourOrder = [...new Set([...MAIN_METHOD_IDS, ...scoredMethods.map(({ id }) => id)])];
  const series = scoredMethods.map(({ id, name, errorsM }, index): ErrorSeries => ({
    label: id === THESIS_METHOD_ID && isThesisInSample ? `${name} (in-sample)` : name,
    colour: id === centre.id ? null : colourOrder.indexOf(id),
    style: index === 0 ? 'bold' : 'line',
    errorsM,
  }));
  const scoring = `${SCORING_TEXT[heldOut.scoring].label}${isThesisInSample ? ' unless marked' : ''}`;
  return {
    ...cdfChart(series),
    subject: withSettings(scoring, settings),
    cautions: cautionsOf(heldOut),
  };
}

export function packetChart(
  { result, settings, cautions }: ShownResult,
  { steps }: PacketCurve,
): ChartSpec {
  const dataOf = (suspect: boolean): Datum[] =>
    steps
      .filter((step) => step.suspect === suspect)
      .map(({ packets, meanErrorM }) => ({ x: packets, y: meanErrorM }));
  const series: Series[] = [
    { label: result.name, colour: 0, style: 'joined', data: dataOf(false) },
    { label: 'Suspect means', colour: 1, style: 'points', data: dataOf(true) },
  ];
  return {
    title: 'Error against packets averaged',
    // The curve tries every number of packets, whatever the setting.
    subject: withSettings(result.name, { ...settings, firstPackets: null }),
    cautions,
    x: { title: 'Packets averaged', logarithmic: true },
    y: { title: 'Mean error (m)', fromZero: true },
    series: series.filter(({ data }) => data.length > 0),
  };
}

/** Says how many packets a take needs. */
export function packetVerdict({ steps, points, enoughPackets }: PacketCurve): string {
  const maxPackets = steps.at(-1)!.packets;
  const advice =
    enoughPackets === null || enoughPackets === maxPackets
      ? `Every shorter take errs clearly more than ${formatCount(maxPackets, 'packet')}, so longer takes may help.`
      : `Averaging ${formatCount(enoughPackets, 'packet')} is not clearly worse than averaging ${formatInteger(maxPackets)}.`;
  const caveat = steps.some(({ suspect }) => suspect)
    ? ' Suspect means are all shifted one way, which is a fault and not noise.'
    : '';
  return `${advice} Measured on ${formatCount(points, 'point')}.${caveat}`;
}
