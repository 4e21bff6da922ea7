export const TABS = {
  setup: 'Set up',
  measure: 'Measure',
  analyse: 'Analyse',
  live: 'Live',
  share: 'Share',
};

export type Tab = keyof typeof TABS;

export function linkTo(campaignId: string, tab: Tab): string {
  return `#/campaign/${campaignId}/${tab}`;
}

export function goTo(campaignId: string, tab: Tab): void {
  location.hash = linkTo(campaignId, tab);
}

export function linkToComparison(campaignIds: string[]): string {
  return `#/compare/${campaignIds.join(',')}`;
}

export function linkToManual(page: string): string {
  return `#/manual/${page}`;
}

/** Matches `#/manual/page/section`, where the page and the section may be absent. */
const MANUAL_HASH = /^#\/manual(?:\/|$)([\w-]*)\/?([\w-]*)/;
/** Matches `#/campaign/id/tab`, where the tab may be absent. */
const CAMPAIGN_HASH = /^#\/campaign\/(?<campaignId>[^/]+)\/?(?<tab>\w*)/;
const COMPARISON_HASH = /^#\/compare\/(.+)/;

/**
 * The screen that the URL's hash asks for. There is one instance, which lives as long as the page.
 */
class Route {
  /** The manual opens over a screen, so that reading it ends no recording. */
  manual = $state.raw<{ page: string; section: string } | null>(null);
  #screenHash = $state('#/');
  /** How many of the manual's pages lie in the history above the screen. Null if no screen is below them. */
  #manualDepth: number | null = null;
  readonly #parts = $derived(CAMPAIGN_HASH.exec(this.#screenHash)?.groups);
  /** Null on Home. */
  readonly campaignId = $derived(this.#parts?.campaignId ?? null);
  /** The ids of the campaigns to compare. Null on any other screen. */
  readonly comparedIds = $derived(COMPARISON_HASH.exec(this.#screenHash)?.[1]!.split(',') ?? null);
  readonly tab = $derived(
    Object.keys(TABS).find((tab) => tab === this.#parts?.tab) ?? 'setup',
  ) as Tab;

  constructor() {
    this.#readHash();
    addEventListener('hashchange', () => this.#readHash());
  }

  closeManual(): void {
    this.manual = null;
    // Going back past its pages keeps the Back button from opening them again.
    if (this.#manualDepth) history.go(-this.#manualDepth);
    else location.replace(this.#screenHash);
  }

  #countManualPages(): void {
    if (!this.manual) this.#manualDepth = 0;
    else if (history.state?.manualDepth) this.#manualDepth = history.state.manualDepth;
    else if (this.#manualDepth !== null) {
      this.#manualDepth += 1;
      history.replaceState({ manualDepth: this.#manualDepth }, '');
    }
  }

  #readHash(): void {
    const [, page, section = ''] = MANUAL_HASH.exec(location.hash) ?? [];
    const hash = location.hash || '#/';
    this.manual = page === undefined ? null : { page, section };
    this.#countManualPages();
    if (this.manual || hash === this.#screenHash) return;
    this.#screenHash = hash;
    scrollTo(0, 0);
  }
}

export const route = new Route();
