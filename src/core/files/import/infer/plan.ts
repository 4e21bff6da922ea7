// The second stage of an import: completes the user's recipe from the sheets' samples.
import type { Campaign } from '../../../campaign/campaign';
import { formatList } from '../../../common/text';
import { hasAnchorPosition, hasColumn, indexesOf, isOwnExport } from '../../tables/columns';
import { isMeanHeading } from '../../tables/headings';
import type { Recipe } from '../recipe';
import type { SheetRules } from '../../tables/reading-rules';
import { type SheetSource, describeSources } from '../sheet-source';
import type { Preview } from '../views';
import {
  type IncludedSheet,
  holdsLevels,
  inferKinds,
  isRangeTest,
  kindByColumns,
} from './campaign-kind';
import { Findings } from './rule';
import { shapesOf } from './shapes';
import { namedDistancesM } from './sheet-names';
import { DEFAULT_SHEET_RULES, inferSheets } from './sheet-rules';
import type { PlannedSheet } from './planned-sheet';
import { type PlannedTable, inferTable } from './table-rules';

export interface Plan extends Pick<Preview, 'openKind' | 'fixedRadioUnit'> {
  tables: PlannedTable[];
  /** Those that can be read, need no answer, and are not left out. */
  sheets: PlannedSheet[];
  /** For every sheet, by its key. */
  sheetRules: Map<string, SheetRules>;
  /** Those that concern no single table. The checks on the readings add to them. */
  findings: Findings;
}

const SUMMARY_NAME =
  /summary|resumo|sum[aá]rio|\b(means?|m[eé]dias?|averages?|stats|statistics)\b/i;

/** Whether a sheet holds means of readings, by its name or its headings. */
function isSummary({ source, table }: IncludedSheet): boolean {
  const { columns } = table.rules;
  if (isOwnExport(columns)) return false;
  const hasOnlyMeans = indexesOf(columns, 'rssi').every((index) =>
    isMeanHeading(source.sheet.header?.[index] ?? ''),
  );
  return hasOnlyMeans || SUMMARY_NAME.test(source.stem.replaceAll('_', ' '));
}

/** People often keep the means beside the readings. With no other readings, they are the data. */
function findSummaries(sheets: IncludedSheet[], recipe: Recipe, findings: Findings): SheetSource[] {
  const chosen = ({ source }: IncludedSheet): boolean | undefined =>
    recipe.sheets[source.key]?.leftOut;
  const levelSheets = sheets.filter((sheet) => holdsLevels(sheet) && chosen(sheet) !== true);
  const summaries = levelSheets
    .filter((sheet) => chosen(sheet) === undefined && isSummary(sheet))
    .map(({ source }) => source);
  if (summaries.length === 0 || levelSheets.every(isSummary)) return [];
  const message = `${describeSources(summaries)} seems to sum up the other readings, and is left out so that they do not count twice.`;
  findings.add({ kind: 'assumed-summary', message });
  return summaries;
}

function explainDistances(sheets: PlannedSheet[], recipe: Recipe, findings: Findings): void {
  for (const { source, takesDistance } of sheets) {
    const distancesM = takesDistance ? namedDistancesM(source) : [];
    if (distancesM.length < 2 || recipe.sheets[source.key]?.distanceM !== undefined) continue;
    findings.add({
      kind: 'ambiguous-distance',
      message: `The name of ${source.name} may mean ${distancesM.join(' m or ')} m, so its distance is left for you to enter.`,
      answers: distancesM.map((distanceM) => [
        `${distanceM} m`,
        { sheets: { [source.key]: { distanceM } } },
      ]),
    });
  }
  const isWorkedOut = ({ kind, table }: PlannedSheet): boolean =>
    kind === 'ranging' &&
    hasAnchorPosition(table.rules.columns) &&
    !hasColumn(table.rules.columns, 'distance');
  if (sheets.some(isWorkedOut)) {
    const message = 'Distances are worked out from the places of the two radios.';
    findings.add({ kind: 'assumed-distance', message });
  }
}

function offerFixedRadio(
  sheets: PlannedSheet[],
  recipe: Recipe,
  findings: Findings,
): Plan['fixedRadioUnit'] {
  const tables = [...new Set(sheets.map(({ table }) => table))];
  const [rangeTest] = tables.filter(isRangeTest);
  if (!rangeTest) return null;
  const isInDegrees = !hasColumn(rangeTest.rules.columns, 'x', 'xy');
  if (!recipe.fixedRadio && isInDegrees) {
    const message = `${formatList(rangeTest.sources.map(({ name }) => name))} gives the places of one radio. If the other stayed put, give its place in the preview, and they become distances.`;
    findings.add({ kind: 'range-test', message });
  }
  return isInDegrees ? 'degrees' : 'metres';
}

/** `target` is the campaign that the sheets are being added to, if there is one. */
export async function planImport(
  sources: SheetSource[],
  recipe: Recipe,
  target: Campaign | undefined,
): Promise<Plan> {
  const findings = new Findings();
  const tables = (await shapesOf(sources, recipe)).map((shape) => inferTable(shape, recipe));
  const all = tables.flatMap((table) => table.sources.map((source) => ({ source, table })));
  const summaries = new Set(findSummaries(all, recipe, findings));
  const sheetRules = new Map<string, SheetRules>();
  for (const { source } of all) {
    const chosen = Object.entries(recipe.sheets[source.key] ?? {});
    const set = Object.fromEntries(chosen.filter(([, value]) => value !== undefined));
    sheetRules.set(source.key, { ...DEFAULT_SHEET_RULES, leftOut: summaries.has(source), ...set });
  }

  const included = all.filter(
    ({ source, table }) =>
      !table.problem && !table.question && !sheetRules.get(source.key)!.leftOut,
  );
  const { kindOf, openKind } = inferKinds(included, recipe, target?.kind ?? null);
  const withoutPlaces = new Set(tables.filter((table) => kindByColumns(table, recipe) === null));
  const sheets = included.map((sheet): PlannedSheet => {
    const kind = kindOf(sheet);
    const takesDistance = kind === 'ranging' && withoutPlaces.has(sheet.table);
    return { ...sheet, kind, takesDistance, rules: sheetRules.get(sheet.source.key)! };
  });
  inferSheets(sheets.filter(holdsLevels), recipe, target, findings);
  explainDistances(sheets, recipe, findings);
  const fixedRadioUnit = offerFixedRadio(sheets, recipe, findings);
  return { tables, sheets, sheetRules, findings, openKind, fixedRadioUnit };
}
