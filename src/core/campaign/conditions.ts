// A condition sets apart takes of the same places that must not be averaged: a radio, a power, a day.
import type { Recording, StoredCampaign } from './recording';
import { isSurveyTrack } from './walks';

/** A take that was given no condition has the empty one. */
export function conditionOf(recording: Recording): string {
  return recording.condition ?? '';
}

/** The conditions of the takes and walks that are on, in the order in which they first appear. */
export function conditionsOf(recordings: Recording[]): string[] {
  const analysed = recordings.filter(
    (recording) => recording.enabled && (recording.kind === 'take' || isSurveyTrack(recording)),
  );
  return [...new Set(analysed.map(conditionOf))];
}

/** The one condition whose takes are analysed. */
export function analysedCondition({ campaign, recordings }: StoredCampaign): string {
  const conditions = conditionsOf(recordings);
  const chosen = conditions.find((condition) => condition === campaign.analysis.condition);
  return chosen ?? conditions[0] ?? '';
}

/** The campaign as it is analysed under each of its conditions. */
export function underEachCondition<Data extends StoredCampaign>(data: Data): Data[] {
  const conditions = conditionsOf(data.recordings);
  if (conditions.length < 2) return [data];
  const { campaign } = data;
  return conditions.map((condition) => ({
    ...data,
    campaign: { ...campaign, analysis: { ...campaign.analysis, condition } },
  }));
}
