export const NOT_PERSISTENT =
  'The browser would not promise to keep Baliza’s data, and may clear it when the disk runs low. Export each campaign, or install Baliza.';

/**
 * Whether the browser has granted persistent storage, and so will not evict the campaigns. There is
 * one instance, which lives as long as the page.
 */
class Persistence {
  /** Null until it has been asked. */
  granted = $state<boolean | null>(null);

  /** Some browsers prompt the user, so call this only once a campaign is under way. */
  async ask(): Promise<void> {
    this.granted = (await navigator.storage?.persist?.().catch(() => false)) ?? false;
  }
}

export const persistence = new Persistence();
