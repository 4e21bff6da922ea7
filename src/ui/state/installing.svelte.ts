interface InstallOffer extends Event {
  prompt(): Promise<unknown>;
}

/**
 * Holds the browser's offer to install the app, which can be taken up once. There is one instance,
 * which lives as long as the page.
 */
class Installing {
  #offer = $state.raw<InstallOffer | null>(null);

  constructor() {
    addEventListener('beforeinstallprompt', (event) => {
      event.preventDefault();
      this.#offer = event as InstallOffer;
    });
    addEventListener('appinstalled', () => (this.#offer = null));
  }

  get isOffered(): boolean {
    return this.#offer !== null;
  }

  ask(): void {
    void this.#offer?.prompt();
    this.#offer = null;
  }
}

export const installing = new Installing();
