// What the user has chosen in the preview: how the files are read, and where they go.
import type { Answers } from '../../campaign/merging/differences';
import type { LinePattern } from '../../field/protocols/text/pattern';
import { type Recipe, EMPTY_RECIPE } from './recipe';

export interface ImportChoices {
  recipe: Recipe;
  /** The patterns of log lines that the user has taught before, the latest first. */
  rememberedPatterns: LinePattern[];
  /** A stored campaign's id, or one new campaign for everything, or (null) as many as it takes. */
  into: string | typeof ONE_CAMPAIGN | null;
  /** Whether to import a campaign again, as a copy, when it is already stored. */
  copies: boolean;
  /** To the questions that a merge asks. */
  answers: Answers;
}

export const ONE_CAMPAIGN = 'one new campaign';

export const NO_CHOICES: ImportChoices = {
  recipe: EMPTY_RECIPE,
  rememberedPatterns: [],
  into: null,
  copies: false,
  answers: {},
};
