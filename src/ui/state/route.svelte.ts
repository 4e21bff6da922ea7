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

export function linkToManual(page: string): string {
  return `#/manual/${page}`;
}

const MANUAL = /^#\/manual(?:\/|$)([\w-]*)\/?([\w-]*)/;

class Route {
  /** The manual opens over a screen, so that reading it ends no recording. */
  manual = $state.raw<{ page: string; section: string } | null>(null);
  #screen = $state('#/');
  readonly #parts = $derived(/^#\/campaign\/([^/]+)\/?(\w*)/.exec(this.#screen));
  /** Null on Home. */
  readonly campaignId = $derived(this.#parts?.[1] ?? null);
  readonly tab = $derived(
    Object.keys(TABS).find((tab) => tab === this.#parts?.[2]) ?? 'setup',
  ) as Tab;

  constructor() {
    this.#follow();
    addEventListener('hashchange', () => this.#follow());
  }

  closeManual(): void {
    this.manual = null;
    location.replace(this.#screen);
  }

  #follow(): void {
    const [, page, section] = MANUAL.exec(location.hash) ?? [];
    const hash = location.hash || '#/';
    this.manual = page === undefined ? null : { page, section: section! };
    if (this.manual || hash === this.#screen) return;
    this.#screen = hash;
    scrollTo(0, 0);
  }
}

export const route = new Route();
