// The charts of one point's packets, as plain data.
import type { Campaign } from '../../core/campaign/campaign';
import type { PacketView } from '../../core/ranging/packet-views';
import type { ChartSpec, Datum, Series } from '../charts/chart-spec';

function seriesOf(
  { anchors }: Campaign,
  views: PacketView[],
  style: Series['style'],
  dataOf: (view: PacketView) => Datum[],
): Series[] {
  return views.map((view) => {
    const colour = anchors.findIndex(({ id }) => id === view.anchorId);
    return { label: anchors[colour]?.name ?? '', colour, style, data: dataOf(view) };
  });
}

function barsOf({ histogram }: PacketView): Datum[] {
  return histogram.flatMap(({ levelDbm, packets }) => [
    { x: levelDbm - 0.5, y: 0 },
    { x: levelDbm - 0.5, y: packets },
    { x: levelDbm + 0.5, y: packets },
    { x: levelDbm + 0.5, y: 0 },
  ]);
}

export function histogramChart(campaign: Campaign, views: PacketView[]): ChartSpec {
  return {
    title: 'Packets at each level',
    x: { title: 'Level (dBm)', whole: true },
    y: { title: 'Packets', fromZero: true, whole: true },
    series: seriesOf(campaign, views, 'bars', barsOf),
  };
}

export function timeChart(campaign: Campaign, views: PacketView[]): ChartSpec {
  return {
    title: 'Level over time',
    x: { title: 'Packet, in order of arrival', whole: true, fromZero: true },
    y: { title: 'Level (dBm)' },
    series: seriesOf(
      campaign,
      views,
      views.every(({ series }) => series.length < 20) ? 'joined' : 'line',
      ({ series }) => series.map(({ packet, levelDbm }) => ({ x: packet, y: levelDbm })),
    ),
  };
}
