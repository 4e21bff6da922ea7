// The importer turns whatever files a user has into campaigns, in four stages.
//
// 1. Open (open-files.ts). Whatever its format, a file becomes sheets: rows of text cells, whose
//    first rows are kept as a sample. A campaign file (.baliza) goes straight to the last stage.
// 2. Infer (infer/plan.ts). Tables of rules complete the user's recipe from the samples.
// 3. Read (read-sheets.ts). The rows are read as the recipe says, and each is accounted for.
// 4. Assemble (assemble/assemble.ts). The readings are checked, and become campaigns or are merged.
//
// A rule that may surprise the user says so. Where its evidence leaves two answers open it asks, and
// nothing is imported until that is answered. The preview is the same run with nothing stored.
import { compact } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { type Assembly, assemble } from './assemble/assemble';
import type { Destination, ImportedCampaign } from './assemble/campaign-assembler';
import { type ImportChoices, ONE_CAMPAIGN } from './choices';
import { type Plan, planImport } from './infer/plan';
import type { OpenFiles } from './open-files';
import { previewOf, problemOf, unreadableSheets } from './preview';
import type { Finding, Preview } from './views';

export interface ImportResult {
  /** They may be stored only if the preview has no obstacle, and then all at once. */
  campaigns: ImportedCampaign[];
  preview: Preview;
  /** All that was assumed or left unused, as one list for a caller that shows no preview. */
  warnings: Problem[];
}

function warningsAmong(findings: Finding[]): Problem[] {
  return findings.flatMap(({ kind, message }) => (kind ? [{ kind, message }] : []));
}

function allWarnings(preview: Preview, plan: Plan, assembly: Assembly): Problem[] {
  const used = preview.tables.flatMap(({ sheets }) =>
    sheets.filter(({ usedRows }) => usedRows > 0),
  );
  return [
    ...unreadableSheets(plan, assembly),
    ...preview.tables.flatMap(({ findings }) => warningsAmong(findings)),
    ...used.flatMap(({ key, name, remarks }) =>
      compact([assembly.reports.get(key)!.skippedRowsWarning(name), ...remarks]),
    ),
    ...preview.unusedFiles.map(problemOf),
    ...warningsAmong(preview.findings),
    ...preview.warnings,
  ];
}

export async function runImport(
  files: OpenFiles,
  choices: ImportChoices,
  destination: Destination,
): Promise<ImportResult> {
  const { into, recipe } = choices;
  const stored = destination.stored.find(({ campaign }) => campaign.id === into);
  const target = into === ONE_CAMPAIGN ? files.archives[0] : stored;
  const plan = await planImport(files.sources, recipe, target?.campaign);
  const assembly = await assemble(files, plan, choices, destination);
  const preview = previewOf(files, plan, assembly, recipe, destination);
  return { campaigns: assembly.campaigns, preview, warnings: allWarnings(preview, plan, assembly) };
}
