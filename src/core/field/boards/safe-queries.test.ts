import { describe, expect, it } from 'vitest';
import { BoardBench } from '../../testing/board-bench';
import {
  lowPowerLabGateway,
  nrfSniffer,
  sensniff,
  tiSniffer,
  xbee,
} from '../../testing/fake-boards';
import { textOf, xbeeFrame } from '../../testing/wire';
import { BAUD_RATES } from './board-settings';
import { usbModel } from './usb-models';

/** A board on a channel where nothing is being sent. */
function quietBench(firmware, baudRate, options = {}) {
  const bench = new BoardBench().plugIn('A', firmware, baudRate, options);
  bench.air = () => [];
  return bench;
}
const written = (bench) => bench.ports.get('A').written.map(({ hex }) => hex);

function switchTagOn(bench) {
  bench.air = (sequence) => [{ source: 2, sequence, dbm: -57 }];
  return bench.run(10).status();
}

describe('a sketch that takes one-letter commands', () => {
  describe.each([460800, 115200, 9600])('at %i baud', (baudRate) => {
    it.each([
      ['whenever its port opens', true],
      ['only once', false],
    ])('is sent nothing if it prints a banner %s', (_, restarts) => {
      const gateway = lowPowerLabGateway();
      const bench = quietBench(gateway, baudRate);
      if (restarts) bench.ports.get('A').printsOnOpening = gateway.banner;
      bench.print('A', gateway.banner);
      expect(bench.run(30).status().areQueriesWithheld).toBe(true);
      expect(switchTagOn(bench).levelDbm).toBe(-57);
      expect([written(bench), gateway.isEncrypting]).toEqual([[], true]);
    });
  });

  it('is sent nothing between packets that are far apart', () => {
    const bench = quietBench(lowPowerLabGateway(), 9600);
    bench.air = (tick) => (tick % 50 === 1 ? [{ source: 2, sequence: 0, dbm: -57 }] : []);
    expect(bench.run(31).status().levelDbm).toBe(-57);
    expect(written(bench)).toEqual([]);
  });

  it('is sent nothing when it is detected again, although it is silent by then', () => {
    const first = quietBench(lowPowerLabGateway(), 115200);
    const { hasPrintedText } = switchTagOn(first);
    expect(written(quietBench(lowPowerLabGateway(), 115200, { hasPrintedText }).run(30))).toEqual(
      [],
    );
  });

  it.each(['2341:8036', '239a:800c', '303a:1001'])(
    'is sent nothing if its USB id is %s, although its banner was missed',
    (model) => {
      const bench = quietBench(lowPowerLabGateway(), 115200, { model }).run(30);
      expect(written(bench)).toEqual([]);
      expect(switchTagOn(bench).levelDbm).toBe(-57);
    },
  );
});

describe('a sniffer that has printed text', () => {
  it.each([
    ['sensniff', () => sensniff(2), '[INFO: Main      ] Starting Contiki-NG-v4.9\n', /^c11ffe72/],
    ['nrf-sniffer', nrfSniffer, '\r\n\x1b[1;32muart:~$ \x1b[m', /0d0a$/],
  ])('gets only the queries of %s after its greeting', (protocolId, make, greeting, command) => {
    const bench = quietBench(make(), 460800);
    bench.print('A', textOf(greeting));
    expect(bench.run(10).status().protocolId).toBe(protocolId);
    expect(written(bench).filter((hex) => !command.test(hex))).toEqual([]);
  });

  it.each([
    ['its USB id names its format', { model: '1915:154b' }],
    ['the user has chosen its format', { protocolId: 'nrf-sniffer' }],
  ])('is queried where %s', (_, options) => {
    const bench = quietBench(nrfSniffer(), 115200, options);
    bench.print('A', textOf('144 time: 1000000\r\n'));
    expect(switchTagOn(bench).levelDbm).toBe(-57);
  });
});

it('queries an XBee that has sent one frame, and only as an XBee', () => {
  const bench = quietBench(xbee(1), 460800);
  bench.print('A', xbeeFrame(1, [0x8a, 0]));
  expect(bench.run(10).status().protocolId).toBe('xbee');
  expect(written(bench).filter((hex) => !hex.startsWith('7e'))).toEqual([]);
});

it.each(BAUD_RATES)('finds sensniff on a quiet channel at %i baud', (baudRate) => {
  const status = quietBench(sensniff(2), baudRate).run(10).status();
  expect(status).toMatchObject({ protocolId: 'sensniff', baudRate, channel: 26 });
});

describe('a CatSniffer', () => {
  it('is named only by its own USB id', () => {
    expect(usbModel('1209:babb').name).toBe('CatSniffer');
    expect(usbModel('2e8a:00c0').name).toBe('RP2040 board');
  });

  it.each(['1209:babb', '2e8a:00c0'])('is found as %s, with no query but TI’s', (model) => {
    const bench = quietBench(tiSniffer({ id: 0x51, rightPhy: 0x12 }), 921600, { model });
    expect(switchTagOn(bench).levelDbm).toBe(-57);
    expect(written(bench).filter((hex) => !hex.startsWith('4053'))).toEqual([]);
  });
});
