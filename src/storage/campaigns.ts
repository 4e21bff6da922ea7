import { type Campaign, type Identity, withDefaults } from '../core/campaign/campaign';
import type { CampaignData, Recording, StoredCampaign } from '../core/campaign/recording';
import { type Outcome, fail, succeed } from '../core/outcome';
import { type Writer, read, within, write } from './database';
import { readingsIn, recordingsIn } from './recordings';

export const DAYS_KEPT_AFTER_DELETION = 7;

export interface CampaignListing {
  campaign: Campaign;
  recordings: number;
  deletedAtMs: number | null;
  /** Null if it has never been exported whole. */
  lastExport: { atMs: number; isCurrent: boolean } | null;
}

export type { StoredCampaign };

const NOT_FOUND = fail(
  'no-campaign',
  'This campaign is not stored in this browser, or has been deleted. Import its .baliza file, or restore it on Home.',
);

/** The most recently changed first. */
export function listCampaigns(): Promise<Outcome<CampaignListing[]>> {
  return read(async (transaction) => {
    const campaigns = await transaction.objectStore('campaigns').getAll();
    campaigns.sort((a, b) => b.changedAtMs - a.changedAtMs);
    return Promise.all(
      campaigns.map(async (campaign) => {
        const recordings = await transaction.objectStore('recordings').count(within(campaign.id));
        const then = await transaction.objectStore('exports').get(campaign.id);
        const isCurrent =
          then?.changedAtMs === campaign.changedAtMs && then.recordings === recordings;
        return {
          campaign: withDefaults(campaign),
          recordings,
          deletedAtMs: (await transaction.objectStore('deletions').get(campaign.id)) ?? null,
          lastExport: then ? { atMs: then.atMs, isCurrent } : null,
        };
      }),
    );
  });
}

/** Reads no raw packets. */
export async function loadCampaign(id: string): Promise<Outcome<StoredCampaign>> {
  const loaded = await read(async (transaction) => {
    const campaign = await transaction.objectStore('campaigns').get(id);
    const deleted = await transaction.objectStore('deletions').count(id);
    return campaign && !deleted
      ? { campaign: withDefaults(campaign), recordings: await recordingsIn(transaction, id) }
      : null;
  });
  if (!loaded.ok) return loaded;
  return loaded.value ? succeed(loaded.value) : NOT_FOUND;
}

/** All but the deleted ones. */
export async function loadAllCampaigns(): Promise<Outcome<StoredCampaign[]>> {
  const listed = await listCampaigns();
  if (!listed.ok) return listed;
  const kept = listed.value.filter(({ deletedAtMs }) => deletedAtMs === null);
  return read((transaction) =>
    Promise.all(
      kept.map(async ({ campaign }) => ({
        campaign,
        recordings: await recordingsIn(transaction, campaign.id),
      })),
    ),
  );
}

export async function withReadings(stored: StoredCampaign): Promise<Outcome<CampaignData>> {
  const readings = await read((transaction) => readingsIn(transaction, stored.campaign.id));
  return readings.ok ? succeed({ ...stored, readings: readings.value }) : readings;
}

export function putCampaign(
  transaction: Writer,
  campaign: Campaign,
  recordings: Recording[],
): Promise<unknown> {
  const store = transaction.objectStore('recordings');
  return Promise.all([
    transaction.objectStore('campaigns').put(campaign),
    ...recordings.map((recording) => store.put(recording, [campaign.id, recording.id])),
  ]);
}

/** Saves a campaign together with those of its recordings that have changed. */
export function saveCampaign(
  campaign: Campaign,
  changed: Recording[] = [],
): Promise<Outcome<unknown>> {
  return write((transaction) => putCampaign(transaction, campaign, changed));
}

/** Adds whole campaigns in one commit. */
export function addCampaigns(added: CampaignData[]): Promise<Outcome<unknown>> {
  return write((transaction) =>
    Promise.all(
      added.flatMap(({ campaign, recordings, readings }) => [
        putCampaign(transaction, campaign, recordings),
        ...[...readings].map(async ([id, chunk]) =>
          transaction.objectStore('chunks').add(chunk, [campaign.id, id, 0]),
        ),
      ]),
    ),
  );
}

export async function duplicateCampaign(id: string, copy: Identity): Promise<Outcome<unknown>> {
  const stored = await loadCampaign(id);
  const data = stored.ok ? await withReadings(stored.value) : stored;
  if (!data.ok) return data;
  const { campaign } = data.value;
  const renamed = {
    ...campaign,
    id: copy.id,
    name: `${campaign.name} (copy)`,
    changedAtMs: copy.nowMs,
  };
  return addCampaigns([{ ...data.value, campaign: renamed }]);
}

export function deleteCampaign(id: string, nowMs: number): Promise<Outcome<unknown>> {
  return write((transaction) => transaction.objectStore('deletions').put(nowMs, id));
}

export function restoreCampaign(id: string): Promise<Outcome<unknown>> {
  return write((transaction) => transaction.objectStore('deletions').delete(id));
}

/** Removes for good those deleted campaigns that are chosen. */
export function purgeDeleted(
  isChosen: (id: string, deletedAtMs: number) => boolean,
): Promise<Outcome<void>> {
  return write(async (transaction) => {
    const deletions = transaction.objectStore('deletions');
    for (const id of await deletions.getAllKeys()) {
      if (!isChosen(id, (await deletions.get(id))!)) continue;
      await transaction.objectStore('chunks').delete(within(id));
      await transaction.objectStore('recordings').delete(within(id));
      await transaction.objectStore('campaigns').delete(id);
      await transaction.objectStore('exports').delete(id);
      await deletions.delete(id);
    }
  });
}

export function purgeExpired(nowMs: number): Promise<Outcome<void>> {
  return purgeDeleted(
    (_, deletedAtMs) => nowMs - deletedAtMs > DAYS_KEPT_AFTER_DELETION * 86_400_000,
  );
}
