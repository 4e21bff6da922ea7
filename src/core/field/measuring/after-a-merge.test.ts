// A merge puts two people's takes in one list, so their order no longer says what belongs together.
import { expect, it } from 'vitest';
import { newLink, newRecording } from '../../campaign/recording';
import { interruptedTakesAt, partsOf, wholeTakesInUse } from '../../campaign/resuming';
import { withTallies } from '../../campaign/tally';
import { thesisOutdoor } from '../../campaign/templates';
import { IDENTITY } from '../../testing/campaigns';
import { undo } from './navigating';

const STEP = { pointId: 'p1', anchorId: null };
const numbers = (takes) => takes.map(({ number }) => number);

function take(number, levels, fields) {
  const links = [newLink({ anchorId: 'a1' })];
  const facts = { id: `t${number}`, number, pointId: 'p1', source: 'serial', links, ...fields };
  const readings = { link: new Int8Array(levels.length), level: Int8Array.from(levels) };
  return withTallies(newRecording(facts), readings);
}

const myPart = take(1, [-50], { startedAtMs: 100, takeStartedAtMs: 100, finished: false });

it('does not take a colleague’s take for the rest of mine', () => {
  const theirs = take(2, [-60], { startedAtMs: 200, takeStartedAtMs: 200 });
  expect(numbers(partsOf(theirs, [myPart, theirs]))).toEqual([2]);
  expect(numbers(interruptedTakesAt(STEP, [myPart, { ...theirs, finished: false }]))).toEqual([2]);
});

it('shows a resumed take as one, even where format 1 stored its first part', () => {
  const rest = take(2, [-54, -54, -54], { startedAtMs: 200, takeStartedAtMs: 100 });
  for (const first of [myPart, { ...myPart, takeStartedAtMs: undefined }]) {
    expect(wholeTakesInUse([first, rest])).toMatchObject([
      { links: [{ tally: { count: 4, mean: -53 } }] },
    ]);
  }
});

it('leaves a take off on Undo, while another retake still replaces it', () => {
  const recordings = [
    take(1, [-50], { enabled: false }),
    take(2, [-60], { replaces: ['t1'] }),
    take(3, [-70], { replaces: ['t1'] }),
  ];
  const campaign = thesisOutdoor('Pitch', IDENTITY);
  const { commands } = undo({ undoStack: [{ takeId: 't3' }] }, { campaign, recordings });
  expect(commands[1].message).toMatch(/^Switched take 3 off\./);
  expect(JSON.stringify(commands[0])).not.toContain('"id":"t1"');
});
