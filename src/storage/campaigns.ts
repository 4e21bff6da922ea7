import * as v from 'valibot';
import { type Campaign, type Identity, campaignSchema } from '../core/campaign/campaign';
import type { Readings } from '../core/campaign/readings';
import {
  type CampaignData,
  type Recording,
  type StoredCampaign,
  isRecording,
} from '../core/campaign/recording';
import { repairCampaign } from '../core/campaign/repair';
import { type Outcome, fail, succeed } from '../core/common/outcome';
import { type WriteTransaction, DAMAGED_CAMPAIGN, read, write } from './database';
import { keysStartingWith } from './schema';
import { lacksReadings, readingsIn, recordingsIn } from './recordings';

export const DAYS_KEPT_AFTER_DELETION = 7;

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
  const sound = v.safeParse(campaignSchema, record.ok && record.value);
  const campaign = sound.success ? sound.output : repairCampaign(id, record.ok && record.value);
  return read(async (transaction) => {
    const recordings = await transaction.objectStore('recordings').count(keysStartingWith(id));
    const then = await transaction.objectStore('exports').get(id);
    const isCurrent = then?.changedAtMs === campaign.changedAtMs && then.recordings === recordings;
    return {
      campaign,
      recordings,
      isDamaged: !sound.success,
      deletedAtMs: (await transaction.objectStore('deletions').get(id)) ?? null,
      lastExport: then ? { atMs: then.atMs, isCurrent } : null,
    };
  });
}

/** The most recently changed first. */
export async function listCampaigns(): Promise<Outcome<CampaignListing[]>> {
  const ids = await read((transaction) => transaction.objectStore('campaigns').getAllKeys());
  if (!ids.ok) return ids;
  const each = await Promise.all(ids.value.map(listingOf));
  const listings = each.flatMap((listing) => (listing.ok ? [listing.value] : []));
  return (
    each.find((listing) => !listing.ok) ??
    succeed(listings.sort((a, b) => b.campaign.changedAtMs - a.campaign.changedAtMs))
  );
}

/** Reads no raw packets. */
export async function loadCampaign(id: string): Promise<Outcome<StoredCampaign>> {
  const loaded = await read(async (transaction) => {
    const campaign = await transaction.objectStore('campaigns').get(id);
    const deleted = await transaction.objectStore('deletions').count(id);
    return campaign && !deleted
      ? { campaign, recordings: await recordingsIn(transaction, id) }
      : null;
  });
  if (!loaded.ok) return loaded;
  if (!loaded.value) return NOT_FOUND;
  const { recordings } = loaded.value;
  const campaign = v.safeParse(campaignSchema, loaded.value.campaign);
  return campaign.success && recordings.every(isRecording)
    ? succeed({ campaign: campaign.output, recordings })
    : DAMAGED_CAMPAIGN;
}

/** All but the deleted and the damaged ones. */
export async function loadAllCampaigns(): Promise<Outcome<StoredCampaign[]>> {
  const ids = await read((transaction) => transaction.objectStore('campaigns').getAllKeys());
  if (!ids.ok) return ids;
  const each = await Promise.all(ids.value.map(loadCampaign));
  return succeed(each.flatMap((loaded) => (loaded.ok ? [loaded.value] : [])));
}

/** `keep` may drop the columns that are not wanted, as each chunk is read. */
export async function withReadings(
  stored: StoredCampaign,
  keep?: (chunk: Readings) => Readings,
): Promise<Outcome<CampaignData>> {
  const readings = await read((transaction) => readingsIn(transaction, [stored.campaign.id], keep));
  if (!readings.ok) return readings;
  return stored.recordings.some((each) => lacksReadings(each, readings.value.get(each.id)))
    ? DAMAGED_CAMPAIGN
    : succeed({ ...stored, readings: readings.value });
}

export function putCampaign(
  transaction: WriteTransaction,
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
      await transaction.objectStore('chunks').delete(keysStartingWith(id));
      await transaction.objectStore('recordings').delete(keysStartingWith(id));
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
