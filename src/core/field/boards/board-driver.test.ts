import { range } from 'd3-array';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BoardBench } from '../../testing/board-bench';
import { BOARDS, nrfSniffer, sensniff, talker, tiSniffer, xbee } from '../../testing/fake-boards';
import { WIRES, textOf, tiControl } from '../../testing/wire';
import { blankPattern, withRole } from '../protocols/text/pattern';
import { BAUD_RATES } from './board-settings';

const bench = (firmware, baudRate, settings = {}) =>
  new BoardBench().plugIn('A', firmware, baudRate, settings);
const written = (own) => own.ports.get('A').written;
const levelsOf = (own) => [
  ...new Set(
    own.capture
      .monitorOf('A')
      .streams.flatMap(({ samples }) => samples.map(({ level }) => level - own.status().offsetDb)),
  ),
];
const mute = () => talker(() => []);

describe.each(Object.entries(BOARDS))('%s', (_, [protocolId, ownRate, make]) => {
  const rates = [...new Set([ownRate, 9600, 57600, 115200, 460800, 921600])];

  it.each(rates)('is found at %i baud, and gives no level but the right one', (baudRate) => {
    const own = bench(make(), baudRate).run(20);
    expect(own.status()).toMatchObject({
      protocolId,
      baudRate,
      health: 'receiving',
      problem: null,
    });
    expect(levelsOf(own)).toEqual([-57]);
    expect(own.status().streams).toHaveLength(1);
  });

  it('shows a level within 7 s at its usual rate', () => {
    expect(bench(make(), ownRate).run(7).status().levelDbm).toBe(-57);
  });

  it('is read where the user has chosen its format and rate', () => {
    const own = bench(make(), ownRate, { protocolId, baudRate: ownRate }).run(2);
    expect(own.status().levelDbm).toBe(-57);
  });
});

describe('detection', () => {
  it.each(BAUD_RATES)('never writes to a board that talks at %i baud', (baudRate) => {
    const own = bench(talker(WIRES['name=value'].encode), baudRate).run(30);
    expect([own.status().levelDbm, written(own)]).toEqual([-57, []]);
  });

  it('listens first, and sends a silent board nothing but queries', () => {
    const own = bench(mute(), 115200).run(30);
    expect(written(own)[0].timeMs).toBeGreaterThan(2000);
    expect(new Set(written(own).map(({ hex }) => hex))).toEqual(
      new Set([
        'c11ffe720281',
        'c11ffe720181',
        '4053400000404045',
        Buffer.from('\r\nchannel\r\n').toString('hex'),
        '7e00040801415065',
      ]),
    );
    expect(own.status()).toMatchObject({ health: 'silent', baudRate: 460800 });
  });

  it('keeps the packets that proved the format', () => {
    expect(bench(talker(WIRES['four-byte'].encode), 460800).run(3).status().counts.packets).toBe(
      30,
    );
  });

  it('finds a board that begins to send after a long silence', () => {
    const own = bench(talker(WIRES.JSON.encode), 9600);
    const { air } = own;
    own.air = () => [];
    own.run(60).air = air;
    expect(own.run(5).status()).toMatchObject({ baudRate: 9600, levelDbm: -57 });
  });

  it('finds a sketch that prints once in two seconds', () => {
    const own = bench(talker(WIRES['name=value'].encode), 9600);
    own.air = (tick) => (tick % 20 ? [] : [{ source: 1, sequence: tick / 20, dbm: -57 }]);
    expect(own.run(20).status()).toMatchObject({ levelDbm: -57, loss: 0 });
  });

  it('passes over a rate that the adapter refuses', () => {
    const own = bench(talker(WIRES.JSON.encode), 57600);
    own.ports.get('A').refuses = [921600, 3e6];
    expect(own.run(10).status()).toMatchObject({ baudRate: 57600, levelDbm: -57 });
  });

  it('finds the board again when it is flashed with other firmware', () => {
    const own = bench(talker(WIRES['four-byte'].encode), 460800).run(5);
    Object.assign(own.ports.get('A'), { firmware: talker(WIRES.JSON.encode), boardRate: 115200 });
    expect(own.run(15).status()).toMatchObject({ protocolId: 'text', levelDbm: -57 });
  });

  it('does not leave a rate that the user has chosen', () => {
    const own = bench(talker(WIRES.JSON.encode), 9600, { baudRate: 115200 }).run(20);
    expect(own.status()).toMatchObject({ health: 'noise', baudRate: 115200, levelDbm: null });
  });

  it('writes nothing to a board whose USB id shows the wrong firmware', () => {
    expect(written(bench(mute(), 115200, { model: '1915:522a' }).run(20))).toEqual([]);
  });

  it('reads an unknown shape of line once it has been pointed out', () => {
    const firmware = talker(({ dbm, sequence }) => textOf(`<${sequence}> heard 7 at ${-dbm} ok\n`));
    expect(bench(firmware, 9600).run(10).status()).toMatchObject({
      health: 'text',
      baudRate: 9600,
    });
    const pattern = withRole(
      withRole(blankPattern('<5> heard 7 at 60 ok'), 4, 'level'),
      2,
      'sender',
    );
    expect(bench(firmware, 9600, { pattern }).run(10).status()).toMatchObject({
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
        const own = bench(mute(), 460800);
        for (const chunk of chunks) own.run(0.1).capture.receive('A', chunk, own.nowMs);
        expect(own.status()).toMatchObject({ protocolId: null, counts: { packets: 0 } });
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
  it.each(TUNED)('%s follows the campaign’s channel', (_, make, baudRate) => {
    const own = bench(make(), baudRate);
    for (const channel of [17, 19, 11]) {
      own.capture.setChannel((own.channel = channel));
      expect(own.run(10).status()).toMatchObject({ channel, levelDbm: -57, problem: null });
    }
  });

  it.each([
    ['an nRF Sniffer', nrfSniffer(), 115200],
    ['a TI sniffer', tiSniffer(), 3e6],
  ])('%s is stopped when it is disconnected', (_, firmware, baudRate) => {
    const own = bench(firmware, baudRate).run(10);
    const packet = { source: 1, sequence: 0, dbm: -57 };
    expect(firmware.hear(packet, 25)).not.toEqual([]);
    firmware.obey([...own.capture.closeBoard('A', own.now)]);
    expect(firmware.hear(packet, 25)).toEqual([]);
  });

  it('tells replies with no packets from silence and from noise', () => {
    const deaf = bench(sensniff(2, 11), 460800).run(10).status();
    expect(deaf).toMatchObject({ health: 'replies', channel: 11, counts: { packets: 0 } });
    const noise = talker(({ sequence }) =>
      range(9).map((at) => 128 + ((sequence * 31 + at * 57) % 128)),
    );
    const own = bench(noise, 460800);
    own.air = (sequence) => (own.print('A', [0, 0xf8, 0x80, 0xfe]), [{ sequence }]);
    expect(own.run(15).status()).toMatchObject({ health: 'noise', counts: { packets: 0 } });
  });

  it('names a channel that the radio does not have, and recovers', () => {
    const own = bench(tiSniffer(), 3e6);
    own.capture.setChannel(37);
    expect(own.run(10).status().problem.message).toContain('channel 37');
    own.capture.setChannel(25);
    expect(own.run(3).status()).toMatchObject({ problem: null, levelDbm: -57 });
  });

  it('takes a PHY index from the user for firmware that it does not know', () => {
    const make = () => tiSniffer({ id: 0x77, rightPhy: 5 });
    expect(bench(make(), 3e6).run(10).status().problem.kind).toBe('no-phy');
    expect(bench(make(), 3e6, { phy: 5 }).run(10).status().levelDbm).toBe(-57);
  });

  it('says when a sniffer’s RX pin is not wired', () => {
    const own = bench({ ...sensniff(2, 25), obey: () => [] }, 460800);
    own.capture.setChannel(18);
    expect(own.run(10).status().problem.kind).toBe('no-answer');
  });

  it('counts a board’s report that it dropped packets', () => {
    const own = bench(tiSniffer(), 3e6).run(10);
    own.print('A', [...tiControl(0xc1, 1).slice(0, 6), 0x40, 0x45]);
    expect(own.capture.monitorOf('A').driver.overflows).toBe(1);
  });
});
