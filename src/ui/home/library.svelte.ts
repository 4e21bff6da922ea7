import type { Campaign } from '../../core/campaign/campaign';
import type { Outcome, Problem } from '../../core/common/outcome';
import { formatList, uniqueName } from '../../core/common/text';
import { isFurnishedFlat } from '../../core/field/simulation/demonstration';
import { type Example, isUntouched } from '../../core/files/examples';
import { lockCampaign } from '../../storage/campaign-lock';
import * as store from '../../storage/campaigns';
import { noteExported } from '../../storage/exports';
import { newIdentity, nowMs } from '../../storage/identity';
import { download } from '../browser/download';
import { notices } from '../state/notices.svelte';
import { type Tab, goTo } from '../state/route.svelte';
import { filesWorker } from '../state/workers';
import { IN_ANOTHER_TAB } from '../state/workspace.svelte';
import { furnishedFlat } from './furnished-flat';

async function fetchFile(folder: string, name: string): Promise<File | null> {
  const response = await fetch(`${folder}/${name}`).catch(() => null);
  return response?.ok ? new File([await response.blob()], name) : null;
}

/**
 * The list of stored campaigns, and Home's actions on them. `Home` makes it, and it lives as long
 * as that screen.
 */
export class Library {
  /** Null until they have been read. */
  listings = $state.raw<store.CampaignListing[] | null>(null);
  /** Why they could not be read. */
  problem = $state.raw<Problem | null>(null);
  /** Whether an example is being opened, or a backup made. */
  busy = $state(false);

  /** The campaigns that have not been deleted. */
  get kept(): store.CampaignListing[] {
    return this.listings?.filter(({ deletedAtMs }) => deletedAtMs === null) ?? [];
  }

  get deleted(): store.CampaignListing[] {
    return this.listings?.filter(({ deletedAtMs }) => deletedAtMs !== null) ?? [];
  }

  async refresh(): Promise<void> {
    await store.purgeExpired(Date.now());
    const listed = await store.listCampaigns();
    this.problem = listed.ok ? null : listed.problem;
    if (listed.ok) this.listings = listed.value;
  }

  async create(campaign: Campaign, tab: Tab): Promise<void> {
    const saved = await store.saveCampaign(campaign);
    if (notices.check(saved)) goTo(campaign.id, tab);
  }

  /** The flat is made once, and opened again after that. */
  async openFlat(): Promise<void> {
    await this.#whileBusy(async () => {
      const kept = this.kept.find(({ campaign }) => isFurnishedFlat(campaign));
      if (kept) return goTo(kept.campaign.id, 'live');
      const { campaign, recordings } = furnishedFlat();
      if (notices.check(await store.saveCampaign(campaign, recordings))) goTo(campaign.id, 'live');
    });
  }

  async backUp(): Promise<void> {
    await this.#whileBusy(async () => {
      const backup = await filesWorker().exportBackup(this.kept.map(({ campaign }) => campaign.id));
      if (!notices.check(backup)) return;
      const { blob, exported, damagedNames } = backup.value;
      // The Swedish locale writes the local date as YYYY-MM-DD.
      const date = new Date().toLocaleDateString('sv');
      download(`baliza-backup-${date}.zip`, blob);
      if (damagedNames.length > 0) {
        const damaged = damagedNames.map((name) => `“${name}”`);
        notices.error(
          `The backup holds only what is left of ${formatList(damaged)}, which storage has damaged.`,
        );
      }
      notices.check(await noteExported(exported, Date.now()));
      await this.refresh();
    });
  }

  /** An example always opens as published: a copy that was changed is left alone. */
  async openExample(example: Example): Promise<void> {
    const untouched = this.kept.find(({ campaign }) => isUntouched(example, campaign));
    if (untouched) return goTo(untouched.campaign.id, 'analyse');
    const files = await Promise.all(
      example.files.map((name) => fetchFile(`examples/${example.id}`, name)),
    );
    if (!files.every((file) => file !== null)) {
      return notices.error('The example could not be fetched. Go online once, and try again.');
    }
    const id = `${example.id}-${newIdentity().id}`;
    const name = uniqueName(
      example.name,
      this.kept.map(({ campaign }) => campaign.name),
    );
    await this.#whileBusy(async () => {
      const imported = await filesWorker().importExample(example.id, id, name, files);
      if (notices.check(imported)) goTo(id, 'analyse');
    });
  }

  async rename(id: string, name: string): Promise<void> {
    await this.#changeWithLock(id, async () => {
      const stored = await store.loadCampaign(id);
      if (!stored.ok) return stored;
      return store.saveCampaign({ ...stored.value.campaign, name, changedAtMs: nowMs() });
    });
  }

  async duplicate(id: string): Promise<void> {
    await this.#changeWithLock(id, () => filesWorker().duplicateCampaign(id, newIdentity()));
  }

  async delete({ id, name }: Campaign): Promise<void> {
    const isDeleted = await this.#changeWithLock(id, () => store.deleteCampaign(id, Date.now()));
    if (!isDeleted) return;
    const action = { label: 'Undo', run: () => void this.restore(id) };
    notices.show({ tone: 'info', message: `Deleted “${name}”.`, action });
  }

  async restore(id: string): Promise<void> {
    await this.#changeWithLock(id, () => store.restoreCampaign(id));
  }

  async purge(id: string): Promise<void> {
    await this.#changeWithLock(id, () => store.purgeDeleted((deletedId) => deletedId === id));
  }

  /**
   * Does the work under the campaign's lock, shows any problem, and returns whether it succeeded.
   */
  async #changeWithLock(id: string, work: () => Promise<Outcome<unknown>>): Promise<boolean> {
    const unlock = await lockCampaign(id);
    const outcome = unlock ? await work().finally(unlock) : IN_ANOTHER_TAB;
    const succeeded = notices.check(outcome);
    await this.refresh();
    return succeeded;
  }

  async #whileBusy(work: () => Promise<void>): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    await work().finally(() => (this.busy = false));
  }
}
