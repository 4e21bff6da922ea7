// What is wrong with the waypoints or the motion samples of walks. One warning names all the walks
// that have the same fault.
import { pairs, rollups } from 'd3-array';
import { motionGaps, samplesOf } from '../../campaign/motion';
import { type CampaignData, type Recording, recordingLabel } from '../../campaign/recording';
import { isWalk, placeOnWalk, speedBetween } from '../../campaign/walks';
import { compact } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { formatList, formatQuantity } from '../../common/text';
import { planDistanceM } from '../../maths/geometry/position';
import { mean, quantile } from '../../maths/statistics';
import { MIN_LEGS, fitGait, legsOf } from '../tracking/steps/gait';
import { unitOfGravity } from '../tracking/steps/step-detector';

/** A leg is suspect if it is faster than a run, and this many times as fast as the slower legs. */
const MAX_WALKING_M_PER_S = 4;
const MAX_SPEED_RATIO = 5;
/** A waypoint that is marked late makes a short leg look fast, and does little harm. */
const MIN_SUSPECT_LEG_M = 5;
const MIN_PLACED_SHARE = 0.5;

/** `advice` follows the names of the walks. `where` narrows the place within one walk. */
interface Fault {
  kind: Problem['kind'];
  advice: string;
  where?: string;
}

function* waypointFaults(
  walk: Recording,
  data: CampaignData,
  usualMPerS: number,
): Generator<Fault> {
  const { waypoints = [] } = walk;
  if (waypoints.length < 2) {
    const advice =
      'it takes two waypoints to place the readings between them, so these calibrate nothing and are not scored. They are kept, and can be replayed in Live.';
    return yield { kind: 'few-waypoints', advice };
  }
  const timesMs = Array.from(data.readings.get(walk.id)?.timeMs ?? []);
  const placedShare = mean(
    timesMs.map((timeMs) => Number(placeOnWalk(waypoints, timeMs) !== null)),
  );
  if (placedShare !== null && placedShare < MIN_PLACED_SHARE) {
    const advice =
      'most readings are not between two waypoints on one floor, so they have no place and are left out. Check that the waypoints and the readings have the same clock.';
    yield { kind: 'unplaced-readings', advice };
  }
  const maxMPerS = Math.max(MAX_WALKING_M_PER_S, MAX_SPEED_RATIO * usualMPerS);
  const index = pairs(waypoints).findIndex(([from, to]) => {
    const isLong = from.floorId === to.floorId && planDistanceM(from, to) > MIN_SUSPECT_LEG_M;
    return isLong && (speedBetween(from, to) ?? Infinity) > maxMPerS;
  });
  if (index < 0) return;
  const advice = `the tag would have gone faster than ${formatQuantity(maxMPerS, 0, 'm/s')}, so a waypoint is misplaced or out of order. Move or remove it in Measure.`;
  yield { kind: 'misplaced-waypoint', where: `waypoints ${index + 1} to ${index + 2}`, advice };
}

function* motionFaults({ motion }: Recording): Generator<Fault> {
  const samples = samplesOf(motion);
  if (samples.length === 0) return;
  const unit = unitOfGravity(
    (['ax', 'ay', 'az'] as const).map((axis) => mean(motion![axis])!),
    mean(samples.map(({ ax, ay, az }) => Math.hypot(ax, ay, az)))!,
  );
  if (unit === null) {
    const advice =
      'the acceleration shows no gravity, so the tag is followed without its steps. Give ax, ay and az in m/s², with gravity.';
    yield { kind: 'motion-without-gravity', advice };
  } else if (unit !== 'm/s²') {
    const advice = `the acceleration is in ${unit} and not in m/s². Steps are found in it all the same.`;
    yield { kind: 'motion-unit', advice };
  }
  if (motionGaps(samples).length > 0) {
    const advice =
      'the motion stops for more than a second at times. There the tag is followed by its levels alone.';
    yield { kind: 'motion-gaps', advice };
  }
}

function* gaitProblems(walks: Recording[]): Generator<Problem> {
  const legs = walks.filter(({ role }) => role !== 'test').flatMap(legsOf);
  if (legs.length < MIN_LEGS || fitGait(legs)) return;
  const message =
    'The steps do not match the waypoints, so no stride was learned from them. Check that the heading is in degrees clockwise from north, and that the device points the way of the walk.';
  yield { kind: 'motion-mismatch', message };
}

export function walkProblems(data: CampaignData): Problem[] {
  const tracks = data.recordings.filter(({ kind, enabled }) => kind === 'track' && enabled);
  const walks = tracks.filter(isWalk);
  const speedsMPerS = compact(walks.flatMap(({ waypoints }) => pairs(waypoints!, speedBetween)));
  // One bad waypoint spoils two legs, which in a short walk would sway the median.
  const usualMPerS = quantile(speedsMPerS, 0.25) ?? 0;
  const found = tracks.flatMap((track) => {
    const faults = [
      ...(isWalk(track) ? waypointFaults(track, data, usualMPerS) : []),
      ...motionFaults(track),
    ];
    return faults.map((fault) => ({
      ...fault,
      name: recordingLabel(track) + (fault.where ? ` (${fault.where})` : ''),
    }));
  });
  const problems = rollups(
    found,
    (alike): Problem => ({
      kind: alike[0]!.kind,
      message: `In ${formatList(alike.map(({ name }) => name))}, ${alike[0]!.advice}`,
    }),
    ({ advice }) => advice,
  );
  // A misplaced waypoint would spoil the match with the steps too.
  const isMisplaced = found.some(({ kind }) => kind === 'misplaced-waypoint');
  return [...problems.map(([, problem]) => problem), ...(isMisplaced ? [] : gaitProblems(walks))];
}
