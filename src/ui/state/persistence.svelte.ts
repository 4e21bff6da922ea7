export const NOT_PERSISTENT =
  'The browser would not promise to keep Baliza’s data, and may clear it when the disk runs low. Export each campaign, or install Baliza.';

/** Whether the browser has promised not to clear the campaigns. */
class Persistence {
  /** Null until it has been asked. */
  granted = $state<boolean | null>(null);

  /** Some browsers put the question to the user, so it waits until a campaign is under way. */
  async ask(): Promise<void> {
    this.granted = (await navigator.storage?.persist?.().catch(() => false)) ?? false;
  }
}

export const persistence = new Persistence();
