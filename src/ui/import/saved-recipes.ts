// The recipes that the user has saved. The browser remembers them, to offer them for alike files.
import * as v from 'valibot';
import { fitsShapes, recipeSchema } from '../../core/files/import/recipe';
import type { NamedRecipe } from '../../core/files/import/recipe-file';
import type { Preview } from '../../core/files/import/views';
import { loadPreference, savePreference } from '../browser/web-storage';

const MAX_RECIPES = 20;
const savedSchema = v.array(v.object({ name: v.string(), recipe: recipeSchema }));

/** The latest come first. */
function savedRecipes(): NamedRecipe[] {
  const parsed = v.safeParse(savedSchema, loadPreference('localStorage', 'recipes', []));
  return parsed.success ? parsed.output : [];
}

function othersThan(name: string): NamedRecipe[] {
  return savedRecipes().filter((saved) => saved.name !== name);
}

/** It replaces any of the same name. */
export function rememberRecipe(named: NamedRecipe): void {
  const recipes = [named, ...othersThan(named.name)];
  savePreference('localStorage', 'recipes', recipes.slice(0, MAX_RECIPES));
}

export function forgetRecipe(name: string): void {
  savePreference('localStorage', 'recipes', othersThan(name));
}

/** Tables of anchors look alike everywhere, so only a table of levels calls a recipe up. */
export function recipesFor({ tables }: Preview): NamedRecipe[] {
  const shapes = tables.filter(({ holds }) => holds === 'levels').map(({ shape }) => shape);
  return savedRecipes().filter(({ recipe }) => fitsShapes(recipe, shapes));
}
