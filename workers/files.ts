import { expose } from 'comlink';
import type { CampaignData } from '../src/core/campaign/recording';
import { writeArchive } from '../src/core/formats/archive/archive';
import { EXAMPLES } from '../src/core/formats/examples';
import { inputFile } from '../src/core/formats/file';
import { type Import, importFiles } from '../src/core/formats/import-files';
import { exportTables } from '../src/core/formats/tables/export-tables';
import { type Outcome, type Problem, succeed } from '../src/core/outcome';
import {
  type StoredCampaign,
  addCampaigns,
  duplicateCampaign,
  listCampaigns,
  withReadings,
} from '../src/storage/campaigns';
import { newIdentity } from '../src/storage/identity';

export interface Imported {
  campaigns: { id: string; name: string; recordings: number }[];
  warnings: Problem[];
}

function read(files: File[]): Promise<Outcome<Import>> {
  return importFiles(
    files.map((file) => inputFile(file.name, file)),
    newIdentity,
  );
}

async function commit({ campaigns, warnings }: Import): Promise<Outcome<Imported>> {
  const stored = await listCampaigns();
  if (!stored.ok) return stored;
  const names = new Set(
    stored.value
      .filter(({ deletedAtMs }) => deletedAtMs === null)
      .map(({ campaign }) => campaign.name),
  );
  for (const { campaign } of campaigns) {
    const { name } = campaign;
    for (let copy = 2; names.has(campaign.name); copy++) campaign.name = `${name} (${copy})`;
    names.add(campaign.name);
  }
  const added = await addCampaigns(campaigns);
  if (!added.ok) return added;
  const listed = campaigns.map(({ campaign: { id, name }, recordings }) => ({
    id,
    name,
    recordings: recordings.length,
  }));
  return succeed({ campaigns: listed, warnings });
}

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

  async importFiles(files: File[]): Promise<Outcome<Imported>> {
    const imported = await read(files);
    return imported.ok ? commit(imported.value) : imported;
  },

  async importExample(exampleId: string, id: string, files: File[]): Promise<Outcome<Imported>> {
    const { name, complete } = EXAMPLES.find((example) => example.id === exampleId)!;
    const imported = await read(files);
    if (!imported.ok) return imported;
    for (const data of imported.value.campaigns)
      data.campaign = { ...complete(data.campaign), id, name };
    return commit(imported.value);
  },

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
