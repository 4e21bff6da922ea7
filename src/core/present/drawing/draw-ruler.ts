// The plan of a ranging campaign: one line of distances for each group.
import { groupLabel } from '../../campaign/campaign';
import { known } from '../../common/collections';
import { extent } from '../../maths/statistics';
import type { PlanSpec } from '../results/plan';
import { type Inks, NAME, lettered, pixels, stroked } from './inks';
import type { Content } from './markup';
import { tickLabel, ticks } from './scale';
import { anchorSymbol, haloSymbol, pointSymbol, titled } from './symbols';

const LANE_PX = 56;
const SIDE_PX = 18;
const AXIS_PX = 40;

export function rulerHeight({ campaign }: PlanSpec): number {
  return Math.max(1, campaign.groups.length) * LANE_PX + 8 + AXIS_PX;
}

export function drawRuler(spec: PlanSpec, width: number, inks: Inks): Content {
  const { campaign, marks, selectedId } = spec;
  const bottom = rulerHeight(spec) - AXIS_PX;
  const longestM = Math.max(1, extent(known(marks.map(({ distanceM }) => distanceM)))[1]);
  const pxPerM = Math.max(1, width - 2 * SIDE_PX) / longestM;
  const x = (distanceM: number): number => SIDE_PX + distanceM * pxPerM;
  const lanes = campaign.groups.map((group, lane): Content => {
    const y = lane * LANE_PX + 40;
    return [
      lettered(groupLabel(group), [SIDE_PX - 7, y - 20], inks.text, 'start', NAME),
      stroked(`M${pixels(x(0), y)}H${pixels(x(longestM))}`, inks.edge),
      anchorSymbol([x(0), y], campaign.anchors.length > 0 ? inks.series[0]! : inks.edge, inks),
      marks.map(({ id, label, state, groupId, distanceM }) => {
        if (groupId !== group.id || distanceM === null) return null;
        return [
          titled(pointSymbol([x(distanceM), y], 5, state, inks), label, id),
          id === selectedId && haloSymbol([x(distanceM), y], inks),
        ];
      }),
    ];
  });
  return [
    ticks(0, longestM, pxPerM, 36).map((tick) => [
      stroked(`M${pixels(x(tick), 0)}V${bottom}`, inks.line),
      lettered(tickLabel(tick), [x(tick), bottom + 16], inks.muted),
    ]),
    stroked(`M0 ${bottom}H${width}`, inks.edge),
    lettered('Distance (m)', [width / 2, bottom + 35], inks.muted),
    lanes,
  ];
}
