// Cuts walks into survey points. Each second of readings is one point, placed between the waypoints.
import { rollup, rollups } from 'd3-array';
import { newPoint } from '../../campaign/campaign';
import { analysedCondition, conditionOf } from '../../campaign/conditions';
import { floorOf } from '../../campaign/floors';
import { combinedLevelDbm } from '../../campaign/link-level';
import { type CampaignData, type Recording, recordingLabel } from '../../campaign/recording';
import { isPlausibleLevel } from '../../campaign/tally';
import { carriedTagOf, isSurveyTrack, placeOnWalk } from '../../campaign/walks';
import { compact } from '../../common/collections';
import { formatQuantity } from '../../common/text';
import { mean } from '../../maths/statistics';
import { fingerprintFrom } from './fingerprint';
import type { Place } from './site';
import type { SurveyPoint } from './survey-point';
import { type TrackPacket, trackPackets } from './track-packets';

const WINDOW_MS = 1000;
/** A floor's only walk cannot be held out whole, so it is held out in this many stretches. */
const STRETCH_COUNT = 5;

/** Each window starts with a reading, so that none cuts a Wi-Fi scan in two. */
function windowsOf(readings: TrackPacket[]): TrackPacket[][] {
  const windows: TrackPacket[][] = [];
  for (const reading of readings) {
    const current = windows.at(-1);
    if (current && reading.timeMs < current[0]!.timeMs + WINDOW_MS) current.push(reading);
    else windows.push([reading]);
  }
  return windows;
}

/** From the true position that a track may give with each reading. */
function recordedPlace(window: TrackPacket[]): Place | null {
  const meanOf = (axis: 'xM' | 'yM'): number | null =>
    mean(compact(window.map((reading) => reading[axis])));
  const xM = meanOf('xM');
  const yM = meanOf('yM');
  return xM === null || yM === null ? null : { xM, yM, floorId: null };
}

function pointsAlong(
  track: Recording,
  data: CampaignData,
  anchorIndexesById: Map<string | null, number>,
): SurveyPoint[] {
  const { campaign } = data;
  const { id: groupId = '', heightM: zM = null } = campaign.groups[0] ?? {};
  const role = track.role ?? 'none';
  const carriedTag = carriedTagOf(track);
  const readings = trackPackets(data, track).filter(
    ({ tag, anchorId, levelDbm }) =>
      tag === carriedTag && anchorIndexesById.has(anchorId) && isPlausibleLevel(levelDbm),
  );
  const windows = windowsOf(readings);
  const startMs = Math.min(track.waypoints?.[0]?.timeMs ?? Infinity, windows[0]?.[0]!.timeMs ?? 0);
  const points = windows.map((window, windowIndex): SurveyPoint => {
    const timeMs = Math.round(mean(window.map((reading) => reading.timeMs))!);
    const place = track.waypoints ? placeOnWalk(track.waypoints, timeMs) : recordedPlace(window);
    const name = `${recordingLabel(track)} at ${formatQuantity((timeMs - startMs) / 1000, 1, 's')}`;
    const fingerprint = fingerprintFrom(
      rollups(window, combinedLevelDbm, ({ anchorId }) => anchorIndexesById.get(anchorId)!),
    );
    return {
      point: newPoint(`${track.id}/${windowIndex}`, groupId, { name, role, zM, ...place }),
      position: place && { xM: place.xM, yM: place.yM, zM },
      floorId: place && (floorOf(campaign.floors, place)?.id ?? null),
      nodeId: null,
      links: new Map(),
      fingerprint,
      scans: [fingerprint],
      walk: { trackId: track.id, timeMs, foldKey: track.id },
    };
  });
  // A test walk is located even where its place is not known, as a test point is.
  return role === 'test' ? points : points.filter(({ position }) => position);
}

function withStretches(walks: SurveyPoint[][]): SurveyPoint[] {
  const calibrating = walks.flat().filter(({ point }) => point.role !== 'test');
  const walkCountByFloor = rollup(
    calibrating,
    (points) => new Set(points.map(({ walk }) => walk!.trackId)).size,
    ({ floorId }) => floorId,
  );
  return walks.flatMap((points) =>
    points.map((point, index) => {
      if (point.point.role === 'test' || walkCountByFloor.get(point.floorId)! > 1) return point;
      const stretch = Math.floor((STRETCH_COUNT * index) / points.length);
      const walk = { ...point.walk!, foldKey: `${point.walk!.trackId}/${stretch}` };
      return { ...point, walk };
    }),
  );
}

/** Of the walks that are switched on, under the condition that is analysed. */
export function walkPointsOf(
  data: CampaignData,
  anchorIndexesById: Map<string | null, number>,
): SurveyPoint[] {
  const condition = analysedCondition(data);
  const walks = data.recordings.filter(
    (track) => track.enabled && isSurveyTrack(track) && conditionOf(track) === condition,
  );
  return withStretches(walks.map((track) => pointsAlong(track, data, anchorIndexesById)));
}
