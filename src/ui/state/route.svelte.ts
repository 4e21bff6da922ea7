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

class Route {
  #hash = $state(location.hash);
  readonly #parts = $derived(/^#\/campaign\/([^/]+)\/?(\w*)/.exec(this.#hash));
  /** Null on Home. */
  readonly campaignId = $derived(this.#parts?.[1] ?? null);
  readonly tab = $derived(
    Object.keys(TABS).find((tab) => tab === this.#parts?.[2]) ?? 'setup',
  ) as Tab;

  constructor() {
    addEventListener('hashchange', () => {
      this.#hash = location.hash;
      scrollTo(0, 0);
    });
  }
}

export const route = new Route();
