import { expose } from 'comlink';
import type { CampaignData } from '../src/core/campaign/recording';
import { readingCount } from '../src/core/campaign/tally';
import { writeArchive } from '../src/core/formats/archive/archive';
import { writeBackup } from '../src/core/formats/archive/backup';
import { EXAMPLES } from '../src/core/formats/examples';
import { attempt, inputFile } from '../src/core/formats/file';
import { importFiles } from '../src/core/formats/import-files';
import { exportTables } from '../src/core/formats/tables/export-tables';
import { type Outcome, succeed } from '../src/core/outcome';
import {
  type StoredCampaign,
  addCampaigns,
  duplicateCampaign,
  loadCampaign,
  withReadings,
} from '../src/storage/campaigns';
import { newIdentity } from '../src/storage/identity';
import { rescueCampaign } from '../src/storage/rescue';
import type { HeldTake } from '../src/storage/take-saver';
import { announceAlive } from './alive';

const ARCHIVE_TYPE = 'application/x-baliza';

/** The browser can keep a Blob on disk, so each piece leaves memory as soon as it is made. */
function blobOf(pieces: Iterable<string | Uint8Array>, type: string): Blob {
  return new Blob(
    Array.from(pieces, (piece) => new Blob([piece as BlobPart])),
    { type },
  );
}

async function exported(
  stored: StoredCampaign,
  type: string,
  piecesOf: (data: CampaignData) => Iterable<string | Uint8Array>,
): Promise<Outcome<Blob>> {
  const data = await withReadings(stored);
  return data.ok ? succeed(blobOf(piecesOf(data.value), type)) : data;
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
    const imported = await importFiles(
      files.map((file) => inputFile(file.name, file)),
      newIdentity,
    );
    if (!imported.ok) return imported;
    const [data] = imported.value.campaigns as [CampaignData];
    return addCampaigns([{ ...data, campaign: { ...complete(data.campaign), id, name } }]);
  },

  /** `damaged` names the campaigns of which it holds only what was left. */
  exportBackup: (ids: string[]): Promise<Outcome<{ blob: Blob; damaged: string[] }>> =>
    attempt(async () => {
      const [blobs, damaged] = [[] as Blob[], [] as string[]];
      const load = async (id: string): Promise<CampaignData> => {
        const stored = await loadCampaign(id);
        const whole = stored.ok ? await withReadings(stored.value) : stored;
        if (whole.ok) return whole.value;
        const { data } = await rescueCampaign(id, null, null);
        damaged.push(`“${data.campaign.name}”`);
        return data;
      };
      for await (const piece of writeBackup(ids, load)) blobs.push(new Blob([piece as BlobPart]));
      return { blob: new Blob(blobs, { type: 'application/zip' }), damaged };
    }),

  async rescue(
    id: string,
    known: StoredCampaign | null,
    held: HeldTake | null,
  ): Promise<{ blob: Blob; name: string; readings: number; lost: number }> {
    const { data, lost } = await rescueCampaign(id, known, held);
    return {
      blob: blobOf(writeArchive(data), ARCHIVE_TYPE),
      name: data.campaign.name,
      readings: readingCount(data.recordings),
      lost,
    };
  },

  exportArchive: (stored: StoredCampaign) => exported(stored, ARCHIVE_TYPE, writeArchive),

  tableNames: (stored: StoredCampaign): string[] =>
    exportTables({ ...stored, readings: new Map() }).map(({ name }) => name),

  exportTable: (stored: StoredCampaign, name: string) =>
    exported(stored, 'text/csv', (data) =>
      exportTables(data)
        .find((table) => table.name === name)!
        .text(),
    ),
};

export type FilesApi = typeof api;
expose(api);
announceAlive();
