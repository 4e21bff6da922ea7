// A board's streams as the campaign sees them: which may stand for the board, and where each one
// goes.
import type { StreamMonitor, StreamStatistics } from '../boards/stream-monitor';
import type { Endpoints } from '../decoding/protocol';
import type { Route, Router } from './routing';

export type StreamStatus = Endpoints & StreamStatistics & { packets: number; route: Route | null };

/**
 * The streams that may stand for a board: those of the first tag, preferring the ones that have an
 * anchor. Until a tag is chosen, any stream will do if none is the tag's.
 */
export function followableStreams(
  router: Router,
  boardId: string,
  streams: StreamMonitor[],
): StreamMonitor[] {
  // A walking board is itself the tag.
  const hearsTags = router.hasBoard(boardId) && router.rig !== 'walking';
  const firstTag = hearsTags ? router.chosenTags[0] : undefined;
  const tagStreams = streams.filter(({ endpoints }) => {
    const tag = router.tagOf(boardId, endpoints);
    return tag !== null && (firstTag === undefined || tag === firstTag);
  });
  const routedStreams = tagStreams.filter(({ endpoints }) => router.route(boardId, endpoints));
  if (routedStreams.length > 0) return routedStreams;
  if (tagStreams.length > 0) return tagStreams;
  return firstTag === undefined ? streams : [];
}

export function streamStatus(
  stream: StreamMonitor,
  route: Route | null,
  nowMs: number,
  offsetDb: number,
): StreamStatus {
  const statistics = stream.statistics(nowMs, offsetDb);
  return { ...stream.endpoints, ...statistics, packets: stream.packetCount, route };
}
