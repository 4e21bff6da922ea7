// A track's columns of readings as a list of packets, for surveying by it and for playing it back.
import { type TagReading, valueAt } from '../../campaign/readings';
import { type CampaignData, type Recording, tagOf } from '../../campaign/recording';

export interface TrackPacket extends TagReading {
  /** Where the tag was, if the track records that. */
  xM: number | null;
  yM: number | null;
}

/** The packets that have both a time and an anchor, in order of time. */
export function trackPackets({ readings }: CampaignData, track: Recording): TrackPacket[] {
  const columns = readings.get(track.id);
  if (!columns) return [];
  const packets: TrackPacket[] = [];
  for (let index = 0; index < columns.level.length; index++) {
    const link = track.links[columns.link[index]!]!;
    const timeMs = valueAt(columns.timeMs, index);
    if (timeMs === null || link.anchorId === null) continue;
    packets.push({
      timeMs,
      tag: tagOf(link),
      anchorId: link.anchorId,
      channel: link.channel,
      levelDbm: columns.level[index]! - link.offsetDb,
      xM: valueAt(columns.xM, index),
      yM: valueAt(columns.yM, index),
    });
  }
  return packets.sort((a, b) => a.timeMs - b.timeMs);
}
