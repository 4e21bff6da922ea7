import { expose } from 'comlink';
import type { CampaignData } from '../src/core/campaign/recording';
import { writeArchive } from '../src/core/formats/archive/archive';
import { writeBackup } from '../src/core/formats/archive/backup';
import { EXAMPLES } from '../src/core/formats/examples';
import { attempt, inputFile, valueOf } from '../src/core/formats/file';
import { importFiles } from '../src/core/formats/import-files';
import { exportTables } from '../src/core/formats/tables/export-tables';
import { type Outcome, succeed } from '../src/core/outcome';
import {
  type StoredCampaign,
  addCampaigns,
  duplicateCampaign,
  withReadings,
} from '../src/storage/campaigns';
import { newIdentity } from '../src/storage/identity';

async function exported(
  stored: StoredCampaign,
  type: string,
  piecesOf: (data: CampaignData) => Iterable<string | Uint8Array>,
): Promise<Outcome<Blob>> {
  const data = await withReadings(stored);
  if (!data.ok) return data;
  // The browser can keep a Blob on disk, so each piece leaves memory as soon as it is made.
  const blobs = Array.from(piecesOf(data.value), (piece) => new Blob([piece as BlobPart]));
  return succeed(new Blob(blobs, { type }));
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

  exportBackup: (campaigns: StoredCampaign[]): Promise<Outcome<Blob>> =>
    attempt(async () => {
      const blobs: Blob[] = [];
      const load = async (stored: StoredCampaign): Promise<CampaignData> =>
        valueOf(await withReadings(stored));
      for await (const piece of writeBackup(campaigns, load))
        blobs.push(new Blob([piece as BlobPart]));
      return new Blob(blobs, { type: 'application/zip' });
    }),

  exportArchive: (stored: StoredCampaign) => exported(stored, 'application/x-baliza', writeArchive),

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
