// Sums up an import, before it is run and after.
import { conditionsOf } from '../../campaign/conditions';
import { openQuestions, questionText } from '../../campaign/merging/differences';
import { positionOf } from '../../campaign/positions';
import type { StoredCampaign } from '../../campaign/recording';
import { readingCount } from '../../campaign/tally';
import { compact } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import type { Assembly } from './assemble/assemble';
import type { Destination, ImportedCampaign } from './assemble/campaign-assembler';
import { MAX_PREVIEWED_ARCHIVE_BYTES, findStoredCopy } from './assemble/read-archive';
import type { Plan } from './infer/plan';
import { MIN_ANCHORS_FOR_FIX } from './infer/track-rule';
import type { OpenFiles } from './open-files';
import type { Recipe } from './recipe';
import { findRelatedCampaigns } from './related-campaigns';
import { problemFor, tableViews } from './table-views';
import type { CampaignView, Preview, TableView, UnusedFile } from './views';

const MAX_SHOWN_SENDERS = 100;

/** Placed anchors are enough to locate, and so are the places of a survey. */
function needsPlaces({ campaign, recordings }: StoredCampaign): boolean {
  const { kind, anchors, points } = campaign;
  if (kind === 'ranging') return points.some(({ distanceM }) => distanceM === null);
  if (points.some(positionOf) || recordings.some(({ waypoints }) => waypoints)) return false;
  return anchors.filter(positionOf).length < Math.min(MIN_ANCHORS_FOR_FIX, anchors.length);
}

function campaignView(imported: ImportedCampaign): CampaignView {
  const { campaign, recordings, added, outgrown } = imported;
  return {
    id: campaign.id,
    name: campaign.name,
    kind: campaign.kind,
    anchors: campaign.anchors.length,
    points: campaign.points.length,
    floors: campaign.floors.length,
    conditions: conditionsOf(recordings),
    takes: added.filter(({ kind }) => kind === 'take').length,
    tracks: added.filter(({ kind }) => kind === 'track').length,
    readings: readingCount(added) - readingCount(outgrown),
    needsPlaces: needsPlaces(imported),
  };
}

export function problemOf({ kind, reason }: UnusedFile): Problem {
  return { kind, message: reason };
}

/** One for each sheet that is not left out, and cannot be read at all or in any of its rows. */
export function unreadableSheets({ tables, sheetRules }: Plan, { reports }: Assembly): Problem[] {
  const problems = tables.flatMap((table) =>
    table.sources
      .filter(({ key }) => !sheetRules.get(key)!.leftOut)
      .map(({ key, name }) => problemFor(table, name) ?? reports.get(key)?.noRowsProblem(name)),
  );
  return compact(problems);
}

function findObstacle(
  files: OpenFiles,
  plan: Plan,
  assembly: Assembly,
  tables: TableView[],
): Problem | null {
  const [question] = compact([...tables.map((table) => table.question), plan.findings.question]);
  if (question) return { kind: question.kind, message: question.message };

  const hasArchives = files.archives.length > 0;
  const hasLevelRows = tables.some(
    ({ holds, sheets }) => holds === 'levels' && sheets.some(({ usedRows }) => usedRows > 0),
  );
  // A table of anchors is of no use alone when the readings beside it cannot be read.
  if (!hasArchives && !hasLevelRows) {
    const unopened = files.unusedFiles.filter(({ isExpected }) => !isExpected).map(problemOf);
    const problem = unopened[0] ?? unreadableSheets(plan, assembly)[0];
    if (problem) return problem;
  }

  const mergeQuestions = openQuestions(assembly.differences);
  if (mergeQuestions.length > 0) {
    return { kind: 'merge-question', message: mergeQuestions.map(questionText).join('\n') };
  }
  if (assembly.campaigns.length > 0) return null;
  const warnings = [...files.warnings, ...assembly.warnings];
  const damage = warnings.find(({ kind }) => kind === 'damaged-file');
  if (damage) return damage;
  const message = hasArchives
    ? 'Everything in these files is here already.'
    : 'There are no files of readings to import. Choose some.';
  return { kind: 'no-files', message };
}

export function previewOf(
  files: OpenFiles,
  plan: Plan,
  assembly: Assembly,
  recipe: Recipe,
  { stored, readsOnlySamples }: Destination,
): Preview {
  const tables = tableViews(plan, assembly, recipe);
  const hasLargeFiles =
    plan.sheets.some(({ source }) => !source.isWhole) ||
    files.archives.some(({ size }) => size > MAX_PREVIEWED_ARCHIVE_BYTES);
  // What the readings raise may be an effect of a table's open question, so it waits for that.
  const hasTableQuestion = tables.some(({ question }) => question);
  return {
    tables,
    archives: files.archives.map((archive) => ({
      name: archive.name,
      campaignName: archive.campaign.name,
      recordings: archive.recordings.length,
      isHere: findStoredCopy(archive, stored) !== undefined,
    })),
    unusedFiles: files.unusedFiles,
    campaigns: assembly.campaigns.map(campaignView),
    findings: plan.findings.items,
    question: hasTableQuestion ? null : plan.findings.question,
    warnings: [...files.warnings, ...assembly.warnings],
    senders: assembly.senders.slice(0, MAX_SHOWN_SENDERS),
    tag: plan.findings.question?.kind === 'several-senders' ? null : (assembly.tag ?? null),
    fixedRadioUnit: plan.fixedRadioUnit,
    openKind: plan.openKind,
    differences: assembly.differences,
    related: findRelatedCampaigns(files, assembly, stored),
    obstacle: findObstacle(files, plan, assembly, tables),
    isPartial: readsOnlySamples && hasLargeFiles,
  };
}
