import { expect, it } from 'vitest';
import { newLink, newRecording } from './recording';
import { correctTakes, hasOtherRadioSettings } from './take-corrections';

const LINKS = [
  newLink({ receiver: 'left', anchorId: 'a1' }),
  newLink({ receiver: 'right', anchorId: 'a2' }),
];
const TAKES = [1, 2, 3].map((number) =>
  newRecording({
    id: `t${number}`,
    number,
    pointId: `p${number}`,
    source: 'serial',
    channel: 11,
    links: LINKS,
  }),
);
const toChannel = (channel) => ({ kind: 'radio', change: { channel } });

it.each([
  ['this', [2]],
  ['this-and-later', [2, 3]],
  ['all', [1, 2, 3]],
])('a correction to take 2 with the scope %s changes takes %j', (scope, numbers) => {
  const changed = correctTakes(TAKES, 2, scope, [toChannel(26)]);
  expect(changed.map(({ number, channel }) => [number, channel])).toEqual(
    numbers.map((number) => [number, 26]),
  );
});

it('puts a note on the edited take alone, whatever the scope', () => {
  const changed = correctTakes(TAKES, 2, 'all', [{ kind: 'note', note: 'Rain' }, toChannel(26)]);
  expect(changed.map(({ note }) => note)).toEqual(['', 'Rain', '']);
});

it('applies a later correction to the result of an earlier one', () => {
  const [take] = correctTakes(TAKES, 1, 'this', [
    { kind: 'link', link: LINKS[0], change: { anchorId: 'a2' } },
    { kind: 'link', link: { ...LINKS[0], anchorId: 'a2' }, change: { offsetDb: 73 } },
  ]);
  expect(take.links).toMatchObject([
    { receiver: 'left', anchorId: 'a2', offsetDb: 73 },
    { receiver: 'right', anchorId: 'a1', offsetDb: 0 },
  ]);
});

it('returns no take when the corrections cancel out', () => {
  expect(correctTakes(TAKES, 2, 'all', [toChannel(26), toChannel(11)])).toEqual([]);
});

it.each([
  [11, 0, false],
  [null, null, false],
  [26, 0, true],
  [null, 4, true],
])('a take on channel %s at %s dBm differs from 11 at 0 dBm: %s', (channel, powerDbm, differs) => {
  expect(hasOtherRadioSettings({ channel, powerDbm }, { channel: 11, powerDbm: 0 })).toBe(differs);
});
