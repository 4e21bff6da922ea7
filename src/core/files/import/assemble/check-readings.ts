// The rules that need the readings themselves, and so run after the reading, in this order.
import { holdsLevels } from '../infer/campaign-kind';
import type { Findings } from '../infer/rule';
import type { ReadSheets } from '../read-sheets';
import type { Recipe } from '../recipe';
import { checkPlausibility } from './absurd-results';
import { heardLinks } from './heard-links';
import { noteLookalikeNames } from './lookalike-names';
import { type Tags, chooseTag } from './tag-choice';
import { checkPooledFiles, keepPowersApart, noteSeveralAnchors } from './unlike-readings';

/** A sample shows what is absurd, and spares the memory of a million links. */
const MAX_CHECKED_TAKES = 1000;

/** Changes the recordings in place: it gives them conditions, and unbinds other senders' links. */
export function checkReadings(read: ReadSheets, recipe: Recipe, said: Findings): Tags {
  keepPowersApart(read, said);
  const tags = chooseTag(read, recipe, said);
  if (read.sheets.filter(holdsLevels).length > 1) checkPooledFiles(heardLinks(read), recipe, said);
  const links = heardLinks(read, MAX_CHECKED_TAKES);
  checkPlausibility(links, [...new Set(read.sheets.map(({ table }) => table))], recipe, said);
  if (read.campaign.kind === 'ranging') noteSeveralAnchors(links, said);
  noteLookalikeNames(read.campaign, said);
  return tags;
}
