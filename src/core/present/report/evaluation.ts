// The JSON that `evaluate` and `baliza analyse --json` print. docs/command.md describes its fields.
import { sort } from 'd3-array';
import { analyse } from '../../analysis/analyse';
import { pinnedExtent } from '../../analysis/locating/calibration';
import type { Fix } from '../../analysis/locating/fix';
import type { Member } from '../../analysis/locating/methods/blend';
import { DEFAULT_METHOD, METHODS } from '../../analysis/locating/methods/method-table';
import { chosenCondition } from '../../analysis/locating/survey';
import type { GroupRangingResult } from '../../analysis/ranging/analyse-ranging';
import { type PathLossFit, confidenceIntervals } from '../../analysis/ranging/least-squares';
import type { RangeModelId } from '../../analysis/ranging/range-models';
import type {
  AnalysisOptions,
  PositioningResult,
} from '../../analysis/scoring/analyse-positioning';
import type { CalibrationRun } from '../../analysis/scoring/cross-validate';
import type { MethodResult } from '../../analysis/scoring/method-result';
import { followedTracks, snapshotsEachSecond } from '../../analysis/scoring/replay';
import type { Estimate } from '../../analysis/scoring/score';
import { trackingSitesOf } from '../../analysis/tracking/tracking-site';
import { underEachCondition } from '../../campaign/conditions';
import { floorName } from '../../campaign/floor-labels';
import type { Floor } from '../../campaign/floors';
import type { CampaignData, Link } from '../../campaign/recording';
import { roomLabel } from '../../campaign/rooms';
import type { Problem } from '../../common/outcome';
import type { ImportedData } from '../../files/import/import-files';
import { type Moments, momentsOf, poolMoments } from '../../maths/statistics';

type Row = Record<string, unknown>;

export interface Evaluation {
  readings: number;
  meanRssiDbm: number | null;
  simulated: boolean;
  warnings: Problem[];
  ranging: Row[];
  defaultMethod: string;
  blend: Member[];
  estimates: Row[];
  notLocated: Row[];
  scores: Row[];
  track: Row[];
  smoothedTrack: Row[];
}

type AnalysisRows = Pick<
  Evaluation,
  'warnings' | 'ranging' | 'blend' | 'estimates' | 'notLocated' | 'scores'
>;

function levelsOf({ tally, summaries, offsetDb }: Link): Moments {
  return poolMoments([tally, momentsOf(summaries.map(({ meanLevel }) => meanLevel - offsetDb))]);
}

function fitFields(prefix: string, fit: PathLossFit | null): Row {
  const intervals = fit && confidenceIntervals(fit);
  return {
    [`${prefix}Exponent`]: fit?.exponent ?? null,
    [`${prefix}ExponentInterval`]: intervals?.exponent ?? null,
    [`${prefix}ReferenceDbm`]: fit?.referenceDbm ?? null,
    [`${prefix}ReferenceIntervalDbm`]: intervals?.referenceDbm ?? null,
    [`${prefix}SigmaDb`]: fit?.uncertainty?.sigmaDb ?? null,
  };
}

function rangingRow({
  name,
  reference,
  meanExponent,
  fit,
  censoredFit,
  quadratic,
  models,
}: GroupRangingResult): Row {
  const errorM = (id: RangeModelId): number | null =>
    models[id].ok ? models[id].value.errorM : null;
  return {
    group: name,
    referenceDbm: reference?.levelDbm ?? null,
    meanExponent,
    meanExponentErrorM: errorM('mean-exponent'),
    exponent2ErrorM: errorM('exponent-2'),
    freeSpaceErrorM: errorM('free-space'),
    ...fitFields('fitted', fit),
    ...fitFields('censored', censoredFit.ok ? censoredFit.value : null),
    quadratic,
    heldOutErrorsM: Object.fromEntries(
      Object.entries(models).map(([id, table]) => [
        id,
        table.ok ? table.value.heldOutErrorM : null,
      ]),
    ),
  };
}

export function floorAndRoom(
  floors: Floor[],
  { floorId, roomId }: Fix,
): { floor: string | null; room?: string | null } {
  const room = floors.flatMap(({ rooms }) => rooms).find(({ id }) => id === roomId);
  return { floor: floorName(floors, floorId), room: room ? roomLabel(room) : roomId };
}

/** A row for each point and method: an estimate, or the reason why there is none. */
function pointRows(
  { campaign, recordings }: CampaignData,
  { methods, points }: PositioningResult,
): Row[] {
  const hasTrack = recordings.some(({ kind }) => kind === 'track');
  const leftOut = new Set(
    campaign.points.filter(({ role }) => hasTrack && role === 'calibration').map(({ id }) => id),
  );
  // In the table's order and not by rank, which depends on the true positions.
  const tableIds = METHODS.map(({ id }) => id);
  const ordered = sort(
    methods,
    ({ id }) => (tableIds.includes(id) ? tableIds.indexOf(id) : Infinity),
    ({ id }) => id,
  );
  return ordered.flatMap(({ id: method, estimates }) =>
    estimates.flatMap(({ fix, errorM, inRegion }, index): Row[] => {
      const { pointId, name: point } = points[index]!;
      if (leftOut.has(pointId)) return [];
      if (!fix.ok) return [{ point, method, reason: fix.problem.message }];
      const { position, mirror, poorFit, region } = fix.value;
      return [
        {
          point,
          method,
          x: position.xM,
          y: position.yM,
          ...floorAndRoom(campaign.floors, fix.value),
          errorM,
          poorFit,
          mirror: mirror && { x: mirror.xM, y: mirror.yM },
          regionAreaM2: region?.areaM2,
          inRegion95: inRegion ?? undefined,
        },
      ];
    }),
  );
}

function scoreRow({ scoring, models }: CalibrationRun, result: MethodResult): Row {
  const { id, score, notLocated, meanOfGroupsM, meanRegionM2, tiedWith } = result;
  const exponents = new Set(models.map(({ exponent }) => exponent));
  return {
    method: id,
    scoring,
    pinned: pinnedExtent(models) !== 'none',
    exponent: exponents.size === 1 ? [...exponents][0] : null,
    points: score?.errorsM.length ?? 0,
    notLocated,
    meanErrorM: score?.meanM ?? null,
    meanIntervalM: score?.meanIntervalM ?? null,
    medianErrorM: score?.medianM ?? null,
    ninetiethErrorM: score?.percentile90M ?? null,
    rmseM: score?.rootMeanSquareM ?? null,
    meanOfGroupsM,
    floorHitRate: score?.floorHitRate ?? null,
    roomHitRate: score?.roomHitRate ?? undefined,
    coverage95: score?.coverage ?? null,
    meanRegionAreaM2: meanRegionM2,
    tiedWith,
  };
}

function scoreRows({ heldOut, methods, thesis }: PositioningResult): Row[] {
  return [...methods.map((method) => scoreRow(heldOut, method)), scoreRow(thesis, thesis)];
}

function trackRows(
  data: CampaignData,
  campaign: string | undefined,
): Pick<Evaluation, 'track' | 'smoothedTrack'> {
  const siteFor = trackingSitesOf(data);
  const live: Row[] = [];
  const smoothed: Row[] = [];
  for (const track of followedTracks(data.recordings)) {
    for (const { timeMs, tags } of snapshotsEachSecond(data, siteFor(track), track)) {
      for (const state of tags) {
        const moment = { campaign, track: track.name, tag: state.tag, time: timeMs / 1000 };
        const rowsOf = ({ fix, errorM, inRegion }: Estimate): Row[] => {
          if (!fix.ok) return [];
          const { xM: x, yM: y } = fix.value.position;
          const place = floorAndRoom(data.campaign.floors, fix.value);
          return [{ ...moment, x, y, ...place, errorM, inRegion95: inRegion ?? undefined }];
        };
        live.push(...rowsOf(state));
        smoothed.push(...rowsOf(state.smoothed ?? state));
      }
    }
  }
  return { track: live, smoothedTrack: smoothed };
}

/** A cure refers to ids that mean nothing outside the app. */
function withoutCures({ kind, message }: Problem): Problem {
  return { kind, message };
}

/** The rows of one analysis. Each names its condition and its campaign, where there are several. */
function analysisRows(
  data: CampaignData,
  campaign: string | undefined,
  options: AnalysisOptions,
): AnalysisRows {
  const { warnings, ranging, positioning } = analyse(data, options);
  const condition = chosenCondition(data) ?? undefined;
  const labelled = <Item>(rows: Item[]): Item[] =>
    rows.map((row) => ({ campaign, condition, ...row }));
  const points = positioning ? pointRows(data, positioning) : [];
  return {
    warnings: labelled(warnings.map(withoutCures)),
    ranging: labelled(ranging.map(rangingRow)),
    blend: labelled(positioning?.ensemble?.members ?? []),
    estimates: labelled(points.filter((row) => !row.reason)),
    notLocated: labelled(points.filter((row) => row.reason)),
    scores: labelled(positioning ? scoreRows(positioning) : []),
  };
}

export function evaluationOf(
  { campaigns, warnings }: Pick<ImportedData, 'campaigns' | 'warnings'>,
  { reportProgress, extraMethods }: AnalysisOptions = {},
): Evaluation {
  const nameOf = ({ campaign }: CampaignData): string | undefined =>
    campaigns.length > 1 ? campaign.name : undefined;
  const analyses = campaigns.flatMap(underEachCondition).map((data, index, all) =>
    analysisRows(data, nameOf(data), {
      extraMethods,
      reportProgress: (share) => reportProgress?.((index + share) / all.length),
    }),
  );
  const links = campaigns.flatMap(({ recordings }) => recordings.flatMap(({ links }) => links));
  const tracks = campaigns.map((data) => trackRows(data, nameOf(data)));
  const levels = poolMoments(links.map(levelsOf));
  return {
    readings: levels.count,
    meanRssiDbm: levels.count > 0 ? levels.mean : null,
    simulated: campaigns.some(({ campaign }) => campaign.simulated),
    warnings: [...warnings, ...analyses.flatMap((rows) => rows.warnings)],
    ranging: analyses.flatMap((rows) => rows.ranging),
    defaultMethod: DEFAULT_METHOD.id,
    blend: analyses.flatMap((rows) => rows.blend),
    estimates: analyses.flatMap((rows) => rows.estimates),
    notLocated: analyses.flatMap((rows) => rows.notLocated),
    scores: analyses.flatMap((rows) => rows.scores),
    track: tracks.flatMap((rows) => rows.track),
    smoothedTrack: tracks.flatMap((rows) => rows.smoothedTrack),
  };
}
