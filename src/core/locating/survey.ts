import type { Anchor, Point } from '../campaign/campaign';
import { type Place, placeOf, pointsWithHeights } from '../campaign/geometry';
import type { CampaignData } from '../campaign/recording';
import { enabledAnchors } from '../campaign/steps';
import { levelOf, linksByPoint } from '../ranging/levels';

export type PlacedAnchor = Anchor & Place;

export interface SurveyPoint {
  point: Point;
  /** The true place, where it is known. */
  place: Place | null;
  /** For each anchor of the survey, the mean of all packets; null where it heard none. */
  levelsDbm: (number | null)[];
  /** The same over the chosen number of packets. */
  chosenLevelsDbm: (number | null)[];
}

/** The measured points and placed anchors that are switched on, whatever rig they came from. */
export interface Survey {
  anchors: PlacedAnchor[];
  points: SurveyPoint[];
}

export function surveyOf(data: CampaignData): Survey {
  const { campaign } = data;
  const anchors = enabledAnchors(campaign).filter((a): a is PlacedAnchor => placeOf(a) !== null);
  const links = linksByPoint(data);
  const levels = (point: Point, firstPackets: number | null): (number | null)[] =>
    anchors.map((anchor) => {
      const level = levelOf(links.get(point.id)?.get(anchor.id) ?? [], firstPackets);
      return level.count > 0 ? level.mean : null;
    });
  const { firstPackets } = campaign.analysis;
  const points = pointsWithHeights(campaign)
    .filter((point) => point.enabled && links.has(point.id))
    .map((point) => {
      const levelsDbm = levels(point, null);
      const chosenLevelsDbm = firstPackets === null ? levelsDbm : levels(point, firstPackets);
      return { point, place: placeOf(point), levelsDbm, chosenLevelsDbm };
    });
  return { anchors, points };
}
