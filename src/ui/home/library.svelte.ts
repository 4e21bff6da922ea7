import type { Campaign } from '../../core/campaign/campaign';
import type { Outcome, Problem } from '../../core/common/outcome';
import { formatList, uniqueName } from '../../core/common/text';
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

async function fetchFile(folder: string, name: string): Promise<File | null> {
  const response = await fetch(`${folder}/${name}`).catch(() => null);
  return response?.ok ? new File([await response.blob()], name) : null;
}

/** The stored campaigns, and what Home does with them. */
export class Library {
  /** Null until they have been read. */
  listings = $state.raw<store.CampaignListing[] | null>(null);
  /** Why they could not be read. */
  problem = $state.raw<Problem | null>(null);
  /** Whether an example is being opened, or a backup made. */
  busy = $state(false);

  get kept(): store.CampaignListing[] {
    return this.listings?.filter(({ deletedAtMs }) => deletedAtMs === null) ?? [];
  }

  get deleted(): store.CampaignListing[] {
    return this.listings?.filter(({ deletedAtMs }) => deletedAtMs !== null) ?? [];
  }

  async refresh(): Promise<void> {
    await store.purgeExpired(Date.now());
    const found = await store.listCampaigns();
    this.problem = found.ok ? null : found.problem;
    if (found.ok) this.listings = found.value;
  }

  async create(campaign: Campaign, tab: Tab): Promise<void> {
    if (notices.check(await store.saveCampaign(campaign))) goTo(campaign.id, tab);
  }

  async backUp(): Promise<void> {
    await this.#whileBusy(async () => {
      const all = await store.loadAllCampaigns();
      if (!notices.check(all)) return;
      const backup = await filesWorker().exportBackup(this.kept.map(({ campaign }) => campaign.id));
      if (!notices.check(backup)) return;
      const { blob, damaged } = backup.value;
      download(`baliza-backup-${new Date().toLocaleDateString('sv')}.zip`, blob);
      if (damaged.length > 0)
        notices.error(
          `The backup holds only what is left of ${formatList(damaged)}, which storage has damaged.`,
        );
      notices.check(await noteExported(all.value, Date.now()));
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
      if (notices.check(await filesWorker().importExample(example.id, id, name, files)))
        goTo(id, 'analyse');
    });
  }

  async rename(id: string, name: string): Promise<void> {
    await this.#change(id, async () => {
      const stored = await store.loadCampaign(id);
      return stored.ok
        ? store.saveCampaign({ ...stored.value.campaign, name, changedAtMs: nowMs() })
        : stored;
    });
  }

  async duplicate(id: string): Promise<void> {
    await this.#change(id, () => filesWorker().duplicateCampaign(id, newIdentity()));
  }

  async delete({ id, name }: Campaign): Promise<void> {
    if (!(await this.#change(id, () => store.deleteCampaign(id, Date.now())))) return;
    const action = { label: 'Undo', run: () => void this.restore(id) };
    notices.show({ tone: 'info', message: `Deleted “${name}”.`, action });
  }

  async restore(id: string): Promise<void> {
    await this.#change(id, () => store.restoreCampaign(id));
  }

  async purge(id: string): Promise<void> {
    await this.#change(id, () => store.purgeDeleted((deletedId) => deletedId === id));
  }

  async #change(id: string, work: () => Promise<Outcome<unknown>>): Promise<boolean> {
    const unlock = await lockCampaign(id);
    const done = notices.check(unlock ? await work().finally(unlock) : IN_ANOTHER_TAB);
    await this.refresh();
    return done;
  }

  async #whileBusy(work: () => Promise<void>): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    await work().finally(() => (this.busy = false));
  }
}
