// Files that are imported again, after they have grown or been corrected.
import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { readingCount, withTallies } from '../../campaign/tally';
import { archiveOf, heardIn, imported, refusal } from '../../testing/campaigns';
import { addCopy, addFiles, edit, editItem } from '../../testing/copies';

const log = (count) =>
  `rssi\n${range(count)
    .map((index) => `${-50 - (index % 7)}\n`)
    .join('')}`;
const at2m = (text) => ({ '2m.csv': text });
const total = ({ recordings }) => readingCount(recordings);
/** 1.3 MB. */
const LARGE_COUNT = 330_000;

describe('a log that has grown', async () => {
  const first = await imported(at2m(log(5)));

  it('is counted once, whichever stage comes again', async () => {
    const grown = await addFiles(await addFiles(first, at2m(log(8))), at2m(log(30)));
    expect(heardIn(grown)).toEqual(heardIn(await imported(at2m(log(30)))));
    for (const count of [5, 8, 30]) {
      expect((await addFiles(grown, at2m(log(count)))).recordings).toEqual(grown.recordings);
    }
  });

  it('keeps the corrections to its first part', async () => {
    const [take] = first.recordings;
    const links = [{ ...take.links[0], offsetDb: 3 }];
    const corrected = withTallies({ ...take, note: 'Rain', links }, first.readings.get(take.id));
    const mine = editItem(edit(first, {}, [corrected]), 'points', 'p1', { distanceM: 2.1 });
    const grown = await addFiles(mine, at2m(log(7)), () => 'mine');
    expect(grown.campaign.points).toMatchObject([{ distanceM: 2.1 }]);
    expect(grown.recordings).toMatchObject([
      { note: 'Rain', links: [{ tally: { count: 7, mean: -56 } }] },
    ]);
  });

  it('adds its new points, and goes on with its last', async () => {
    const start = 'distance,rssi\n1,-40\n1,-41\n2,-46\n';
    const grown = await addFiles(await imported({ a: start }), {
      renamed: `${start}2,-47\n4,-52\n`,
    });
    expect(heardIn(grown)).toEqual(['1 R1 -40', '1 R1 -41', '2 R1 -46', '2 R1 -47', '4 R1 -52']);
  });

  it('is counted once in the copy that has only its first part', async () => {
    const grown = await addFiles(first, at2m(log(9)));
    expect([total(await addCopy(first, grown)), total(await addCopy(grown, first))]).toEqual([
      9, 9,
    ]);
  });

  it('is asked about where it may have grown in two ways', async () => {
    const grown = await addFiles(first, at2m(log(9)));
    const other = at2m(`${log(5)}-70\n`);
    await expect(addFiles(grown, other)).rejects.toThrow('whether one holds all');
    expect(total(await addFiles(grown, other, () => 'both'))).toBe(15);
    expect(total(await addFiles(grown, at2m(log(7)), () => 'mine'))).toBe(9);
  });

  it.each([
    [5, 30],
    [1000, 2000],
  ])('is counted once where its stages of %i and %i readings come together', async (few, many) => {
    const stages = { 'b 2m.csv': log(few), 'a 2m.csv': log(many), 'c 2m.csv': log(few + 1) };
    const data = await imported(stages);
    expect(total(data)).toBe(many);
    expect(data.warnings).toContainEqual({
      kind: 'repeated-file',
      message: 'b 2m.csv is the first part of a 2m.csv, and is left out.',
    });
    expect(total(await addFiles(await imported(at2m(log(few))), stages))).toBe(many);
  });

  it('is not mistaken for a file that only starts alike, or a steady level', async () => {
    const alike = { 'a 2m.csv': `${log(1000)}-70\n`, 'b 2m.csv': log(2000) };
    expect(total(await imported(alike))).toBe(3001);
    const steady = {
      'a 2m.csv': 'rssi\n-50\n-50\n-50\n',
      'b 2m.csv': 'rssi\n-50\n-50\n-50\n-50\n',
    };
    expect(total(await imported(steady))).toBe(7);
    expect(total(await imported({ '2m.csv': log(5), '3m.csv': log(8) }))).toBe(13);
  });

  it('is asked about where its first part is too short to tell', async () => {
    const steady = await imported(at2m('rssi\n-50\n-50\n'));
    const longer = at2m('rssi\n-50\n-50\n-51\n');
    await expect(addFiles(steady, longer)).rejects.toThrow('whether one holds all');
    expect(total(await addFiles(steady, longer, () => 'mine'))).toBe(3);
    expect(total(await addFiles(steady, longer, () => 'both'))).toBe(5);
  });

  it.each([
    ['at the end of a line', log(12)],
    ['in mid-line', log(13).slice(0, -2)],
  ])('is asked about where a stage cut %s comes after the whole', async (_, stage) => {
    const whole = await imported(at2m(log(30)));
    await expect(addFiles(whole, at2m(stage))).rejects.toThrow('whether one holds all');
    const once = await addFiles(whole, at2m(stage), () => 'mine');
    expect(once.recordings).toEqual(whole.recordings);
    expect((await addFiles(once, at2m(stage))).recordings).toEqual(whole.recordings);
    const twice = await addFiles(whole, at2m(stage), () => 'both');
    expect(total(await addFiles(twice, at2m(stage)))).toBe(42);
  });

  it('is known by all its takes, where an earlier stage comes after the whole', async () => {
    const start = 'distance,rssi\n1,-40\n1,-41\n2,-46\n';
    const whole = await imported({ a: `${start}2,-47\n4,-52\n` });
    expect((await addFiles(whole, { b: start }, () => 'mine')).recordings).toEqual(
      whole.recordings,
    );
  });

  it('is not a shorter log with other readings at the same point', async () => {
    const other = at2m(log(12).replace('-53', '-58'));
    expect(total(await addFiles(await imported(at2m(log(30))), other))).toBe(42);
  });

  it('is not a campaign file that was cut short', async () => {
    const whole = await archiveOf(first);
    const problem = await refusal({ 'whole.baliza': whole, 'cut.baliza': whole.slice(0, -200) });
    expect(problem.message).toContain('cut.baliza is damaged');
  });

  it('is another measurement at another distance', async () => {
    expect(total(await addFiles(first, { '3m.csv': log(8) }))).toBe(13);
  });
});

describe('a large file', async () => {
  const text = log(LARGE_COUNT);
  const stored = await imported(at2m(text));
  const corrected = `${text.slice(0, 1_200_005)}-99${text.slice(1_200_008)}`;
  const inFormat1 = {
    ...stored,
    recordings: [{ ...stored.recordings[0], origin: 'sait.52CC5D27.E95FDEBF-1' }],
  };

  it('is new when it is corrected in the middle, at the same size', async () => {
    for (const data of [stored, inFormat1]) {
      expect(total(await addFiles(data, at2m(corrected)))).toBe(2 * LARGE_COUNT);
    }
  });

  it('is known by the origin that format 1 gave it, even with its point corrected', async () => {
    const moved = {
      ...inFormat1,
      campaign: { ...stored.campaign, points: [{ ...stored.campaign.points[0], distanceM: 3 }] },
    };
    expect(total(await addFiles(moved, at2m(text)))).toBe(LARGE_COUNT);
    expect(total(await addFiles(moved, at2m(`${text}-60\n`)))).toBe(LARGE_COUNT + 1);
  });
});

it('gives a small file the origin that format 1 did', async () => {
  expect((await imported(at2m(log(5)))).recordings[0].origin).toBe('p.8F5086E2.E95FDEBF-1');
});
