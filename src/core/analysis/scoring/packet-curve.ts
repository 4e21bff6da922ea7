// How the error falls as more packets are averaged, which tells how long a take needs to be.
import { isSummarised, pooledLevel } from '../../campaign/levels';
import type { CampaignData } from '../../campaign/recording';
import { compact, evenSample } from '../../common/collections';
import type { ReportProgress } from '../../common/progress';
import { meanInterval95 } from '../../maths/numerics/distributions';
import { mean, median } from '../../maths/statistics';
import type { Method } from '../locating/method';
import { locatorOf } from '../locating/methods/method-table';
import { type Survey, surveyOf, targetOf } from '../locating/survey';
import { foldsOf, lacksTestTruth } from './folds';
import { THESIS_METHOD_ID, heldOutProcedure, thesisProcedure } from './procedures';
import { scoreFix } from './score';
import { isSuspectShift, shortMeanShiftDb } from './short-means';

const COUNTS = [1, 2, 3, 5, 10, 20, 30, 50, 100, 200, 300, 500, 1000, 2000, 5000, 10000];
const MAX_POINTS = 200;
/** The curve reads every packet, so a larger campaign works it out only when asked. */
export const MAX_AUTOMATIC_READINGS = 200_000;
/** A take is long enough once its error is within this share of the longest take's, or chance could explain the gap. */
const CLOSE_SHARE = 0.05;

export interface PacketCurve {
  /** `suspect` marks means that are all shifted one way, as a fault in recording would do. */
  steps: { packets: number; meanErrorM: number; suspect: boolean }[];
  points: number;
  /** The fewest packets from which on the error stays close to the last step's. */
  enoughPackets: number | null;
}

/** Round numbers up to the usual length of a take, or the counts that summaries were written for. */
export function packetCounts({ points }: Survey): number[] {
  const links = points.flatMap((point) => point.links);
  const summarised = links.flat().filter(isSummarised);
  if (summarised.length > 0) {
    const written = summarised.flatMap(({ link }) => link.summaries.map(({ packets }) => packets));
    const isUsual = (count: number): boolean =>
      written.filter((other) => other === count).length > summarised.length / 2;
    return [...new Set(written)].filter(isUsual).sort((a, b) => a - b);
  }
  const usual = Math.round(
    median(links.map((parts) => pooledLevel(parts, null).count).filter(Boolean)) ?? 1,
  );
  return [...COUNTS.filter((count) => count < 0.9 * usual), usual];
}

/** Calibration always uses all packets; only the point that is located has its take cut short. */
export function packetCurve(
  data: CampaignData,
  method: Method,
  report?: ReportProgress,
): PacketCurve {
  const survey = surveyOf(data);
  const counts = packetCounts(survey);
  const { inSample, siteFrom } = (
    method.id === THESIS_METHOD_ID ? thesisProcedure : heldOutProcedure
  )(survey, data.campaign);
  const { folds } = foldsOf(survey.points, inSample, lacksTestTruth(survey.points));
  const chosen = new Set(
    evenSample(
      folds.flatMap(({ validation: locate }) => locate.filter(({ position: place }) => place)),
      MAX_POINTS,
    ),
  );
  const rows: (number | null)[][] = [];
  for (const { training: learn, validation: locate } of folds) {
    const points = locate.filter((point) => chosen.has(point));
    if (points.length === 0) continue;
    const site = siteFrom(learn);
    const locator = locatorOf(method, site);
    for (const point of points) {
      rows.push(
        counts.map(
          (count) => scoreFix(locator(targetOf(site, point, count)), point.position).errorM,
        ),
      );
      report?.(rows.length / chosen.size);
    }
  }
  const whole = rows.filter((row) => !row.includes(null));
  if (whole.length === 0) return { steps: [], points: 0, enoughPackets: null };
  const steps = counts.map((packets, index) => ({
    packets,
    meanErrorM: mean(compact(whole.map((row) => row[index])))!,
    suspect: isSuspectShift(shortMeanShiftDb([...chosen], packets)),
  }));
  const isClose = (index: number): boolean => {
    const excessM = whole.map((row) => row[index]! - row.at(-1)!);
    return (
      mean(excessM)! <= CLOSE_SHARE * steps.at(-1)!.meanErrorM ||
      (meanInterval95(excessM)?.[0] ?? 0) <= 0
    );
  };
  const enough = steps.find(
    (step, from) =>
      !step.suspect &&
      steps.every((later, index) => index < from || later.suspect || isClose(index)),
  );
  return { steps, points: whole.length, enoughPackets: enough?.packets ?? null };
}
