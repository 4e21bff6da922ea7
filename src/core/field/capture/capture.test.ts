import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { newLink, newRecording } from '../../campaign/recording';
import { linkStatistics } from '../../campaign/tally';
import { AUTOMATIC } from '../boards/board-settings';
import { Capture, NO_CAMPAIGN } from './capture';
import { NO_ROUTING } from './routing';

const clocksAt = (timeMs) => ({ serial: timeMs, simulated: 0 });
const settings = { ...AUTOMATIC, protocolId: 'four-byte', baudRate: 460800 };
const SETUP = { settings, model: '', rates: [460800] };
const frame = (sequence, dbm = -60) => Uint8Array.of(0x7a, sequence, dbm + 73, 0x0a);

/** Boards A and B, and a tag that sends every 100 ms. */
class Bench {
  capture = new Capture();
  nowMs = 0;
  sequence = 0;
  recorder;

  constructor() {
    for (const id of ['A', 'B']) this.capture.openBoard(id, SETUP, 'serial', clocksAt(0));
    this.bind({ A: 'A', B: 'B' });
  }

  bind(anchorOfBoard) {
    const routing = { ...NO_ROUTING, boards: Object.entries(anchorOfBoard) };
    this.capture.configure({ ...NO_CAMPAIGN, routing }, clocksAt(this.nowMs));
    return this;
  }

  start(rule, boardIds = ['A']) {
    const links = boardIds.map((anchorId) => newLink({ anchorId, offsetDb: 73 }));
    const recording = newRecording({
      id: 't',
      number: 1,
      pointId: 'p',
      source: 'serial',
      finished: false,
      links,
    });
    const defaultRule = {
      endBy: 'packets',
      packetsPerPoint: 1000,
      secondsPerPoint: 10,
      periodMs: 100,
    };
    const request = { recording, rule: { ...defaultRule, ...rule }, clock: 'serial' };
    this.recorder = this.capture.startTake(request, clocksAt(this.nowMs));
    return this;
  }

  /** Sends packets, which only the boards named hear. */
  send(count, heardBy = ['A'], dbm = -60) {
    for (let sent = 0; sent < count; sent++) {
      this.nowMs += 100;
      for (const id of heardBy) this.capture.receive(id, frame(this.sequence, dbm), this.nowMs);
      this.sequence += 1;
      this.capture.tick(clocksAt(this.nowMs));
    }
    return this;
  }

  wait(seconds) {
    const { sequence } = this;
    this.send(seconds * 10, []);
    this.sequence = sequence;
    return this;
  }

  stop() {
    this.capture.stopTake(clocksAt(this.nowMs));
    return this;
  }

  get status() {
    return this.capture.tick(clocksAt(this.nowMs)).boards.A;
  }

  get take() {
    return this.recorder.recording;
  }

  statistics(linkIndex = 0) {
    return linkStatistics(this.take.links[linkIndex]);
  }

  get lost() {
    return this.take.links[0].packetsSent - this.take.links[0].tally.arrived;
  }
}

describe('loss within a take', () => {
  it('counts one packet lost in 254, 255, 0, 2', () => {
    const bench = new Bench().start({});
    bench.sequence = 254;
    bench.send(3).send(1, []).send(1).stop();
    expect(bench.lost).toBe(1);
    expect([...bench.recorder.drain().sequence]).toEqual([254, 255, 256, 258]);
  });

  it('counts 400 lost in a gap of 40 s, and not 144', () => {
    expect(new Bench().start({}).send(100).send(400, []).send(100).stop().lost).toBe(400);
  });

  it('counts no loss when a board boots and the sequence starts again', () => {
    const bench = new Bench().start({}).send(57);
    bench.capture.receive('A', Buffer.from('\r\nBooting…\r\n'), bench.nowMs);
    bench.wait(2);
    bench.sequence = 0;
    bench.send(50).stop();
    expect([bench.statistics().packets, bench.lost]).toEqual([107, 0]);
    expect(bench.status.loss).toBe(0);
  });

  it.each([30, 257, 300, 513, 11_520])(
    'counts no loss for %i packets that a stalled page gets in one chunk',
    (packetCount) => {
      const bench = new Bench().start({ packetsPerPoint: 1e6 }).send(50);
      const chunk = range(packetCount).flatMap(() => [...frame(bench.sequence++)]);
      bench.nowMs += 100 * packetCount;
      bench.capture.receive('A', Uint8Array.from(chunk), bench.nowMs);
      expect(bench.send(20).stop().statistics()).toMatchObject({
        packets: 70 + packetCount,
        loss: 0,
      });
    },
  );

  it('counts the packets lost at the start and end of a timed take, but not a pause there', () => {
    const timed = () => new Bench().send(30).start({ endBy: 'time' });
    // Up to a quarter of a second at each end is put down to latency.
    expect(timed().send(20, []).send(60).send(30, []).lost).toBe(18 + 17);
    expect(timed().wait(2).send(20).wait(2).send(20).wait(3).lost).toBe(0);
  });

  it('counts no loss where a transmitter pauses, and all of a gap of just 256', () => {
    expect(new Bench().start({}).send(50).wait(28).send(50).stop().lost).toBe(0);
    expect(new Bench().start({}).send(50).send(256, []).send(50).stop().lost).toBe(256);
  });
});

describe('the end of a take', () => {
  it('comes at the packet count, with no packet more', () => {
    const bench = new Bench().send(30).start({ packetsPerPoint: 100 }).send(120);
    expect(bench.take.finished).toBe(true);
    expect(bench.statistics()).toEqual({ packets: 100, meanDbm: -60, spreadDb: 0, loss: 0 });
  });

  it('comes at the time', () => {
    const bench = new Bench().start({ endBy: 'time', secondsPerPoint: 5 }).send(60);
    expect(bench.take).toMatchObject({ finished: true, durationMs: 5000 });
    expect(bench.statistics()).toMatchObject({ packets: 50, loss: 0 });
  });

  it('does not wait for an anchor that hears nothing', () => {
    const bench = new Bench().start({ packetsPerPoint: 100 }, ['A', 'B']).send(106);
    expect(bench.take.finished).toBe(true);
    expect(bench.statistics(1)).toEqual({ packets: 0, meanDbm: null, spreadDb: null, loss: 1 });
  });

  it.each(['packets', 'time', 'burst'])('comes by %s even if nothing at all is heard', (endBy) => {
    const bench = new Bench().start({ endBy, packetsPerPoint: 100 }).wait(95);
    expect([bench.take.finished, bench.statistics().loss]).toEqual([true, 1]);
  });

  it('comes by itself after a burst of 1000 whose last 30 are lost', () => {
    const bench = new Bench().start({ endBy: 'burst' }).wait(10);
    expect(bench.recorder.progress().phase).toBe('armed');
    bench.send(970).wait(4);
    expect(bench.take.finished).toBe(true);
    expect(bench.statistics().loss).toBeCloseTo(0.03, 9);
  });

  it('does not start an armed take in the tail of the burst before', () => {
    const bench = new Bench()
      .send(5)
      .start({ endBy: 'burst', packetsPerPoint: 20 })
      .send(15, ['A'], -40);
    expect(bench.recorder.progress().phase).toBe('awaiting-silence');
    expect(bench.wait(3).send(20).statistics()).toMatchObject({ packets: 20, meanDbm: -60 });
  });
});

describe('faults within a take', () => {
  it('keeps the other boards going through a pulled cable, and marks the gap', () => {
    const bench = new Bench().start({ packetsPerPoint: 100 }, ['A', 'B']).send(20, ['A', 'B']);
    bench.capture.closeBoard('A', clocksAt(bench.nowMs));
    bench.capture.openBoard('C', SETUP, 'serial', clocksAt(bench.nowMs));
    // The board that came back is recorded only once it has been confirmed.
    bench.send(30, ['B', 'C']).bind({ B: 'B', C: 'A' });
    bench.send(50, ['B', 'C']);
    expect([bench.statistics(0).packets, bench.statistics(1).packets]).toEqual([70, 100]);
    expect(bench.take.links[0].gaps).toEqual([
      { cause: 'disconnected', startMs: 2000, endMs: 5000 },
    ]);
  });

  it('does not count the time that a board takes to boot after it is put back', () => {
    const bench = new Bench().send(30).start({ packetsPerPoint: 100 }).send(20);
    bench.capture.closeBoard('A', clocksAt(bench.nowMs));
    bench.send(300, []).capture.openBoard('A', SETUP, 'serial', clocksAt(bench.nowMs));
    bench.send(20, []).send(80);
    expect([bench.take.finished, bench.statistics()]).toMatchObject([
      true,
      { packets: 100, loss: 0 },
    ]);
  });

  it('counts what a board that is put back then fails to hear', () => {
    const bench = new Bench().send(30).start({ packetsPerPoint: 100 }).send(20);
    bench.capture.closeBoard('A', clocksAt(bench.nowMs));
    bench.send(30, []).capture.openBoard('A', SETUP, 'serial', clocksAt(bench.nowMs));
    bench.send(220, []);
    expect([bench.take.finished, bench.lost]).toEqual([true, 80]);
  });

  it('ends with its burst, of which it counts only the part that was listened to', () => {
    const bench = new Bench().start({ endBy: 'burst', packetsPerPoint: 100 }, ['A', 'B']).wait(2);
    bench.send(30, ['A', 'B']).capture.closeBoard('A', clocksAt(bench.nowMs));
    bench.send(70, ['B']).wait(4);
    expect([bench.take.finished, bench.statistics()]).toMatchObject([
      true,
      { packets: 30, loss: 0 },
    ]);
  });

  it('notes a read error, and joins no frame across it', () => {
    const bench = new Bench().start({}).send(10);
    bench.capture.receive('A', Uint8Array.of(0x7a, 10), bench.nowMs);
    bench.send(2, []).capture.noteReadError('A', bench.nowMs);
    bench.capture.receive('A', Uint8Array.of(50, 0x0a), bench.nowMs);
    expect(bench.send(10).stop().statistics()).toMatchObject({ packets: 20, meanDbm: -60 });
    expect(bench.take.links[0].gaps).toEqual([{ cause: 'read-error', startMs: 1000, endMs: 1200 }]);
  });

  it('stores a level of +117 dBm, but counts it as implausible and does not average it', () => {
    const bench = new Bench().start({});
    bench.capture.adjust('A', { ...settings, offsetsDb: { 'four-byte': 0 } });
    bench
      .send(4, ['A'], -60 - 73)
      .send(1, ['A'], 117 - 73)
      .stop();
    expect(bench.take.links[0].tally).toMatchObject({ count: 4, mean: -60, implausible: 1 });
    expect([...bench.recorder.drain().level]).toEqual([-60, -60, -60, -60, 117]);
  });
});

describe('a board’s status', () => {
  it('gives the level, the rate and the loss', () => {
    const bench = new Bench();
    for (let round = 0; round < 10; round++) bench.send(1, []).send(9, ['A'], -63);
    expect(bench.status).toMatchObject({ health: 'receiving', levelDbm: -63, periodMs: 100 });
    expect(bench.status.loss).toBeCloseTo(9 / 99, 9);
    expect(bench.status.packetsPerS).toBeCloseTo(9.09, 2);
  });

  it.each([
    ['silent', []],
    ['noise', range(200).map((index) => (index * 157 + 200) % 256)],
    ['text', [...Buffer.from('OK\r\nAT+VERSION 1.2\r\n')]],
  ])('tells %s apart, and invents no reading', (health, bytes) => {
    const bench = new Bench();
    bench.capture.receive('A', Uint8Array.from(bytes), 0);
    expect(bench.wait(4).status).toMatchObject({
      health,
      counts: { packets: 0 },
      levelDbm: null,
      loss: null,
    });
  });

  it('does not count the silence between bursts as loss', () => {
    const bench = new Bench().send(50).wait(20);
    expect(bench.status).toMatchObject({ health: 'quiet', levelDbm: null });
    expect(bench.send(20).status.loss).toBe(0);
  });

  it('is not disturbed by the same configuration again', () => {
    const bench = new Bench().send(10);
    const chosen = { sender: '', receiver: '' };
    bench.capture.monitorOf('A').chosen = chosen;
    expect(bench.bind({ A: 'A', B: 'B' }).capture.monitorOf('A').chosen).toBe(chosen);
    expect(bench.bind({ A: 'B', B: 'A' }).capture.monitorOf('A').chosen).toBeNull();
  });

  it('follows a new offset', () => {
    const bench = new Bench().send(10);
    bench.capture.adjust('A', { ...settings, offsetsDb: { 'four-byte': 45 } });
    expect(bench.status.levelDbm).toBe(-32);
  });
});

it('counts no loss in a timed take for a slow sender that was not heard before it', () => {
  const bench = new Bench().start({ endBy: 'time' });
  for (let second = 0; second < 11; second++) bench.wait(0.9).send(1);
  const { recording } = bench.recorder;
  expect([recording.finished, linkStatistics(recording.links[0]).loss]).toEqual([true, 0]);
});
