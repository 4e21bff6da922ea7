// Reduces a campaign to what positioning needs: a fingerprint for each point, and the links between
// anchors that heard each other.
import { group as groupBy } from 'd3-array';
import { type Anchor, type Point, enabledAnchors } from '../../campaign/campaign';
import { analysedCondition, conditionsOf } from '../../campaign/conditions';
import { floorOf } from '../../campaign/floors';
import { type TakeLinkData, linksByPoint } from '../../campaign/levels';
import { type Statistic, linkLevelDbm, linkSpreadDb } from '../../campaign/link-level';
import { pointsWithHeights, positionOf } from '../../campaign/positions';
import {
  type CampaignData,
  type Recording,
  type StoredCampaign,
  tagOf,
} from '../../campaign/recording';
import { isSurveyTrack } from '../../campaign/walks';
import { type Fingerprint, fingerprintFrom, heardCount } from './fingerprint';
import { scansOf } from './scans';
import { type CalibrationPoint, type Network, type Site, type Target, isPlaced } from './site';
import type { SurveyPoint } from './survey-point';
import { walkPointsOf } from './walk-points';

/** The measured points and the anchors that are switched on, whatever rig they came from. */
export interface Survey extends Pick<Site, 'anchors' | 'placedAnchors' | 'floors'> {
  points: SurveyPoint[];
  network: Network;
  /** The condition of its takes; null unless the campaign has several. */
  condition: string | null;
}

/** One take of a link on which one node heard another. */
interface NodeLinkTake {
  senderId: string;
  receiverId: string;
  takeLink: TakeLinkData;
}

function levelsOf(
  links: SurveyPoint['links'],
  firstPackets: number | null,
  statistic: Statistic,
): Fingerprint {
  return fingerprintFrom(
    [...links].map(([anchorIndex, takeLinks]) => [
      anchorIndex,
      linkLevelDbm(takeLinks, firstPackets, statistic),
    ]),
  );
}

function networkOf(nodes: Anchor[], nodeLinkTakes: NodeLinkTake[], statistic: Statistic): Network {
  const byDirection = groupBy(nodeLinkTakes, (take) => `${take.senderId}\n${take.receiverId}`);
  const links: Network['links'] = [];
  for (const takes of byDirection.values()) {
    const { senderId, receiverId } = takes[0]!;
    const takeLinks = takes.map(({ takeLink }) => takeLink);
    const levelDbm = linkLevelDbm(takeLinks, null, statistic);
    if (levelDbm !== null) links.push({ senderId, receiverId, levelDbm });
  }
  return { nodes, links };
}

/** Null unless there are several to choose from. */
export function chosenCondition(stored: StoredCampaign): string | null {
  return conditionsOf(stored.recordings).length > 1 ? analysedCondition(stored) : null;
}

/** The recordings whose readings a survey needs. For the others, each link's tally is enough. */
export function recordingsReadInFull({ recordings }: StoredCampaign): Recording[] {
  return recordings.filter(
    (recording) => recording.enabled && (recording.hasScans || isSurveyTrack(recording)),
  );
}

/** The survey without its walks, for whatever needs a point's takes. */
export function standingSurvey(survey: Survey): Survey {
  return { ...survey, points: survey.points.filter(({ walk }) => !walk) };
}

export function surveyOf(data: CampaignData): Survey {
  const { statistic } = data.campaign.analysis;
  const nodes = enabledAnchors(data.campaign);
  const placedAnchors = nodes.filter(isPlaced);
  const anchors = [...placedAnchors, ...nodes.filter((node) => !isPlaced(node))];
  const anchorIndexesById = new Map<string | null, number>(
    anchors.map(({ id }, index) => [id, index]),
  );
  const nodeIdsByName = new Map(nodes.filter(({ name }) => name).map(({ id, name }) => [name, id]));
  const linksByPointId = linksByPoint(data);
  const points: SurveyPoint[] = [];
  const nodeLinkTakes: NodeLinkTake[] = [];

  for (const point of pointsWithHeights(data.campaign)) {
    const linksByAnchorId = linksByPointId.get(point.id);
    if (!point.enabled || !linksByAnchorId) continue;

    const links: SurveyPoint['links'] = new Map();
    // A tag that has the name of an anchor is that node. Any other tag is null here.
    const senderIds = new Set<string | null>();
    for (const [receiverId, takeLinks] of linksByAnchorId) {
      const anchorIndex = anchorIndexesById.get(receiverId);
      if (anchorIndex === undefined) continue;
      links.set(anchorIndex, takeLinks);
      for (const takeLink of takeLinks) {
        const senderId = nodeIdsByName.get(tagOf(takeLink.link)) ?? null;
        senderIds.add(senderId);
        const isBetweenNodes = senderId !== null && senderId !== receiverId;
        if (isBetweenNodes) nodeLinkTakes.push({ senderId, receiverId, takeLink });
      }
    }
    const nodeId = senderIds.size === 1 ? [...senderIds][0]! : null;
    // Training on the point where an unplaced node transmitted would give its position away.
    const isUnplacedNode = nodeId !== null && !placedAnchors[anchorIndexesById.get(nodeId)!];
    const fingerprint = levelsOf(links, null, statistic);
    const scans = scansOf([...links.values()].flat(), anchorIndexesById);
    points.push({
      point: isUnplacedNode && point.role === 'none' ? { ...point, role: 'test' } : point,
      position: positionOf(point),
      floorId: floorOf(data.campaign.floors, point)?.id ?? null,
      nodeId,
      links,
      fingerprint,
      scans: scans.length > 0 ? scans : [fingerprint],
    });
  }
  return {
    anchors,
    placedAnchors,
    floors: data.campaign.floors,
    points: [...points, ...walkPointsOf(data, anchorIndexesById)],
    network: networkOf(nodes, nodeLinkTakes, statistic),
    condition: chosenCondition(data),
  };
}

/** The points that a method can be fitted to: those with a position, a floor and a level. */
export function calibrationPointsOf(points: SurveyPoint[]): CalibrationPoint[] {
  const calibrationPoints: CalibrationPoint[] = [];
  for (const { point, position, floorId, fingerprint, scans, walk, links } of points) {
    if (position && floorId !== null && heardCount(fingerprint) > 0) {
      const { groupId } = point;
      calibrationPoints.push({
        position,
        floorId,
        groupId,
        fingerprint,
        scans,
        spreadOf: (anchorIndex) => linkSpreadDb(links.get(anchorIndex) ?? []),
        foldKey: walk?.foldKey,
      });
    }
  }
  return calibrationPoints;
}

/** A point's levels over the first packets of each link or, given null, over all of them. */
export function fingerprintOf(
  point: SurveyPoint,
  firstPackets: number | null,
  statistic: Statistic,
): Fingerprint {
  if (firstPackets === null || point.walk) return point.fingerprint;
  return levelsOf(point.links, firstPackets, statistic);
}

export function targetOf(
  site: Site,
  surveyPoint: SurveyPoint,
  firstPackets: number | null,
): Target {
  return {
    fingerprint: fingerprintOf(surveyPoint, firstPackets, site.settings.statistic),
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
