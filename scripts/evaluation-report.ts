// The JSON that `evaluate` prints. docs/accuracy.md describes its fields.
import { analyse } from '../src/core/analysis/analyse';
import { pinnedExtent } from '../src/core/analysis/locating/calibration';
import type { Fix } from '../src/core/analysis/locating/fix';
import type { Member } from '../src/core/analysis/locating/methods/blend';
import { DEFAULT_METHOD, METHODS } from '../src/core/analysis/locating/methods/method-table';
import { chosenCondition } from '../src/core/analysis/locating/survey';
import type { GroupRangingResult } from '../src/core/analysis/ranging/analyse-ranging';
import { type PathLossFit, confidenceIntervals } from '../src/core/analysis/ranging/least-squares';
import type { RangeModelId } from '../src/core/analysis/ranging/range-models';
import type { PositioningResult } from '../src/core/analysis/scoring/analyse-positioning';
import type { CalibrationRun } from '../src/core/analysis/scoring/cross-validate';
import type { MethodResult } from '../src/core/analysis/scoring/method-result';
import { followedTracks, snapshotsEachSecond } from '../src/core/analysis/scoring/replay';
import type { Estimate } from '../src/core/analysis/scoring/score';
import { trackingSitesOf } from '../src/core/analysis/tracking/tracking-site';
import { underEachCondition } from '../src/core/campaign/conditions';
import { floorName } from '../src/core/campaign/floor-labels';
import type { Floor } from '../src/core/campaign/floors';
import type { CampaignData, Link } from '../src/core/campaign/recording';
import { roomLabel } from '../src/core/campaign/rooms';
import { compact } from '../src/core/common/collections';
import type { Problem } from '../src/core/common/outcome';
import type { ImportedData } from '../src/core/files/import/import-files';
import { type Moments, momentsOf, poolMoments } from '../src/core/maths/statistics';

type Row = Record<string, unknown>;

export interface Report {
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
  Report,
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

function floorAndRoom(floors: Floor[], { floorId, roomId }: Fix): Row {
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
  const ordered = compact(METHODS.map(({ id }) => methods.find((method) => method.id === id)));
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

function trackRows(data: CampaignData): Pick<Report, 'track' | 'smoothedTrack'> {
  const siteFor = trackingSitesOf(data);
  const live: Row[] = [];
  const smoothed: Row[] = [];
  for (const track of followedTracks(data.recordings)) {
    for (const { timeMs, tags } of snapshotsEachSecond(data, siteFor(track), track)) {
      for (const state of tags) {
        const moment = { track: track.name, tag: state.tag, time: timeMs / 1000 };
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

/** The rows of one analysis. Each names its condition, where the campaign has several. */
function analysisRows(data: CampaignData): AnalysisRows {
  const { warnings, ranging, positioning } = analyse(data);
  const condition = chosenCondition(data) ?? undefined;
  const labelled = <Item>(rows: Item[]): Item[] => rows.map((row) => ({ condition, ...row }));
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

export function reportOn({ campaigns, warnings }: ImportedData): Report {
  const analyses = campaigns.flatMap(underEachCondition).map(analysisRows);
  const links = campaigns.flatMap(({ recordings }) => recordings.flatMap(({ links }) => links));
  const tracks = campaigns.map(trackRows);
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
