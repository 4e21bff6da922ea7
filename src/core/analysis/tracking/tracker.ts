// Follows tags packet by packet, and never looks ahead. The Live tab, replay and `evaluate` all run it.
// Each link's recent level and staleness come from link-monitor.ts. By default each tag has a
// follower, which filters its positions. Any positioning method can be applied to the recent levels
// instead.
import { max } from 'd3-array';
import type { TagReading } from '../../campaign/readings';
import type { CampaignData, StoredCampaign } from '../../campaign/recording';
import { isPlausibleLevel } from '../../campaign/tally';
import { getOrAdd } from '../../common/collections';
import { type Outcome, fail, succeed } from '../../common/outcome';
import { calibratedSite } from '../locating/calibrated-site';
import { fingerprintFrom } from '../locating/fingerprint';
import { type Fix, completeFix } from '../locating/fix';
import { methodName } from '../locating/method';
import { blend } from '../locating/methods/blend';
import { METHODS, locatorOf, unmetNeedOf } from '../locating/methods/method-table';
import type { Site } from '../locating/site';
import { surveyOf, trainingPointsOf } from '../locating/survey';
import { atlasOf } from '../locating/zones/whereabouts';
import { BuildingFollower } from './building-follower';
import { ChannelCombiner } from './channel-combiner';
import type { Follower } from './follower';
import { type LinkState, LinkMonitor } from './link-monitor';
import { SteadyRoom } from './steady-room';
import { ZoneFollower } from './zone-follower';

export const FILTER_METHOD = {
  id: 'filter',
  name: 'Filter on the radio map',
  explanation: 'Carries each fix over to the next, allowing for how far a tag can move.',
};

export const LIVE_METHODS = [FILTER_METHOD, ...METHODS.filter(({ forNetworks }) => !forNetworks)];

const LOST = fail('lost', 'No anchor hears the tag.');

export interface TagState {
  tag: string;
  lastHeardMs: number;
  /** Set where every link is stale. A lost tag has no fix. */
  lost: boolean;
  fix: Outcome<Fix>;
  /** By anchor id. */
  links: Record<string, LinkState>;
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
  /** By anchor id. */
  monitors: Map<string, LinkMonitor>;
  /** Null when another method than the filter is in use. */
  follower: Follower | null;
  room: SteadyRoom;
}

/**
 * The site for locating tags, calibrated from the same points as in Analyse. It needs the readings
 * only of takes that have scans, since each link's mean level is stored apart from its packets.
 */
export function trackingSiteOf({
  campaign,
  recordings,
  readings = new Map(),
}: StoredCampaign & Partial<CampaignData>): Site {
  const survey = surveyOf({ campaign, recordings, readings });
  return calibratedSite(survey, campaign, trainingPointsOf(survey.points));
}

export class Tracker {
  readonly method: TrackingMethod;
  readonly #site: Site;
  /** By id, the index in the site of each anchor that is switched on. */
  readonly #anchorIndexes: Map<string, number>;
  /** Null for the filter. Any other method is given each link's mean level over its last second. */
  readonly #locate: ReturnType<typeof locatorOf> | null;
  readonly #channels = new ChannelCombiner();
  readonly #tags = new Map<string, TrackedTag>();

  constructor(site: Site, methodId = FILTER_METHOD.id) {
    const method = METHODS.find(({ id }) => id === methodId);
    const name = method ? methodName(method, site.settings) : FILTER_METHOD.name;
    this.method = { id: (method ?? FILTER_METHOD).id, name };
    this.#site = site;
    this.#anchorIndexes = new Map(site.anchors.map(({ id }, index) => [id, index]));
    this.#locate = method ? locatorOf(method, site) : null;
  }

  /** Packets must come in order of time. */
  add(reading: TagReading): void {
    const { timeMs, tag, anchorId } = reading;
    const anchorIndex = this.#anchorIndexes.get(anchorId);
    if (anchorIndex === undefined || !isPlausibleLevel(reading.levelDbm)) return;
    const levelDbm = this.#channels.levelDbmWith(reading);
    const { monitors, follower } = getOrAdd(this.#tags, tag, () => ({
      monitors: new Map(),
      follower: this.#newFollower(),
      room: new SteadyRoom(),
    }));
    getOrAdd(monitors, anchorId, () => new LinkMonitor()).add(timeMs, levelDbm);
    follower?.add(timeMs, anchorIndex, levelDbm);
  }

  snapshotAt(timeMs: number): Snapshot {
    const tags = [...this.#tags].map(([tag, { monitors, follower, room }]): TagState => {
      const links = Object.fromEntries(
        [...monitors].map(([anchorId, monitor]) => [anchorId, monitor.stateAt(timeMs)]),
      );
      const lost = Object.values(links).every(({ stale }) => stale);
      const lastHeardMs = max(monitors.values(), (monitor) => monitor.lastHeardMs)!;
      const found = lost ? LOST : this.#fixOf(follower, links, timeMs);
      const fix = found.ok ? succeed(room.steadied(found.value, timeMs)) : found;
      return { tag, lastHeardMs, lost, links, fix };
    });
    return { timeMs, method: this.method, tags };
  }

  #newFollower(): Follower | null {
    if (this.#locate) return null;
    const zone = atlasOf(this.#site).onlyZone;
    return zone ? new ZoneFollower(zone) : new BuildingFollower(this.#site);
  }

  #fixOf(follower: Follower | null, links: TagState['links'], timeMs: number): Outcome<Fix> {
    const site = this.#site;
    const fingerprint = fingerprintFrom(
      Object.entries(links).map(([anchorId, { stale, levelDbm }]) => [
        this.#anchorIndexes.get(anchorId)!,
        stale ? null : levelDbm,
      ]),
    );
    if (!follower) return this.#locate!({ fingerprint, zM: site.tagHeightM, nodeId: null });
    const fix = unmetNeedOf(blend, site) ?? follower.fixAt(timeMs, fingerprint);
    return fix.ok ? succeed(completeFix(site.floors, fix.value)) : fix;
  }
}
