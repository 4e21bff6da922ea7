// The shipped scripts in MicroPython, on a simulated air, as Baliza's capture sees them.
import { mean, range, sum } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { linksOverChannels } from '../../src/core/campaign/channel-links';
import { unpluggedMs } from '../../src/core/campaign/gaps';
import { isRecording } from '../../src/core/campaign/recording';
import { lossRate } from '../../src/core/campaign/tally';
import { lineLoad } from '../../src/core/field/kit/campaign-nodes';
import { KitBench } from './testing/kit-bench';
import { printedBy, settingsFor } from './testing/simulated-network';

const SQUARE = { R1: [0, 0], R2: [6, 0], R3: [6, 6], R4: [0, 6] };
const PAIR = { R1: [0, 0], R2: [6, 0] };
const TAG = { T1: [2, 2] };
const CHARACTERS_PER_S = 115200 / 10;

const keyOf = ({ sender, receiver, sequence }) => `${sender} ${receiver} ${sequence}`;
const linksOf = (bench, anchor) =>
  bench.recording.links.filter(({ receiver }) => receiver === anchor);
const forSeconds = (secondsPerPoint) => ({ endBy: 'time', secondsPerPoint });

function expectAllStoredWereHeard(bench, startMs) {
  const heard = new Map(bench.heard(startMs - 100).map((packet) => [keyOf(packet), packet]));
  for (const { timeMs, channel, ...stored } of bench.stored) {
    const truth = heard.get(keyOf(stored));
    expect(truth).toMatchObject({ ...stored, ...(channel !== undefined && { channel }) });
    expect(Math.abs(startMs + timeMs - truth.timeMs)).toBeLessThan(60);
  }
}

function deliveredShare(bench, fromMs, toMs) {
  const stored = new Set(bench.stored.map(keyOf));
  return mean(bench.heard(fromMs + 60, toMs - 60), (packet) => Number(stored.has(keyOf(packet))));
}

describe.each([
  ['microbit', false],
  ['microbit', true],
  ['esp32', false],
  ['esp32', true],
])('eight %s anchors and two tags, hopping: %s', (board, hops) => {
  it('fit the line, and deliver what was heard and nothing else', async () => {
    const settings = settingsFor(board, hops);
    const anchors = Object.fromEntries(
      range(8).map((index) => [`R${index + 1}`, [4 * (index % 4), index < 4 ? 0 : 8]]),
    );
    const bench = await KitBench.start(
      settings,
      anchors,
      { T1: [3, 3], T2: [9, 5] },
      { loss: 0.1 },
    );
    bench.network.run('for board in world.boards.values(): board.has_calibrated_compass = True');
    const startMs = bench.run(4).record(forSeconds(12));
    bench.run(14);

    const printed = printedBy(
      'R1',
      bench.events.filter(([timeMs]) => timeMs > startMs),
    );
    const charactersPerS = printed.length / 14;
    expect(charactersPerS).toBeLessThan(0.6 * CHARACTERS_PER_S);
    expect(lineLoad({ anchors: 8, tags: 2 }, settings)).toBeLessThan(1);
    expect(bench.recording.finished && isRecording(bench.recording)).toBe(true);
    expect(deliveredShare(bench, startMs, startMs + 12_000)).toBeGreaterThanOrEqual(0.98);
    expectAllStoredWereHeard(bench, startMs);
    const trueLoss = 1 - bench.heard(startMs, startMs + 12_000).length / (16 * 120);
    expect(lossRate(bench.recording.links)).toBeCloseTo(trueLoss, 1.7);
    // Above this, Measure would warn of heavy loss.
    expect(trueLoss).toBeLessThan(0.2);
    expect(bench.recording.links).toHaveLength(hops ? 16 * 8 : 16);
  }, 120_000);
});

describe('a report that is lost', () => {
  it('is a gap, and no lost packet', async () => {
    const bench = await KitBench.start(settingsFor('esp32'), PAIR, TAG, { loss: 0 });
    const startMs = bench.run(4).record({ endBy: 'packets', packetsPerPoint: 60 });
    bench.run(1);
    // A dropped byte must not turn −57 into −5.
    bench.cable = (text) => text.replace(/(-\d)\d/, '$1');
    bench.run(2).cable = (text) => text;
    bench.run(8);
    expect(bench.recording.finished).toBe(true);
    expectAllStoredWereHeard(bench, startMs);
    for (const link of bench.recording.links) {
      expect(link.gaps.map(({ cause }) => cause)).toEqual(['unreported']);
      expect(unpluggedMs(link) / 1000).toBeCloseTo(2, 0);
      expect(link.tally.arrived).toBeGreaterThanOrEqual(59);
      expect(link.packetsSent).toBe(60);
    }
  });

  it('holds a take up while an anchor is off, but not for one that was off from the start', async () => {
    const bench = await KitBench.start(settingsFor('microbit', true), SQUARE, TAG, { loss: 0 });
    bench.run(3).network.switchOff('R4');
    bench.run(4).record({ endBy: 'packets', packetsPerPoint: 40 });
    bench.run(1).network.switchOff('R2');
    expect(bench.run(7).recorder.progress().unpluggedAnchorIds).toEqual(['R2']);
    bench.network.switchOn('R2');
    expect(bench.run(7).recording.finished).toBe(true);
    expect(lossRate(linksOf(bench, 'R2'))).toBeLessThan(0.08);
    expect(sum(linksOf(bench, 'R2'), ({ packetsSent }) => packetsSent)).toBe(40);
    expect(lossRate(linksOf(bench, 'R4'))).toBeNull();
  });
});

it('keeps the packets that are still on their way when a track is stopped', async () => {
  const bench = await KitBench.start(settingsFor('esp32'), SQUARE, TAG);
  const startMs = bench.run(4).record(forSeconds(1000), 'track');
  bench.run(3).capture.stopTake(bench.now);
  expect(bench.run(1).recording).toMatchObject({ finished: true, durationMs: 3000 });
  expect(deliveredShare(bench, startMs, startMs + 3000)).toBe(1);
  expect(bench.recording.neighbourLevels.length).toBeGreaterThan(0);
});

describe('a hopping network', () => {
  it('goes on through a restart of its gateway, and loses none of the anchors’ readings', async () => {
    const bench = await KitBench.start(settingsFor('esp32', true), SQUARE, TAG);
    const startMs = bench.run(5).record(forSeconds(8));
    bench.run(1).network.switchOff('R1');
    bench.run(2).network.switchOn('R1');
    bench.run(10);
    const stored = new Set(bench.stored.map(keyOf));
    const heard = bench
      .heard(startMs + 60, startMs + 7900)
      .filter(({ receiver }) => receiver !== 'R1');
    expect(mean(heard, (packet) => Number(stored.has(keyOf(packet))))).toBeGreaterThan(0.96);
    expect(lossRate(bench.recording.links)).toBeLessThan(0.16);
  });

  it('finds its way back after the gateway was off for long, and after a tag restarts', async () => {
    const bench = await KitBench.start(settingsFor('microbit', true), SQUARE, TAG);
    bench.run(3).network.switchOff('R1');
    bench.run(9).network.switchOn('R1');
    bench.run(4).network.switchOn('T1');
    bench.run(3).record(forSeconds(4));
    bench.run(5);
    expect(linksOverChannels(bench.recording).map(({ tally }) => tally.arrived > 28)).toEqual([
      true,
      true,
      true,
      true,
    ]);
  });
});

it.each(['esp32', 'microbit'])('keeps two %s networks in one room apart', async (board) => {
  const settings = settingsFor(board);
  const bench = await KitBench.start(settings, PAIR, TAG);
  // A micro:bit's radio cannot tell these two numbers apart by itself.
  const other = { ...settings, network: settings.network + 256 };
  bench.network.start({ ...other, role: 'tag', name: 'T1' }, [0.2, 0.2], 'other tag');
  bench.network.start({ ...other, role: 'anchor', name: 'R9' }, [1, 1], 'other anchor');
  bench.network.start({ ...other, role: 'gateway', name: 'R1' }, [1, 2], 'other gateway');
  bench.run(3).record(forSeconds(3));
  bench.run(4);
  const ownLevels = bench.events.filter(
    ([, , kind, content]) => kind === 'heard' && content[0].startsWith('bz4711 '),
  );
  const heard = new Set(
    ownLevels.map(
      ([, receiver, , [frame, levelDbm]]) => `${receiver} ${frame.split(' ')[5]} ${levelDbm}`,
    ),
  );
  expect(bench.stored.length).toBeGreaterThan(45);
  for (const { receiver, sequence, levelDbm } of bench.stored) {
    expect(heard).toContain(`${receiver} ${sequence} ${levelDbm}`);
  }
  expect(printedBy('R1', bench.events)).not.toContain('R9');
});

it.each(['esp32', 'microbit'])(
  'passes on each press of an %s tag’s button once, with its time',
  async (board) => {
    const bench = await KitBench.start(settingsFor(board, true), SQUARE, { ...TAG, T2: [4, 4] });
    const pressTimesMs = [5, 2].map((waitS) => {
      bench.run(waitS).network.press('T1');
      bench.network.press('T2');
      return bench.now.serial;
    });
    expect(bench.run(2).pressTimesMs).toEqual(
      pressTimesMs.map((timeMs) => expect.closeTo(timeMs, -2)),
    );
  },
);

it('relays a micro:bit tag’s motion from beyond the gateway’s reach, once its compass is calibrated', async () => {
  const settings = settingsFor('microbit');
  const bench = await KitBench.start(
    settings,
    { R1: [0, 0], R2: [20, 0] },
    { T1: [70, 0] },
    { loss: 0 },
  );
  bench.network.run(
    'world.air.level_dbm = lambda a, b, power, channel: -120 if abs(a[0] - b[0]) > 60 else -70',
  );
  expect(bench.run(3).live.filter((item) => 'ax' in item)).toEqual([]);
  bench.network.press('T1', 'b');
  bench.run(5).record(forSeconds(4), 'track');
  const { motion } = bench.run(5).recording;
  expect(motion.timeMs.filter((timeMs) => timeMs < 4000).length).toBeGreaterThan(85);
  expect(motion.az[0]).toBeCloseTo(-9.807, 2);
  expect(motion.headingDeg[0]).toBe(274);
  expect(linksOf(bench, 'R1')[0].tally.arrived).toBe(0);
});

it('notices an anchor that has been moved, and none before that', async () => {
  const bench = await KitBench.start(settingsFor('esp32'), SQUARE, {});
  expect(bench.run(30).status.network).toMatchObject({ moved: [], haveMostLinksChanged: false });
  bench.network.move('R3', [9, 9]);
  expect(bench.run(22).status.network.moved).toEqual(['R3']);
  bench.capture.recalibrate(['R3']);
  expect(bench.run(2).status.network.moved).toEqual([]);
});

it('shows a micro:bit’s name and, with no gateway, the means of the first packets', async () => {
  const settings = { ...settingsFor('microbit'), periodMs: 50 };
  const bench = await KitBench.start(settings, PAIR, TAG);
  const shown = () =>
    bench.events.findLast(([, board, kind]) => board === 'R2' && kind === 'display')[3];
  bench.run(3);
  expect(shown()).toBe('R2');
  bench.network.switchOff('R1');
  bench.run(7).network.press('R2');
  const pressMs = bench.now.serial;
  bench.run(60);
  const levelsDbm = bench
    .heard(pressMs)
    .filter(({ receiver }) => receiver === 'R2')
    .map(({ levelDbm }) => levelDbm);
  const [name, ...means] = shown().split(' ');
  expect([name, ...means.map((text) => text.split(':').map(Number))]).toEqual([
    'R2',
    ...[10, 50, 1000].map((count) => [count, expect.closeTo(mean(levelsDbm.slice(0, count)), 0.9)]),
  ]);
});
