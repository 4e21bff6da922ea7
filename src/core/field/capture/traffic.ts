// What the boards have been hearing, before anything is recorded.
import { rollup } from 'd3-array';
import { type Link, tagOf } from '../../campaign/recording';
import { compact } from '../../common/collections';
import { median, sum } from '../../maths/statistics';
import { type BoardMonitor, leaderWithHysteresis } from '../boards/board-monitor';
import type { StreamMonitor } from '../boards/stream-monitor';
import { type Router, radioNames } from './routing';
import type { PriorTraffic } from './take-recorder';

interface MonitoredBoard {
  id: string;
  monitor: BoardMonitor;
}

function streamsOf(link: Link, boards: MonitoredBoard[], router: Router): StreamMonitor[] {
  return boards.flatMap(({ id, monitor }) =>
    monitor.streams.filter(({ endpoints }) => {
      const route = router.route(id, endpoints);
      return route?.anchorId === link.anchorId && route.tag === tagOf(link);
    }),
  );
}

export function priorTrafficOf(
  links: Link[],
  boards: MonitoredBoard[],
  router: Router,
): PriorTraffic {
  const streamsByLink = links.map((link) => streamsOf(link, boards, router));
  return {
    lastHeardMs: Math.max(...streamsByLink.flat().map((stream) => stream.lastHeardMs)),
    periodsMs: streamsByLink.map((streams) =>
      median(compact(streams.map((stream) => stream.estimatedPeriodMs))),
    ),
    lastPackets: streamsByLink.map(([stream]) => stream?.recentPackets.at(-1)),
  };
}

/** The sender that is most active over all the campaign's boards. */
export function dominantTagOf<Board extends MonitoredBoard>(
  boards: Board[],
  router: Router,
  nowMsOf: (board: Board) => number,
): string | null {
  const namedStreams = boards
    .filter(({ id }) => router.hasBoard(id))
    .flatMap((board) =>
      board.monitor.streams.map((stream) => ({
        tag: radioNames(router.rig, stream.endpoints).tag,
        activity: stream.activityAt(nowMsOf(board)),
      })),
    )
    .filter(({ tag }) => tag !== '');
  const activityByTag = rollup(
    namedStreams,
    (streams) => sum(streams.map(({ activity }) => activity)),
    ({ tag }) => tag,
  );
  return leaderWithHysteresis(
    [...activityByTag.keys()],
    (tag) => activityByTag.get(tag)!,
    router.dominantTag,
  );
}
