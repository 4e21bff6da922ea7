// What a rule of inference is given, and what it returns.
import type { ProblemKind } from '../../../common/problem-kinds';
import type { Sheet } from '../../sheets/sheet';
import type { SheetRow } from '../../text/csv';
import type { Recipe, RecipeChange, TableRecipe } from '../recipe';
import type { TableRules } from '../../tables/reading-rules';
import type { SheetSource } from '../sheet-source';
import type { Answer, Finding, Question } from '../views';

/** What a rule has to say. `Change` is a change to the recipe, or to the part that it is about. */
export interface Verdict<Change> {
  /** Its evidence, in a sentence or two for the user. */
  message: string;
  /** Set where the user may not expect it, which makes it a warning. */
  kind?: ProblemKind;
  /** Whether the evidence leaves it open, so that the user must choose one of the answers. */
  asks?: boolean;
  answers?: [label: string, change: Change][];
}

/** The sheets of one shape, as far as the earlier rules have worked them out. */
export interface TableEvidence {
  /** Never empty. */
  sources: SheetSource[];
  /** The first of them, whose header they all share. */
  sheet: Sheet;
  /** Names the sheets in a message. */
  name: string;
  /** The sampled rows that will be read, for each source and for all together. */
  rowsOf(source: SheetSource): SheetRow[];
  rows: SheetRow[];
  rules: TableRules;
  /** The user's own, of which `chosen` is this table's part. */
  recipe: Recipe;
  chosen: TableRecipe;
}

export type TableAnswer = [label: string, change: TableRecipe];

export interface TableVerdict extends Partial<Verdict<TableRecipe>> {
  /** What it proposes. A rule that proposes only the usual need give no message. */
  set?: Partial<TableRules>;
}

export interface TableRule {
  /** The rule is not run if the user has set this. */
  decides?: keyof TableRules;
  infer(table: TableEvidence): TableVerdict | null;
}

/** Collects what some rules had to say. Only the first question is asked. */
export class Findings {
  readonly items: Finding[] = [];
  question: Question | null = null;

  add(verdict: Verdict<RecipeChange>): void {
    const { message, kind = null, asks } = verdict;
    const answers = (verdict.answers ?? []).map(([label, change]): Answer => ({ label, change }));
    if (asks && kind) this.question ??= { kind, message, answers };
    else this.items.push({ kind, message, answers });
  }
}
