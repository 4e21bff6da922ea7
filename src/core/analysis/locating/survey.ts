import { group as groupBy } from 'd3-array';
import { type Anchor, type Point, enabledAnchors } from '../../campaign/campaign';
import { type TakeLinkData, isSummarised, linksByPoint, pooledLevel } from '../../campaign/levels';
import { pointsWithHeights, positionOf } from '../../campaign/positions';
import { type CampaignData, tagOf } from '../../campaign/recording';
import type { Position3D } from '../../maths/geometry/position';
import type { CalibrationPoint, Fingerprint, Network, PlacedAnchor, Site, Target } from './site';

export interface SurveyPoint {
  point: Point;
  /** The true place, where it is known. */
  position: Position3D | null;
  /** The anchor that was the tag here, if one was. */
  nodeId: string | null;
  /** For each anchor of the survey, its links with the point. */
  links: TakeLinkData[][];
  /** The means of all packets. */
  levelsDbm: Fingerprint;
}

/** The measured points and placed anchors that are switched on, whatever rig they came from. */
export interface Survey {
  anchors: PlacedAnchor[];
  points: SurveyPoint[];
  network: Network;
}

function meanDbm(parts: TakeLinkData[], firstPackets: number | null): number | null {
  // Nearly every link is one take's raw packets, whose tally needs no pooling.
  const isPlain = firstPackets === null && parts.length === 1 && !isSummarised(parts[0]!);
  const level = isPlain ? parts[0]!.link.tally : pooledLevel(parts, firstPackets);
  return level.count > 0 ? level.mean : null;
}

/** Takes the links on which one node heard another. */
function networkOf(
  nodes: Anchor[],
  parts: TakeLinkData[],
  senderOf: (part: TakeLinkData) => string | null,
): Network {
  const pairs = groupBy(parts, (part) => `${senderOf(part)}\n${part.link.anchorId}`);
  const links = [...pairs.values()].flatMap((pair) => {
    const levelDbm = meanDbm(pair, null);
    return levelDbm === null
      ? []
      : [{ senderId: senderOf(pair[0]!)!, receiverId: pair[0]!.link.anchorId!, levelDbm }];
  });
  return { nodes, links };
}

export function surveyOf(data: CampaignData): Survey {
  const nodes = enabledAnchors(data.campaign);
  const anchors = nodes.filter((anchor): anchor is PlacedAnchor => positionOf(anchor) !== null);
  const idsByName = new Map(nodes.flatMap(({ id, name }) => (name ? [[name, id]] : [])));
  const senderOf = ({ link }: TakeLinkData): string | null => idsByName.get(tagOf(link)) ?? null;
  const byPoint = linksByPoint(data);
  const measured = pointsWithHeights(data.campaign).filter(
    ({ id, enabled }) => enabled && byPoint.has(id),
  );
  const partsOf = (point: Point, { id }: Anchor): TakeLinkData[] =>
    byPoint.get(point.id)!.get(id) ?? [];
  const betweenNodes: TakeLinkData[] = [];

  const points = measured.map((point) => {
    const links = anchors.map((anchor) => partsOf(point, anchor));
    const senders = new Set<string | null>();
    for (const node of nodes) {
      for (const part of partsOf(point, node)) {
        const senderId = senderOf(part);
        senders.add(senderId);
        if (senderId !== null && senderId !== node.id) betweenNodes.push(part);
      }
    }
    const nodeId = senders.size === 1 ? [...senders][0]! : null;
    // Learning from where an unplaced node transmitted would give its place away.
    const isSought =
      nodeId !== null && point.role === 'none' && !anchors.some(({ id }) => id === nodeId);
    return {
      point: isSought ? { ...point, role: 'test' as const } : point,
      position: positionOf(point),
      nodeId,
      links,
      levelsDbm: links.map((parts) => meanDbm(parts, null)),
    };
  });
  return { anchors, points, network: networkOf(nodes, betweenNodes, senderOf) };
}

/** The points that can be learned from: those with a place and a level. */
export function calibrationPointsOf(points: SurveyPoint[]): CalibrationPoint[] {
  return points.flatMap(({ point, position: place, levelsDbm }) =>
    place && levelsDbm.some((level) => level !== null)
      ? [{ position: place, groupId: point.groupId, levelsDbm }]
      : [],
  );
}

export function fingerprintOf(
  { links, levelsDbm }: SurveyPoint,
  firstPackets: number | null,
): Fingerprint {
  return firstPackets === null ? levelsDbm : links.map((parts) => meanDbm(parts, firstPackets));
}

export function targetOf(site: Site, located: SurveyPoint, firstPackets: number | null): Target {
  return {
    levelsDbm: fingerprintOf(located, firstPackets),
    zM: located.point.zM ?? site.tagHeightM,
    nodeId: located.nodeId,
  };
}

/** Test points are never learned from, nor are points with no role beside calibration and test points. */
export function trainingPointsOf(points: SurveyPoint[]): SurveyPoint[] {
  const placed = points.filter(({ position: place }) => place);
  if (!points.some(({ point }) => point.role === 'test')) return placed;
  const withRole = (role: string): SurveyPoint[] => placed.filter((p) => p.point.role === role);
  return withRole('calibration').length > 0 ? withRole('calibration') : withRole('none');
}
