// What a condition is called. A campaign with only one never speaks of it.
import { analysedCondition, conditionsOf } from '../../campaign/conditions';
import type { StoredCampaign } from '../../campaign/recording';

export function conditionLabel(condition: string): string {
  return condition || 'no condition';
}

/** The label of the condition that is analysed, or null where there is no other. */
export function analysedConditionLabel(stored: StoredCampaign): string | null {
  if (conditionsOf(stored.recordings).length < 2) return null;
  return conditionLabel(analysedCondition(stored));
}
