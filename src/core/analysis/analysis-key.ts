// Tells whether an edit to a campaign could change its results.
import type { Campaign } from '../campaign/campaign';

/** The list is of what does not matter, so that a new field is taken to matter until it is listed. */
const WITHOUT_IRRELEVANT_FIELDS = {
  name: undefined,
  notes: undefined,
  credit: undefined,
  changedAtMs: undefined,
  firmware: undefined,
  cursor: undefined,
} satisfies Partial<Record<keyof Campaign, undefined>>;

/** Two campaigns with one key give the same results from the same recordings. */
export function analysisKey(campaign: Campaign): string {
  // Every method is worked out at once, so choosing another one changes no result.
  const analysis = { ...campaign.analysis, method: undefined };
  const floors = campaign.floors.map((floor) => ({ ...floor, image: undefined }));
  return JSON.stringify({ ...campaign, ...WITHOUT_IRRELEVANT_FIELDS, analysis, floors });
}
