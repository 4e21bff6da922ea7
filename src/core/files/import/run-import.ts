// Turns opened files into campaigns, new or added to. It takes all of them or none.
import { group as groupBy } from 'd3-array';
import { type Identity, newCampaign } from '../../campaign/campaign';
import { mergeCampaigns, originOf } from '../../campaign/merge';
import type { Readings } from '../../campaign/readings';
import type { Recording, StoredCampaign } from '../../campaign/recording';
import { compact } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { ChunkBuffer } from '../chunk-buffer';
import { valueOrThrow } from '../file';
import type { SheetReport } from '../tables/sheet-report';
import type { Batch } from './batches';
import { type ImportChoices, ONE_CAMPAIGN, isLeftOut } from './choices';
import { importSheets } from './import-sheets';
import type { OpenFiles } from './open-files';
import { type PlacedSource, type Placement, placeSources } from './placement';

export interface Destination {
  /** The campaigns that are here already. */
  stored: StoredCampaign[];
  identify(): Identity;
  /** Takes chunks of readings as they are read; null for a preview, which reads only samples. */
  put: ((campaignId: string, chunks: Map<string, Readings>) => Promise<void>) | null;
}

export interface ImportedCampaign extends StoredCampaign {
  /** Whether it is a campaign file's, with nothing added. */
  isRestored: boolean;
  added: Recording[];
}

export interface ImportResult {
  campaigns: ImportedCampaign[];
  placement: Placement;
  /** By the key of each source that was read. */
  reports: Map<string, SheetReport>;
  /** Those that are about no one batch. */
  warnings: Problem[];
  senders: string[];
  /** Why there is nothing to import, or something to answer first. */
  obstacle: Problem | null;
}

/** A preview reads a campaign file up to this size, to see which of its takes are here already. */
export const PREVIEWED_BYTES = 3e6;

export function findStoredCopy(
  { campaign, recordings }: StoredCampaign,
  stored: StoredCampaign[],
): StoredCampaign | undefined {
  return stored.find(
    (each) =>
      each.campaign.createdAtMs === campaign.createdAtMs &&
      each.campaign.changedAtMs === campaign.changedAtMs &&
      each.recordings.length === recordings.length &&
      each.campaign.kind === campaign.kind &&
      each.campaign.name.startsWith(campaign.name),
  );
}

function nameFor(sheets: PlacedSource[]): string {
  const main = sheets.filter(({ batch }) => batch.holds === 'levels');
  const { source, context: circumstances } = main[0] ?? sheets[0]!;
  const isPlain = /^(anchors|samples|ranging|track|points)$/i.test(source.stem);
  const name =
    main.length > 1 || isPlain
      ? sheets.every((each) => each.source.folder === source.folder)
        ? source.folder
        : ''
      : source.stem;
  return name || `Imported ${circumstances.kind} campaign`;
}

/** What is wrong with the files that give nothing. */
export function leftOutProblems(batches: Batch[], reports: Map<string, SheetReport>): Problem[] {
  return batches.flatMap(({ problem, sources }) =>
    problem
      ? sources.map(({ name }) => ({
          ...problem,
          message: problem.message.replace(sources[0]!.name, () => name),
        }))
      : sources.flatMap(({ key, name }) =>
          reports.get(key)?.rows === 0 ? reports.get(key)!.problems(name) : [],
        ),
  );
}

function obstacleTo(
  result: ImportResult,
  batches: Batch[],
  files: OpenFiles,
  choices: ImportChoices,
): Problem | null {
  const isWanted = (batch: Batch): boolean =>
    batch.sources.some(({ key }) => !isLeftOut(choices, key, batch));
  const wanted = batches.filter(isWanted);
  const [question] = compact(wanted.map((batch) => batch.question));
  if (question) return { kind: question.kind, message: question.message };
  // A table of anchors is of no use alone when the readings beside it cannot be read.
  const hasReadings =
    files.archives.length > 0 ||
    result.placement.placed.some(
      ({ batch, source }) => batch.holds === 'levels' && result.reports.get(source.key)!.rows > 0,
    );
  const [problem] = hasReadings ? [] : leftOutProblems(wanted, result.reports);
  if (problem || result.campaigns.length > 0) return problem ?? null;
  const message =
    files.archives.length > 0
      ? 'Everything in these files is here already.'
      : 'There are no files of readings to import. Choose some.';
  return { kind: 'no-files', message };
}

export async function runImport(
  files: OpenFiles,
  batches: Batch[],
  choices: ImportChoices,
  to: Destination,
): Promise<ImportResult> {
  const target = to.stored.find(({ campaign }) => campaign.id === choices.into);
  const isMerging = target !== undefined || choices.into === ONE_CAMPAIGN;
  const mergedId = target?.campaign.id ?? (isMerging ? to.identify().id : null);
  const firstKind =
    target?.campaign.kind ?? (isMerging ? files.archives[0]?.campaign.kind : null) ?? null;
  const geometry = placeSources(batches, choices, firstKind);
  const result: ImportResult = {
    campaigns: [],
    placement: geometry,
    reports: new Map(),
    warnings: [...files.warnings, ...geometry.assumptions],
    senders: [],
    obstacle: null,
  };

  let whole: ImportedCampaign | null = target ? { ...target, isRestored: false, added: [] } : null;
  /** Reads one part under its campaign's id, with ids of its own for recordings that are to be merged. */
  const add = async (
    read: (identity: Identity, buffer: ChunkBuffer, idPrefix: string) => Promise<StoredCampaign>,
    isRestored: boolean,
  ): Promise<void> => {
    const fresh = to.identify();
    const id = mergedId ?? fresh.id;
    const buffer = new ChunkBuffer(async (chunks) => to.put?.(id, chunks));
    const part = await read({ ...fresh, id }, buffer, whole ? `${fresh.id}-` : '');
    await buffer.flush();
    const alone = { ...part, isRestored, added: part.recordings };
    if (!isMerging) return void result.campaigns.push(alone);
    if (!whole) return void (whole = alone);
    const { campaign, recordings, added, warnings } = valueOrThrow(mergeCampaigns(whole, part));
    result.warnings.push(...warnings);
    whole = {
      campaign: { ...campaign, changedAtMs: fresh.nowMs },
      recordings,
      isRestored: false,
      added: [...whole.added, ...added],
    };
  };

  for (const archive of files.archives) {
    if (!isMerging && !choices.copies && findStoredCopy(archive, to.stored)) continue;
    await add(async ({ id }, buffer, idPrefix) => {
      const idOf = (own: string): string => idPrefix + own;
      const isRead = to.put !== null || archive.size <= PREVIEWED_BYTES;
      const read = isRead ? await archive.read(buffer, idOf) : archive.recordings;
      const recordings = read.map((recording, at) =>
        idPrefix === ''
          ? recording
          : {
              ...recording,
              origin: originOf(archive.recordings[at]!),
              replaces: recording.replaces.map(idOf),
            },
      );
      // A new id, so that an import never overwrites the campaign that it was exported from.
      return { campaign: { ...archive.campaign, id }, recordings };
    }, true);
  }
  for (const [kind, sheets] of groupBy(
    geometry.placed,
    ({ context: circumstances }) => circumstances.kind,
  )) {
    await add(async (identity, buffer, idPrefix) => {
      const job = {
        buffer,
        idPrefix: `${idPrefix}r`,
        isPreview: to.put === null,
        tag: choices.tag,
      };
      const { reports, warnings, senders, ...part } = await importSheets(
        sheets,
        newCampaign(kind, nameFor(sheets), identity),
        job,
      );
      for (const [key, report] of reports) result.reports.set(key, report);
      result.warnings.push(...warnings);
      result.senders.push(...senders);
      return part;
    }, false);
  }
  if (whole) result.campaigns.push(whole);
  result.campaigns = result.campaigns.filter(
    ({ campaign, isRestored }) =>
      isRestored || campaign.anchors.length + campaign.points.length > 0,
  );
  return { ...result, obstacle: obstacleTo(result, batches, files, choices) };
}
