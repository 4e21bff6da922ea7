// The charts of one point's packets, as plain data.
import type { PacketView } from '../../analysis/ranging/packet-views';
import type { Campaign } from '../../campaign/campaign';
import type { ChartSpec, Datum, Series } from './chart';

function seriesOf(
  { anchors }: Campaign,
  views: PacketView[],
  style: Series['style'],
  dataOf: (view: PacketView) => Datum[],
  valuesOf = dataOf,
): Series[] {
  return views.map((view) => {
    const colour = anchors.findIndex(({ id }) => id === view.anchorId);
    return {
      label: anchors[colour]?.name ?? '',
      colour,
      style,
      data: dataOf(view),
      values: valuesOf(view),
    };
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

export function histogramChart(
  campaign: Campaign,
  pointName: string,
  views: PacketView[],
): ChartSpec {
  return {
    title: 'Packets at each level',
    subject: pointName,
    x: { title: 'Level (dBm)', whole: true },
    y: { title: 'Packets', fromZero: true, whole: true },
    series: seriesOf(campaign, views, 'bars', barsOf, ({ histogram }) =>
      histogram.map(({ levelDbm, packets }) => ({ x: levelDbm, y: packets })),
    ),
  };
}

export function timeChart(campaign: Campaign, pointName: string, views: PacketView[]): ChartSpec {
  const thinned = views.some(({ series }) => series.length < series.at(-1)!.packet);
  return {
    title: 'Level over time',
    subject: `${pointName}${thinned ? ', the weakest and strongest packet of each stretch' : ''}`,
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
