// The links that were just read, with what the checks of an import need to know of each.
import { group as groupBy } from 'd3-array';
import type { Point } from '../../../campaign/campaign';
import { conditionOf } from '../../../campaign/conditions';
import { sheetOriginOf } from '../../../campaign/merging/incoming';
import { linkDistanceM, pointsWithHeights } from '../../../campaign/positions';
import type { Link, Recording } from '../../../campaign/recording';
import { linkStatistics } from '../../../campaign/tally';
import { byId, compact, evenSample } from '../../../common/collections';
import { theilSenSlope } from '../../../maths/statistics';
import { isOwnExport } from '../../tables/columns';
import type { PlannedSheet } from '../infer/planned-sheet';
import type { ReadSheets } from '../read-sheets';

export interface HeardLink {
  sheet: PlannedSheet;
  take: Recording;
  link: Link;
  point: Point;
  anchorId: string;
  distanceM: number | null;
  packets: number;
  meanDbm: number;
}

/** The takes of other people's files. Baliza's own tables are as their campaign had them. */
export function foreignTakes({ sheets, recordings }: ReadSheets): [Recording, PlannedSheet][] {
  const foreign = sheets.filter(({ table }) => !isOwnExport(table.rules.columns));
  const sheetsByOrigin = new Map(foreign.map((sheet) => [sheet.source.origin, sheet]));
  return recordings.flatMap((take): [Recording, PlannedSheet][] => {
    const sheet = sheetsByOrigin.get(sheetOriginOf(take));
    return sheet && take.kind === 'take' ? [[take, sheet]] : [];
  });
}

/** The links of `foreignTakes`, or of a sample of them, that heard something and will be analysed. */
export function heardLinks(read: ReadSheets, maxTakes = Infinity): HeardLink[] {
  const { campaign } = read;
  const points = byId(pointsWithHeights(campaign));
  const anchors = byId(campaign.anchors);
  return evenSample(foreignTakes(read), maxTakes).flatMap(([take, sheet]) => {
    const point = points.get(take.pointId!)!;
    const links = take.links.map((link): HeardLink | null => {
      const { anchorId } = link;
      const { packets, meanDbm } = linkStatistics(link);
      if (anchorId === null || meanDbm === null) return null;
      const distanceM = linkDistanceM(campaign.kind, point, anchors.get(anchorId)!);
      return { sheet, take, link, point, anchorId, distanceM, packets, meanDbm };
    });
    return compact(links);
  });
}

/** The same for the links that the analysis averages together. */
export function poolKey({ point, take, anchorId }: HeardLink): string {
  return `${point.id} ${anchorId} ${conditionOf(take)}`;
}

const MIN_DISTANCES = 3;

/**
 * The path-loss exponent of each group and condition that has enough distances. One stray reading
 * does not move it.
 */
export function robustExponents(links: HeardLink[]): number[] {
  const ranged = links.filter(({ distanceM }) => distanceM);
  const series = groupBy(ranged, ({ point, take }) => `${point.groupId} ${conditionOf(take)}`);
  return [...series.values()]
    .filter((members) => new Set(members.map(({ distanceM }) => distanceM)).size >= MIN_DISTANCES)
    .map((members) => {
      const distancesDb = members.map(({ distanceM }) => 10 * Math.log10(distanceM!));
      const levelsDbm = members.map(({ meanDbm }) => meanDbm);
      return -(theilSenSlope(distancesDb, levelsDbm) ?? 0);
    });
}
