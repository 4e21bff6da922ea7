import * as v from 'valibot';
import { type Campaign, type Identity, campaignSchema } from '../core/campaign/campaign';
import { type CampaignData, type Recording, type StoredCampaign } from '../core/campaign/recording';
import { repairCampaign } from '../core/campaign/repair';
import { type Outcome, fail, succeed } from '../core/common/outcome';
import { type WriteTransaction, DAMAGED_CAMPAIGN, putMany, read, write } from './database';
import { keysStartingWith } from './schema';
import { type SelectColumns, lacksReadings, readingsIn, recordingsIn } from './recordings';

export const DAYS_KEPT_AFTER_DELETION = 7;
const DAY_MS = 86_400_000;

export interface CampaignListing {
  campaign: Campaign;
  recordings: number;
  isDamaged: boolean;
  deletedAtMs: number | null;
  /** Null if it has never been exported whole. */
  lastExport: { atMs: number; isCurrent: boolean } | null;
}

const NOT_FOUND = fail(
  'no-campaign',
  'This campaign is not stored in this browser, or has been deleted. Import its .baliza file, or restore it on Home.',
);

/** Each campaign is read by itself, so that one which cannot be read does not hide the others. */
async function listingOf(id: string): Promise<Outcome<CampaignListing>> {
  const record = await read((transaction) => transaction.objectStore('campaigns').get(id));
  const raw = record.ok ? record.value : undefined;
  const parsed = v.safeParse(campaignSchema, raw);
  const campaign = parsed.success ? parsed.output : repairCampaign(id, raw);
  return read(async (transaction) => {
    const recordingCount = await transaction.objectStore('recordings').count(keysStartingWith(id));
    const exported = await transaction.objectStore('exports').get(id);
    const deletedAtMs = await transaction.objectStore('deletions').get(id);
    const isCurrent =
      exported?.changedAtMs === campaign.changedAtMs && exported.recordings === recordingCount;
    return {
      campaign,
      recordings: recordingCount,
      isDamaged: !parsed.success,
      deletedAtMs: deletedAtMs ?? null,
      lastExport: exported ? { atMs: exported.atMs, isCurrent } : null,
    };
  });
}

/** The most recently changed first. */
export async function listCampaigns(): Promise<Outcome<CampaignListing[]>> {
  const ids = await read((transaction) => transaction.objectStore('campaigns').getAllKeys());
  if (!ids.ok) return ids;
  const listings: CampaignListing[] = [];
  for (const listing of await Promise.all(ids.value.map(listingOf))) {
    if (!listing.ok) return listing;
    listings.push(listing.value);
  }
  return succeed(listings.sort((a, b) => b.campaign.changedAtMs - a.campaign.changedAtMs));
}

/** Reads no raw packets. */
export async function loadCampaign(id: string): Promise<Outcome<StoredCampaign>> {
  const loaded = await read(async (transaction) => {
    const campaign = await transaction.objectStore('campaigns').get(id);
    const deletionCount = await transaction.objectStore('deletions').count(id);
    if (!campaign || deletionCount > 0) return null;
    return { campaign, recordings: await recordingsIn(transaction, id) };
  });
  if (!loaded.ok) return loaded;
  if (!loaded.value) return NOT_FOUND;
  const { recordings } = loaded.value;
  const parsed = v.safeParse(campaignSchema, loaded.value.campaign);
  if (!parsed.success || !recordings) return DAMAGED_CAMPAIGN;
  return succeed({ campaign: parsed.output, recordings });
}

/** False for a campaign that has been deleted, whether or not it has been purged. */
export function isStored(id: string): Promise<Outcome<boolean>> {
  return read(async (transaction) => {
    const campaignCount = await transaction.objectStore('campaigns').count(id);
    const deletionCount = await transaction.objectStore('deletions').count(id);
    return campaignCount > 0 && deletionCount === 0;
  });
}

/** All but the deleted and the damaged ones. */
export async function loadAllCampaigns(): Promise<Outcome<StoredCampaign[]>> {
  const ids = await read((transaction) => transaction.objectStore('campaigns').getAllKeys());
  if (!ids.ok) return ids;
  const outcomes = await Promise.all(ids.value.map(loadCampaign));
  return succeed(outcomes.flatMap((loaded) => (loaded.ok ? [loaded.value] : [])));
}

/** `selectColumns` may drop the columns that are not wanted, as each chunk is read. */
export async function withReadings(
  stored: StoredCampaign,
  selectColumns?: SelectColumns,
): Promise<Outcome<CampaignData>> {
  const readings = await read((transaction) =>
    readingsIn(transaction, [stored.campaign.id], selectColumns),
  );
  if (!readings.ok) return readings;
  const isDamaged = stored.recordings.some((recording) =>
    lacksReadings(recording, readings.value.get(recording.id)),
  );
  return isDamaged ? DAMAGED_CAMPAIGN : succeed({ ...stored, readings: readings.value });
}

export function putCampaign(
  transaction: WriteTransaction,
  campaign: Campaign,
  recordings: Recording[],
): Promise<unknown> {
  const entries = recordings.map((value) => ({ key: [campaign.id, value.id], value }));
  return Promise.all([
    transaction.objectStore('campaigns').put(campaign),
    putMany(transaction, 'recordings', entries),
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
  if (!stored.ok) return stored;
  const data = await withReadings(stored.value);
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

/** Permanently removes the deleted campaigns for which `isChosen` is true. */
export function purgeDeleted(
  isChosen: (id: string, deletedAtMs: number) => boolean,
): Promise<Outcome<void>> {
  return write(async (transaction) => {
    const deletions = transaction.objectStore('deletions');
    for (const id of await deletions.getAllKeys()) {
      const deletedAtMs = (await deletions.get(id))!;
      if (!isChosen(id, deletedAtMs)) continue;
      await transaction.objectStore('chunks').delete(keysStartingWith(id));
      await transaction.objectStore('recordings').delete(keysStartingWith(id));
      await transaction.objectStore('campaigns').delete(id);
      await transaction.objectStore('exports').delete(id);
      await deletions.delete(id);
    }
  });
}

export function purgeExpired(nowMs: number): Promise<Outcome<void>> {
  return purgeDeleted((_, deletedAtMs) => nowMs - deletedAtMs > DAYS_KEPT_AFTER_DELETION * DAY_MS);
}
