// Walks, points made by a click, and takes that advance by themselves, with a real Capture below.
import { describe, expect, it } from 'vitest';
import { newPoint } from '../../campaign/campaign';
import { MeasuringBench } from '../../testing/measuring-bench';
import { nextPointOfWalk } from './course';

const at = (xM, yM = 0) => ({ xM, yM, floorId: 'floor-1' });
const mark = (bench, xM) => bench.press('mark', { place: at(xM) });
const startWalk = (rig = 'wired') =>
  mark(new MeasuringBench({ rig }).press('record-walk', { role: 'none' }), 0);
const waypointsOf = ({ stored }, index = 0) =>
  stored.recordings[index].waypoints.map(({ timeMs, xM }) => [timeMs, xM]);

describe.each(['wired', 'walking', 'gateway'])('a walk in the %s rig', (rig) => {
  it('keeps its waypoints on the clock of its readings, without one that was undone', () => {
    const bench = mark(mark(startWalk(rig).run(2), 3).run(1), 99).press('undo');
    mark(bench.run(1), 7).press('end');
    expect(waypointsOf(bench)).toEqual([
      [0, 0],
      [1000, 3],
      [2000, 7],
    ]);
    expect(bench.stored.recordings[0]).toMatchObject({
      kind: 'track',
      finished: true,
      enabled: true,
    });
    expect(bench.stored.readings.get(bench.stored.recordings[0].id).timeMs.at(-1)).toBe(2000);
  });

  it('survives a reload', () => {
    const bench = mark(startWalk(rig).run(2), 3).run(1).reload();
    expect(waypointsOf(bench)).toEqual([
      [0, 0],
      [1000, 3],
    ]);
    expect(bench.stored.recordings[0]).toMatchObject({ finished: false, enabled: true });
  });

  it('goes on through a pulled cable', () => {
    const bench = mark(startWalk(rig).run(1).unplug('a1').run(1), 3);
    mark(bench.plugIn('a1').run(2), 7).press('end');
    expect(waypointsOf(bench)).toEqual([
      [0, 0],
      [1000, 3],
      [2000, 7],
    ]);
    expect(bench.stored.recordings[0].links[0]).toMatchObject({
      gaps: [{ cause: 'disconnected', startMs: 500 }],
      tally: { count: 12 },
    });
  });

  it('goes on as another walk when the worker crashes', () => {
    const bench = mark(mark(startWalk(rig).run(2), 3).crash().run(1), 5).press('end');
    expect([waypointsOf(bench, 0).length, waypointsOf(bench, 1)]).toEqual([2, [[500, 5]]]);
  });

  it('keeps the motion that one board passes on, once', () => {
    const bench = startWalk(rig).run(1);
    for (const boardId of bench.sockets.values()) {
      bench.worker.capture.receive(
        boardId,
        Buffer.from('ax=0.5 ay=-1 az=9.7 heading=270\n'),
        bench.nowMs,
      );
    }
    expect(bench.press('end').stored.recordings[0].motion).toEqual({
      timeMs: [500],
      ax: [0.5],
      ay: [-1],
      az: [9.7],
      headingDeg: [270],
    });
  });
});

it('marks nothing on a plain track', () => {
  const bench = mark(new MeasuringBench({ rig: 'wired' }).press('record-track').run(1), 3).press(
    'end',
  );
  expect(bench.stored.recordings[0].waypoints).toBeUndefined();
});

it('leads a walk through the planned points, from wherever it joins them', () => {
  const points = [1, 2, 3].map((xM) => newPoint(`p${xM}`, 'g1', at(xM)));
  points.unshift(newPoint('upstairs', 'g1', { ...at(1), floorId: 'floor-2' }));
  const nextAfter = (...xsM) =>
    nextPointOfWalk(
      { points, floors: [{ id: 'floor-1' }, { id: 'floor-2' }] },
      'floor-1',
      xsM.map((xM) => at(xM)),
      null,
    )?.id;
  expect([nextAfter(), nextAfter(1), nextAfter(2, 9), nextAfter(3)]).toEqual([
    'p1',
    'p2',
    'p3',
    undefined,
  ]);
});

it('makes a point with one click, and records it', () => {
  const { stored } = new MeasuringBench({ rig: 'wired' })
    .press('record-here', { place: at(4, 5) })
    .run(3);
  expect(stored.campaign.points.at(-1)).toMatchObject({ id: 'p4', name: 'P4', xM: 4, yM: 5 });
  expect(stored.recordings).toMatchObject([{ pointId: 'p4', finished: true, enabled: true }]);
});

describe('takes that advance by themselves', () => {
  const wait = (bench, elapsedS) => bench.press('time-passed', { elapsedS });
  const pointsOf = ({ stored }) => stored.recordings.map(({ pointId }) => pointId);

  it('go through every point, each after its countdown', () => {
    const bench = new MeasuringBench({ rig: 'wired', advanceS: 15 }).record().run(3);
    expect(wait(bench, 14).phase).toBe('countdown');
    wait(wait(bench, 1).run(3), 15).run(3);
    expect([pointsOf(bench), bench.phase]).toEqual([['p1', 'p2', 'p3'], 'ready']);
  });

  it('stop when they are cancelled', () => {
    const bench = wait(
      new MeasuringBench({ rig: 'wired', advanceS: 15 }).record().run(3).press('cancel'),
      15,
    );
    expect([pointsOf(bench), bench.phase, bench.course.step.pointId]).toEqual([
      ['p1'],
      'ready',
      'p2',
    ]);
  });

  it('wait for a carried board to be moved', () => {
    const bench = new MeasuringBench({ rig: 'carried', advanceS: 15 }).record().run(3);
    wait(wait(bench, 15).run(3), 15).run(3);
    expect([bench.phase, bench.course.step.anchorId]).toEqual(['ready', 'a2']);
  });
});
