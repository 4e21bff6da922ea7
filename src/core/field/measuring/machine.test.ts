import { describe, expect, it } from 'vitest';
import { checkTake } from '../../analysis/diagnosis/check-take';
import { partsOf, wholeTake } from '../../campaign/resuming';
import { linkStatistics } from '../../campaign/tally';
import { patchById } from '../../common/collections';
import { MeasuringBench } from '../../testing/measuring-bench';

// A take is three blocks of five packets. R1 hears four of each block, and R2 three.
const wired = (capture = {}) => new MeasuringBench({ rig: 'wired', ...capture });
const measured = (capture = {}) => wired(capture).record().run(3);

const takesOn = ({ stored }) =>
  stored.recordings.filter(({ enabled }) => enabled).map(({ number }) => number);
const pointOf = ({ course }) => course.step?.pointId;
const sounds = ({ commands }) => commands.flatMap(({ sound }) => sound ?? []);

/** Each anchor's packets and loss in per cent, as Last take shows them. */
function lastTakeOf({ course, page }) {
  const { links } = wholeTake(partsOf(course.lastTake, page.recordings));
  return links.map(linkStatistics).map(({ packets, loss }) => [packets, Math.round(100 * loss)]);
}
const WHOLE_TAKE = [
  [12, 20],
  [9, 40],
];

describe('a retake', () => {
  it('replaces every part of a resumed take, though it is resumed too', () => {
    const bench = wired().record().run(1).reload().record().run(2);
    bench.press('retake').record().run(1).reload().record().run(2);
    expect(takesOn(bench)).toEqual([3, 4]);
    expect(bench.course.lastTake.replaces).toHaveLength(2);
    expect(takesOn(bench.reload().press('undo'))).toEqual([1, 2]);
  });

  it('is not pooled with the good take when it is cut short and skipped', () => {
    const bench = measured().press('retake').record().run(1).reload().press('skip');
    expect([takesOn(bench), pointOf(bench)]).toEqual([[1], 'p2']);
    expect(takesOn(bench.press('retake').record().run(2))).toEqual([2, 3]);
  });

  it('leaves one take on when the page dies between its two last writes', () => {
    const bench = measured().press('retake').record().run(2);
    bench.transmit();
    expect(takesOn(bench.flush())).toEqual([1]);
    expect([takesOn(bench.reload()), pointOf(bench)]).toEqual([[2], 'p2']);
  });

  it('stays off when the page dies just after it is cancelled', () => {
    const bench = measured().press('retake').record().run(1);
    expect(takesOn(bench.send({ type: 'cancel' }).flush().reload())).toEqual([1]);
  });

  it('does not resume the take that it replaces, after a crash with nothing saved', () => {
    const bench = wired().record().run(1).reload().record(true).crash().run(3);
    expect([takesOn(bench), lastTakeOf(bench)]).toEqual([[2], WHOLE_TAKE]);
  });

  it('resumes one that the first release left on beside the good take', () => {
    const bench = measured().press('retake').record().run(1).reload();
    const { provisional, ...pooled } = { ...bench.course.lastTake, enabled: true };
    expect([provisional, takesOn(bench.save({}, [pooled]))]).toEqual([true, [1, 2]]);
    expect(takesOn(bench.record().run(2))).toEqual([2, 3]);
  });

  it('goes to the last point that is still switched on', () => {
    const bench = measured().record().run(3);
    bench.save({ points: patchById(bench.page.campaign.points, 'p2', { enabled: false }) });
    expect(pointOf(bench.press('retake'))).toBe('p1');
  });
});

describe('a resumed take', () => {
  it('is shown and checked as a whole', () => {
    const bench = wired().record().run(2).reload().record().run(1);
    expect(lastTakeOf(bench)).toEqual(WHOLE_TAKE);
    const { campaign, recordings } = bench.page;
    expect(checkTake(campaign, recordings, bench.course.lastTake)).toMatchObject([
      { kind: 'heavy-loss', message: expect.stringContaining('R2 lost 40.0 %') },
    ]);
  });

  it('gives each anchor what it lacks', () => {
    const bench = wired().record().run(1).unplug('a2').run(4).reload();
    expect(lastTakeOf(bench.plugIn('a2').record().run(2))).toEqual(WHOLE_TAKE);
  });

  it('is kept as it is where it is already long enough', () => {
    const bench = wired().record().run(2).reload();
    bench.save({ capture: { ...bench.page.campaign.capture, packetsPerPoint: 10 } }).record();
    expect([bench.stored.recordings.length, pointOf(bench)]).toEqual([1, 'p2']);
  });
});

describe.each(['packets', 'time'])('a pulled cable, in a take that ends by %s,', (endBy) => {
  it('sounds a warning, and the take waits for as long as it takes', () => {
    const bench = wired({ endBy }).record().run(1).unplug('a2').run(100);
    expect([bench.phase, sounds(bench)]).toEqual(['recording', ['start', 'warning']]);
    expect(lastTakeOf(bench.plugIn('a2').run(2))).toEqual(WHOLE_TAKE);
    expect(pointOf(bench)).toBe('p2');
  });

  it('adds no loss to a take that is ended without the board', () => {
    const bench = wired({ endBy }).record().run(1).unplug('a1').run(10).press('end');
    expect(lastTakeOf(bench)).toEqual([[4, 20], WHOLE_TAKE[1]]);
  });
});

describe('an event that makes no sense in its state', () => {
  const types = ['record', 'record-track', 'retake', 'skip', 'undo', 'open', 'enter-levels'];

  it.each([
    ['ready', () => measured(), ['end', 'cancel', 'leave', 'enter-levels', 'saved', 'crashed']],
    ['countdown', () => measured({ countdownS: 3 }).press('record'), [...types, 'end']],
    ['recording', () => measured().record().run(1), [...types, 'time-passed']],
    ['being cancelled', () => wired().record().run(1).send({ type: 'cancel' }), ['end', 'cancel']],
    ['a track is starting', () => wired().send({ type: 'record-track' }), ['end', 'record-track']],
    ['at the last take’s point', () => measured().press('retake'), ['retake']],
  ])('is ignored when %s', (_, prepare, senseless) => {
    const bench = prepare();
    const { state } = bench.page;
    bench.commands = [];
    for (const type of senseless) bench.send({ type, pointId: pointOf(bench) });
    expect([bench.page.state, bench.commands]).toEqual([state, []]);
  });

  it('includes levels that are entered twice for one point', () => {
    const bench = new MeasuringBench({ rig: 'typed' }).typeIn(10);
    bench.press('enter-levels', { pointId: 'p1', links: [] });
    expect([takesOn(bench), pointOf(bench)]).toEqual([[1], 'p2']);
  });
});

it('counts down with a tick each second, and can be cancelled meanwhile', () => {
  const bench = wired({ countdownS: 3 }).press('record');
  for (let step = 0; step < 12; step++) bench.press('time-passed', { elapsedS: 0.25 });
  expect(sounds(bench)).toEqual(['tick', 'tick', 'tick', 'start']);
  expect(wired({ countdownS: 3 }).press('record').press('cancel').phase).toBe('ready');
});

describe('a track', () => {
  it.each(['end', 'leave'])('is kept on “%s”, and does not move Measure on', (type) => {
    const bench = wired().press('record-track').run(5).press(type);
    expect(bench.stored.recordings).toMatchObject([{ kind: 'track', enabled: true }]);
    expect([bench.phase, pointOf(bench)]).toEqual(['ready', 'p1']);
  });

  it('goes on as another track after a crash', () => {
    const bench = wired().press('record-track').run(1).crash().run(1).press('end');
    expect(bench.page.recordings.map(({ name }) => name)).toEqual(['1', '2']);
  });
});

it('keeps what a crashed worker had saved of a take that was being ended', () => {
  const bench = wired().record().run(2).send({ type: 'end' }).crash();
  expect([takesOn(bench), pointOf(bench)]).toEqual([[1], 'p2']);
});
