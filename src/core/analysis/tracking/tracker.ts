// Follows tags packet by packet, and never looks ahead. The Live tab, replay and `evaluate` all run it.
// Each link's recent level and staleness come from link-monitor.ts. By default a tag's position is
// the mean of the Bayes filter (tag-filter.ts) blended with a weighted centroid, and its region is
// the filter's alone. Any positioning method can be applied to the recent levels instead.
import { enabledAnchors } from '../../campaign/campaign';
import type { TagReading } from '../../campaign/readings';
import type { CampaignData } from '../../campaign/recording';
import { isPlausibleLevel } from '../../campaign/tally';
import { getOrAdd } from '../../common/collections';
import { type Outcome, fail, succeed } from '../../common/outcome';
import { calibratedSite } from '../locating/calibrated-site';
import { fingerprintFrom, heardCount } from '../locating/fingerprint';
import type { Fix } from '../locating/fix';
import { methodName } from '../locating/method';
import { blendWithCentroid } from '../locating/methods/blend';
import { METHODS, locatorOf } from '../locating/methods/method-table';
import { radioMapOf } from '../locating/radio-map/radio-map';
import type { Site } from '../locating/site';
import { surveyOf, trainingPointsOf } from '../locating/survey';
import { type LinkState, LinkMonitor } from './link-monitor';
import { TagFilter } from './tag-filter';

export const FILTER_METHOD = {
  id: 'filter',
  name: 'Filter on the radio map',
  explanation: 'Carries each fix over to the next, allowing for how far a tag can move.',
};

export const LIVE_METHODS = [FILTER_METHOD, ...METHODS.filter(({ forNetworks }) => !forNetworks)];

const NO_PLACED_ANCHOR = fail('not-heard', 'No anchor with a position hears the tag.');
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
  /** Null until an anchor with a position hears the tag, and when another method is in use. */
  filter: TagFilter | null;
}

/** The site for locating tags, calibrated from the same points as in Analyse. */
export function trackingSiteOf(data: Omit<CampaignData, 'readings'>): Site {
  // Calibration needs only each link's mean level, which is stored apart from the packets.
  const survey = surveyOf({ ...data, readings: new Map() });
  return calibratedSite(survey, data.campaign, trainingPointsOf(survey.points));
}

export class Tracker {
  readonly method: TrackingMethod;
  readonly #site: Site;
  readonly #enabledAnchorIds: Set<string>;
  /** By id, the index in the site of each anchor that has a position. */
  readonly #anchorIndexes: Map<string, number>;
  /** Null for the filter. Any other method is given each link's mean level over its last second. */
  readonly #locate: ReturnType<typeof locatorOf> | null;
  readonly #tags = new Map<string, TrackedTag>();

  constructor(
    { campaign }: Pick<CampaignData, 'campaign'>,
    site: Site,
    methodId = FILTER_METHOD.id,
  ) {
    const method = METHODS.find(({ id }) => id === methodId);
    const name = method ? methodName(method, site.settings) : FILTER_METHOD.name;
    this.method = { id: (method ?? FILTER_METHOD).id, name };
    this.#site = site;
    this.#enabledAnchorIds = new Set(enabledAnchors(campaign).map(({ id }) => id));
    this.#anchorIndexes = new Map(site.placedAnchors.map(({ id }, index) => [id, index]));
    this.#locate = method ? locatorOf(method, site) : null;
  }

  /** Packets must come in order of time. */
  add({ timeMs, tag, anchorId, levelDbm }: TagReading): void {
    if (!isPlausibleLevel(levelDbm) || !this.#enabledAnchorIds.has(anchorId)) return;
    const tracked = getOrAdd(this.#tags, tag, () => ({ monitors: new Map(), filter: null }));
    getOrAdd(tracked.monitors, anchorId, () => new LinkMonitor()).add(timeMs, levelDbm);
    const anchorIndex = this.#anchorIndexes.get(anchorId);
    if (this.#locate || anchorIndex === undefined) return;
    tracked.filter ??= new TagFilter(radioMapOf(this.#site), timeMs);
    tracked.filter.add(timeMs, anchorIndex, levelDbm);
  }

  snapshotAt(timeMs: number): Snapshot {
    const tags = [...this.#tags].map(([tag, { monitors, filter }]): TagState => {
      const links = Object.fromEntries(
        [...monitors].map(([anchorId, monitor]) => [anchorId, monitor.stateAt(timeMs)]),
      );
      const lost = Object.values(links).every(({ stale }) => stale);
      const lastHeardMs = Math.max(...[...monitors.values()].map((monitor) => monitor.lastHeardMs));
      const fix = lost ? LOST : this.#fixOf(filter, links, timeMs);
      return { tag, lastHeardMs, lost, links, fix };
    });
    return { timeMs, method: this.method, tags };
  }

  #fixOf(filter: TagFilter | null, links: TagState['links'], timeMs: number): Outcome<Fix> {
    const levelsDbm = this.#site.placedAnchors.map(({ id }) => {
      const link = links[id];
      return link?.stale === false ? link.levelDbm : null;
    });
    const fingerprint = fingerprintFrom(levelsDbm.entries());
    if (heardCount(fingerprint) === 0) return NO_PLACED_ANCHOR;
    if (this.#locate) return this.#locate({ fingerprint, zM: this.#site.tagHeightM, nodeId: null });
    // An anchor with a position has heard the tag, so it has a filter.
    const { position, region } = filter!.fixAt(timeMs);
    return succeed({
      position: blendWithCentroid(this.#site, fingerprint, position),
      floorId: this.#site.floors[0]!.id,
      region,
    });
  }
}
