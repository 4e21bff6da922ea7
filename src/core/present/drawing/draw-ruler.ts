// The plan of a ranging campaign: one line of distances for each group.
import { groupLabel } from '../../campaign/campaign';
import { compact } from '../../common/collections';
import { extent } from '../../maths/statistics';
import type { PlanSpec } from '../results/plan';
import type { Content } from './markup';
import { type Palette, NAME_TEXT, pathNumbers, strokedPath, textLabel } from './palette';
import { tickLabel, ticks } from './scale';
import { anchorSymbol, haloSymbol, pointSymbol, withTooltip } from './symbols';

const LANE_PX = 56;
const SIDE_PX = 18;
const AXIS_PX = 40;

export function rulerHeight({ campaign }: PlanSpec): number {
  return Math.max(1, campaign.groups.length) * LANE_PX + 8 + AXIS_PX;
}

export function drawRuler(spec: PlanSpec, width: number, inks: Palette): Content {
  const { campaign, marks, selectedId } = spec;
  const bottom = rulerHeight(spec) - AXIS_PX;
  const longestM = Math.max(1, extent(compact(marks.map(({ distanceM }) => distanceM)))[1]);
  const pxPerM = Math.max(1, width - 2 * SIDE_PX) / longestM;
  const x = (distanceM: number): number => SIDE_PX + distanceM * pxPerM;
  const lanes = campaign.groups.map((group, lane): Content => {
    const y = lane * LANE_PX + 40;
    return [
      textLabel(groupLabel(group), [SIDE_PX - 7, y - 20], inks.text, 'start', NAME_TEXT),
      strokedPath(`M${pathNumbers(x(0), y)}H${pathNumbers(x(longestM))}`, inks.edge),
      anchorSymbol([x(0), y], campaign.anchors.length > 0 ? inks.series[0]! : inks.edge, inks),
      marks.map(({ id, label, state, groupId, distanceM }) => {
        if (groupId !== group.id || distanceM === null) return null;
        return [
          withTooltip(pointSymbol([x(distanceM), y], 5, state, inks), label, id),
          id === selectedId && haloSymbol([x(distanceM), y], inks),
        ];
      }),
    ];
  });
  return [
    ticks(0, longestM, pxPerM, 36).map((tick) => [
      strokedPath(`M${pathNumbers(x(tick), 0)}V${bottom}`, inks.line),
      textLabel(tickLabel(tick), [x(tick), bottom + 16], inks.muted),
    ]),
    strokedPath(`M0 ${bottom}H${width}`, inks.edge),
    textLabel('Distance (m)', [width / 2, bottom + 35], inks.muted),
    lanes,
  ];
}
