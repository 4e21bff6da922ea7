// A point's packets, reduced to what a histogram and a time series need.
import { range } from 'd3-array';
import { firstLevelsDbm, linksByPoint } from '../../campaign/levels';
import type { CampaignData } from '../../campaign/recording';
import { extent } from '../../maths/statistics';

const MAX_SERIES = 1000;

export interface PacketView {
  anchorId: string;
  /** One bar for each whole decibel, from the weakest level to the strongest. */
  histogram: { levelDbm: number; packets: number }[];
  /** In order of arrival. A long series keeps the weakest and strongest of each stretch. */
  series: { packet: number; levelDbm: number }[];
}

function histogramOf(levelsDbm: number[]): PacketView['histogram'] {
  const [weakest, strongest] = extent(levelsDbm).map(Math.round) as [number, number];
  const bars = range(strongest - weakest + 1).map((step) => ({
    levelDbm: weakest + step,
    packets: 0,
  }));
  for (const levelDbm of levelsDbm) bars[Math.round(levelDbm) - weakest]!.packets += 1;
  return bars;
}

function seriesOf(levelsDbm: number[]): PacketView['series'] {
  const length = levelsDbm.length > MAX_SERIES ? Math.ceil((2 * levelsDbm.length) / MAX_SERIES) : 1;
  return range(Math.ceil(levelsDbm.length / length)).flatMap((stretch) => {
    const own = levelsDbm.slice(stretch * length, (stretch + 1) * length);
    return [...new Set(extent(own))]
      .map((levelDbm) => ({ packet: stretch * length + own.indexOf(levelDbm) + 1, levelDbm }))
      .sort((a, b) => a.packet - b.packet);
  });
}

/** One view for each anchor in use that has raw packets at the point. */
export function packetViews(data: CampaignData, pointId: string): PacketView[] {
  const links = linksByPoint(data).get(pointId);
  return data.campaign.anchors.flatMap(({ id, enabled }) => {
    const levelsDbm = enabled ? [...firstLevelsDbm(links?.get(id) ?? [], Infinity)] : [];
    return levelsDbm.length > 0
      ? [{ anchorId: id, histogram: histogramOf(levelsDbm), series: seriesOf(levelsDbm) }]
      : [];
  });
}
