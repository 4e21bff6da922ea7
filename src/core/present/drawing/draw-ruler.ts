// The plan of a ranging campaign: one lane of distances for each group, above a shared axis.
import { groupLabel } from '../../campaign/campaign';
import { compact } from '../../common/collections';
import { extent } from '../../maths/statistics';
import type { PlanPoint, PlanSpec } from '../results/plan';
import { NAME_TEXT, TICK_LABEL_OFFSET_PX, textLabel } from './labels';
import type { Content } from './markup';
import type { Palette } from './palette';
import { type PixelPoint, pathNumbers, strokedPath } from './paths';
import { X_AXIS_HEIGHT_PX, X_TITLE_OFFSET_PX } from './plan-axes';
import { tickLabel, ticks } from './scale';
import { anchorSymbol, pointSymbol, selectionRing, withTooltip } from './symbols';

const LANE_HEIGHT_PX = 56;
/** From the top of a lane down to its line. */
const LANE_LINE_OFFSET_PX = 40;
/** From a lane's line up to the baseline of its group's name. */
const GROUP_LABEL_OFFSET_PX = 20;
/** Level with the left edge of the anchor's symbol. */
const GROUP_LABEL_LEFT_PX = 11;
const GAP_ABOVE_AXIS_PX = 8;
const SIDE_MARGIN_PX = 18;
const MIN_TICK_SPACING_PX = 36;
const POINT_RADIUS_PX = 5;

export function rulerHeight({ campaign }: PlanSpec): number {
  const laneCount = Math.max(1, campaign.groups.length);
  return laneCount * LANE_HEIGHT_PX + GAP_ABOVE_AXIS_PX + X_AXIS_HEIGHT_PX;
}

export function drawRuler(spec: PlanSpec, widthPx: number, palette: Palette): Content {
  const { campaign, points, selectedId } = spec;
  const axisY = rulerHeight(spec) - X_AXIS_HEIGHT_PX;
  const [, farthestM] = extent(compact(points.map(({ distanceM }) => distanceM)));
  const lengthM = Math.max(1, farthestM);
  const pxPerM = Math.max(1, widthPx - 2 * SIDE_MARGIN_PX) / lengthM;
  const x = (distanceM: number): number => SIDE_MARGIN_PX + distanceM * pxPerM;
  const anchorColour = campaign.anchors.length > 0 ? palette.series[0]! : palette.edge;

  const drawPoint = ({ id, label, state, distanceM }: PlanPoint, y: number): Content => {
    if (distanceM === null) return null;
    const centre: PixelPoint = [x(distanceM), y];
    return [
      withTooltip(pointSymbol(centre, POINT_RADIUS_PX, state, palette), label, id),
      id === selectedId && selectionRing(centre, palette),
    ];
  };
  const lanes = campaign.groups.map((group, laneIndex): Content => {
    const y = laneIndex * LANE_HEIGHT_PX + LANE_LINE_OFFSET_PX;
    const labelStart: PixelPoint = [GROUP_LABEL_LEFT_PX, y - GROUP_LABEL_OFFSET_PX];
    return [
      textLabel(groupLabel(group), labelStart, palette.text, 'start', NAME_TEXT),
      strokedPath(`M${pathNumbers(x(0), y)}H${pathNumbers(x(lengthM))}`, palette.edge),
      anchorSymbol([x(0), y], anchorColour, palette),
      points.filter(({ groupId }) => groupId === group.id).map((point) => drawPoint(point, y)),
    ];
  });
  return [
    ticks(0, lengthM, pxPerM, MIN_TICK_SPACING_PX).map((tickM) => [
      strokedPath(`M${pathNumbers(x(tickM), 0)}V${axisY}`, palette.line),
      textLabel(tickLabel(tickM), [x(tickM), axisY + TICK_LABEL_OFFSET_PX], palette.muted),
    ]),
    strokedPath(`M0 ${axisY}H${widthPx}`, palette.edge),
    textLabel('Distance (m)', [widthPx / 2, axisY + X_TITLE_OFFSET_PX], palette.muted),
    lanes,
  ];
}
