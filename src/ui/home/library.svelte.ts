import type { Imported } from '../../../workers/files';
import type { Campaign } from '../../core/campaign/campaign';
import type { Example } from '../../core/formats/examples';
import type { Outcome, Problem } from '../../core/outcome';
import { counted } from '../../core/text';
import { lockCampaign } from '../../storage/campaign-lock';
import * as store from '../../storage/campaigns';
import { newIdentity } from '../../storage/identity';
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
  /** Why the last import, or the list itself, failed. */
  problem = $state.raw<Problem | null>(null);
  importing = $state(false);

  get kept(): store.CampaignListing[] {
    return this.listings?.filter(({ deletedAtMs }) => deletedAtMs === null) ?? [];
  }

  get deleted(): store.CampaignListing[] {
    return this.listings?.filter(({ deletedAtMs }) => deletedAtMs !== null) ?? [];
  }

  async refresh(): Promise<void> {
    await store.purgeExpired(Date.now());
    const listed = await store.listCampaigns();
    if (listed.ok) this.listings = listed.value;
    else this.problem = listed.problem;
  }

  async create(campaign: Campaign, tab: Tab): Promise<void> {
    if (notices.check(await store.saveCampaign(campaign))) goTo(campaign.id, tab);
  }

  import(files: File[]): Promise<void> {
    return this.#import(() => filesWorker().importFiles(files));
  }

  /** An example always opens as published: a copy that was changed is left alone. */
  async openExample(example: Example): Promise<void> {
    const untouched = this.kept.find(
      ({ campaign }) =>
        campaign.id.startsWith(example.id) && campaign.changedAtMs === campaign.createdAtMs,
    );
    if (untouched) return goTo(untouched.campaign.id, 'analyse');
    const files = await Promise.all(
      example.files.map((name) => fetchFile(`examples/${example.id}`, name)),
    );
    if (!files.every((file) => file !== null)) {
      return notices.error('The example could not be fetched. Go online once, and try again.');
    }
    await this.#import(() =>
      filesWorker().importExample(example.id, `${example.id}-${newIdentity().id}`, files),
    );
  }

  async rename(id: string, name: string): Promise<void> {
    await this.#change(id, async () => {
      const stored = await store.loadCampaign(id);
      return stored.ok
        ? store.saveCampaign({ ...stored.value.campaign, name, changedAtMs: Date.now() })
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

  async #import(job: () => Promise<Outcome<Imported>>): Promise<void> {
    if (this.importing) return;
    [this.importing, this.problem] = [true, null];
    const imported = await job().finally(() => (this.importing = false));
    if (!imported.ok) {
      this.problem = imported.problem;
      return;
    }
    const { campaigns, warnings } = imported.value;
    for (const { message } of warnings) notices.show({ tone: 'warning', message });
    const [only] = campaigns;
    if (only && campaigns.length === 1)
      return goTo(only.id, only.recordings > 0 ? 'analyse' : 'setup');
    notices.show({ tone: 'info', message: `Imported ${counted(campaigns.length, 'campaign')}.` });
    await this.refresh();
  }
}
