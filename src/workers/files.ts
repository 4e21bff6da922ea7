import { expose } from 'comlink';
import {
  type CampaignData,
  type CampaignSource,
  type StoredCampaign,
  sourceOf,
} from '../core/campaign/recording';
import { readingCount } from '../core/campaign/tally';
import type { Outcome } from '../core/common/outcome';
import { writeArchive } from '../core/files/archive/archive';
import { writeBackup } from '../core/files/archive/backup';
import { EXAMPLES } from '../core/files/examples';
import { exportTables } from '../core/files/export/export-tables';
import { catchProblem, inputFile } from '../core/files/file';
import { importFiles } from '../core/files/import/import-files';
import { hasAllReadings, storedSource } from '../storage/campaign-source';
import { addCampaigns, duplicateCampaign, loadCampaign } from '../storage/campaigns';
import { newIdentity } from '../storage/identity';
import { rescueCampaign } from '../storage/rescue';
import type { UnsavedTake } from '../storage/take-saver';
import { announceAlive } from './alive';

const ARCHIVE_TYPE = 'application/x-baliza';
const PIECES_PER_BLOB = 4;

/** The browser can keep a Blob on disk, so each piece leaves memory as soon as it is made. */
async function blobOf(
  pieces: Iterable<string> | AsyncIterable<string | Uint8Array>,
  type: string,
): Promise<Blob> {
  const blobs: Blob[] = [];
  let pending: BlobPart[] = [];
  for await (const piece of pieces) {
    pending.push(piece as BlobPart);
    if (pending.length >= PIECES_PER_BLOB) {
      blobs.push(new Blob(pending));
      pending = [];
    }
  }
  return new Blob([...blobs, ...pending], { type });
}

const api = {
  duplicateCampaign,

  async importExample(
    exampleId: string,
    id: string,
    name: string,
    files: File[],
  ): Promise<Outcome<unknown>> {
    const { complete } = EXAMPLES.find((example) => example.id === exampleId)!;
    const inputs = files.map((file) => inputFile(file.name, file));
    const imported = await importFiles(inputs, newIdentity);
    if (!imported.ok) return imported;
    const [data] = imported.value.campaigns as [CampaignData];
    const campaign = { ...complete(data.campaign), id, name };
    return addCampaigns([{ ...data, campaign }]);
  },

  /** `damaged` names the campaigns of which the backup holds only what could be rescued. */
  exportBackup: (ids: string[]): Promise<Outcome<{ blob: Blob; damaged: string[] }>> =>
    catchProblem(async () => {
      const damaged: string[] = [];
      const load = async (id: string): Promise<CampaignSource> => {
        const stored = await loadCampaign(id);
        if (stored.ok) {
          const source = storedSource(stored.value);
          if (await hasAllReadings(source)) return source;
        }
        const { data } = await rescueCampaign(id, null, null);
        damaged.push(`“${data.campaign.name}”`);
        return sourceOf(data);
      };
      const blob = await blobOf(writeBackup(ids, load), 'application/zip');
      return { blob, damaged };
    }),

  async rescue(
    id: string,
    inMemory: StoredCampaign | null,
    unsaved: UnsavedTake | null,
  ): Promise<{ blob: Blob; name: string; readings: number; lost: number }> {
    const { data, lost } = await rescueCampaign(id, inMemory, unsaved);
    return {
      blob: await blobOf(writeArchive(sourceOf(data)), ARCHIVE_TYPE),
      name: data.campaign.name,
      readings: readingCount(data.recordings),
      lost,
    };
  },

  exportArchive: (stored: StoredCampaign): Promise<Outcome<Blob>> =>
    catchProblem(() => blobOf(writeArchive(storedSource(stored)), ARCHIVE_TYPE)),

  tableNames: (stored: StoredCampaign): string[] =>
    exportTables(storedSource(stored)).map(({ name }) => name),

  exportTable(stored: StoredCampaign, name: string): Promise<Outcome<Blob>> {
    const tables = exportTables(storedSource(stored));
    const table = tables.find((candidate) => candidate.name === name)!;
    return catchProblem(() => blobOf(table.text(), 'text/csv'));
  },
};

export type FilesApi = typeof api;
expose(api);
announceAlive();
