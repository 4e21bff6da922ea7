// The last stage of an import: makes campaigns of the campaign files and of the sheets as they are
// read, and merges them if that was chosen.
import { group as groupBy } from 'd3-array';
import { newCampaign } from '../../../campaign/campaign';
import type { Difference } from '../../../campaign/merging/differences';
import type { Problem } from '../../../common/outcome';
import { catchProblem, valueOrThrow, withoutExtension } from '../../file';
import { isOwnExport } from '../../tables/columns';
import type { ImportChoices } from '../choices';
import { foldersOf } from '../file-paths';
import { holdsLevels } from '../infer/campaign-kind';
import type { Plan } from '../infer/plan';
import { siteIn } from '../infer/sheet-names';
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
function campaignNameFor(sheets: PlannedSheet[], isMerging: boolean, zipName = ''): string {
  const levelSheets = sheets.filter(holdsLevels);
  const { source, kind } = levelSheets[0] ?? sheets[0]!;
  if (levelSheets[0]?.rules.campaign && !isMerging) return levelSheets[0].rules.campaign;
  const fileName = withoutExtension(source.file.name);
  const isOnlyFile = levelSheets.every((sheet) => sheet.source.file === source.file);
  if (isOnlyFile && fileName !== '' && !GENERIC_NAME.test(fileName)) return fileName;
  const isShared = (folder: string, depth: number): boolean =>
    sheets.every((sheet) => foldersOf(sheet.source)[depth] === folder);
  const name = foldersOf(source).findLast(isShared) ?? withoutExtension(zipName);
  return name || `Imported ${kind} campaign`;
}

/** Whether a table such as that of the anchors is about a site, going by its folder and its name. */
function describesSite(
  { source, rules }: PlannedSheet,
  site: string,
  ofSite: PlannedSheet[],
  allSites: string[],
): boolean {
  const named =
    rules.campaign || allSites.find((name) => name !== '' && siteIn(source.stem).endsWith(name));
  if (named) return named === site;
  return ofSite.some((sheet) => `${sheet.source.folder}/`.startsWith(`${source.folder}/`));
}

function sheetsByCampaign(sheets: PlannedSheet[], isMerging: boolean): PlannedSheet[][] {
  return [...groupBy(sheets, ({ kind }) => kind).values()].flatMap((ofKind) => {
    const bySite = groupBy(ofKind.filter(holdsLevels), ({ rules }) => rules.campaign);
    if (isMerging || bySite.size < 2) return [ofKind];
    const sites = [...bySite.keys()];
    const isOf = (sheet: PlannedSheet, site: string): boolean =>
      holdsLevels(sheet)
        ? sheet.rules.campaign === site
        : describesSite(sheet, site, bySite.get(site)!, sites);
    const isOfNone = (sheet: PlannedSheet): boolean => !sites.some((site) => isOf(sheet, site));
    return sites.map((site) => ofKind.filter((sheet) => isOf(sheet, site) || isOfNone(sheet)));
  });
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

  for (const sheets of sheetsByCampaign(plan.sheets, assembler.isMerging)) {
    const { kind } = sheets[0]!;
    const slot = assembler.startPart();
    const base = assembler.isMerging ? assembler.campaigns[0] : undefined;
    const emptyCampaign = {
      ...newCampaign(
        kind,
        campaignNameFor(sheets, assembler.isMerging, files.zipName),
        slot.identity,
      ),
      geographicOrigin: base?.campaign.geographicOrigin ?? null,
    };
    const job = { recipe, buffer: slot.buffer, idPrefix: `${slot.idPrefix}r`, readsOnlySamples };
    const part = await readSheets(sheets, emptyCampaign, job);
    const partTags = checkReadings(part, recipe, plan.findings);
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
