// The user says where the tag is: at a waypoint of a walk, or at a new point that is then recorded.
import { addGroup, addPoints } from '../../campaign/edits';
import { type WalkPlace, calibratingRole } from '../../campaign/walks';
import { canRecord, record } from './starting';
import {
  type Capturing,
  type MeasuringState,
  type Situation,
  type Transition,
  ignore,
  save,
} from './state';

export function markWaypoint(
  state: MeasuringState,
  { walkRole, stopping }: Capturing,
  { place, atMs }: { place: WalkPlace | null; atMs?: number },
): Transition {
  if (!walkRole || stopping) return ignore(state);
  return {
    state,
    commands: [
      { type: 'mark-waypoint', place, atMs },
      { type: 'play', sound: 'tick' },
    ],
  };
}

/** The point joins the last group, and calibrates. */
export function recordHere(
  state: MeasuringState,
  place: WalkPlace,
  situation: Situation,
): Transition {
  if (!canRecord(situation, null)) return ignore(state);
  const { campaign: before } = situation;
  const grouped = before.groups.length > 0 ? before : addGroup(before, null);
  const role = calibratingRole(situation);
  const { groups, points } = addPoints(grouped, grouped.groups.at(-1)!.id, [{ ...place, role }]);
  const point = points.find((added) => !before.points.includes(added))!;
  const change = { groups, points, cursor: { pointId: point.id, anchorId: null } };
  const started = record(state, true, { ...situation, campaign: { ...before, ...change } });
  return { ...started, commands: [save(change), ...started.commands] };
}
