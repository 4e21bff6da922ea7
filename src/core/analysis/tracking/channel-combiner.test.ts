import { expect, it } from 'vitest';
import { ChannelCombiner } from './channel-combiner';

const reading = (timeMs, channel, levelDbm, anchorId = 'a') => ({
  tag: 't',
  anchorId,
  timeMs,
  channel,
  levelDbm,
});

it('gives the mean power over the channels of a link’s last second', () => {
  const combiner = new ChannelCombiner();
  expect(combiner.levelDbmWith(reading(0, 1, -50))).toBeCloseTo(-50);
  expect(combiner.levelDbmWith(reading(50, 2, -90, 'b'))).toBeCloseTo(-90);
  expect(combiner.levelDbmWith(reading(100, 2, -60))).toBeCloseTo(-52.596, 3);
  expect(combiner.levelDbmWith(reading(1050, 2, -62))).toBeCloseTo(-61);
});

it('leaves a link that does not hop alone', () => {
  const combiner = new ChannelCombiner();
  combiner.levelDbmWith(reading(0, undefined, -50));
  expect(combiner.levelDbmWith(reading(100, undefined, -60))).toBe(-60);
});
