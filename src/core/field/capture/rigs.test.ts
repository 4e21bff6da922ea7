import { describe, expect, it } from 'vitest';
import { newAnchor } from '../../campaign/campaign';
import { newRecording } from '../../campaign/recording';
import { linkStatistics } from '../../campaign/tally';
import { BoardBench } from '../../testing/board-bench';
import { talker } from '../../testing/fake-boards';
import { WIRES, ackFrame, sensniffFrame, textOf } from '../../testing/wire';
import { NO_CAMPAIGN } from './capture';
import { isGateway, radiosHeard } from './radios-heard';
import { NO_ROUTING, addressesOf, linkFor } from './routing';

const sniffer = () => talker(WIRES['sensniff 2'].encode);

function route(bench, routing) {
  bench.capture.configure({ ...NO_CAMPAIGN, routing: { ...NO_ROUTING, ...routing } }, bench.now);
  return bench.run(5);
}

/** Records a take of 50 packets, and gives each link's mean level, packet count and loss. */
function record(bench, links, seconds = 8) {
  const fields = { id: 't', number: 1, pointId: 'p', source: 'serial', finished: false, links };
  const rule = { endBy: 'packets', packetsPerPoint: 50, secondsPerPoint: 1, periodMs: 100 };
  const request = { recording: newRecording(fields), rule, clock: 'serial' };
  const { recording } = bench.capture.startTake(request, bench.now);
  bench.run(seconds);
  expect(recording.finished).toBe(true);
  return recording.links
    .map(linkStatistics)
    .map(({ meanDbm, packets, loss }) => [meanDbm, packets, loss]);
}

describe('a sniffer for each anchor', () => {
  const wired = (tags) => ({ boards: [['A', 'a1']], tags });

  it('keeps foreign traffic, acknowledgements and repeats out of a take', () => {
    const bench = new BoardBench().plugIn('A', sniffer(), 460800);
    bench.air = (sequence) => {
      bench.print('A', sensniffFrame(2, ackFrame(sequence), -30));
      const foreign = [0, 1, 2].map((index) => ({
        source: 9,
        sequence: 3 * sequence + index,
        dbm: -35,
      }));
      return [{ source: 1, sequence, dbm: -57 }, ...foreign, { source: 1, sequence, dbm: -80 }];
    };
    route(bench, wired(['0001@2007']));
    expect(bench.status()).toMatchObject({ levelDbm: -57, counts: { repeats: 50, unused: 50 } });
    expect(record(bench, [linkFor('wired', 'a1', 'A', '0001@2007')])).toEqual([[-57, 50, 0]]);
    expect(radiosHeard('wired', bench.status().streams)).toMatchObject([
      { name: '0001@2007', side: 'tag', levelDbm: -57, packetsPerS: 10 },
      { name: '0009@2007', side: 'tag', levelDbm: -35, packetsPerS: expect.closeTo(30, 0) },
    ]);
  });

  it.each(['name=value', 'REYAX'])(
    'waits for a slow sender of %s whose period is not known',
    (wire) => {
      const bench = new BoardBench().plugIn('A', talker(WIRES[wire].encode), 460800);
      bench.air = (tick) =>
        tick % 50 === 45 ? [{ source: 1, sequence: (tick - 45) / 50, dbm: -71 }] : [];
      const [[level, packets, loss]] = record(
        route(bench, wired([])),
        [linkFor('wired', 'a1', 'A', '1')],
        270,
      );
      expect([level, packets, loss ?? 0]).toEqual([-71, 50, 0]);
    },
  );

  describe.each([
    ['no counter', 'REYAX', null],
    ['a counter', 'name=value', 0],
  ])('a sender with %s that sends for 2 s and pauses for 2 s', (_, wire, loss) => {
    it.each([0, 1.5, 3])('gives every packet to a take that starts after %d s', (delayS) => {
      const bench = new BoardBench().plugIn('A', talker(WIRES[wire].encode), 460800);
      const sequenceAt = (tick) => 20 * Math.floor(tick / 40) + (tick % 40);
      bench.air = (tick) =>
        tick % 40 < 20 ? [{ source: 1, sequence: sequenceAt(tick), dbm: -57 }] : [];
      route(bench, wired([])).run(3 + delayS);
      expect(record(bench, [linkFor('wired', 'a1', 'A', '1')], 14)).toEqual([[-57, 50, loss]]);
    });
  });

  it('says when only other senders are heard', () => {
    const bench = route(new BoardBench().plugIn('A', sniffer(), 460800), wired(['0002@2007']));
    expect(bench.status()).toMatchObject({ health: 'foreign', levelDbm: null });
    expect(bench.capture.drainReadings()).toEqual([]);
  });

  it('records several tags, each at its own pace', () => {
    const bench = new BoardBench().plugIn('A', sniffer(), 460800);
    bench.air = (tick) => [
      { source: 1, sequence: tick, dbm: -50 },
      ...(tick % 2 ? [] : [{ source: 2, sequence: tick / 2, dbm: -70 }]),
    ];
    const tags = ['0001@2007', '0002@2007'];
    const links = tags.map((tag) => linkFor('wired', 'a1', 'A', tag));
    expect(record(route(bench, wired(tags)), links, 12)).toEqual([
      [-50, 50, 0],
      [-70, 50, 0],
    ]);
  });

  it('leaves loss unknown where the format has no sequence number', () => {
    const bench = new BoardBench().plugIn('A', talker(WIRES.REYAX.encode), 460800);
    expect(route(bench, wired([])).status().loss).toBeNull();
    expect(record(bench, [linkFor('wired', 'a1', 'A', '1')])).toEqual([[-57, 50, null]]);
  });

  it('leaves loss unknown where the sequence number never changes', () => {
    const bench = new BoardBench().plugIn('A', sniffer(), 460800);
    bench.air = () => [{ source: 1, sequence: 0, dbm: -57 }];
    const link = linkFor('wired', 'a1', 'A', '0001@2007');
    expect(record(route(bench, wired([])).run(5), [link])).toEqual([[-57, 50, null]]);
  });
});

describe('a board that walks among transmitters', () => {
  const addresses = [1, 2, 3].map((source) => [`000${source}@2007`, `a${source}`]);
  const links = () => addresses.map(([name, id]) => linkFor('walking', id, name, ''));

  it('gives each anchor its own level and loss, and does not wait for a dead one', () => {
    const bench = new BoardBench().plugIn('A', sniffer(), 460800);
    bench.air = (sequence) => [
      { source: 1, sequence, dbm: -50 },
      ...(sequence % 5 === 3 ? [] : [{ source: 2, sequence: sequence + 99, dbm: -70 }]),
      { source: 9, sequence, dbm: -20 },
    ];
    route(bench, { rig: 'walking', boards: [['A', '']], addresses });
    expect(record(bench, links())).toEqual([
      [-50, 50, 0],
      [-70, 40, expect.closeTo(0.2, 9)],
      [null, 0, 1],
    ]);
  });
});

describe('one gateway', () => {
  const anchors = [newAnchor('a1', 'N1'), newAnchor('a2', 'R2', { address: 'N2' })];

  it.each([
    [
      'pairs',
      ({ sequence }) =>
        `anchor=N1 tag=T seq=${sequence} rssi=-50\nanchor=N2 tag=T seq=${sequence} rssi=-70\n`,
      'T',
      0,
    ],
    [
      'one name',
      ({ sequence }) =>
        `{"node":"N1","n":${sequence},"rssi":-50}\n{"node":"N2","n":${sequence},"rssi":-70}\n`,
      '',
      0,
    ],
    ['labelled levels', () => 'N1:-50 N2:-70\n', '', null],
  ])('tells anchors apart in lines with %s', (_, print, tag, loss) => {
    const bench = new BoardBench().plugIn(
      'A',
      talker((sent) => textOf(print(sent))),
      460800,
    );
    route(bench, { rig: 'gateway', boards: [['A', null]], addresses: addressesOf(anchors) });
    const links = anchors.map(({ id, name }) => linkFor('gateway', id, name, tag));
    expect(record(bench, links)).toEqual([
      [-50, 50, loss],
      [-70, 50, loss],
    ]);
  });

  it('is known by its several receivers', () => {
    const streamsOf = (...receivers) => receivers.map((receiver) => ({ receiver, packets: 9 }));
    expect(isGateway([...streamsOf('P'), { receiver: 'garbled', packets: 1 }])).toBe(false);
    expect([streamsOf('', ''), streamsOf('P'), streamsOf('A', 'B')].map(isGateway)).toEqual([
      false,
      false,
      true,
    ]);
  });
});
