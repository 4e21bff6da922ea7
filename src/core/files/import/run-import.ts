// Runs an import from its planned batches to its campaigns, new or added to. The caller commits
// them only if there is no obstacle, and then all at once. A sheet that cannot be read is skipped
// with a warning, as long as another can be.
import { group as groupBy } from 'd3-array';
import { newCampaign } from '../../campaign/campaign';
import { type Difference, openQuestions, questionText } from '../../campaign/merging/differences';
import { originOf } from '../../campaign/merging/history';
import type { Incoming } from '../../campaign/merging/incoming';
import type { StoredCampaign } from '../../campaign/recording';
import { compact } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { catchProblem, valueOrThrow } from '../file';
import type { SheetReport } from '../tables/sheet-report';
import type { Batch } from './batches';
import {
  type Destination,
  type ImportedCampaign,
  type PartSlot,
  CampaignAssembler,
} from './campaign-assembler';
import { type ImportChoices, isLeftOut } from './choices';
import { describeSheets } from './describe-sheets';
import { importSheets } from './import-sheets';
import type { ArchiveSource, OpenFiles } from './open-files';
import { type PlacedSource, type Placement, placeSources } from './placement';
import type { UnusedFile } from './views';

export interface ImportResult {
  campaigns: ImportedCampaign[];
  placement: Placement;
  /** By the key of each source that was read. */
  reports: Map<string, SheetReport>;
  /** Those that do not belong to any one batch. */
  warnings: Problem[];
  senders: string[];
  /** Between the campaigns that are merged. */
  differences: Difference[];
  /** The origins of the stored sheets that these have grown from. */
  earlierOrigins: string[];
  /** Why there is nothing to import, or something to answer first. */
  obstacle: Problem | null;
}

/** A preview reads a campaign file up to this size, to see which of its takes are already stored. */
export const MAX_PREVIEWED_ARCHIVE_BYTES = 3e6;
/** The names of the plain tables, which say nothing of the campaign. */
const GENERIC_NAME = /^(anchors|samples|ranging|track|points)$/i;
/** Baliza's plain tables have these columns, and hardly any other table does. */
const EXPORTED_COLUMNS = ['packets_sent', 'power_dbm', 'source'];

/** An imported copy has a new id and may have a suffix on its name, so its timestamps identify it. */
export function findStoredCopy(
  { campaign, recordings }: StoredCampaign,
  stored: StoredCampaign[],
): StoredCampaign | undefined {
  return stored.find(
    (candidate) =>
      candidate.campaign.createdAtMs === campaign.createdAtMs &&
      candidate.campaign.changedAtMs === campaign.changedAtMs &&
      candidate.recordings.length === recordings.length &&
      candidate.campaign.kind === campaign.kind &&
      candidate.campaign.name.startsWith(campaign.name),
  );
}

/** A campaign is named after its only sheet of levels, or else after the folder of all its sheets. */
function campaignNameFor(sheets: PlacedSource[]): string {
  const levelSheets = sheets.filter(({ batch }) => batch.holds === 'levels');
  const { source, context } = levelSheets[0] ?? sheets[0]!;
  const fallback = `Imported ${context.kind} campaign`;
  if (levelSheets.length <= 1 && !GENERIC_NAME.test(source.stem)) return source.stem || fallback;
  const shareFolder = sheets.every((sheet) => sheet.source.folder === source.folder);
  return shareFolder && source.folder !== '' ? source.folder : fallback;
}

/** A problem for each sheet that cannot be read at all, or none of whose rows can. */
export function unreadableSheetProblems(
  batches: Batch[],
  reports: Map<string, SheetReport>,
): Problem[] {
  const problems: Problem[] = [];
  for (const { problem, sources } of batches) {
    for (const { key, name } of sources) {
      const report = reports.get(key);
      if (problem) {
        // A batch's problem names its first sheet. The function keeps a `$` in a name literal.
        const message = problem.message.replace(sources[0]!.name, () => name);
        problems.push({ ...problem, message });
      } else if (report?.keptRows === 0) {
        problems.push(...report.problems(name));
      }
    }
  }
  return problems;
}

function problemOf({ kind, reason }: UnusedFile): Problem {
  return { kind, message: reason };
}

function findObstacle(
  { campaigns, placement, reports, differences, warnings }: Omit<ImportResult, 'obstacle'>,
  batches: Batch[],
  files: OpenFiles,
  choices: ImportChoices,
): Problem | null {
  const includedBatches = batches.filter((batch) =>
    batch.sources.some(({ key }) => !isLeftOut(choices, key, batch)),
  );
  const [question] = compact(includedBatches.map((batch) => batch.question));
  if (question) return { kind: question.kind, message: question.message };

  const hasArchives = files.archives.length > 0;
  const hasLevelRows = placement.placed.some(
    ({ batch, source }) => batch.holds === 'levels' && reports.get(source.key)!.keptRows > 0,
  );
  // A table of anchors is of no use alone when the readings beside it cannot be read.
  if (!hasArchives && !hasLevelRows) {
    const unopened = files.unusedFiles.filter(({ isExpected }) => !isExpected).map(problemOf);
    const [problem] = [...unopened, ...unreadableSheetProblems(includedBatches, reports)];
    if (problem) return problem;
  }

  const questions = openQuestions(differences);
  if (questions.length > 0) {
    return { kind: 'merge-question', message: questions.map(questionText).join('\n') };
  }
  if (campaigns.length > 0) return null;
  const damage = warnings.find(({ kind }) => kind === 'damaged-file');
  if (damage) return damage;
  const message = hasArchives
    ? 'Everything in these files is here already.'
    : 'There are no files of readings to import. Choose some.';
  return { kind: 'no-files', message };
}

async function readArchive(
  archive: ArchiveSource,
  { identity, buffer, idPrefix }: PartSlot,
  isPreview: boolean,
): Promise<Incoming> {
  const withPrefix = (id: string): string => idPrefix + id;
  const skipsReadings = isPreview && archive.size > MAX_PREVIEWED_ARCHIVE_BYTES;
  let recordings = skipsReadings ? archive.recordings : await archive.read(buffer, withPrefix);
  if (idPrefix !== '') {
    // A recording whose id changes keeps its origin, by which a merge recognises it.
    recordings = recordings.map((recording, index) => ({
      ...recording,
      id: withPrefix(archive.recordings[index]!.id),
      origin: originOf(archive.recordings[index]!),
      replaces: recording.replaces.map(withPrefix),
    }));
  }
  // A new id, so that an import never overwrites the campaign that it was exported from.
  return {
    campaign: { ...archive.campaign, id: identity.id },
    recordings,
    isPartial: skipsReadings,
  };
}

export async function runImport(
  files: OpenFiles,
  batches: Batch[],
  choices: ImportChoices,
  destination: Destination,
): Promise<ImportResult> {
  const isPreview = destination.store === null;
  const assembler = new CampaignAssembler(destination, choices);
  const { isMerging, target } = assembler;
  const mergeBase = isMerging ? (target ?? files.archives[0]) : undefined;
  const placement = placeSources(batches, choices, mergeBase?.campaign.kind ?? null);
  const reports = new Map<string, SheetReport>();
  const warnings = [
    ...files.unusedFiles.map(problemOf),
    ...files.warnings,
    ...placement.assumptions,
  ];
  const senders: string[] = [];
  const earlierOrigins: string[] = [];

  const skipsCopies = !isMerging && !choices.copies;
  for (const archive of files.archives) {
    if (skipsCopies && findStoredCopy(archive, destination.stored)) continue;
    const slot = assembler.startPart();
    const part = await catchProblem(() => readArchive(archive, slot, isPreview));
    // One damaged campaign in a backup must not cost the others.
    if (!part.ok && archive.isInBackup && part.problem.kind === 'damaged-file') {
      warnings.push(part.problem);
      continue;
    }
    warnings.push(...(await assembler.finishPart(slot, valueOrThrow(part))));
  }

  for (const [kind, sheets] of groupBy(placement.placed, ({ context }) => context.kind)) {
    const slot = assembler.startPart();
    const emptyCampaign = newCampaign(kind, campaignNameFor(sheets), slot.identity);
    const job = { buffer: slot.buffer, idPrefix: `${slot.idPrefix}r`, isPreview, tag: choices.tag };
    const part = await importSheets(sheets, emptyCampaign, job);
    const { campaign, recordings } = part;
    const facts = await describeSheets(
      sheets.map(({ source }) => ({
        ...source,
        isExport: EXPORTED_COLUMNS.every((column) => source.sheet.header?.includes(column)),
      })),
      part,
      isMerging ? assembler.campaigns : destination.stored,
      destination.readingsOf,
    );
    for (const { stageOrigins, possibleStageOrigins } of facts.values()) {
      earlierOrigins.push(...stageOrigins, ...possibleStageOrigins);
    }
    const mergeWarnings = await assembler.finishPart(slot, {
      campaign,
      recordings,
      sheets: facts,
      isPartial: isPreview && sheets.some(({ source }) => !source.isWhole),
    });
    for (const [key, report] of part.reports) reports.set(key, report);
    warnings.push(...part.warnings, ...mergeWarnings);
    senders.push(...part.senders);
  }

  const campaigns = assembler.campaigns.filter(
    ({ campaign, isRestored }) =>
      isRestored || campaign.anchors.length + campaign.points.length > 0,
  );
  const { differences } = assembler;
  const result = { campaigns, placement, reports, warnings, senders, differences, earlierOrigins };
  return { ...result, obstacle: findObstacle(result, batches, files, choices) };
}
