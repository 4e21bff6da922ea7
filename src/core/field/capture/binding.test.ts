import { expect, it } from 'vitest';
import { bindBoard, boardBesideTag, matchReconnectedBoard, refreshBindings } from './binding';

const boards = (levels) => Object.entries(levels).map(([id, levelDbm]) => ({ id, levelDbm }));
const bound = refreshBindings(
  bindBoard(bindBoard([], 'R1', 'one'), 'R2', 'two'),
  boards({ one: -45, two: -70 }),
);

it('binds nothing when two boards come back in the other order', () => {
  const lost = refreshBindings(refreshBindings(bound, []), boards({ three: -71, four: -44 }));
  expect(lost).toEqual([
    { anchorId: 'R1', boardId: null, levelDbm: -45 },
    { anchorId: 'R2', boardId: null, levelDbm: -70 },
  ]);
  expect(matchReconnectedBoard(lost, -71)).toEqual({
    candidates: [lost[1], lost[0]],
    doubtful: false,
  });
});

it.each([-57, -20, null])(
  'is unsure of a board at %s dBm between anchors at −45 and −70 dBm',
  (level) => {
    expect(matchReconnectedBoard(refreshBindings(bound, []), level).doubtful).toBe(true);
  },
);

it('never gives one board to two anchors', () => {
  expect(bindBoard(bound, 'R2', 'one')).toEqual([
    { anchorId: 'R2', boardId: 'one', levelDbm: null },
  ]);
});

it('names the board beside the tag only if it stands out', () => {
  expect(boardBesideTag(boards({ one: -60, two: -30, three: null })).id).toBe('two');
  expect(boardBesideTag(boards({ one: -33, two: -30 }))).toBeNull();
});
