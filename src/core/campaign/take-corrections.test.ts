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

/** Gives take 1's first link the anchor a2 in all takes, each a point and its [radio, anchor] pairs. */
function anchorsAfterExchange(rows) {
  const takes = rows.map(([pointId, ...links], index) =>
    newRecording({
      id: `t${index}`,
      number: index + 1,
      pointId,
      source: 'serial',
      links: links.map(([receiver, anchorId]) => newLink({ receiver, anchorId })),
    }),
  );
  const exchange = { kind: 'link', link: takes[0].links[0], change: { anchorId: 'a2' } };
  const changed = correctTakes(takes, 1, 'all', [exchange]);
  return takes
    .map((take) => changed.find(({ id }) => id === take.id) ?? take)
    .map(({ links }) => links.map(({ anchorId }) => anchorId).join());
}

it('exchanges two anchors in the takes that heard only one of them too', () => {
  const takes = [
    ['p1', ['left', 'a1'], ['right', 'a2']],
    ['p2', ['left', 'a1'], ['other', 'a3']],
    ['p3', ['right', 'a2'], ['other', 'a3']],
  ];
  expect(anchorsAfterExchange(takes)).toEqual(['a2,a1', 'a2,a3', 'a1,a3']);
});

it('exchanges the takes of a carried board, but leaves a board that was bound rightly later', () => {
  const takes = [
    ['p1', ['board', 'a1']],
    ['p1', ['board', 'a2']],
    ['p2', ['board', 'a2']],
  ];
  expect(anchorsAfterExchange(takes)).toEqual(['a2', 'a1', 'a2']);
});
