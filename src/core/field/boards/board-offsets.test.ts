import { expect, it } from 'vitest';
import { offsetsAt, offsetsToKeep } from './board-offsets';

const model = '0403:6001';
const SEVENTY = { id: 'a', model, offsetsDb: { 'four-byte': 70 } };
const SIXTY = { id: 'b', model, offsetsDb: { 'four-byte': 60 } };
const typed = (station, offsets) => ({ station, model, offsets, areOffsetsTyped: true });
const returned = (station, offsets = null) => ({ station, model, offsets, areOffsetsTyped: false });

/** What each board uses and what is kept, once it is checked that a second pass changes neither. */
function settle(keptBefore, boards) {
  const used = boards.map((board) => offsetsAt(keptBefore, board, boards));
  const kept = offsetsToKeep(keptBefore, boards);
  const after = boards.map((board, index) => ({ ...board, offsets: used[index] }));
  expect(after.map((board) => offsetsAt(kept, board, after))).toEqual(used);
  expect(offsetsToKeep(kept, after)).toEqual(kept);
  return { used, kept };
}

it('gives an offset back after a reload to its anchor’s board, and to no other', () => {
  const { kept } = settle({}, [returned('R1'), typed('R2', SEVENTY), returned('R3')]);
  expect(settle(kept, [returned(null), returned(null)])).toEqual({ used: [null, null], kept });
  const boards = [returned('R3'), returned('R1'), returned('R2')];
  expect(settle(kept, boards)).toEqual({ used: [null, null, SEVENTY], kept });
});

it('takes an offset away from a board that was confirmed at the wrong anchor', () => {
  const kept = { R2: SEVENTY };
  const corrected = [returned('R1', SEVENTY), returned('R2')];
  expect(settle(kept, corrected)).toEqual({ used: [null, SEVENTY], kept });
});

it('moves a typed offset with its board', () => {
  expect(settle({ R2: SEVENTY }, [typed('R1', SEVENTY), returned('R2')])).toEqual({
    used: [SEVENTY, null],
    kept: { R1: SEVENTY },
  });
  const swapped = [typed('R2', SIXTY), typed('R1', SEVENTY)];
  expect(settle({ R1: SIXTY, R2: SEVENTY }, swapped).kept).toEqual({ R1: SEVENTY, R2: SIXTY });
});

it('does not lend the offset of a board that is still connected to its replacement', () => {
  const boards = [typed(null, SEVENTY), returned('R2')];
  expect(settle({ R2: SEVENTY }, boards)).toEqual({ used: [SEVENTY, null], kept: {} });
});

it('does not give an offset to a board of another model', () => {
  const other = { ...returned('R2'), model: '10c4:ea60' };
  expect(settle({ R2: SEVENTY }, [other])).toEqual({ used: [null], kept: { R2: SEVENTY } });
});

it('lets a board bring its offset to the next campaign', () => {
  expect(settle({}, [returned('A', SEVENTY), returned('B')])).toEqual({
    used: [SEVENTY, null],
    kept: { A: SEVENTY },
  });
});
