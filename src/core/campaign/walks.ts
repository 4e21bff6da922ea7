// A walk is a track with waypoints: places where the user said "I am here".
import { bisector } from 'd3-array';
import { planDistanceM } from '../maths/geometry/position';
import { positionAlong } from '../maths/geometry/sides';
import type { Point } from './campaign';
import { type Recording, type StoredCampaign, type Waypoint, tagOf } from './recording';

export type WalkPlace = Omit<Waypoint, 'timeMs'>;

const byTime = bisector<Waypoint, number>(({ timeMs }) => timeMs);

export function isWalk({ kind, waypoints }: Recording): boolean {
  return kind === 'track' && waypoints !== undefined;
}

/** Whether a track's readings calibrate or are scored. A plain track is only replayed. */
export function isSurveyTrack(recording: Recording): boolean {
  return isWalk(recording) || (recording.kind === 'track' && (recording.role ?? 'none') !== 'none');
}

/** The tag that a track's waypoints and motion are of. */
export function carriedTagOf({ links }: Recording): string {
  return links[0] ? tagOf(links[0]) : '';
}

/**
 * The tag moves evenly from one waypoint to the next. Its place is not known before the first,
 * after the last, or on the way between two floors.
 */
export function placeOnWalk(waypoints: Waypoint[], timeMs: number): WalkPlace | null {
  const nextIndex = byTime.left(waypoints, timeMs);
  const to = waypoints[nextIndex];
  if (!to) return null;
  const { xM, yM, floorId } = to;
  if (to.timeMs === timeMs) return { xM, yM, floorId };
  const from = waypoints[nextIndex - 1];
  if (from?.floorId !== floorId) return null;
  const share = (timeMs - from.timeMs) / (to.timeMs - from.timeMs);
  return { ...positionAlong({ from, to }, share), floorId };
}

/** In metres a second. Null between two floors, or where no time passed. */
export function speedBetween(from: Waypoint, to: Waypoint): number | null {
  if (from.floorId !== to.floorId || from.timeMs === to.timeMs) return null;
  return (1000 * planDistanceM(from, to)) / (to.timeMs - from.timeMs);
}

/**
 * The role that makes a new point or walk calibrate. Those with no role calibrate until something
 * has the role of calibration, and giving it to one alone would shut all the others out.
 */
export function calibratingRole({ campaign, recordings }: StoredCampaign): Point['role'] {
  const isInUse = [...campaign.points, ...recordings].some(({ role }) => role === 'calibration');
  return isInUse ? 'calibration' : 'none';
}

/** The waypoints of the walks that calibrate, which show where the survey has been. */
export function walkedPlaces(recordings: Recording[]): WalkPlace[] {
  const calibrating = recordings.filter(({ enabled, role }) => enabled && role !== 'test');
  return calibrating.flatMap(({ waypoints = [] }) => waypoints);
}
