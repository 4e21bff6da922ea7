// Reads the rows of the tables that add to a track: its waypoints, and its motion samples.
import { appendSample, emptyMotion } from '../../campaign/motion';
import type { Recording } from '../../campaign/recording';
import type { OptionalCoordinates } from '../../maths/geometry/position';
import type { Drafts } from './level-rows';
import type { RecordingsDraft } from './recordings-draft';
import { isPosition } from './row-context';
import { type RowParser, quoted } from './row-parser';

/** The track that a row is of, and the row's time on that track's clock. */
function findTrackAndTime(
  row: RowParser,
  recordings: RecordingsDraft,
): { track: Recording; timeMs: number } | null {
  const name = row.cell('track');
  const draft = recordings.trackNamed(name) ?? recordings.trackNamed(row.text('track'));
  if (!draft) return row.reject(`these files have no readings of a track named ${quoted(name)}`);
  const timeMs = draft.times.parseMs(row);
  if (timeMs === null) return row.reject('it has no time');
  if (timeMs === undefined) return row.reject(`${quoted(row.text('time'))} is no time`);
  return { track: draft.recording, timeMs };
}

function missingPartOf({ xM, yM }: OptionalCoordinates): string {
  if (xM !== null) return 'y';
  return yM === null ? 'position' : 'x';
}

export function readWaypointRow(row: RowParser, { layout, recordings }: Drafts): void {
  const moment = findTrackAndTime(row, recordings);
  const position = row.position();
  if (!isPosition(position)) row.reject(`it has no ${missingPartOf(position)}`);
  else if (moment && !row.skipReason) {
    const { track, timeMs } = moment;
    const floorId = layout.floorIdOf(row.floor());
    track.waypoints ??= [];
    track.waypoints.push({ timeMs, floorId, xM: position.xM, yM: position.yM });
  }
}

export function readMotionRow(row: RowParser, { recordings }: Drafts): void {
  const moment = findTrackAndTime(row, recordings);
  const ax = row.requiredNumber('ax');
  const ay = row.requiredNumber('ay');
  const az = row.requiredNumber('az');
  const headingDeg = row.requiredNumber('heading');
  if (!moment || row.skipReason) return;
  moment.track.motion ??= emptyMotion();
  appendSample(moment.track.motion, { timeMs: moment.timeMs, ax, ay, az, headingDeg });
}
