// Opens paths as the app opens dropped files and folders.
import { randomUUID } from 'node:crypto';
import { lstatSync, openAsBlob, readdirSync, statSync } from 'node:fs';
import { basename, join, resolve, sep } from 'node:path';
import type { Identity } from '../core/campaign/campaign';
import { type InputFile, ProblemError, inputFile, valueOrThrow } from '../core/files/file';
import { NO_CHOICES, ONE_CAMPAIGN } from '../core/files/import/choices';
import { type ImportedData, importInMemory } from '../core/files/import/import-files';
import { type Recipe, EMPTY_RECIPE, withChange } from '../core/files/import/recipe';
import {
  type NamedRecipe,
  checkFit,
  readRecipe,
  recipeAmong,
  recipeJson,
} from '../core/files/import/recipe-file';
import { isRecipeName } from '../core/files/import/recipe-name';
import type { Preview } from '../core/files/import/views';

/** A file's path, and its folders from the given one down. */
type FoundFile = [path: string, folder: string];

/** Naming a file of a subfolder, such as one track of several, chooses it over the others there. */
function filesInFolder(path: string, folder: string, givenPaths: string[]): FoundFile[] {
  const names = readdirSync(path).filter((name) => !name.startsWith('.'));
  return names.flatMap((name): FoundFile[] => {
    const child = join(path, name);
    if (statSync(child, { throwIfNoEntry: false })?.isFile()) return [[child, folder]];
    const isChosenFrom = givenPaths.some((given) => given.startsWith(child + sep));
    if (isChosenFrom || !lstatSync(child).isDirectory()) return [];
    return filesInFolder(child, `${folder}/${name}`, givenPaths);
  });
}

function filesAt(given: string, givenPaths: string[]): FoundFile[] {
  const path = resolve(given);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new ProblemError('unreadable-file', `${given} does not exist. Check the path.`);
  return stats.isDirectory() ? filesInFolder(path, basename(path), givenPaths) : [[path, '']];
}

/** A file that is reached twice is opened once. The recipe may lie in a folder of the data. */
export function openPaths(paths: string[], recipePath?: string): Promise<InputFile[]> {
  const givenPaths = paths.map((path) => resolve(path));
  const found = new Map(paths.flatMap((given) => filesAt(given, givenPaths)));
  if (recipePath) found.delete(resolve(recipePath));
  return Promise.all(
    [...found].map(async ([path, folder]) =>
      inputFile(basename(path), await openAsBlob(path), folder),
    ),
  );
}

async function recipeAt(given: string): Promise<NamedRecipe> {
  const path = resolve(given);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) {
    throw new ProblemError(
      'bad-recipe',
      `The recipe ${given} does not exist, or is not a file. Check the path.`,
    );
  }
  return valueOrThrow(await readRecipe(inputFile(basename(path), await openAsBlob(path))));
}

/** Each answer comes with the recipe that gives it, since a script has no buttons. */
function answersText(preview: Preview, recipe: Recipe): string {
  const questions = [preview.question, ...preview.tables.map(({ question }) => question)];
  const answers =
    questions.find((question) => question?.message === preview.obstacle?.message)?.answers ?? [];
  if (answers.length === 0) return '';
  const lines = answers.map(
    ({ label, change }) => `\n${label}:\n  ${recipeJson(withChange(recipe, change), 0)}`,
  );
  return `\n\nTo answer, save one of these in a file, and give that with --recipe.${lines.join('')}`;
}

export interface ImportOptions {
  /** Whether everything goes into one campaign. */
  merge?: boolean;
  /** The path of a recipe. Without it, a recipe among the files is used. */
  recipe?: string;
}

/** Throws a `ProblemError` with the app's message where the app would ask a question, or refuse the files. */
export async function importPaths(
  paths: string[],
  options: ImportOptions = {},
): Promise<ImportedData> {
  const found = await openPaths(paths, options.recipe);
  const named = options.recipe
    ? await recipeAt(options.recipe)
    : valueOrThrow(await recipeAmong(found));
  const files = found.filter(({ name }) => !isRecipeName(name));
  const choices = {
    ...NO_CHOICES,
    into: options.merge ? ONE_CAMPAIGN : null,
    recipe: named?.recipe ?? EMPTY_RECIPE,
  };
  const identify = (): Identity => ({ id: randomUUID(), nowMs: Date.now() });
  const imported = await importInMemory(files, identify, choices);
  const { preview, warnings } = imported;
  // A recipe that does not fit is the likelier cause of an obstacle, so that is checked first.
  const fitWarnings = named ? valueOrThrow(checkFit(named, preview)) : [];
  const { obstacle } = preview;
  if (obstacle) {
    throw new ProblemError(obstacle.kind, obstacle.message + answersText(preview, choices.recipe));
  }
  return { ...imported, warnings: [...fitWarnings, ...warnings] };
}
