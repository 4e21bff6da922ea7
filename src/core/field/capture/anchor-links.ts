// The levels at which anchors hear each other. Each link's first packets are its baseline, which
// calibrates a site that has no survey. A link between two fixed radios hardly changes, so an anchor
// whose links leave their baselines together has been moved.
import { group as groupBy, greatest } from 'd3-array';
import { meanPowerDbm } from '../../campaign/link-level';
import type { NeighbourLevel } from '../../campaign/recording';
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

export interface AnchorPacket extends NeighbourLevel {
  timeMs: number;
  channel?: number | undefined;
}

/** One direction of a link, on one channel. */
interface ChannelHistory {
  sender: string;
  receiver: string;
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
  const idsOf = ({ sender, receiver }: ChannelHistory): string[] => [sender, receiver].sort();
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
  readonly #histories = new Map<string, ChannelHistory>();
  /** By anchor, since when its links have been away from their baselines. */
  #changedSinceMs = new Map<string, number>();
  /** When most links were last at their baselines. */
  #steadyAtMs = Infinity;
  #checkedAtMs = -Infinity;

  /** Packets must come in order of time. */
  add({ timeMs, sender, receiver, channel, levelDbm }: AnchorPacket): void {
    const { baselineDbm, latestDbm } = getOrAdd(
      this.#histories,
      `${sender}\n${receiver}\n${channel}`,
      () => ({ sender, receiver, baselineDbm: [], latestDbm: [] }),
    );
    if (baselineDbm.length < WINDOW_PACKETS) {
      baselineDbm.push(levelDbm);
    } else {
      latestDbm.push(levelDbm);
      if (latestDbm.length > WINDOW_PACKETS) latestDbm.shift();
    }
    if (timeMs - this.#checkedAtMs >= CHECK_INTERVAL_MS) this.#check(timeMs);
  }

  /** The baseline of each direction that was heard, with its channels combined. */
  get baselines(): NeighbourLevel[] {
    const byDirection = groupBy(
      this.#histories.values(),
      ({ sender, receiver }) => `${sender}\n${receiver}`,
    );
    return [...byDirection.values()].map((channels) => ({
      sender: channels[0]!.sender,
      receiver: channels[0]!.receiver,
      levelDbm: meanPowerDbm(channels.map(({ baselineDbm }) => mean(baselineDbm)!))!,
    }));
  }

  /** The anchors that have been moved, or that something now shields. */
  get movedAnchors(): string[] {
    return [...this.#changedSinceMs]
      .filter(([, sinceMs]) => this.#checkedAtMs - sinceMs >= MIN_CHANGED_MS)
      .map(([id]) => id);
  }

  /** Whether most links have changed, as when many anchors or much furniture was moved. */
  get haveMostChanged(): boolean {
    return this.#checkedAtMs - this.#steadyAtMs >= MIN_CHANGED_MS;
  }

  /** Starts an anchor's baselines again, once it is known to stand where the plan says. */
  forget(anchor: string): void {
    for (const [key, { sender, receiver }] of this.#histories) {
      if (sender === anchor || receiver === anchor) this.#histories.delete(key);
    }
    this.#changedSinceMs.delete(anchor);
    this.#steadyAtMs = Infinity;
  }

  #check(timeMs: number): void {
    const changes = pairChanges(this.#histories.values());
    const changedIds = changedAnchorIds(changes);
    const isSteady = changedIds.length > 0 || typicalChangeDb(changes) <= MIN_CHANGE_DB;
    if (isSteady) this.#steadyAtMs = timeMs;
    this.#changedSinceMs = new Map(
      changedIds.map((id) => [id, this.#changedSinceMs.get(id) ?? timeMs]),
    );
    this.#checkedAtMs = timeMs;
  }
}
