// Calibrates a site that has no survey, from the levels at which its anchors hear each other.
import { addressOf } from '../../campaign/campaign';
import type { NeighbourLevel } from '../../campaign/recording';
import { fitLinkModel } from '../locating/network';
import type { Network, PlacedAnchor } from '../locating/site';
import type { Survey } from '../locating/survey';
import type { OneSlope } from '../ranging/propagation';

/** Null unless some placed anchors on one floor hear each other. */
export function neighbourModelOf(
  anchors: PlacedAnchor[],
  levels: NeighbourLevel[],
): OneSlope | null {
  const anchorByAddress = new Map(anchors.map((anchor) => [addressOf(anchor), anchor]));
  const links: Network['links'] = [];
  for (const level of levels) {
    const sender = anchorByAddress.get(level.sender);
    const receiver = anchorByAddress.get(level.receiver);
    // A floor weakens a link by more than its length explains.
    if (!sender || !receiver || sender.floorId !== receiver.floorId) continue;
    links.push({ senderId: sender.id, receiverId: receiver.id, levelDbm: level.levelDbm });
  }
  const positions = new Map(anchors.map((anchor) => [anchor.id, anchor]));
  return links.length > 0 ? fitLinkModel({ nodes: anchors, links }, positions) : null;
}

/** Gives every placed anchor the model, apart from the values that the user has pinned. */
export function withModel(survey: Survey, { referenceDbm, exponent }: OneSlope): Survey {
  const placedAnchors = survey.placedAnchors.map((anchor) => ({
    ...anchor,
    pinnedReferenceDbm: anchor.pinnedReferenceDbm ?? referenceDbm,
    pinnedExponent: anchor.pinnedExponent ?? exponent,
  }));
  const anchors = [...placedAnchors, ...survey.anchors.slice(placedAnchors.length)];
  return { ...survey, anchors, placedAnchors };
}
