// Two people start from one campaign, and then one adds the other's file.
import { describe, expect, it } from 'vitest';
import { patchById } from '../../common/collections';
import { IDENTITY, archiveOf, heardIn, tryImport } from '../../testing/campaigns';
import { addCopy, edit, editItem, measure, withoutHistory } from '../../testing/copies';
import { addPoints, removePoint } from '../edits';
import { withTallies } from '../tally';
import { thesisIndoor } from '../templates';

const start = measure(
  { campaign: thesisIndoor('Hall', IDENTITY), recordings: [], readings: new Map() },
  'p1',
  -50,
);
const switches = ({ recordings }) => recordings.map(({ enabled }) => enabled);
const moveR1 = (data, xM) => editItem(data, 'anchors', 'a1', { xM });
const r1X = ({ campaign }) => campaign.anchors[0].xM;
const addPoint = (data, xM) => edit(data, addPoints(data.campaign, 'g3', [{ xM, yM: 1 }]));

it('keeps a take off while my retake replaces it, though they undid their own', async () => {
  const mine = measure(start, 'p1', -60, { isRetake: true });
  const theirs = measure(start, 'p1', -70, { isRetake: true });
  const [first, retake] = theirs.recordings;
  const undone = edit(theirs, {}, [
    { ...first, enabled: true },
    { ...retake, enabled: false },
  ]);
  const merged = await addCopy(await addCopy(mine, theirs), undone);
  expect(switches(merged)).toEqual([false, true, false]);
  expect(switches(await addCopy(merged, undone))).toEqual([false, true, false]);
  expect(switches(await addCopy(undone, merged))).toEqual([false, false, true]);
});

describe('a retake that was cut short', () => {
  const second = measure(start, 'p1', -60);
  const part = second.recordings[1];
  const cutPart = { ...part, enabled: false, finished: false, provisional: true };
  const cut = { ...second, recordings: [second.recordings[0], cutPart] };
  const marks = ({ recordings }) => recordings.map(({ provisional }) => provisional);

  it('stays off, and can be resumed only by whoever began it', async () => {
    const added = await addCopy(start, cut);
    expect(switches(added)).toEqual([true, false]);
    expect(marks(added)).toEqual([undefined, undefined]);
    expect(marks(await addCopy(cut, added))).toEqual([undefined, true]);
  });

  it('is no longer provisional once the other copy has accepted it', async () => {
    const accepted = edit(cut, {}, [{ ...second.recordings[0], enabled: false }, part]);
    const merged = await addCopy(cut, accepted);
    expect(switches(merged)).toEqual([false, true]);
    expect(marks(merged)).toEqual([undefined, undefined]);
  });
});

describe.each([
  ['with a history', (data) => data],
  ['of format 1', withoutHistory],
])('copies %s', (_, asSent) => {
  it('switch off the take that a retake replaces', async () => {
    const retaken = asSent(measure(start, 'p1', -60, { isRetake: true }));
    for (const data of [await addCopy(start, retaken), await addCopy(retaken, start)]) {
      expect(switches(data)).toEqual([false, true]);
      expect(data.recordings[1].replaces).toEqual([data.recordings[0].id]);
    }
  });

  it('keep the note, switch and role of a point that only one measured', async () => {
    const change = { note: 'By the door', enabled: false, role: 'test' };
    const theirs = asSent(editItem(measure(start, 'p2', -55), 'points', 'p2', change));
    expect((await addCopy(start, theirs)).campaign.points[1]).toMatchObject(change);
    expect((await addCopy(theirs, start)).campaign.points[1]).toMatchObject(change);
  });

  it('double no anchor or group that was renamed or corrected, at any merge', async () => {
    let theirs = editItem(measure(start, 'p2', -55), 'anchors', 'a2', { name: 'Door' });
    theirs = asSent(moveR1(editItem(theirs, 'groups', 'g1', { name: 'Aisle' }), 0.05));
    const once = await addCopy(start, theirs, () => 'theirs');
    expect(once.asked).toHaveLength(asSent === withoutHistory ? 3 : 0);
    for (const { campaign } of [once, await addCopy(once, theirs), await addCopy(once, start)]) {
      expect(campaign.anchors).toEqual(theirs.campaign.anchors);
      expect(campaign.groups).toEqual(theirs.campaign.groups);
      expect(campaign.points).toEqual(theirs.campaign.points);
    }
  });

  it('keep apart two new points that were given one id and one name', async () => {
    const mine = asSent(measure(addPoint(start, 1), 'p15', -61));
    const theirs = asSent(measure(addPoint(start, 2), 'p15', -62));
    const once = await addCopy(mine, theirs, () => 'both');
    expect(once.asked).toEqual(['Point P1 in R1 to R3: position']);
    expect(heardIn(once)).toEqual(expect.arrayContaining(['P1 R1 -61', 'P1 (2) R1 -62']));
    expect((await addCopy(once, theirs)).campaign.points).toEqual(once.campaign.points);
    expect((await addCopy(theirs, once)).campaign.points).toHaveLength(16);
  });
});

describe('a thing that both changed', () => {
  const mine = moveR1(start, 1);
  const theirs = moveR1(start, 2);

  it('is a question where there is no dialog', async () => {
    const files = { 'b.baliza': await archiveOf(theirs) };
    expect((await tryImport(files, { into: IDENTITY.id }, [mine])).problem).toEqual({
      kind: 'merge-question',
      message:
        'Anchor R1, position: x 1 m, y 0 m here, and x 2 m, y 0 m in the file. Both changed it. Which is right?',
    });
  });

  it.each([
    ['mine', 1],
    ['theirs', 2],
  ])('is settled once, for both sides, by the answer %s', async (answer, xM) => {
    const settled = await addCopy(mine, theirs, () => answer);
    expect(r1X(settled)).toBe(xM);
    for (const earlier of [theirs, mine, start]) {
      expect(r1X(await addCopy(settled, earlier))).toBe(xM);
      expect(r1X(await addCopy(earlier, settled))).toBe(xM);
    }
  });

  it('is asked again if each side settled it in its own favour', async () => {
    const myWay = await addCopy(mine, theirs, () => 'mine');
    const theirWay = await addCopy(theirs, mine, () => 'mine');
    const settled = await addCopy(myWay, theirWay, () => 'mine');
    expect(settled.asked).toEqual(['Anchor R1: position']);
    expect(r1X(await addCopy(theirWay, settled))).toBe(1);
  });

  it('is asked about if one change was made in format 1', async () => {
    await expect(addCopy(mine, withoutHistory(theirs))).rejects.toThrow('cannot be told');
  });

  it('is no question if one side undid its change', async () => {
    expect(r1X(await addCopy(moveR1(mine, 0), theirs))).toBe(2);
  });
});

it('follows a value back to where it began', async () => {
  const moved = moveR1(start, 1);
  const mine = await addCopy(start, moved);
  expect(r1X(await addCopy(mine, moveR1(moved, 0)))).toBe(0);
});

it('takes a corrected offset and swapped anchors, and derives the figures again', async () => {
  const [take] = start.recordings;
  const links = take.links.map((link, index) => ({
    ...link,
    offsetDb: 10,
    anchorId: ['a2', 'a1', 'a3', 'a4'][index],
  }));
  const corrected = withTallies({ ...take, links }, start.readings.get(take.id));
  expect((await addCopy(start, edit(start, {}, [corrected]))).recordings).toEqual([corrected]);
});

it('asks before it moves a point at which the other side has measured since', async () => {
  const moved = editItem(start, 'points', 'p2', { xM: 2.5 });
  expect((await addCopy(start, moved)).campaign.points[1].xM).toBe(2.5);
  await expect(addCopy(measure(start, 'p2', -55), moved)).rejects.toThrow(
    'takes here at the earlier',
  );
});

it('takes settings, and keeps the notes of both once', async () => {
  const mine = edit(start, { notes: 'Dry' });
  const theirs = edit(start, {
    notes: 'Windy',
    analysis: { ...start.campaign.analysis, folds: 3 },
  });
  const merged = await addCopy(await addCopy(mine, theirs), await addCopy(theirs, mine));
  expect(merged.campaign).toMatchObject({ notes: 'Dry\n\nWindy', analysis: { folds: 3 } });
});

it('does not take a move for a correction between campaigns that were set up apart', async () => {
  const nextDay = {
    campaign: thesisIndoor('Hall', { id: 'next', nowMs: 1 }),
    recordings: [],
    readings: new Map(),
  };
  await expect(addCopy(start, moveR1(nextDay, 3))).rejects.toThrow('Anchor R1, position');
});

describe('a deleted point', () => {
  const without = edit(start, removePoint(start.campaign, 'p14'));
  const pointCount = async (mine, theirs) => (await addCopy(mine, theirs)).campaign.points.length;

  it('goes on both sides', async () => {
    expect([await pointCount(start, without), await pointCount(without, start)]).toEqual([13, 13]);
  });

  it('stays if the other side measured or edited it', async () => {
    const noted = edit(start, { points: patchById(start.campaign.points, 'p14', { note: 'Wet' }) });
    for (const used of [measure(start, 'p14', -70), noted]) {
      expect([await pointCount(used, without), await pointCount(without, used)]).toEqual([14, 14]);
    }
  });

  it('is the same point after Undo', async () => {
    const undone = editItem(edit(without, start.campaign), 'points', 'p14', { name: 'Far', xM: 9 });
    expect((await addCopy(start, undone)).campaign.points).toEqual(undone.campaign.points);
  });

  it('does not lend its takes to a new point that gets its id', async () => {
    const merged = await addCopy(addPoint(without, 9), measure(start, 'p14', -70));
    const { pointId } = merged.recordings[1];
    expect(merged.campaign.points.find(({ id }) => id === pointId).xM).toBe(4.243);
    expect(merged.campaign.points).toHaveLength(15);
  });
});
