// Reduces a campaign to what positioning needs: a fingerprint for each point, and the links between
// anchors that heard each other.
import { group as groupBy } from 'd3-array';
import { type Anchor, type Point, enabledAnchors } from '../../campaign/campaign';
import { type TakeLinkData, isSummarised, linksByPoint, pooledLevel } from '../../campaign/levels';
import { pointsWithHeights, positionOf } from '../../campaign/positions';
import { type CampaignData, tagOf } from '../../campaign/recording';
import type { Position3D } from '../../maths/geometry/position';
import type { CalibrationPoint, Fingerprint, Network, PlacedAnchor, Site, Target } from './site';

export interface SurveyPoint {
  point: Point;
  /** The true position, where it is known. */
  position: Position3D | null;
  /** The anchor that was the tag here, if one was. */
  nodeId: string | null;
  /** For each anchor of the survey, its links with the point. */
  links: TakeLinkData[][];
  /** Each anchor's mean level over all its packets. */
  levelsDbm: Fingerprint;
}

/** The measured points and placed anchors that are switched on, whatever rig they came from. */
export interface Survey {
  anchors: PlacedAnchor[];
  points: SurveyPoint[];
  network: Network;
}

/** One take of a link on which one node heard another. */
interface NodeLinkTake {
  senderId: string;
  receiverId: string;
  takeLink: TakeLinkData;
}

function meanLevelDbm(takeLinks: TakeLinkData[], firstPackets: number | null): number | null {
  // Nearly every link is one take's raw packets, whose tally needs no pooling.
  const onlyTake = takeLinks.length === 1 ? takeLinks[0] : undefined;
  const canUseTally = onlyTake && firstPackets === null && !isSummarised(onlyTake);
  const moments = canUseTally ? onlyTake.link.tally : pooledLevel(takeLinks, firstPackets);
  return moments.count > 0 ? moments.mean : null;
}

function networkOf(nodes: Anchor[], nodeLinkTakes: NodeLinkTake[]): Network {
  const byDirection = groupBy(nodeLinkTakes, (take) => `${take.senderId}\n${take.receiverId}`);
  const links: Network['links'] = [];
  for (const takes of byDirection.values()) {
    const { senderId, receiverId } = takes[0]!;
    const takeLinks = takes.map(({ takeLink }) => takeLink);
    const levelDbm = meanLevelDbm(takeLinks, null);
    if (levelDbm !== null) links.push({ senderId, receiverId, levelDbm });
  }
  return { nodes, links };
}

export function surveyOf(data: CampaignData): Survey {
  const nodes = enabledAnchors(data.campaign);
  const anchors = nodes.filter((anchor): anchor is PlacedAnchor => positionOf(anchor) !== null);
  const nodeIdsByName = new Map(nodes.filter(({ name }) => name).map(({ id, name }) => [name, id]));
  const linksByPointId = linksByPoint(data);
  const points: SurveyPoint[] = [];
  const nodeLinkTakes: NodeLinkTake[] = [];

  for (const point of pointsWithHeights(data.campaign)) {
    const linksByAnchorId = linksByPointId.get(point.id);
    if (!point.enabled || !linksByAnchorId) continue;

    // A tag that has the name of an anchor is that node. Any other tag is null here.
    const senderIds = new Set<string | null>();
    for (const { id: receiverId } of nodes) {
      for (const takeLink of linksByAnchorId.get(receiverId) ?? []) {
        const senderId = nodeIdsByName.get(tagOf(takeLink.link)) ?? null;
        senderIds.add(senderId);
        const isBetweenNodes = senderId !== null && senderId !== receiverId;
        if (isBetweenNodes) nodeLinkTakes.push({ senderId, receiverId, takeLink });
      }
    }
    const nodeId = senderIds.size === 1 ? [...senderIds][0]! : null;
    // Training on the point where an unplaced node transmitted would give its position away.
    const isUnplacedNode = nodeId !== null && !anchors.some(({ id }) => id === nodeId);
    const links = anchors.map(({ id }) => linksByAnchorId.get(id) ?? []);
    points.push({
      point: isUnplacedNode && point.role === 'none' ? { ...point, role: 'test' } : point,
      position: positionOf(point),
      nodeId,
      links,
      levelsDbm: links.map((takeLinks) => meanLevelDbm(takeLinks, null)),
    });
  }
  return { anchors, points, network: networkOf(nodes, nodeLinkTakes) };
}

/** The points that a method can be fitted to: those with a position and at least one level. */
export function calibrationPointsOf(points: SurveyPoint[]): CalibrationPoint[] {
  const calibrationPoints: CalibrationPoint[] = [];
  for (const { point, position, levelsDbm } of points) {
    if (position && levelsDbm.some((levelDbm) => levelDbm !== null)) {
      calibrationPoints.push({ position, groupId: point.groupId, levelsDbm });
    }
  }
  return calibrationPoints;
}

/** A point's mean levels over the first packets of each link or, given null, over all of them. */
export function fingerprintOf(
  { links, levelsDbm }: SurveyPoint,
  firstPackets: number | null,
): Fingerprint {
  if (firstPackets === null) return levelsDbm;
  return links.map((takeLinks) => meanLevelDbm(takeLinks, firstPackets));
}

export function targetOf(
  site: Site,
  surveyPoint: SurveyPoint,
  firstPackets: number | null,
): Target {
  return {
    levelsDbm: fingerprintOf(surveyPoint, firstPackets),
    zM: surveyPoint.point.zM ?? site.tagHeightM,
    nodeId: surveyPoint.nodeId,
  };
}

/**
 * With no test points, every point that has a position is a training point. Otherwise the calibration
 * points are or, if there are none, the points with no role.
 */
export function trainingPointsOf(points: SurveyPoint[]): SurveyPoint[] {
  const placedPoints = points.filter(({ position }) => position);
  if (!points.some(({ point }) => point.role === 'test')) return placedPoints;
  const withRole = (role: Point['role']): SurveyPoint[] =>
    placedPoints.filter(({ point }) => point.role === role);
  const calibrationPoints = withRole('calibration');
  return calibrationPoints.length > 0 ? calibrationPoints : withRole('none');
}
