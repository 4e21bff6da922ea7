// A simulated campaign that is surveyed already, and whose tag sets off as soon as Live opens.
import type { Campaign, Identity } from '../../campaign/campaign';
import { withSimulation } from '../../campaign/edits';
import { type BoxM, simulatedFlat } from '../../campaign/house-template';
import type { StoredCampaign } from '../../campaign/recording';
import { repeatCampaign } from '../../campaign/templates';
import type { Position } from '../../maths/geometry/position';
import { simulatedSurvey } from './simulated-survey';

const ID_PREFIX = 'demo-';
const FLAT_ID_PREFIX = `${ID_PREFIX}flat-`;

/** It is only drawn: the simulated radio knows of walls, and not of furniture. */
export const FLAT_FURNITURE: BoxM[] = [
  // Two sofas, their table, and a dining table with six chairs.
  [0.3, 4.4, 1.2, 7],
  [1.4, 7, 3.4, 7.8],
  [1.8, 5.2, 2.6, 6.3],
  [1.6, 0.9, 3.8, 1.9],
  ...[1.75, 2.45, 3.15].flatMap((left): BoxM[] => [
    [left, 0.35, left + 0.5, 0.8],
    [left, 2, left + 0.5, 2.45],
  ]),
  [5.55, 5.4, 5.9, 7.6],
  // The kitchen's worktops and table.
  [8.2, 7.3, 11.3, 7.9],
  [11.3, 4.2, 11.9, 7.2],
  [8.8, 4.2, 10.4, 4.9],
  // The study's desk, chair and shelves.
  [9, 0.15, 11.2, 0.9],
  [9.85, 1, 10.35, 1.45],
  [8.6, 3.55, 11.8, 3.9],
];

/** The gaps in the walls that the tour passes through. */
export const FLAT_DOORS: BoxM[] = [
  [5.85, 3.5, 6.15, 4.5],
  [7.85, 5.5, 8.15, 6.5],
  [7.85, 1.5, 8.15, 2.5],
];

const FLAT_TOUR_M = [
  [2, 3.6],
  [3.8, 6],
  [5, 4],
  [7, 4],
  [7, 6],
  [10.5, 6],
  [7, 6],
  [7, 2],
  [10.8, 2],
  [7, 2],
  [7, 4],
  [5, 4],
  [4.6, 2.8],
] as const;
export const FLAT_TOUR: Position[] = FLAT_TOUR_M.map(([xM, yM]) => ({ xM, yM }));

export function isDemonstration({ id, simulated }: Campaign): boolean {
  return simulated && id.startsWith(ID_PREFIX);
}

export function isFurnishedFlat({ id }: Campaign): boolean {
  return id.startsWith(FLAT_ID_PREFIX);
}

function surveyed(
  campaign: Campaign,
  idPrefix: string,
  newIdentity: () => Identity,
): StoredCampaign {
  const empty = { campaign: { ...campaign, id: idPrefix + campaign.id }, recordings: [] };
  return { ...empty, recordings: simulatedSurvey(empty, newIdentity) };
}

export function flatDemonstration(newIdentity: () => Identity): StoredCampaign {
  return surveyed(simulatedFlat('Simulated flat', newIdentity()), FLAT_ID_PREFIX, newIdentity);
}

/** A campaign's layout, with simulated boards and simulated readings in place of its own. */
export function demonstrationOf(campaign: Campaign, newIdentity: () => Identity): StoredCampaign {
  const copy = repeatCampaign(campaign, `${campaign.name} (simulated)`, newIdentity());
  return surveyed(withSimulation(copy, true), ID_PREFIX, newIdentity);
}
