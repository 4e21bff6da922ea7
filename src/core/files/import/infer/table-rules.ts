// Infers how the sheets of one shape are read, by running the table of rules below in order.
import type { Problem } from '../../../common/outcome';
import { contentOf } from '../../tables/columns';
import { IN_DBM } from '../../tables/level-rule';
import { mergedCellFiller, whyLeftOut, whyNoReading } from '../../tables/row-selection';
import type { SheetRow } from '../../text/csv';
import type { Recipe } from '../recipe';
import type { TableRules } from '../../tables/reading-rules';
import { type SheetSource, dataRows, describeSources } from '../sheet-source';
import type { Finding, Question } from '../views';
import * as checks from './column-checks';
import * as columns from './column-rules';
import * as formats from './format-rules';
import * as levels from './level-rules';
import * as rows from './row-rules';
import { type TableEvidence, type TableRule, Findings } from './rule';
import type { Shape } from './shapes';
import { trackOrSurvey } from './track-rule';
import * as unused from './unused-column-rules';

/** Each rule builds on what those above it have proposed. */
const TABLE_RULES: TableRule[] = [
  { decides: 'filters', infer: rows.severalKindsOfRow },
  { decides: 'columns', infer: columns.headingsAndCells },
  { decides: 'wordlessColumns', infer: rows.wordsAmongNumbers },
  { decides: 'columns', infer: columns.unreadableColumns },
  { decides: 'columns', infer: columns.degreesOrMetres },
  { decides: 'columns', infer: columns.powerOfEachSender },
  { infer: checks.rivalColumns },
  { decides: 'columns', infer: checks.pointsOrSenders },
  { infer: checks.unknownUnit },
  { decides: 'decimalMark', infer: formats.decimalMark },
  { decides: 'dayFirst', infer: formats.orderOfDates },
  { decides: 'columns', infer: formats.milliseconds },
  { decides: 'levelRule', infer: levels.formOfLevels },
  { decides: 'notHeardCodes', infer: levels.notHeardCodes },
  { decides: 'isTrack', infer: trackOrSurvey },
  { decides: 'mergedColumns', infer: rows.mergedCells },
  { decides: 'columns', infer: unused.unusedLevels },
  { decides: 'columns', infer: unused.hiddenCondition },
  { decides: 'columns', infer: unused.unusedAddresses },
  { infer: unused.rowsMarkedAsBad },
  { decides: 'columns', infer: checks.estimatedDistances },
];

const DEFAULT_RULES: TableRules = {
  columns: [],
  filters: [],
  decimalMark: null,
  levelRule: IN_DBM,
  notHeardCodes: [],
  dayFirst: true,
  isTrack: false,
  mergedColumns: [],
  wordlessColumns: [],
};

export interface PlannedTable extends Shape {
  rules: TableRules;
  rowsOf: TableEvidence['rowsOf'];
  findings: Finding[];
  question: Question | null;
  /** Why its sheets cannot be read. */
  problem: Problem | null;
}

function selectRows(source: SheetSource, rules: TableRules, recipe: Recipe): SheetRow[] {
  const leftOutLines = recipe.sheets[source.key]?.leftOutLines ?? [];
  return dataRows(source)
    .filter((row) => !whyNoReading(row, rules.wordlessColumns))
    .map(mergedCellFiller(rules.columns, rules.mergedColumns))
    .filter((row) => !whyLeftOut(row, rules.filters, leftOutLines));
}

function evidenceOf({ shape, sources }: Shape, rules: TableRules, recipe: Recipe): TableEvidence {
  // A sheet that is left out has no say in how the others are read.
  const included = sources.filter(({ key }) => !recipe.sheets[key]?.leftOut);
  const judged = included.length > 0 ? included : sources;
  const rowsBySource = new Map(judged.map((source) => [source, selectRows(source, rules, recipe)]));
  return {
    sources: judged,
    sheet: judged[0]!.sheet,
    name: describeSources(judged),
    rowsOf: (source) => rowsBySource.get(source) ?? [],
    rows: [...rowsBySource.values()].flat(),
    rules,
    recipe,
    chosen: recipe.tables[shape] ?? {},
  };
}

function chosenRules(recipe: Recipe, shape: string): Partial<TableRules> {
  const entries = Object.entries(recipe.tables[shape] ?? {});
  return Object.fromEntries(
    entries.filter(([field, value]) => field !== 'layout' && value !== undefined),
  );
}

export function inferTable(shape: Shape, recipe: Recipe): PlannedTable {
  const chosen = chosenRules(recipe, shape.shape);
  const findings = new Findings();
  let table = evidenceOf(shape, { ...DEFAULT_RULES, ...chosen }, recipe);
  for (const { decides, infer } of TABLE_RULES) {
    if (decides && decides in chosen) continue;
    const { set, message, answers = [], ...verdict } = infer(table) ?? {};
    if (set) {
      const rules = { ...table.rules, ...set };
      const selectsRows = set.filters ?? set.wordlessColumns ?? set.mergedColumns;
      table = selectsRows ? evidenceOf(shape, rules, recipe) : { ...table, rules };
    }
    if (message === undefined) continue;
    findings.add({
      ...verdict,
      message,
      answers: answers.map(([label, change]) => [label, { tables: { [shape.shape]: change } }]),
    });
  }

  const { rules, rowsOf, sheet } = table;
  const isUsable = contentOf(rules.columns) !== null;
  // Until it is known which rows to read, nothing can be said of their columns.
  const isUndecided = findings.question?.kind === 'ambiguous-rows';
  const problem = sheet.problem ?? (isUsable || isUndecided ? null : checks.unusableTable(table));
  const { items, question } = problem ? new Findings() : findings;
  return { ...shape, rules, rowsOf, findings: items, question, problem };
}
