import { registerSW } from 'virtual:pwa-register';

/**
 * The state of the service worker: whether the app is cached for use with no network, and whether a
 * newer version is waiting. There is one instance, which lives as long as the page.
 */
class Offline {
  state = $state<'preparing' | 'ready' | 'unavailable'>('preparing');
  updateWaiting = $state(false);
  #updateAccepted = false;
  readonly #activateUpdate = registerSW({
    immediate: true,
    onNeedRefresh: () => (this.updateWaiting = true),
    // Only the tab that accepted the update reloads, because another may be recording.
    onNeedReload: () => {
      if (this.#updateAccepted) location.reload();
    },
    onRegisterError: () => (this.state = 'unavailable'),
  });

  constructor() {
    if (!('serviceWorker' in navigator) || import.meta.env.DEV) this.state = 'unavailable';
    else void navigator.serviceWorker.ready.then(() => (this.state = 'ready'));
  }

  async update(): Promise<void> {
    this.#updateAccepted = true;
    const registration = await navigator.serviceWorker.getRegistration();
    if (registration?.waiting) await this.#activateUpdate();
    else location.reload();
  }
}

export const offline = new Offline();
