// The charts of one point's packets, as plain data.
import type { PacketView } from '../../analysis/ranging/packet-views';
import type { Campaign } from '../../campaign/campaign';
import type { ChartSpec, Datum, Series } from './chart';
import { anchorIndex } from './plan';

/** A series with fewer packets than this has a marker at each. */
const MIN_PACKETS_FOR_PLAIN_LINE = 20;

function anchorSeries(
  campaign: Campaign,
  { anchorId }: PacketView,
  style: Series['style'],
  data: Datum[],
  values = data,
): Series {
  const index = anchorIndex(campaign, anchorId);
  return { label: campaign.anchors[index]?.name ?? '', colour: index, style, data, values };
}

/** The corners of bars that are one decibel wide. */
function barOutline(counts: Datum[]): Datum[] {
  return counts.flatMap(({ x, y }) => [
    { x: x - 0.5, y: 0 },
    { x: x - 0.5, y },
    { x: x + 0.5, y },
    { x: x + 0.5, y: 0 },
  ]);
}

export function histogramChart(
  campaign: Campaign,
  pointName: string,
  views: PacketView[],
): ChartSpec {
  return {
    title: 'Packets at each level',
    subject: pointName,
    x: { title: 'Level (dBm)', integerTicks: true },
    y: { title: 'Packets', fromZero: true, integerTicks: true },
    series: views.map((view) => {
      const counts = view.histogram.map(({ levelDbm, packets }) => ({ x: levelDbm, y: packets }));
      return anchorSeries(campaign, view, 'bars', barOutline(counts), counts);
    }),
  };
}

export function timeChart(campaign: Campaign, pointName: string, views: PacketView[]): ChartSpec {
  const isDownsampled = views.some(({ series }) => series.length < series.at(-1)!.packet);
  const isShort = views.every(({ series }) => series.length < MIN_PACKETS_FOR_PLAIN_LINE);
  return {
    title: 'Level over time',
    subject: `${pointName}${isDownsampled ? ', the weakest and strongest packet of each stretch' : ''}`,
    x: { title: 'Packet, in order of arrival', integerTicks: true, fromZero: true },
    y: { title: 'Level (dBm)' },
    series: views.map((view) => {
      const levels = view.series.map(({ packet, levelDbm }) => ({ x: packet, y: levelDbm }));
      return anchorSeries(campaign, view, isShort ? 'joined' : 'line', levels);
    }),
  };
}
