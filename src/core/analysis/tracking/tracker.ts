// Follows tags packet by packet. Live, replay and `evaluate` all run this, and it never looks ahead.
import { enabledAnchors } from '../../campaign/campaign';
import type { TagReading } from '../../campaign/readings';
import type { CampaignData } from '../../campaign/recording';
import { isPlausibleLevel } from '../../campaign/tally';
import { getOrAdd } from '../../common/collections';
import { type Outcome, fail, succeed } from '../../common/outcome';
import { calibratedSite } from '../locating/calibrated-site';
import type { Fix, Locate } from '../locating/method';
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

const UNPLACED = fail('not-heard', 'No anchor with a position hears the tag.');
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

export interface Snapshot {
  timeMs: number;
  tags: TagState[];
}

interface Followed {
  links: Map<string, LinkMonitor>;
  filter: TagFilter | null;
}

/** What tags are located with: the campaign's calibration points, as in Analyse. */
export function trackingSiteOf(data: Omit<CampaignData, 'readings'>): Site {
  // Calibration uses whole takes, whose tallies are enough.
  const survey = surveyOf({ ...data, readings: new Map() });
  return calibratedSite(survey, data.campaign, trainingPointsOf(survey.points));
}

export class Tracker {
  readonly #site: Site;
  readonly #anchorIds: Set<string>;
  readonly #indexes: Map<string, number>;
  /** Null for the filter. Any other method takes each link's last second. */
  readonly #locate: Locate | null;
  readonly #tags = new Map<string, Followed>();

  constructor(
    { campaign }: Pick<CampaignData, 'campaign'>,
    site: Site,
    methodId = FILTER_METHOD.id,
  ) {
    const method = METHODS.find(({ id }) => id === methodId);
    this.#site = site;
    this.#anchorIds = new Set(enabledAnchors(campaign).map(({ id }) => id));
    this.#indexes = new Map(site.anchors.map(({ id }, index) => [id, index]));
    this.#locate = method ? locatorOf(method, site) : null;
  }

  /** Packets must come in order of time. */
  add({ timeMs, tag, anchorId, levelDbm }: TagReading): void {
    if (!isPlausibleLevel(levelDbm) || !this.#anchorIds.has(anchorId)) return;
    const followed = getOrAdd(this.#tags, tag, () => ({ links: new Map(), filter: null }));
    getOrAdd(followed.links, anchorId, () => new LinkMonitor()).add(timeMs, levelDbm);
    const index = this.#indexes.get(anchorId);
    if (this.#locate || index === undefined) return;
    (followed.filter ??= new TagFilter(radioMapOf(this.#site))).add(timeMs, index, levelDbm);
  }

  snapshotAt(timeMs: number): Snapshot {
    const tags = [...this.#tags].map(([tag, followed]): TagState => {
      const watches = [...followed.links];
      const links = Object.fromEntries(watches.map(([id, watch]) => [id, watch.stateAt(timeMs)!]));
      const lost = Object.values(links).every(({ stale }) => stale);
      const lastHeardMs = Math.max(...watches.map(([, watch]) => watch.last!.timeMs));
      return {
        tag,
        lastHeardMs,
        lost,
        links,
        fix: lost ? LOST : this.#fixOf(followed, links, timeMs),
      };
    });
    return { timeMs, tags };
  }

  #fixOf({ filter }: Followed, links: TagState['links'], timeMs: number): Outcome<Fix> {
    const levelsDbm = this.#site.anchors.map(({ id }) =>
      links[id]?.stale === false ? links[id].levelDbm : null,
    );
    if (levelsDbm.every((level) => level === null)) return UNPLACED;
    if (this.#locate) return this.#locate({ levelsDbm, zM: this.#site.tagHeightM, nodeId: null });
    const { position, region } = filter!.fixAt(timeMs);
    return succeed({ position: blendWithCentroid(this.#site, levelsDbm, position), region });
  }
}
