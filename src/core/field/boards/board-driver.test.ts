import { range } from 'd3-array';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BoardBench } from '../../testing/board-bench';
import { BOARDS, nrfSniffer, sensniff, talker, tiSniffer, xbee } from '../../testing/fake-boards';
import { WIRES, textOf, tiControl } from '../../testing/wire';
import { blankPattern, withRole } from '../protocols/text/pattern';
import { BAUD_RATES } from './board-settings';

const benchWith = (firmware, baudRate, settings = {}) =>
  new BoardBench().plugIn('A', firmware, baudRate, settings);
const written = (bench) => bench.ports.get('A').written;
const levelsOf = (bench) => [
  ...new Set(
    bench.capture
      .monitorOf('A')
      .streams.flatMap(({ recentPackets }) =>
        recentPackets.map(({ level }) => level - bench.status().offsetDb),
      ),
  ),
];
const silentFirmware = () => talker(() => []);

describe.each(Object.entries(BOARDS))('%s', (_, [protocolId, usualRate, createFirmware]) => {
  const rates = [...new Set([usualRate, 9600, 57600, 115200, 460800, 921600])];

  it.each(rates)('is found at %i baud, and gives no level but the right one', (baudRate) => {
    const bench = benchWith(createFirmware(), baudRate).run(20);
    expect(bench.status()).toMatchObject({
      protocolId,
      baudRate,
      health: 'receiving',
      problem: null,
    });
    expect(levelsOf(bench)).toEqual([-57]);
    expect(bench.status().streams).toHaveLength(1);
  });

  it('shows a level within 7 s at its usual rate', () => {
    expect(benchWith(createFirmware(), usualRate).run(7).status().levelDbm).toBe(-57);
  });

  it('is read where the user has chosen its format and rate', () => {
    const bench = benchWith(createFirmware(), usualRate, { protocolId, baudRate: usualRate }).run(
      2,
    );
    expect(bench.status().levelDbm).toBe(-57);
  });
});

describe('detection', () => {
  it.each(BAUD_RATES)('never writes to a board that sends at %i baud', (baudRate) => {
    const bench = benchWith(talker(WIRES['name=value'].encode), baudRate).run(30);
    expect([bench.status().levelDbm, written(bench)]).toEqual([-57, []]);
  });

  it('listens first, and sends a silent board nothing but queries', () => {
    const bench = benchWith(silentFirmware(), 115200).run(30);
    expect(written(bench)[0].timeMs).toBeGreaterThan(2000);
    expect(new Set(written(bench).map(({ hex }) => hex))).toEqual(
      new Set([
        '0d',
        'c11ffe720281',
        'c11ffe720181',
        '4053400000404045',
        Buffer.from('\r\nchannel\r\n').toString('hex'),
        '7e00040801415065',
      ]),
    );
    expect(bench.status()).toMatchObject({ health: 'silent', baudRate: 460800 });
  });

  it('keeps the packets that confirmed the protocol', () => {
    expect(
      benchWith(talker(WIRES['four-byte'].encode), 460800).run(3).status().counts.packets,
    ).toBe(30);
  });

  it('finds a board that begins to send after a long silence', () => {
    const bench = benchWith(talker(WIRES.JSON.encode), 9600);
    const { air } = bench;
    bench.air = () => [];
    bench.run(60);
    bench.air = air;
    expect(bench.run(5).status()).toMatchObject({ baudRate: 9600, levelDbm: -57 });
  });

  it('finds a sketch that prints once in two seconds', () => {
    const bench = benchWith(talker(WIRES['name=value'].encode), 9600);
    bench.air = (tick) => (tick % 20 ? [] : [{ source: 1, sequence: tick / 20, dbm: -57 }]);
    expect(bench.run(20).status()).toMatchObject({ levelDbm: -57, loss: 0 });
  });

  it('passes over a rate that the adapter refuses', () => {
    const bench = benchWith(talker(WIRES.JSON.encode), 57600);
    bench.ports.get('A').refuses = [921600, 3e6];
    expect(bench.run(10).status()).toMatchObject({ baudRate: 57600, levelDbm: -57 });
  });

  it('finds the board again when it is flashed with other firmware', () => {
    const bench = benchWith(talker(WIRES['four-byte'].encode), 460800).run(5);
    Object.assign(bench.ports.get('A'), { firmware: talker(WIRES.JSON.encode), boardRate: 115200 });
    expect(bench.run(15).status()).toMatchObject({ protocolId: 'text', levelDbm: -57 });
  });

  it('does not leave a rate that the user has chosen', () => {
    const bench = benchWith(talker(WIRES.JSON.encode), 9600, { baudRate: 115200 }).run(20);
    expect(bench.status()).toMatchObject({ health: 'noise', baudRate: 115200, levelDbm: null });
  });

  it('writes nothing to a board whose USB id shows the wrong firmware', () => {
    expect(written(benchWith(silentFirmware(), 115200, { model: '1915:522a' }).run(20))).toEqual(
      [],
    );
  });

  it('reads an unknown format of line once it has been pointed out', () => {
    const firmware = talker(({ dbm, sequence }) => textOf(`<${sequence}> heard 7 at ${-dbm} ok\n`));
    expect(benchWith(firmware, 9600).run(10).status()).toMatchObject({
      health: 'text',
      baudRate: 9600,
    });
    const pattern = withRole(
      withRole(blankPattern('<5> heard 7 at 60 ok'), 4, 'level'),
      2,
      'sender',
    );
    expect(benchWith(firmware, 9600, { pattern }).run(10).status()).toMatchObject({
      levelDbm: -57,
      followed: { sender: '7' },
    });
  });

  it('makes no reading of random bytes', () => {
    const noise = fc.array(fc.uint8Array({ minLength: 60, maxLength: 400 }), {
      minLength: 100,
      maxLength: 100,
    });
    fc.assert(
      fc.property(noise, (chunks) => {
        const bench = benchWith(silentFirmware(), 460800);
        for (const chunk of chunks) bench.run(0.1).capture.receive('A', chunk, bench.nowMs);
        expect(bench.status()).toMatchObject({ protocolId: null, counts: { packets: 0 } });
      }),
      { seed: 5, numRuns: 15 },
    );
  });
});

describe('starting and tuning', () => {
  const TUNED = [
    ['sensniff 2', () => sensniff(2), 460800],
    ['sensniff 1', () => sensniff(1), 460800],
    ['an nRF Sniffer', nrfSniffer, 115200],
    ['a TI sniffer', tiSniffer, 3e6],
    ['a TI sniffer left running', () => tiSniffer({ running: true }), 921600],
    ['a CC1352P with 1.10', () => tiSniffer({ id: 0x50, rightPhy: 0x12 }), 3e6],
    ['an XBee in mode 1', () => xbee(1), 9600],
    ['an XBee in mode 2', () => xbee(2), 9600],
  ];

  // In mode 2, channels 17 and 19 have to be escaped.
  it.each(TUNED)('%s follows the campaign’s channel', (_, createFirmware, baudRate) => {
    const bench = benchWith(createFirmware(), baudRate);
    for (const channel of [17, 19, 11]) {
      bench.channel = channel;
      bench.capture.setChannel(channel);
      expect(bench.run(10).status()).toMatchObject({ channel, levelDbm: -57, problem: null });
    }
  });

  it.each([
    ['an nRF Sniffer', nrfSniffer(), 115200],
    ['a TI sniffer', tiSniffer(), 3e6],
  ])('%s is stopped when it is disconnected', (_, firmware, baudRate) => {
    const bench = benchWith(firmware, baudRate).run(10);
    const packet = { source: 1, sequence: 0, dbm: -57 };
    expect(firmware.hear(packet, 25)).not.toEqual([]);
    firmware.obey([...bench.capture.closeBoard('A', bench.now)]);
    expect(firmware.hear(packet, 25)).toEqual([]);
  });

  it('tells replies with no packets from silence and from noise', () => {
    const status = benchWith(sensniff(2, 11), 460800).run(10).status();
    expect(status).toMatchObject({ health: 'replies', channel: 11, counts: { packets: 0 } });
    const noise = talker(({ sequence }) =>
      range(9).map((index) => 128 + ((sequence * 31 + index * 57) % 128)),
    );
    const bench = benchWith(noise, 460800);
    bench.air = (sequence) => {
      bench.print('A', [0, 0xf8, 0x80, 0xfe]);
      return [{ sequence }];
    };
    expect(bench.run(15).status()).toMatchObject({ health: 'noise', counts: { packets: 0 } });
  });

  it('names a channel that the radio does not have, and recovers', () => {
    const bench = benchWith(tiSniffer(), 3e6);
    bench.capture.setChannel(37);
    expect(bench.run(10).status().problem.message).toContain('channel 37');
    bench.capture.setChannel(25);
    expect(bench.run(3).status()).toMatchObject({ problem: null, levelDbm: -57 });
  });

  it('takes a PHY index from the user for firmware that it does not know', () => {
    const createFirmware = () => tiSniffer({ id: 0x77, rightPhy: 5 });
    expect(benchWith(createFirmware(), 3e6).run(10).status().problem.kind).toBe('no-phy');
    expect(benchWith(createFirmware(), 3e6, { phy: 5 }).run(10).status().levelDbm).toBe(-57);
  });

  it('says when a sniffer’s RX pin is not wired', () => {
    const bench = benchWith({ ...sensniff(2, 25), obey: () => [] }, 460800);
    bench.capture.setChannel(18);
    expect(bench.run(10).status().problem.kind).toBe('no-answer');
  });

  it('counts a board’s report that it dropped packets', () => {
    const bench = benchWith(tiSniffer(), 3e6).run(10);
    bench.print('A', [...tiControl(0xc1, 1).slice(0, 6), 0x40, 0x45]);
    expect(bench.capture.monitorOf('A').driver.overflows).toBe(1);
  });
});
