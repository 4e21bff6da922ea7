// The last stage of an import: makes campaigns of the campaign files and of the sheets as they are
// read, and merges them if that was chosen.
import { group as groupBy } from 'd3-array';
import { newCampaign } from '../../../campaign/campaign';
import type { Difference } from '../../../campaign/merging/differences';
import type { Problem } from '../../../common/outcome';
import { catchProblem, valueOrThrow, withoutExtension } from '../../file';
import { isOwnExport } from '../../tables/columns';
import type { ImportChoices } from '../choices';
import { holdsLevels } from '../infer/campaign-kind';
import type { Plan } from '../infer/plan';
import { foldersOf } from '../infer/sheet-names';
import type { PlannedSheet } from '../infer/planned-sheet';
import type { OpenFiles } from '../open-files';
import { type ReadSheets, readSheets } from '../read-sheets';
import { type Destination, type ImportedCampaign, CampaignAssembler } from './campaign-assembler';
import { checkReadings } from './check-readings';
import { describeSheets } from './describe-sheets';
import { findStoredCopy, readArchive } from './read-archive';
import type { Tags } from './tag-choice';

export interface Assembly extends Tags {
  campaigns: ImportedCampaign[];
  /** The sheets of each kind as they were read, before any merge. */
  parts: ReadSheets[];
  /** What became of the rows of each sheet that was read, by its key. */
  reports: ReadSheets['reports'];
  warnings: Problem[];
  /** Between the campaigns that are merged. */
  differences: Difference[];
  /** The origins of the stored sheets that are other stages of these logs. */
  earlierOrigins: string[];
}

/** The names of the plain tables, which say nothing of the campaign. */
const GENERIC_NAME = /^(anchors|samples|ranging|track|points)$/i;

/** A campaign is named after its only file of levels, or else after the zip or folder of all. */
function campaignNameFor(sheets: PlannedSheet[], zipName = ''): string {
  const levelSheets = sheets.filter(holdsLevels);
  const { source, kind } = levelSheets[0] ?? sheets[0]!;
  const fileName = withoutExtension(source.file.name);
  const isOnlyFile = levelSheets.every((sheet) => sheet.source.file === source.file);
  if (isOnlyFile && fileName !== '' && !GENERIC_NAME.test(fileName)) return fileName;
  const isShared = (folder: string, depth: number): boolean =>
    sheets.every((sheet) => foldersOf(sheet.source)[depth] === folder);
  const name = foldersOf(source).findLast(isShared) ?? withoutExtension(zipName);
  return name || `Imported ${kind} campaign`;
}

export async function assemble(
  files: OpenFiles,
  plan: Plan,
  choices: ImportChoices,
  destination: Destination,
): Promise<Assembly> {
  const { readsOnlySamples, stored, readingsOf } = destination;
  const { recipe } = choices;
  const assembler = new CampaignAssembler(destination, choices);
  const parts: ReadSheets[] = [];
  const warnings: Problem[] = [];
  const earlierOrigins: string[] = [];
  let tags: Tags = { senders: [], tag: undefined };

  const skipsCopies = !assembler.isMerging && !choices.copies;
  for (const archive of files.archives) {
    if (skipsCopies && findStoredCopy(archive, stored)) continue;
    const slot = assembler.startPart();
    const part = await catchProblem(() => readArchive(archive, slot, readsOnlySamples));
    // One damaged campaign in a backup must not cost the others.
    if (!part.ok && archive.isInBackup && part.problem.kind === 'damaged-file') {
      warnings.push(part.problem);
      continue;
    }
    warnings.push(...(await assembler.finishPart(slot, valueOrThrow(part))));
  }

  for (const [kind, sheets] of groupBy(plan.sheets, (sheet) => sheet.kind)) {
    const slot = assembler.startPart();
    const base = assembler.isMerging ? assembler.campaigns[0] : undefined;
    const emptyCampaign = {
      ...newCampaign(kind, campaignNameFor(sheets, files.zipName), slot.identity),
      geographicOrigin: base?.campaign.geographicOrigin ?? null,
    };
    const job = { recipe, buffer: slot.buffer, idPrefix: `${slot.idPrefix}r`, readsOnlySamples };
    const part = await readSheets(sheets, emptyCampaign, job);
    const partTags = checkReadings(part, recipe, plan.said);
    if (partTags.senders.length > 0) tags = partTags;

    const described = sheets.map(({ source, table }) => ({
      ...source,
      isExport: isOwnExport(table.rules.columns),
    }));
    const bases = assembler.isMerging ? assembler.campaigns : stored;
    const facts = await describeSheets(described, part, bases, readingsOf);
    for (const { stageOrigins, possibleStageOrigins } of facts.values()) {
      earlierOrigins.push(...stageOrigins, ...possibleStageOrigins);
    }
    const mergeWarnings = await assembler.finishPart(slot, {
      campaign: part.campaign,
      recordings: part.recordings,
      sheets: facts,
      isPartial: readsOnlySamples && sheets.some(({ source }) => !source.isWhole),
    });
    parts.push(part);
    warnings.push(...part.warnings, ...mergeWarnings);
  }

  const campaigns = assembler.campaigns.filter(
    ({ campaign, isRestored }) =>
      isRestored || campaign.anchors.length + campaign.points.length > 0,
  );
  const { differences } = assembler;
  const reports = new Map(parts.flatMap((part) => [...part.reports]));
  return { ...tags, campaigns, parts, reports, warnings, differences, earlierOrigins };
}
