// Each link's level on each channel, for a campaign whose radios hop.
import { sort } from 'd3-array';
import { groupLabel, pointLabel } from '../../campaign/campaign';
import { linksByPoint, pooledLevel } from '../../campaign/levels';
import { isHopping, levelsByChannel, linkLevelDbm } from '../../campaign/link-level';
import type { StoredCampaign } from '../../campaign/recording';
import { byId, compact } from '../../common/collections';
import { extent } from '../../maths/statistics';
import { markedIfSimulated } from './captions';
import { analysedConditionLabel } from './condition-text';
import { type TableRow, type TableSpec, numberColumn, textColumn } from './table';

const NOTES = {
  positioning: 'Combined is the mean power over the channels, which the methods use by default.',
  ranging: 'Combined is the mean in dBm over all the packets, which the models use by default.',
};

/** Null where no take hops. */
export function channelTable({ campaign, recordings }: StoredCampaign): TableSpec | null {
  if (!recordings.some(({ links }) => links.some(({ channel }) => channel !== undefined))) {
    return null;
  }
  const linksByPointId = linksByPoint({ campaign, recordings, readings: new Map() });
  const groups = byId(campaign.groups);
  const links = campaign.points.flatMap((point) =>
    campaign.anchors.flatMap((anchor) => {
      const takeLinks = linksByPointId.get(point.id)?.get(anchor.id) ?? [];
      const isShown = point.enabled && anchor.enabled && isHopping(takeLinks);
      return isShown ? { point, anchor, takeLinks, levels: levelsByChannel(takeLinks) } : [];
    }),
  );
  if (links.length === 0) return null;
  const channels = sort(
    new Set(compact(links.flatMap(({ levels }) => levels.map(({ channel }) => channel)))),
  );
  const hasGroups = campaign.groups.length > 1;

  const rows = links.map(({ point, anchor, takeLinks, levels }): TableRow => {
    const [weakestDbm, strongestDbm] = extent(levels.map(({ levelDbm }) => levelDbm));
    const combinedDbm =
      campaign.kind === 'ranging'
        ? pooledLevel(takeLinks, null).mean
        : linkLevelDbm(takeLinks, null);
    return {
      key: `${point.id} ${anchor.id}`,
      cells: [
        hasGroups
          ? `${pointLabel(point)}, ${groupLabel(groups.get(point.groupId))}`
          : pointLabel(point),
        anchor.name,
        ...channels.map((wanted) => levels.find(({ channel }) => channel === wanted)?.levelDbm),
        levels.length > 0 ? combinedDbm : null,
        strongestDbm - weakestDbm,
      ],
    };
  });
  const table = {
    title: 'Links by channel',
    subject: compact([
      'Mean of all packets',
      analysedConditionLabel({ campaign, recordings }),
    ]).join(', '),
    columns: [
      textColumn('Point'),
      textColumn('Anchor'),
      ...channels.map((channel) =>
        numberColumn(String(channel), 'dBm', 1, { group: 'Level on channel' }),
      ),
      numberColumn('Combined', 'dBm', 1, { emphasis: 'strong' }),
      numberColumn('Fading', 'dB', 1),
    ],
    rows,
    notes: [
      `${NOTES[campaign.kind]} Fading is the difference between the strongest channel and the weakest.`,
    ],
  };
  return markedIfSimulated(table, campaign);
}
