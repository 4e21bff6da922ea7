// What an analysis comes to, in one figure and one sentence: how large the error is, and how sure that is.
import { pinnedExtent } from '../../analysis/locating/calibration';
import { centre } from '../../analysis/locating/methods/centre';
import { bestFit } from '../../analysis/ranging/analyse-ranging';
import { confidenceIntervals } from '../../analysis/ranging/least-squares';
import { RANGE_MODELS, chosenModelId } from '../../analysis/ranging/range-models';
import type { Analysis } from '../../analysis/analyse';
import type { PositioningResult } from '../../analysis/scoring/analyse-positioning';
import { isImportedId } from '../../analysis/scoring/imported-methods';
import { type ErrorSummary, summaryOf } from '../../analysis/scoring/score';
import type { Campaign } from '../../campaign/campaign';
import { compact } from '../../common/collections';
import {
  formatCount,
  formatFixed,
  formatInteger,
  formatPercent,
  formatQuantity,
} from '../../common/text';
import { comparisonText } from './comparison-text';
import { FULL_DECIMALS, errorDecimals, supportedDecimals } from './digits';
import { type ShownGroup, divergesAboveIn, shownGroups } from './ranging-charts';
import { SCORING_TEXT } from './scoring-text';
import { settingPhrases } from './settings-text';
import { type ShownResult, notLocatedText, regionCounts, shownResult } from './shown-result';

export interface Answer {
  /** Null where there is no error to give. */
  figure: string | null;
  sentence: string;
  /** What else is worth knowing at once, as short sentences. */
  details: string[];
  badges: { text: string; isCaution: boolean }[];
}

function noFigure(sentence: string): Answer {
  return { figure: null, sentence, details: [], badges: [] };
}

function diverged(name: string): Answer {
  return noFigure(
    `${name} diverged on these readings, so its error means nothing. Choose another below.`,
  );
}

function certaintyText({ meanIntervalM }: ErrorSummary, decimals: number): string {
  if (!meanIntervalM) return 'which is too few to say how sure that is';
  const [low, high] = meanIntervalM.map((endM) => formatFixed(endM, decimals));
  return `with a 95 % interval of ${low} to ${high}\u00a0m`;
}

function placeDetails({ floors }: Campaign, { result }: ShownResult): string[] {
  const { score, meanRegionM2 } = result;
  const { checked, held } = regionCounts(result);
  const { floorHitRate = null, roomHitRate = null } = score ?? {};
  return compact([
    floors.length > 1 && floorHitRate !== null
      ? `${formatPercent(floorHitRate)} are on the right floor.`
      : null,
    roomHitRate === null ? null : `${formatPercent(roomHitRate)} are in the right room.`,
    meanRegionM2 === null
      ? null
      : `The 95 % regions average ${formatQuantity(meanRegionM2, meanRegionM2 < 10 ? 1 : 0, 'm²')}.`,
    checked > 0
      ? `They held ${formatInteger(held)} of ${formatCount(checked, 'true position')}.`
      : null,
  ]);
}

function badgesOf({ result, run, settings }: ShownResult): Answer['badges'] {
  if (isImportedId(result.id)) {
    return [{ text: 'From your file: it may have learned these points', isCaution: true }];
  }
  return [
    { text: SCORING_TEXT[run.scoring].label, isCaution: run.scoring === 'in-sample' },
    ...(pinnedExtent(run.models) === 'none' ? [] : [{ text: 'Pinned values', isCaution: true }]),
    ...settingPhrases(settings).map((text) => ({ text, isCaution: false })),
  ];
}

function losesToGuess({ methods }: PositioningResult, { result }: ShownResult): boolean {
  const guess = methods.find(({ id }) => id === centre.id)!;
  return result !== guess && result.score!.meanM >= guess.score!.meanM;
}

function positioningAnswer(campaign: Campaign, positioning: PositioningResult): Answer {
  const shown = shownResult(positioning, campaign.analysis.method);
  const { name, score, groups, meanOfGroupsM, notLocated, estimates } = shown.result;
  if (notLocated === estimates.length) return noFigure(`${name} could locate no point.`);
  if (!score) {
    return {
      ...noFigure('The points are located, but none has a true position, so the error is unknown.'),
      details: placeDetails(campaign, shown),
    };
  }
  if (score.meanM > shown.divergesAbove) return diverged(name);
  const decimals = errorDecimals(campaign, score.meanIntervalM);
  const metres = (valueM: number | null): string => formatQuantity(valueM, decimals, 'm');
  const overPoints = `over ${formatCount(score.errorsM.length, 'point')}, ${certaintyText(score, decimals)}`;
  const badges = badgesOf(shown);
  if (shown.result !== positioning.thesis) {
    const details = compact([
      notLocatedText(shown.result),
      losesToGuess(positioning, shown)
        ? 'That is no better than always guessing the centre.'
        : null,
      `Nine errors in ten are under ${metres(score.percentile90M)}.`,
      ...placeDetails(campaign, shown),
    ]);
    return {
      figure: metres(score.meanM),
      sentence: `is the mean error of ${name} ${overPoints}.`,
      details,
      badges,
    };
  }
  const details = compact([notLocatedText(shown.result), comparisonText(positioning)]);
  if (groups.length < 2) {
    return {
      figure: metres(score.meanM),
      sentence: `is the mean error as in the thesis, ${overPoints}.`,
      details,
      badges,
    };
  }
  const sentence = `is the error as in the thesis: the mean of ${groups.length} groups. It is ${metres(score.meanM)} ${overPoints}.`;
  return { figure: metres(meanOfGroupsM), sentence, details, badges };
}

function exponentDetail(group: ShownGroup, namesGroup: boolean): string | null {
  const fit = bestFit(group);
  if (!fit) return null;
  const interval = confidenceIntervals(fit)?.exponent;
  const decimals = Math.max(1, supportedDecimals(interval, FULL_DECIMALS));
  const range = interval
    ? ` (${interval.map((end) => formatFixed(end, decimals)).join(' to ')})`
    : '';
  return `${namesGroup ? `In ${group.name}, the` : 'The'} fitted path-loss exponent is ${formatFixed(fit.exponent, decimals)}${range}.`;
}

/** More groups than this leave their exponents to the table. */
const MAX_LISTED_EXPONENTS = 2;

function rangingAnswer(campaign: Campaign, groups: ShownGroup[]): Answer {
  const modelId = chosenModelId(campaign);
  const { name } = RANGE_MODELS[modelId];
  const outcomes = groups.map(({ models }) => models[modelId]);
  const fitted = outcomes.filter((outcome) => outcome.ok).map(({ value }) => value);
  if (fitted.length === 0) {
    return noFigure(outcomes.find((outcome) => !outcome.ok)!.problem.message);
  }
  const details =
    groups.length > MAX_LISTED_EXPONENTS
      ? []
      : compact(groups.map((group) => exponentDetail(group, groups.length > 1)));
  const scored = fitted.filter(({ heldOutErrorM }) => heldOutErrorM !== null);
  const errorsM = compact(
    scored.flatMap(({ rows }) => rows.map(({ heldOutErrorM }) => heldOutErrorM)),
  );
  if (errorsM.length === 0) {
    return {
      ...noFigure('There are too few distances to tell the error. Measure some more.'),
      details,
    };
  }
  const errors = summaryOf(errorsM.map((errorM) => [Math.abs(errorM)]));
  if (errors.meanM > divergesAboveIn(groups)) return diverged(name);
  const decimals = errorDecimals(campaign, errors.meanIntervalM);
  const inGroups = groups.length > 1 ? ` in ${formatCount(scored.length, 'group')}` : '';
  return {
    figure: formatQuantity(errors.meanM, decimals, 'm'),
    sentence: `is the mean range error over ${formatCount(errorsM.length, 'distance')}${inGroups}, ${certaintyText(errors, decimals)}.`,
    details,
    badges: ['Held out', name].map((text) => ({ text, isCaution: false })),
  };
}

/** For the method or model that the campaign has chosen. Null where nothing was analysed. */
export function answerOf(campaign: Campaign, { positioning, ranging }: Analysis): Answer | null {
  if (positioning?.points.length) return positioningAnswer(campaign, positioning);
  return ranging.length > 0 ? rangingAnswer(campaign, shownGroups(campaign, ranging)) : null;
}
