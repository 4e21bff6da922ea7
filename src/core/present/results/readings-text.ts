// Counts readings for the user. A reading is one packet, so a mean stands for all of its packets.
import { type Campaign, enabledAnchors } from '../../campaign/campaign';
import { analysedCondition, conditionOf } from '../../campaign/conditions';
import type { Link, StoredCampaign } from '../../campaign/recording';
import { largestSummary } from '../../campaign/tally';
import { isSurveyTrack } from '../../campaign/walks';
import { formatCount, formatInteger, formatList } from '../../common/text';
import { sum } from '../../maths/statistics';
import { analysedConditionLabel } from './condition-text';

function rawCount({ tally }: Link): number {
  return tally.count + tally.implausible;
}

/** A link's shorter means are of its first packets, which its largest includes. */
function summarisedCount(link: Link): number {
  return largestSummary(link)?.packets ?? 0;
}

export function packetsBehind(links: Link[]): number {
  return sum(links.map((link) => rawCount(link) + summarisedCount(link)));
}

/** Such as “28,000 readings, given as 28 means”. */
export function readingsText(links: Link[], noun = 'reading'): string {
  const total = formatCount(packetsBehind(links), noun);
  const meanCount = sum(links.map(({ summaries }) => summaries.length));
  if (meanCount === 0) return total;
  const means = formatCount(meanCount, 'mean');
  if (links.every((link) => rawCount(link) === 0)) return `${total}, given as ${means}`;
  const summarised = formatInteger(sum(links.map(summarisedCount)));
  return `${total}, ${summarised} of them given as ${means}`;
}

function linksInUse(stored: StoredCampaign): Link[] {
  const { campaign, recordings } = stored;
  const condition = analysedCondition(stored);
  const idsOf = (items: { id: string }[]): Set<string | null> => new Set(items.map(({ id }) => id));
  const anchorIds = idsOf(enabledAnchors(campaign));
  const pointIds = idsOf(campaign.points.filter(({ enabled }) => enabled));
  return recordings
    .filter((take) => take.enabled && (pointIds.has(take.pointId) || isSurveyTrack(take)))
    .filter((take) => conditionOf(take) === condition)
    .flatMap(({ links }) => links)
    .filter(({ anchorId }) => anchorIds.has(anchorId));
}

const KIND_NAMES: Record<Campaign['kind'], string> = {
  ranging: 'Ranging',
  positioning: 'Positioning',
};

/** What an analysis is made from: the readings of the takes, points and anchors that are on. */
export function analysedDataText(stored: StoredCampaign): string {
  const { kind, simulated, anchors } = stored.campaign;
  const readings = readingsText(linksInUse(stored), simulated ? 'simulated reading' : 'reading');
  const offNames = anchors.filter(({ enabled }) => !enabled).map(({ name }) => name);
  const switchedOff = offNames.length > 0 ? `, with ${formatList(offNames)} switched off` : '';
  const condition = analysedConditionLabel(stored);
  const ofCondition = condition === null ? '' : ` of ${condition}`;
  return `${KIND_NAMES[kind]}, from ${readings}${ofCondition}${switchedOff}`;
}
