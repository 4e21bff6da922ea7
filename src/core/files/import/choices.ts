// What the user has chosen in the preview. The importer infers, or asks about, whatever is unset.
import type { Campaign } from '../../campaign/campaign';
import type { Answers } from '../../campaign/merging/differences';
import type { Problem } from '../../common/outcome';
import type { LinePattern } from '../../field/protocols/text/pattern';
import type { ColumnMapping } from '../tables/columns';
import type { LevelRule } from '../tables/level-rule';
import type { DecimalMark } from '../text/numbers';

export interface BatchChoices {
  columns?: ColumnMapping[];
  levelRule?: LevelRule;
  notHeardCodes?: number[];
  decimalMark?: DecimalMark;
  isTrack?: boolean;
}

export interface SourceChoices {
  leftOut?: boolean;
  distanceM?: number | null;
}

export interface ImportChoices {
  /** By the key of a batch of files that are alike. */
  batches: Record<string, BatchChoices>;
  /** By the key of a file or a worksheet. */
  sources: Record<string, SourceChoices>;
  /** The pattern of a log's lines, by the key of its file. */
  patterns: Record<string, LinePattern>;
  /** The patterns that the user has taught before, the latest first. */
  rememberedPatterns: LinePattern[];
  /** A stored campaign's id, or one new campaign for everything, or (null) as many as it takes. */
  into: string | typeof ONE_CAMPAIGN | null;
  /** The kind of campaign for readings that could be of either. */
  kind: Campaign['kind'] | null;
  /** The sender to range to where a take has several; empty to average them all. */
  tag: string | null;
  /** Whether to import a campaign again, as a copy, when it is already stored. */
  copies: boolean;
  /** To the questions that a merge asks. */
  answers: Answers;
}

export const ONE_CAMPAIGN = 'one new campaign';

export const NO_CHOICES: ImportChoices = {
  batches: {},
  sources: {},
  patterns: {},
  rememberedPatterns: [],
  into: null,
  kind: null,
  tag: null,
  copies: false,
  answers: {},
};

/** Nothing is imported until it is answered, or its files are left out. */
export interface Question extends Problem {
  answers: [label: string, choices: BatchChoices][];
}

/** A summary sheet is left out unless the user includes it. Any other is included by default. */
export function isLeftOut(
  { sources }: ImportChoices,
  sourceKey: string,
  batch: { isSummary: boolean },
): boolean {
  return sources[sourceKey]?.leftOut ?? batch.isSummary;
}
