import { expect, it } from 'vitest';
import { levelsByChannel, linkLevelDbm } from './link-level';
import { ReadingsBuilder } from './readings';
import { newLink, newRecording } from './recording';
import { withTallies } from './tally';

/** One take of one anchor, from `[channel, level]` in order of arrival. */
function takeLinksOf(packets) {
  const channels = [...new Set(packets.map(([channel]) => channel))];
  const builder = new ReadingsBuilder();
  for (const [channel, level] of packets) builder.add({ link: channels.indexOf(channel), level });
  const readings = builder.build();
  const links = channels.map((channel) => newLink({ anchorId: 'a', channel }));
  const facts = newRecording({ id: 't', number: 1, pointId: 'p', source: 'imported', links });
  const take = withTallies(facts, readings);
  return take.links.map((link) => ({ take, link, readings }));
}

const HOPPING = [
  [20, -50],
  [11, -60],
  [20, -52],
  [11, -62],
  [20, -54],
];

it('averages one channel in dBm', () => {
  expect(linkLevelDbm(takeLinksOf(HOPPING.map(([, level]) => [undefined, level])), null)).toBe(
    -55.6,
  );
});

it('averages each channel in dBm, and the channels in milliwatts', () => {
  const takeLinks = takeLinksOf(HOPPING);
  expect(levelsByChannel(takeLinks)).toEqual([
    { channel: 11, levelDbm: -61 },
    { channel: 20, levelDbm: -52 },
  ]);
  // 0.794 nW and 6.310 nW make a mean of 3.552 nW.
  expect(linkLevelDbm(takeLinks, null)).toBeCloseTo(-54.495, 3);
});

it('counts the first packets over all channels, as they arrived', () => {
  // 10 nW and 1 nW make a mean of 5.5 nW.
  expect(linkLevelDbm(takeLinksOf(HOPPING), 2)).toBeCloseTo(-52.596, 3);
});
