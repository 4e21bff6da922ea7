// How the error falls as more packets are averaged, which tells how long a take needs to be.
import { type TakeLinkData, isSummarised, pooledLevel } from '../../campaign/levels';
import type { CampaignData } from '../../campaign/recording';
import { evenSample } from '../../common/collections';
import type { ReportProgress } from '../../common/progress';
import { meanInterval95 } from '../../maths/numerics/distributions';
import { mean, median } from '../../maths/statistics';
import type { Method } from '../locating/method';
import { locatorOf } from '../locating/methods/method-table';
import { type Survey, surveyOf, targetOf } from '../locating/survey';
import type { SurveyPoint } from '../locating/survey-point';
import { type Fold, foldsOf, lacksTestTruth } from './folds';
import { type Procedure, THESIS_METHOD_ID, heldOutProcedure, thesisProcedure } from './procedures';
import { scoreFix, truthOf } from './score';
import { isSuspectShift, shortMeanShiftDb } from './short-means';

const ROUND_COUNTS = [1, 2, 3, 5, 10, 20, 30, 50, 100, 200, 300, 500, 1000, 2000, 5000, 10000];
/** A round count must be below this share of a take's length, which is the curve's last step. */
const MAX_ROUND_COUNT_SHARE = 0.9;
const MAX_POINTS = 200;
/** The curve reads every packet, so a larger campaign works it out only when asked. */
export const MAX_AUTOMATIC_READINGS = 200_000;
/** An error within this share of the last step's counts as having converged. */
const CONVERGED_SHARE = 0.05;

export interface PacketCurve {
  /** `suspect` marks means that are all shifted one way, as a fault in recording would do. */
  steps: { packets: number; meanErrorM: number; suspect: boolean }[];
  points: number;
  /** The fewest packets from which on the error stays close to the last step's. */
  enoughPackets: number | null;
}

/** One point's error at each packet count. */
type PointErrorsM = number[];

/** The packet counts that most of the summarised links give a mean for. */
function commonSummaryCounts(summarised: TakeLinkData[]): number[] {
  const counts = summarised.flatMap(({ link }) => link.summaries.map(({ packets }) => packets));
  const isCommon = (count: number): boolean =>
    counts.filter((other) => other === count).length > summarised.length / 2;
  return [...new Set(counts)].filter(isCommon).sort((a, b) => a - b);
}

/**
 * Round numbers up to the median length of a take, or the counts that summaries were written for.
 * Only the points that are scored count, since the others' packets cannot change the error.
 */
export function packetCounts({ points }: Survey): number[] {
  const placed = points.filter(({ position }) => position);
  const tests = placed.filter(({ point }) => point.role === 'test');
  const links = (tests.length > 0 ? tests : placed).flatMap((point) => [...point.links.values()]);
  const summarised = links.flat().filter(isSummarised);
  if (summarised.length > 0) return commonSummaryCounts(summarised);
  const linkCounts = links.map((takeLinks) => pooledLevel(takeLinks, null).count);
  const medianCount = Math.round(median(linkCounts.filter((count) => count > 0)) ?? 1);
  const shorterCounts = ROUND_COUNTS.filter((count) => count < MAX_ROUND_COUNT_SHARE * medianCount);
  return [...shorterCounts, medianCount];
}

/** Leaves out a point that is not located at every count, so that all steps share their points. */
function errorsByPoint(
  method: Method,
  procedure: Procedure,
  folds: Fold[],
  sampledPoints: Set<SurveyPoint>,
  counts: number[],
  reportProgress?: ReportProgress,
): PointErrorsM[] {
  const pointErrorsM: PointErrorsM[] = [];
  let doneCount = 0;
  for (const { training, validation } of folds) {
    const points = validation.filter((point) => sampledPoints.has(point));
    if (points.length === 0) continue;
    const site = procedure.calibrate(training);
    const locate = locatorOf(method, site);
    for (const point of points) {
      const errorsM = counts.map(
        (count) =>
          scoreFix(locate(targetOf(site, point, count)), truthOf(point, site.floors)).errorM,
      );
      if (errorsM.every((errorM) => errorM !== null)) pointErrorsM.push(errorsM);
      doneCount += 1;
      reportProgress?.(doneCount / sampledPoints.size);
    }
  }
  return pointErrorsM;
}

/** Whether a step's error exceeds the last step's by little, or by no more than chance explains. */
function hasConverged(pointErrorsM: PointErrorsM[], stepIndex: number): boolean {
  const finalErrorM = mean(pointErrorsM.map((errorsM) => errorsM.at(-1)!))!;
  const excessesM = pointErrorsM.map((errorsM) => errorsM[stepIndex]! - errorsM.at(-1)!);
  if (mean(excessesM)! <= CONVERGED_SHARE * finalErrorM) return true;
  const lowerBoundM = meanInterval95(excessesM)?.[0] ?? 0;
  return lowerBoundM <= 0;
}

/** Calibration always uses all packets; only the point that is located has its take cut short. */
export function packetCurve(
  data: CampaignData,
  method: Method,
  reportProgress?: ReportProgress,
): PacketCurve {
  const survey = surveyOf(data);
  const counts = packetCounts(survey);
  const procedureOf = method.id === THESIS_METHOD_ID ? thesisProcedure : heldOutProcedure;
  const procedure = procedureOf(survey, data.campaign);
  const { folds } = foldsOf(survey.points, procedure, lacksTestTruth(survey.points));
  const scorable = folds.flatMap(({ validation }) =>
    validation.filter(({ position, walk }) => position && !walk),
  );
  const sampledPoints = evenSample(scorable, MAX_POINTS);

  const pointErrorsM = errorsByPoint(
    method,
    procedure,
    folds,
    new Set(sampledPoints),
    counts,
    reportProgress,
  );
  if (pointErrorsM.length === 0) return { steps: [], points: 0, enoughPackets: null };
  const steps = counts.map((packets, stepIndex) => ({
    packets,
    meanErrorM: mean(pointErrorsM.map((errorsM) => errorsM[stepIndex]!))!,
    suspect: isSuspectShift(shortMeanShiftDb(sampledPoints, packets)),
  }));
  const lastUnconvergedIndex = steps.findLastIndex(
    ({ suspect }, stepIndex) => !suspect && !hasConverged(pointErrorsM, stepIndex),
  );
  const firstConverged = steps.slice(lastUnconvergedIndex + 1).find(({ suspect }) => !suspect);
  return { steps, points: pointErrorsM.length, enoughPackets: firstConverged?.packets ?? null };
}
