// Finds what is wrong with a ranging campaign, judged from its levels, group by group.
import { type Anchor, type Point, enabledAnchors } from '../../campaign/campaign';
import { type TakeLinkData, linksByPoint } from '../../campaign/levels';
import type { CampaignData } from '../../campaign/recording';
import { byId, compact } from '../../common/collections';
import { formatList, formatNumber, formatQuantity } from '../../common/text';
import { extent } from '../../maths/statistics';
import type { GroupRangingResult } from '../ranging/analyse-ranging';
import { fitPathLoss, fitReferenceDbm } from '../ranging/least-squares';
import { MIN_WEAK_LOSS, type ObservationWithLoss, clippingFaults } from './clipping-faults';
import { type Cure, type Warning, switchOffPoint } from './cures';
import { type DistanceFault, distanceFaults } from './distance-faults';
import { MIN_PLAUSIBLE_EXPONENT, TYPICAL_EXPONENT, slopeFault } from './path-loss-faults';
import { strayReadingOf } from './stray-readings';

const FREE_SPACE_EXPONENT = 2;
const MAX_USUAL_REFERENCE_DBM = -30;

interface RangedPoint extends ObservationWithLoss {
  point: Point;
  takeLinks: TakeLinkData[];
}

function nameOf({ point, distanceM }: RangedPoint): string {
  return `${point.name || 'the point'} at ${formatNumber(distanceM)} m`;
}

function switchOff(ranged: RangedPoint): Cure[] {
  return [switchOffPoint(ranged.point.id, ranged.point.name || nameOf(ranged))];
}

function formatLevel(levelDbm: number): string {
  return formatQuantity(levelDbm, 0, 'dBm');
}

function strayReadingWarning(
  ranged: RangedPoint,
  exponent: number,
  inGroup: string,
): Warning | null {
  const stray = strayReadingOf(ranged.takeLinks, exponent);
  if (!stray) return null;
  const message = `One reading of ${nameOf(ranged)}${inGroup} is ${formatLevel(stray.levelDbm)}, where its others average ${formatLevel(stray.othersMeanDbm)}, and it pulls the figures on its own. Measure the point again, or switch it off.`;
  return { kind: 'outlying-reading', message, cures: switchOff(ranged) };
}

function distanceWarning(
  { observation: ranged, expectedDbm, likelyDistanceM, isMisplaced }: DistanceFault<RangedPoint>,
  inGroup: string,
): Warning {
  const misfit = `The level of ${nameOf(ranged)}${inGroup} is ${formatLevel(ranged.levelDbm)}, where about ${formatLevel(expectedDbm)} is expected`;
  const cures = switchOff(ranged);
  if (!isMisplaced) {
    const message = `${misfit}, and it pulls the fit on its own. Check it under Takes, measure it again, or switch the point off.`;
    return { kind: 'outlying-reading', message, cures };
  }
  const unlessFaded =
    ranged.levelDbm < expectedDbm
      ? ' If the distance is right, the point lay in a fade or behind something.'
      : '';
  const message = `${misfit}. That puts it near ${formatQuantity(likelyDistanceM, 1, 'm')}. Correct its distance, or switch it off.${unlessFaded}`;
  const misplaced = { list: 'points', id: ranged.point.id } as const;
  return { kind: 'misplaced-point', message, cures, misplaced };
}

/** A fit that no radio can give, which is a fault however few points it rests on. Nearest first. */
function impossibleFitFault(points: RangedPoint[], inGroup: string): Warning | null {
  const fit = fitPathLoss(points);
  if (!fit) return null;
  if (fit.exponent < 0) {
    const message = `The levels${inGroup} rise with distance. Check that each distance belongs to its readings.`;
    return { kind: 'uninformative-levels', message };
  }
  // Far away the level falls faster than it does nearby, so a long-range fit overshoots at 1 m.
  const viaFreeSpaceDbm = fitReferenceDbm(points.slice(0, 1), FREE_SPACE_EXPONENT)!;
  if (fit.referenceDbm <= 0 || viaFreeSpaceDbm <= MAX_USUAL_REFERENCE_DBM) return null;
  const message = `The points${inGroup} imply ${formatLevel(fit.referenceDbm)} at 1 m, where −60 to −30 is usual. Check that the distances are in metres, and not in centimetres.`;
  return { kind: 'implausible-reference', message };
}

/** Whether the receiver's floor or ceiling is enough to explain a level that is off the line. */
function isClipped(
  { observation, expectedDbm }: DistanceFault<RangedPoint>,
  points: RangedPoint[],
  clipping: Warning[],
): boolean {
  const [weakestDbm, strongestDbm] = extent(points.map(({ levelDbm }) => levelDbm));
  const has = (kind: Warning['kind']): boolean => clipping.some((fault) => fault.kind === kind);
  if (observation.levelDbm < expectedDbm) {
    return has('ceiling-levels') && expectedDbm > strongestDbm;
  }
  const isLossy = (observation.loss ?? 0) > MIN_WEAK_LOSS;
  return (isLossy || has('floor-levels')) && expectedDbm < weakestDbm;
}

function diagnoseGroup(all: RangedPoint[], inGroup: string): Warning[] {
  const exponent = Math.max(MIN_PLAUSIBLE_EXPONENT, fitPathLoss(all)?.exponent ?? TYPICAL_EXPONENT);
  const strays = all.map((ranged) => strayReadingWarning(ranged, exponent, inGroup));
  const points = all.filter((_, index) => !strays[index]);
  const clipping = [...clippingFaults(points, 'ranging', inGroup)];
  const faults = distanceFaults(points).filter((fault) => !isClipped(fault, points, clipping));
  const sound = points.filter((ranged) => faults.every((fault) => fault.observation !== ranged));
  return compact([
    ...strays,
    ...faults.map((fault) => distanceWarning(fault, inGroup)),
    slopeFault([{ name: '', observations: sound }], inGroup) ?? impossibleFitFault(sound, inGroup),
    ...clippingFaults(sound, 'ranging', inGroup),
  ]);
}

function anchorsOffWarning(anchors: Anchor[]): Warning {
  const names = formatList(anchors.map(({ name }) => name));
  const isOne = anchors.length === 1;
  return {
    kind: 'too-few-anchors',
    message: `${names} ${isOne ? 'is' : 'are'} switched off, and no other anchor has readings to analyse. Switch ${isOne ? 'it' : 'one'} on.`,
    cures: anchors.map(({ id, name }) => ({
      kind: 'switch-on-anchor',
      id,
      label: `Switch ${name} on`,
    })),
  };
}

export function diagnoseRanging(data: CampaignData, groups: GroupRangingResult[]): Warning[] {
  const { campaign } = data;
  const links = linksByPoint(data);
  const anchors = enabledAnchors(campaign);
  const withReadings = campaign.anchors.filter(({ id }) =>
    [...links.values()].some((linksByAnchor) => linksByAnchor.has(id)),
  );
  if (withReadings.length > 0 && withReadings.every(({ enabled }) => !enabled)) {
    return [anchorsOffWarning(withReadings)];
  }
  const pointsById = byId(campaign.points);
  return groups.flatMap(({ name, levels }) => {
    const points: RangedPoint[] = [];
    for (const { pointId, distanceM, levelDbm, loss } of levels) {
      if (levelDbm === null) continue;
      const takeLinks = anchors.flatMap(({ id }) => links.get(pointId)?.get(id) ?? []);
      points.push({ point: pointsById.get(pointId)!, takeLinks, distanceM, levelDbm, loss });
    }
    return diagnoseGroup(points, groups.length > 1 ? ` in ${name}` : '');
  });
}
