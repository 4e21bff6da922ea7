// Lets a positioning campaign pin a path-loss model that was fitted in a ranging campaign.
import { type Campaign, MIN_EXPONENT } from '../../campaign/campaign';
import { type GroupRangingResult, bestFit } from './analyse-ranging';
import type { OneSlope } from './propagation';

export interface BorrowableModel extends OneSlope {
  /** Unique across campaigns. */
  key: string;
  name: string;
  fitName: 'Censored' | 'Least squares';
}

/** The best fit of each group of a ranging campaign, unless its exponent is too small to pin. */
export function borrowableModels(
  campaign: Campaign,
  groups: GroupRangingResult[],
): BorrowableModel[] {
  const simulatedSuffix = campaign.simulated ? ' (simulated)' : '';
  const models: BorrowableModel[] = [];
  for (const group of groups) {
    const fit = bestFit(group);
    if (!fit || fit.exponent < MIN_EXPONENT) continue;
    const groupSuffix = groups.length > 1 ? `, ${group.name}` : '';
    models.push({
      key: `${campaign.id} ${group.groupId}`,
      name: campaign.name + groupSuffix + simulatedSuffix,
      fitName: group.censoredFit.ok ? 'Censored' : 'Least squares',
      exponent: fit.exponent,
      referenceDbm: fit.referenceDbm,
    });
  }
  return models;
}

/**
 * Pins the model on every anchor, and records its source in the notes. The level at 1 m carries
 * over only to the same boards at the same power, so it may be left to be fitted.
 */
export function pinBorrowedModel(
  campaign: Campaign,
  { name, exponent, referenceDbm }: BorrowableModel,
  pinsReference: boolean,
): Campaign {
  const pins = {
    pinnedExponent: Number(exponent.toFixed(3)),
    pinnedReferenceDbm: pinsReference ? Number(referenceDbm.toFixed(2)) : null,
  };
  const sourceNote = `The exponent ${pins.pinnedExponent} was taken from the fit of ${name}.`;
  return {
    ...campaign,
    anchors: campaign.anchors.map((anchor) => ({ ...anchor, ...pins })),
    notes: `${campaign.notes}\n${sourceNote}`.trim(),
  };
}
