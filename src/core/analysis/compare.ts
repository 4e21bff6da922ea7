// Sets several analyses side by side: campaigns, the conditions within one, or a ranging campaign's groups.
import { sort } from 'd3-array';
import type { StoredCampaign } from '../campaign/recording';
import { getOrAdd } from '../common/collections';
import { type Outcome, fail, succeed } from '../common/outcome';
import { formatList, uniqueName } from '../common/text';
import { pairedP, unpairedP } from '../maths/numerics/rank-tests';
import type { Analysis } from './analyse';
import { pinnedExtent } from './locating/calibration';
import { centre } from './locating/methods/centre';
import { chosenCondition } from './locating/survey';
import type { GroupRangingResult } from './ranging/analyse-ranging';
import { type RangeModelId, RANGE_MODELS } from './ranging/range-models';
import type { PositioningResult, ResultSettings } from './scoring/analyse-positioning';
import type { CalibrationRun } from './scoring/cross-validate';
import { siteSizeM } from './scoring/method-result';
import { type ErrorSummary, summaryOf } from './scoring/score';

export interface ComparedErrors extends ErrorSummary {
  /** How many of the errors are those of a guess, for want of an estimate. */
  guessedCount: number;
}

export interface ComparedMethod {
  id: string;
  /** With its parameters, so that two settings of one method are two rows. */
  name: string;
  errors: ComparedErrors;
}

/** One column of a comparison. */
export interface ComparedCase {
  campaignName: string;
  /** Null where the campaign has only one. */
  condition: string | null;
  /** Only for ranging, and null where the campaign has only one. */
  groupName: string | null;
  simulated: boolean;
  isPinned: boolean;
  basis:
    | { kind: 'ranging'; statistic: ResultSettings['statistic'] }
    | {
        kind: 'positioning';
        settings: ResultSettings;
        run: Pick<CalibrationRun, 'scoring' | 'foldCount'>;
      };
  /** What tells each sample's place, in the order of the errors. Null for walks, which are never paired. */
  placeKeys: string[] | null;
  /** The extent of the site, or the farthest distance. */
  sizeM: number | null;
  methods: ComparedMethod[];
}

type Findings = Pick<ComparedCase, 'isPinned' | 'basis' | 'placeKeys' | 'sizeM' | 'methods'>;

/** A place that was measured twice gives two keys. */
function numbered(places: string[]): string[] {
  const earlier = new Map<string, string[]>();
  return places.map((place) => `${place} ${getOrAdd(earlier, place, () => []).push(place)}`);
}

function positioningFindings({ points, methods, settings, heldOut }: PositioningResult): Findings {
  const guesses = methods.find(({ id }) => id === centre.id)!.estimates;
  const scored = points.filter((_, index) => guesses[index]!.errorM !== null);
  const places = scored.map(({ truth }) => [truth!.floorId, truth!.xM, truth!.yM].join());
  const { scoring, foldCount, models } = heldOut;
  return {
    isPinned: pinnedExtent(models) !== 'none',
    basis: { kind: 'positioning', settings, run: { scoring, foldCount } },
    placeKeys: scored.some(({ isOnWalk }) => isOnWalk) ? null : numbered(places),
    sizeM: siteSizeM(methods),
    methods: methods.flatMap(({ id, name, score, estimates }) => {
      const guessed = estimates.filter(
        ({ fix }, index) => !fix.ok && guesses[index]!.errorM !== null,
      );
      return score ? { id, name, errors: { ...score, guessedCount: guessed.length } } : [];
    }),
  };
}

function rangingFindings({ models, statistic, levels }: GroupRangingResult): Findings {
  const scoredModels = (Object.keys(models) as RangeModelId[]).flatMap((id) => {
    const outcome = models[id];
    if (!outcome.ok || outcome.value.heldOutErrorM === null) return [];
    return { id, rows: outcome.value.rows.filter(({ scored }) => scored) };
  });
  return {
    isPinned: false,
    basis: { kind: 'ranging', statistic },
    placeKeys: numbered(scoredModels[0]?.rows.map(({ distanceM }) => String(distanceM)) ?? []),
    sizeM: levels.at(-1)?.distanceM ?? null,
    methods: scoredModels.map(({ id, rows }) => ({
      id,
      name: RANGE_MODELS[id].name,
      errors: {
        ...summaryOf(rows.map(({ heldOutErrorM }) => [Math.abs(heldOutErrorM!)])),
        guessedCount: 0,
      },
    })),
  };
}

/** For the campaign under the condition that it is set to. */
export function casesOf(
  stored: StoredCampaign,
  { positioning, ranging }: Analysis,
): ComparedCase[] {
  const { name: campaignName, simulated } = stored.campaign;
  const common = { campaignName, simulated, condition: chosenCondition(stored), groupName: null };
  if (positioning) return [{ ...common, ...positioningFindings(positioning) }];
  if (ranging.length === 0) {
    const basis = { kind: 'ranging', statistic: stored.campaign.analysis.statistic } as const;
    return [{ ...common, isPinned: false, basis, placeKeys: null, sizeM: null, methods: [] }];
  }
  return ranging.map((group) => ({
    ...common,
    groupName: ranging.length > 1 ? group.name : null,
    ...rangingFindings(group),
  }));
}

/** Numbers the campaigns that share a name, since results are told apart by it. */
export function withDistinctNames<Data extends StoredCampaign>(campaigns: Data[]): Data[] {
  const names: string[] = [];
  return campaigns.map((data) => {
    const name = uniqueName(data.campaign.name, names);
    names.push(name);
    return { ...data, campaign: { ...data.campaign, name } };
  });
}

/** Gives every campaign's conditions one order, so that a table is not misread. */
export function inCommonOrder(cases: ComparedCase[]): ComparedCase[] {
  return sort(
    cases,
    ({ campaignName }) => cases.findIndex((other) => other.campaignName === campaignName),
    ({ condition }) => cases.findIndex((other) => other.condition === condition),
  );
}

function namesOf(cases: ComparedCase[]): string {
  return formatList([...new Set(cases.map(({ campaignName }) => `“${campaignName}”`))]);
}

/** Gives the cases back, if they can stand in one table. */
export function checkComparable(cases: ComparedCase[]): Outcome<ComparedCase[]> {
  const ranging = cases.filter(({ basis }) => basis.kind === 'ranging');
  const positioning = cases.filter(({ basis }) => basis.kind === 'positioning');
  if (ranging.length > 0 && positioning.length > 0) {
    const message = `The errors of ${namesOf(ranging)} are in range, and those of ${namesOf(positioning)} in position, so they cannot be compared. Choose campaigns of one kind.`;
    return fail('not-comparable', message);
  }
  const unscored = cases.filter(({ methods }) => methods.length === 0);
  if (unscored.length > 0) {
    const message = `No method can be scored in ${namesOf(unscored)}. That needs readings at several points whose place is known. Give them in Set up, or leave it out.`;
    return fail('not-comparable', message);
  }
  if (cases.length > 1) return succeed(cases);
  return fail('not-comparable', 'A comparison needs two campaigns, conditions or groups, or more.');
}

export interface Difference {
  isPaired: boolean;
  /** Null with too few points. */
  p: number | null;
}

/** Tests one method's errors in two cases. Where the places are the same, the test is paired. */
export function differenceBetween(
  a: ComparedCase,
  errorsA: ErrorSummary,
  b: ComparedCase,
  errorsB: ErrorSummary,
): Difference {
  const errorByPlace = new Map(
    b.placeKeys?.map((key, index) => [key, errorsB.sampleErrorsM[index]!]),
  );
  const isPaired =
    a.placeKeys?.length === errorByPlace.size && a.placeKeys.every((key) => errorByPlace.has(key));
  if (!isPaired) return { isPaired, p: unpairedP(errorsA.sampleErrorsM, errorsB.sampleErrorsM) };
  return {
    isPaired,
    p: pairedP(
      errorsA.sampleErrorsM,
      a.placeKeys!.map((key) => errorByPlace.get(key)!),
    ),
  };
}
