// Follows tags packet by packet, and never looks ahead. The Live tab, replay and `evaluate` all run it.
// Each link's recent level and staleness come from tag-monitor.ts. By default each tag has a
// follower, which filters its positions. Any positioning method can be applied to the recent levels
// instead.
import type { AnalysisSettings } from '../../campaign/campaign';
import type { TagMotion } from '../../campaign/motion';
import type { TagReading } from '../../campaign/readings';
import { isPlausibleLevel } from '../../campaign/tally';
import { getOrAdd } from '../../common/collections';
import { type Outcome, fail, succeed } from '../../common/outcome';
import { fingerprintFrom } from '../locating/fingerprint';
import type { Fix } from '../locating/fix';
import type { Method } from '../locating/method';
import { blend } from '../locating/methods/blend';
import { METHODS, locatorOf, unmetNeedOf } from '../locating/methods/method-table';
import { nameWithParameters } from '../locating/parameters';
import { ChannelCombiner } from './channel-combiner';
import { fullFix } from './filter-fix';
import type { TrackingSite } from './filter-tick';
import { TICK_MS } from './filter/movement';
import { type MotionUse, Follower, tickAt } from './follower';
import { LEVEL_FILTER_TABLE } from './level-filters';
import { Smoother } from './smoother';
import { SteadyRoom } from './steady-room';
import { type LinkStates, TagMonitor } from './tag-monitor';

export const FILTER_METHOD = {
  id: 'filter',
  name: 'Filter on the radio map',
  explanation: 'Predicts where the tag has moved, and corrects that with each new packet.',
};

export const LIVE_METHODS = [FILTER_METHOD, ...METHODS.filter(({ forNetworks }) => !forNetworks)];

const LOST = fail('lost', 'No anchor hears the tag.');

export interface TagState {
  tag: string;
  lastHeardMs: number;
  /** Set where it has been silent for too long. A lost tag has no fix. */
  lost: boolean;
  fix: Outcome<Fix>;
  links: LinkStates;
  /** Only from the filter, for a tag that has sent motion samples. */
  motionUse?: MotionUse;
}

export interface TrackingMethod {
  id: string;
  /** With its parameter, if it has one. */
  name: string;
}

/** The state of every tag at one time. */
export interface Snapshot {
  timeMs: number;
  /** The method that gave the fixes. */
  method: TrackingMethod;
  tags: TagState[];
}

interface TrackedTag {
  monitor: TagMonitor;
  /** Null when another method than the filter is in use. */
  follower: Follower | null;
  smoother: Smoother | null;
  room: SteadyRoom;
}

/** A tag's fix at a time, from the whole track. Null where the filter had none. */
export type Hindsight = (tag: string, timeMs: number) => Fix | null;

/** With the filter on its levels, unless that is the usual one. */
function trackingNameOf(method: Method, settings: AnalysisSettings): string {
  const filterName = nameWithParameters(LEVEL_FILTER_TABLE[settings.levelFilter], settings);
  const isUsual = filterName === LEVEL_FILTER_TABLE['moving-average'].name;
  return `${nameWithParameters(method, settings)}${isUsual ? '' : ` (${filterName})`}`;
}

export class Tracker {
  readonly method: TrackingMethod;
  readonly #site: TrackingSite;
  /** By id, the index in the site of each anchor that is switched on. */
  readonly #anchorIndexes: Map<string, number>;
  /** Null for the filter. Any other method is given each link's smoothed level. */
  readonly #locate: ReturnType<typeof locatorOf> | null;
  readonly #keepsHistory: boolean;
  readonly #channels = new ChannelCombiner();
  readonly #tags = new Map<string, TrackedTag>();

  /** Only one that keeps its history can give `hindsight`. */
  constructor(site: TrackingSite, methodId = FILTER_METHOD.id, { keepsHistory = false } = {}) {
    const method = METHODS.find(({ id }) => id === methodId);
    const name = method ? trackingNameOf(method, site.settings) : FILTER_METHOD.name;
    this.method = { id: (method ?? FILTER_METHOD).id, name };
    this.#site = site;
    this.#anchorIndexes = new Map(site.anchors.map(({ id }, index) => [id, index]));
    this.#locate = method ? locatorOf(method, site) : null;
    this.#keepsHistory = keepsHistory;
  }

  /** Packets and motion samples must come in order of time. */
  add(reading: TagReading): void {
    const { timeMs, tag, anchorId } = reading;
    const anchorIndex = this.#anchorIndexes.get(anchorId);
    if (anchorIndex === undefined || !isPlausibleLevel(reading.levelDbm)) return;
    const levelDbm = this.#channels.levelDbmWith(reading);
    const { monitor, follower } = this.#tracked(tag);
    monitor.add(timeMs, anchorId, levelDbm);
    follower?.add(timeMs, anchorIndex, levelDbm);
  }

  addMotion(sample: TagMotion): void {
    this.#tracked(sample.tag).follower?.addMotion(sample);
  }

  /** Of the tags that an anchor has heard. */
  snapshotAt(timeMs: number): Snapshot {
    const heard = [...this.#tags].filter(([, { monitor }]) => monitor.lastHeardMs > -Infinity);
    const tags = heard.map(([tag, { monitor, follower, room }]): TagState => {
      const links = monitor.linksAt(timeMs);
      const areAllStale = Object.values(links).every(({ stale }) => stale);
      const lost = areAllStale && !(follower && monitor.isBetweenScansAt(timeMs));
      const found = lost ? LOST : this.#fixOf(follower, links, timeMs);
      const fix = found.ok ? succeed(room.steadied(found.value, timeMs)) : found;
      const motionUse = lost ? undefined : follower?.motionUseAt(timeMs);
      return { tag, lastHeardMs: monitor.lastHeardMs, lost, links, fix, motionUse };
    });
    return { timeMs, method: this.method, tags };
  }

  /** Ends the track at a time, and goes back over it. Nothing may be added afterwards. */
  hindsight(endMs: number): Hindsight {
    const fixesByTag = new Map(
      [...this.#tags].map(([tag, { follower, smoother }]) => {
        follower?.advanceTo(endMs + TICK_MS);
        return [tag, smoother?.finish()];
      }),
    );
    return (tag, timeMs) => {
      const fix = fixesByTag.get(tag)?.get(tickAt(timeMs));
      return fix ? fullFix(this.#site, fix) : null;
    };
  }

  #tracked(tag: string): TrackedTag {
    return getOrAdd(this.#tags, tag, () => {
      const smoother = this.#keepsHistory ? new Smoother() : null;
      const canFilter = !this.#locate && !unmetNeedOf(blend, this.#site);
      const follower = canFilter ? new Follower(this.#site, smoother) : null;
      const { settings } = this.#site;
      const monitor = new TagMonitor(() =>
        LEVEL_FILTER_TABLE[settings.levelFilter].create(settings),
      );
      return { monitor, follower, smoother, room: new SteadyRoom() };
    });
  }

  #fixOf(follower: Follower | null, links: LinkStates, timeMs: number): Outcome<Fix> {
    if (!this.#locate) return unmetNeedOf(blend, this.#site) ?? follower!.fixAt(timeMs);
    const fingerprint = fingerprintFrom(
      Object.entries(links).map(([anchorId, { stale, levelDbm }]) => [
        this.#anchorIndexes.get(anchorId)!,
        stale ? null : levelDbm,
      ]),
    );
    return this.#locate({ fingerprint, zM: this.#site.tagHeightM, nodeId: null });
  }
}
