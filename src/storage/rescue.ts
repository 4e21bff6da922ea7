// Reads a campaign record by record, so that one which cannot be read costs only itself.
import { type Readings, firstReadings, isReadings, joinReadings } from '../core/campaign/readings';
import type { CampaignData, Recording, StoredCampaign } from '../core/campaign/recording';
import { repairCampaignData } from '../core/campaign/repair';
import { getOrAdd } from '../core/common/collections';
import { sum } from '../core/maths/statistics';
import { type ReadTransaction, read } from './database';
import { keysStartingWith } from './schema';
import type { UnsavedTake } from './take-saver';

async function tryRead<T>(
  work: (transaction: ReadTransaction) => Promise<T>,
): Promise<T | undefined> {
  const outcome = await read(work);
  return outcome.ok ? outcome.value : undefined;
}

/** How many packets a record says that it has, if it still says so. */
function packetsOf(raw: unknown): number {
  const links = (raw as Partial<Recording> | undefined)?.links;
  return Array.isArray(links)
    ? sum(links.map((link) => link?.tally?.count + link?.tally?.implausible || 0))
    : 0;
}

/** `known` is the campaign as the page has it, and `held` a take that could not be written. */
export async function rescueCampaign(
  id: string,
  known: StoredCampaign | null,
  held: UnsavedTake | null,
): Promise<{ data: CampaignData; lost: number }> {
  const campaign = known?.campaign ?? (await tryRead((t) => t.objectStore('campaigns').get(id)));
  const recordings = new Map<string, unknown>();
  for (const key of (await tryRead((t) =>
    t.objectStore('recordings').getAllKeys(keysStartingWith(id)),
  )) ?? []) {
    recordings.set(key[1], await tryRead((t) => t.objectStore('recordings').get(key)));
  }
  for (const each of [...(known?.recordings ?? []), ...(held ? [held.recording] : [])])
    recordings.set(each.id, each);

  const chunks = new Map<string, Readings[]>();
  const staged = new Set(
    (await tryRead((t) => t.objectStore('staged').getAllKeys(keysStartingWith(id))))?.map(
      ([, own]) => own,
    ),
  );
  for (const key of (await tryRead((t) =>
    t.objectStore('chunks').getAllKeys(keysStartingWith(id)),
  )) ?? []) {
    const chunk = staged.has(key[1])
      ? null
      : await tryRead((t) => t.objectStore('chunks').get(key));
    if (isReadings(chunk)) getOrAdd(chunks, key[1], () => []).push(chunk);
  }
  if (held) {
    // A write may have got through since the held readings were handed over.
    const saved = chunks.get(held.recording.id) ?? [];
    chunks.set(held.recording.id, [
      firstReadings(joinReadings(saved), held.savedReadings),
      ...held.chunks,
    ]);
  }
  const joined = [...chunks].map(([own, some]) => [own, joinReadings(some)] as const);
  const readings = new Map(joined.filter(([, { level }]) => level.length > 0));
  const lost = sum(
    [...recordings].map(([own, raw]) =>
      Math.max(0, packetsOf(raw) - (readings.get(own)?.level.length ?? 0)),
    ),
  );
  return { data: repairCampaignData(id, campaign, [...recordings.values()], readings), lost };
}
