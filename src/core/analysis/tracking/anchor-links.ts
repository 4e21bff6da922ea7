// The levels at which anchors hear each other. Each link's first packets are its baseline, which
// calibrates a site that has no survey. A link between two fixed radios hardly changes, so an anchor
// whose links leave their baselines together has been moved.
import { group as groupBy, greatest } from 'd3-array';
import { meanPowerDbm } from '../../campaign/link-level';
import { compact, getOrAdd } from '../../common/collections';
import { mean, median } from '../../maths/statistics';

/** How many packets make a baseline, and how many of the latest are compared with it. */
const WINDOW_PACKETS = 10;
/** Moving a radio by half a wavelength gives it new fades, which shift most links by more. */
const MIN_CHANGE_DB = 3;
/** Of one link that changes, either end may be the cause. */
const MIN_NEIGHBOURS = 2;
/** Someone who walks past an anchor changes its links for less time than this. */
const MIN_CHANGED_MS = 10_000;
const CHECK_INTERVAL_MS = 1000;

export interface AnchorLink {
  senderId: string;
  receiverId: string;
  levelDbm: number;
}

export interface AnchorPacket extends AnchorLink {
  timeMs: number;
  channel?: number | undefined;
}

/** One direction of a link, on one channel. */
interface ChannelHistory {
  senderId: string;
  receiverId: string;
  baselineDbm: number[];
  latestDbm: number[];
}

interface PairChange {
  ids: string[];
  changeDb: number;
}

function changeDbOf({ baselineDbm, latestDbm }: ChannelHistory): number | null {
  if (latestDbm.length < WINDOW_PACKETS) return null;
  return Math.abs(median(latestDbm)! - median(baselineDbm)!);
}

function pairChanges(histories: Iterable<ChannelHistory>): PairChange[] {
  const idsOf = ({ senderId, receiverId }: ChannelHistory): string[] =>
    [senderId, receiverId].sort();
  const changes: PairChange[] = [];
  for (const pair of groupBy(histories, (history) => idsOf(history).join('\n')).values()) {
    const changeDb = mean(compact(pair.map(changeDbOf)));
    if (changeDb !== null) changes.push({ ids: idsOf(pair[0]!), changeDb });
  }
  return changes;
}

function typicalChangeDb(changes: PairChange[]): number {
  return median(changes.map(({ changeDb }) => changeDb)) ?? 0;
}

/** A greedy search: it blames the anchor whose links changed most, and then judges the rest. */
function changedAnchorIds(changes: PairChange[]): string[] {
  const anchorIds = [...new Set(changes.flatMap(({ ids }) => ids))];
  const suspects = anchorIds
    .map((id) => ({ id, own: changes.filter(({ ids }) => ids.includes(id)) }))
    .filter(({ own }) => own.length >= MIN_NEIGHBOURS && typicalChangeDb(own) > MIN_CHANGE_DB);
  const worst = greatest(suspects, ({ own }) => typicalChangeDb(own));
  if (!worst) return [];
  const others = changes.filter(({ ids }) => !ids.includes(worst.id));
  // Where the other links changed as well, it is the room that has changed.
  if (typicalChangeDb(others) > MIN_CHANGE_DB) return [];
  return [worst.id, ...changedAnchorIds(others)];
}

export class AnchorLinks {
  /** Counts up whenever a baseline begins, is completed or is forgotten. */
  revision = 0;
  readonly #histories = new Map<string, ChannelHistory>();
  /** By anchor id, since when its links have been away from their baselines. */
  #changedSinceMs = new Map<string, number>();
  #checkedAtMs = -Infinity;

  /** Packets must come in order of time. */
  add({ timeMs, senderId, receiverId, channel, levelDbm }: AnchorPacket): void {
    const { baselineDbm, latestDbm } = getOrAdd(
      this.#histories,
      `${senderId}\n${receiverId}\n${channel}`,
      () => ({ senderId, receiverId, baselineDbm: [], latestDbm: [] }),
    );
    if (baselineDbm.length < WINDOW_PACKETS) {
      baselineDbm.push(levelDbm);
      if (baselineDbm.length === 1 || baselineDbm.length === WINDOW_PACKETS) this.revision += 1;
    } else {
      latestDbm.push(levelDbm);
      if (latestDbm.length > WINDOW_PACKETS) latestDbm.shift();
    }
    if (timeMs - this.#checkedAtMs >= CHECK_INTERVAL_MS) this.#check(timeMs);
  }

  /** The baseline of each direction that was heard, with its channels combined. */
  get baselines(): AnchorLink[] {
    const byDirection = groupBy(
      this.#histories.values(),
      ({ senderId, receiverId }) => `${senderId}\n${receiverId}`,
    );
    return [...byDirection.values()].map((channels) => ({
      senderId: channels[0]!.senderId,
      receiverId: channels[0]!.receiverId,
      levelDbm: meanPowerDbm(channels.map(({ baselineDbm }) => mean(baselineDbm)!))!,
    }));
  }

  /** The anchors that have been moved, or that something now shields. */
  get movedAnchorIds(): string[] {
    return [...this.#changedSinceMs]
      .filter(([, sinceMs]) => this.#checkedAtMs - sinceMs >= MIN_CHANGED_MS)
      .map(([id]) => id);
  }

  /** Starts an anchor's baselines again, once it is known to stand where the plan says. */
  forget(anchorId: string): void {
    for (const [key, { senderId, receiverId }] of this.#histories) {
      if (senderId === anchorId || receiverId === anchorId) this.#histories.delete(key);
    }
    this.#changedSinceMs.delete(anchorId);
    this.revision += 1;
  }

  #check(timeMs: number): void {
    const changedIds = changedAnchorIds(pairChanges(this.#histories.values()));
    this.#changedSinceMs = new Map(
      changedIds.map((id) => [id, this.#changedSinceMs.get(id) ?? timeMs]),
    );
    this.#checkedAtMs = timeMs;
  }
}
