// A recipe's file is known by its name, so that it can lie in a folder beside the data.
import { safeFileName } from '../file';

/** A browser numbers a second download of one name, as in `site.recipe (1).json`. */
const RECIPE_NAME = /(^|\.)recipe( ?\(\d+\))?\.json$/i;

export function recipeFileName(campaignName: string): string {
  return `${safeFileName(campaignName)}.recipe.json`;
}

export function isRecipeName(fileName: string): boolean {
  return RECIPE_NAME.test(fileName);
}
