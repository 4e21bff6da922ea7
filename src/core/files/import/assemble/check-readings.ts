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

/** A sample is enough for the plausibility checks, and saves memory in a large survey. */
const MAX_CHECKED_TAKES = 1000;

/** Changes the recordings in place: it gives them conditions, and unbinds other senders' links. */
export function checkReadings(read: ReadSheets, recipe: Recipe, findings: Findings): Tags {
  keepPowersApart(read, findings);
  const tags = chooseTag(read, recipe, findings);
  const hasSeveralSheets = read.sheets.filter(holdsLevels).length > 1;
  if (hasSeveralSheets) checkPooledFiles(heardLinks(read), recipe, findings);
  const links = heardLinks(read, MAX_CHECKED_TAKES);
  checkPlausibility(links, [...new Set(read.sheets.map(({ table }) => table))], recipe, findings);
  if (read.campaign.kind === 'ranging') noteSeveralAnchors(links, findings);
  noteLookalikeNames(read.campaign, findings);
  return tags;
}
