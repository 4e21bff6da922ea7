// Turns the files that were dropped together into campaigns. It takes all of them or none.
import { type Campaign, type Identity, newCampaign } from '../campaign/campaign';
import type { CampaignData } from '../campaign/recording';
import { groupBy } from '../collections';
import { type Outcome, type Problem, fail, succeed } from '../outcome';
import { readArchive } from './archive/archive';
import { damaged, isZip } from './archive/zip';
import { type InputFile, MAX_FILE_BYTES, Refusal, withoutExtension } from './file';
import { importTables } from './tables/import-tables';
import { type Table, openTable } from './tables/open-table';

export interface Import {
  campaigns: CampaignData[];
  /** Whatever was skipped or assumed. */
  warnings: Problem[];
}

function nameFor(kind: Campaign['kind'], tables: Table[]): string {
  const main = tables.find((table) => table.kind !== 'anchors') ?? tables[0]!;
  const name = withoutExtension(main.fileName);
  return name === '' || name.toLowerCase() === main.kind ? `Imported ${kind} campaign` : name;
}

async function readAll(files: InputFile[], identify: () => Identity): Promise<Outcome<Import>> {
  const campaigns: CampaignData[] = [];
  const tables: Table[] = [];
  const passedOver: Problem[] = [];
  for (const file of files) {
    if (file.size > MAX_FILE_BYTES) {
      return fail(
        'too-large',
        `${file.name} is over 1 GB, which is more than Baliza imports. Split it.`,
      );
    }
    if (await isZip(file)) {
      const data = await readArchive(file);
      // A new id, so that an import never overwrites the campaign that it was exported from.
      campaigns.push({ ...data, campaign: { ...data.campaign, id: identify().id } });
    } else if (/\.baliza$/i.test(file.name)) {
      throw damaged(file, file.size === 0 ? 'it is empty' : 'it does not start as a zip does');
    } else {
      const table = await openTable(file);
      if (table.ok) tables.push(table.value);
      else passedOver.push(table.problem);
    }
  }
  // A README beside the tables is no reason to refuse them, but it may be the readings themselves.
  if (passedOver[0] && campaigns.length === 0 && tables.every(({ kind }) => kind === 'anchors')) {
    return { ok: false, problem: passedOver[0] };
  }

  const warnings = passedOver;
  const hasPlan = tables.some(({ kind }) => kind === 'samples' || kind === 'track');
  const hasRanging = tables.some(({ kind }) => kind === 'ranging');
  const kindOf = ({ kind }: Table): Campaign['kind'] =>
    kind === 'ranging' || (hasRanging && !hasPlan) ? 'ranging' : 'positioning';
  for (const [kind, own] of groupBy(tables, kindOf)) {
    const imported = await importTables(own, newCampaign(kind, nameFor(kind, own), identify()));
    campaigns.push(imported.data);
    warnings.push(...imported.warnings);
  }
  return succeed({ campaigns, warnings });
}

export async function importFiles(
  files: InputFile[],
  identify: () => Identity,
): Promise<Outcome<Import>> {
  if (files.length === 0) return fail('no-files', 'There are no files to import. Choose some.');
  const byName = files.toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  try {
    return await readAll(byName, identify);
  } catch (error) {
    if (error instanceof Refusal) return fail(error.kind, error.message);
    throw error;
  }
}
