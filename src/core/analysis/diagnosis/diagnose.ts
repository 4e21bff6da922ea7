// What is wrong with a survey, judged from its levels. No estimate depends on any of it.
import { lossRate } from '../../campaign/tally';
import { compact } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { formatList, formatQuantity } from '../../common/text';
import { slantDistanceM } from '../../maths/geometry/position';
import { mean } from '../../maths/statistics';
import { NEAR_FIELD_M } from '../locating/calibration';
import { type Bin, binsOf } from '../locating/radio-map/bins';
import type { CalibrationPoint } from '../locating/site';
import { type Survey, calibrationPointsOf } from '../locating/survey';
import type { GroupRangingResult } from '../ranging/analyse-ranging';
import { layoutFaults } from './layout-faults';
import {
  type NamedLinks,
  PLAUSIBLE_EXPONENTS,
  limitFaults,
  modelFault,
  oddExponents,
  slopeFault,
} from './level-faults';
import { outsideHull } from './outside-hull';

/** In a dense survey, the mean of a bin shows the layout more clearly than its noisy points do. */
function averaged({ xM, yM, points: samples }: Bin): CalibrationPoint {
  const first = samples[0]!;
  const levelsDbm = first.levelsDbm.map((_, anchor) =>
    mean(compact(samples.map((sample) => sample.levelsDbm[anchor]))),
  );
  return { ...first, position: { ...first.position, xM, yM }, levelsDbm };
}

function linksByAnchor({ anchors, points }: Survey): NamedLinks[] {
  return anchors.map((anchor, index) => ({
    name: anchor.name,
    links: points.flatMap(({ position: place, levelsDbm, links }) => {
      const [levelDbm, distanceM] = [
        levelsDbm[index] ?? null,
        place ? slantDistanceM(anchor, place) : 0,
      ];
      if (levelDbm === null || distanceM < NEAR_FIELD_M) return [];
      return [{ distanceM, levelDbm, loss: lossRate(links[index]!.map(({ link }) => link)) }];
    }),
  }));
}

function pinFaults({ anchors }: Survey): Problem[] {
  const [least, greatest] = PLAUSIBLE_EXPONENTS;
  const odd = anchors.filter(
    ({ pinnedExponent: pin }) => pin !== null && (pin < least || pin > greatest),
  );
  if (odd.length === 0) return [];
  const message = `The exponent of ${formatList(odd.map(({ name }) => name))} is pinned to ${odd[0]!.pinnedExponent}, where 1.6 to 6 is usual. Correct or remove the pin under Calibration.`;
  return [{ kind: 'implausible-exponent', message }];
}

export function diagnoseSurvey(survey: Survey): Problem[] {
  const series = linksByAnchor(survey);
  const layout = layoutFaults(
    survey.anchors,
    binsOf(calibrationPointsOf(survey.points)).map(averaged),
  );
  const limits = limitFaults(series.flatMap(({ links }) => links));
  // A wrong layout spoils every distance, and what follows from that is no news.
  if (layout.length > 0) return [...layout, ...limits, ...pinFaults(survey)];
  const pins = new Set(survey.anchors.map(({ pinnedExponent }) => pinnedExponent));
  const slope = slopeFault(series) ?? modelFault(series, pins.size === 1 ? [...pins][0]! : null);
  // Clipped levels flatten the slope of the anchors that they touch.
  const odd = limits.length > 0 ? [] : oddExponents(series);
  return [...(slope ? [slope] : odd), ...limits, ...pinFaults(survey), ...outsideHull(survey)];
}

/** What no radio does, and so needs no statistics to be doubted. */
function impossibleFit(fit: GroupRangingResult['fit'], where: string): Problem | null {
  if (fit && fit.exponent < 0) {
    const message = `The levels${where} rise with distance. Check that each distance belongs to its readings.`;
    return { kind: 'uninformative-levels', message };
  }
  if (!fit || fit.referenceDbm <= 0) return null;
  const message = `The points${where} imply ${formatQuantity(fit.referenceDbm, 0, 'dBm')} at 1 m, where −60 to −30 is usual. Check that the distances are in metres, and not in centimetres.`;
  return { kind: 'implausible-reference', message };
}

export function diagnoseRanging(groups: GroupRangingResult[]): Problem[] {
  return groups.flatMap(({ name, levels, fit }) => {
    const where = groups.length > 1 ? ` in ${name}` : '';
    const links = levels.flatMap(({ distanceM, levelDbm, loss }) =>
      levelDbm === null ? [] : [{ distanceM, levelDbm, loss }],
    );
    const fault = slopeFault([{ name, links }], where) ?? impossibleFit(fit, where);
    return [...compact([fault]), ...limitFaults(links, where, true)];
  });
}
