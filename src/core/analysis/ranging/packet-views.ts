// A point's packets, reduced to what a histogram and a time series need.
import { range } from 'd3-array';
import { enabledAnchors } from '../../campaign/campaign';
import { firstLevelsDbm, linksByPoint } from '../../campaign/levels';
import type { CampaignData } from '../../campaign/recording';
import { extent } from '../../maths/statistics';

const MAX_SERIES_LENGTH = 1000;

export interface PacketView {
  anchorId: string;
  /** One bar for each whole decibel, from the weakest level to the strongest. */
  histogram: { levelDbm: number; packets: number }[];
  /** In order of arrival, with the packets numbered from 1. A long series is decimated. */
  series: { packet: number; levelDbm: number }[];
}

function histogramOf(levelsDbm: number[]): PacketView['histogram'] {
  const [weakestDbm, strongestDbm] = extent(levelsDbm);
  const firstBarDbm = Math.round(weakestDbm);
  const barCount = Math.round(strongestDbm) - firstBarDbm + 1;
  const bars = range(barCount).map((index) => ({ levelDbm: firstBarDbm + index, packets: 0 }));
  for (const levelDbm of levelsDbm) bars[Math.round(levelDbm) - firstBarDbm]!.packets += 1;
  return bars;
}

/** Min-max decimation: each bucket keeps its weakest and strongest packet, so a brief dip shows. */
function seriesOf(levelsDbm: number[]): PacketView['series'] {
  const isLong = levelsDbm.length > MAX_SERIES_LENGTH;
  const bucketSize = isLong ? Math.ceil((2 * levelsDbm.length) / MAX_SERIES_LENGTH) : 1;
  return range(0, levelsDbm.length, bucketSize).flatMap((startIndex) => {
    const bucket = levelsDbm.slice(startIndex, startIndex + bucketSize);
    const extremesDbm = [...new Set(extent(bucket))];
    return extremesDbm
      .map((levelDbm) => ({ packet: startIndex + bucket.indexOf(levelDbm) + 1, levelDbm }))
      .sort((a, b) => a.packet - b.packet);
  });
}

/** One view for each anchor in use that has raw packets at the point. */
export function packetViews(data: CampaignData, pointId: string): PacketView[] {
  const linksByAnchor = linksByPoint(data).get(pointId);
  const views: PacketView[] = [];
  for (const { id } of enabledAnchors(data.campaign)) {
    const levelsDbm = firstLevelsDbm(linksByAnchor?.get(id) ?? [], Infinity);
    if (levelsDbm.length === 0) continue;
    views.push({ anchorId: id, histogram: histogramOf(levelsDbm), series: seriesOf(levelsDbm) });
  }
  return views;
}
