import { registerSW } from 'virtual:pwa-register';

/** Whether the app is cached for use with no network, and whether a newer one is waiting. */
class Offline {
  state = $state<'preparing' | 'ready' | 'unavailable'>('preparing');
  updateWaiting = $state(false);
  #agreed = false;
  readonly #activate = registerSW({
    immediate: true,
    onNeedRefresh: () => (this.updateWaiting = true),
    // Another tab may accept an update while this one is recording.
    onNeedReload: () => this.#agreed && location.reload(),
    onRegisterError: () => (this.state = 'unavailable'),
  });

  constructor() {
    if (!('serviceWorker' in navigator) || import.meta.env.DEV) this.state = 'unavailable';
    else void navigator.serviceWorker.ready.then(() => (this.state = 'ready'));
  }

  async update(): Promise<void> {
    this.#agreed = true;
    const registration = await navigator.serviceWorker.getRegistration();
    if (registration?.waiting) await this.#activate();
    else location.reload();
  }
}

export const offline = new Offline();
