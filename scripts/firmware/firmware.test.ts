// Register values and frames are written out from TI's and IEEE's figures, not from the firmware.
import { readFileSync } from 'node:fs';
import { range } from 'd3-array';
import { beforeEach, describe, expect, test } from 'vitest';
import { patchImage } from '../../src/core/field/firmware/patch-image';
import { FOUR_BYTE } from '../../src/core/field/protocols/four-byte';
import { findOnPath } from '../find-program';
import { SDCC_VERSION, compile, imagePath, installedSdccVersion } from './compile';
import { runReceiver } from './run-receiver';
import { runTransmitter } from './run-transmitter';

const GREEN = 0x01;
const RED = 0x02;
const YELLOW = 0x10;
const RADIO_SET_UP = { AGCCTRL1: 0x15, TXFILTCFG: 0x09, FSCAL1: 0, FRMCTRL0: 0x40 };
const THESIS = {
  channel: 25,
  powerDbm: 4.5,
  periodMs: 100,
  burstPackets: null,
  pan: 0x2007,
  address: 1,
};

function needs(tool, isPresent) {
  beforeEach(({ skip }) => {
    if (isPresent()) return;
    if (process.env.CI) throw new Error(`The firmware's tests need ${tool}.`);
    skip(`The firmware's tests need ${tool}.`);
  });
}

// Git may check the images out with Windows line ends.
const shipped = (role) => readFileSync(imagePath(role), 'utf8').replaceAll('\r', '');
const patched = (role, change) => patchImage(shipped(role), { ...THESIS, ...change }).value;

/** The length byte and the frame, without the checksum. */
const frame = (sequence, length = 37) =>
  [length, 0x41, 0x88, sequence, 0x07, 0x20, 0xff, 0xff, 0x01, 0x00, 0x3f]
    .concat(range(length).map((index) => index + 1))
    .slice(0, length - 1);

/** In place of the checksum the radio leaves the RSSI, then a CRC-good bit above a correlation value. */
const heard = (bytes, rssi, crcGood = true) => [...bytes, rssi & 0xff, crcGood ? 0xec : 0x6c];

function readings(hex, arrivals) {
  const { uart, faults } = runReceiver(hex, arrivals);
  expect(faults).toBe(0);
  const packets = FOUR_BYTE.createDecoder().push(uart);
  expect(uart).toHaveLength(4 * packets.length);
  return packets.map(({ sequence, level }) => [sequence, level]);
}

const ticksOf = ({ frames }) => frames.map(({ tick }) => tick);
const sequencesOf = ({ frames }) => frames.map(({ bytes }) => bytes[3]);

describe.each(['transmitter', 'receiver'])('the shipped %s', (role) => {
  test('holds the thesis’s outdoor settings', () => {
    expect(patched(role, {})).toBe(shipped(role));
  });

  describe('built again', () => {
    needs(
      `SDCC ${SDCC_VERSION}`,
      () => findOnPath('sdcc') && installedSdccVersion() === SDCC_VERSION,
    );

    test('is the same', () => {
      expect(compile(role), 'Run "npm run firmware".').toBe(shipped(role));
    });
  });
});

describe('in s51', () => {
  needs('s51', () => findOnPath('s51'));

  describe('the transmitter', () => {
    test('sets the crystal, the radio and a tick of 1 ms', () => {
      expect(runTransmitter(shipped('transmitter'), 1).registers).toMatchObject({
        ...RADIO_SET_UP,
        CLKCONCMD: 0x80,
        FREQCTRL: 0x51,
        TXPOWER: 0xf5,
        TXCTRL: 0x69,
        FRMCTRL1: 0,
        // 250 counts at 32 MHz / 128
        T1CC0L: 249,
        T1CC0H: 0,
        T1CCTL0: 0x44,
        T1CTL: 0x0e,
        P0DIR: 0,
        P1DIR: 0x13,
      });
    });

    test('sends a 37-byte frame every 100 ms, on past the wrap of its sequence', () => {
      const { frames, leds } = runTransmitter(shipped('transmitter'), 26_000);
      expect(frames).toEqual(
        range(260).map((index) => ({ tick: 100 * (index + 1), bytes: frame(index % 256) })),
      );
      expect(leds.slice(0, 3)).toEqual([
        { tick: 0, pins: GREEN },
        { tick: 100, pins: GREEN | YELLOW },
        { tick: 200, pins: GREEN },
      ]);
    });

    test('keeps a period longer than 16 bits of milliseconds', () => {
      const sent = runTransmitter(patched('transmitter', { periodMs: 70_000 }), 140_000);
      expect(ticksOf(sent)).toEqual([70_000, 140_000]);
    });

    test.each([
      [11, 2405, -0.5, 0xc5, 0x69],
      [18, 2440, -22, 0x05, 0x69],
      [26, 2480, -28, 0x05, 0x09],
    ])('is patched to channel %i (%i MHz) at %d dBm', (channel, mhz, powerDbm, TXPOWER, TXCTRL) => {
      const { registers } = runTransmitter(patched('transmitter', { channel, powerDbm }), 1);
      expect(registers).toMatchObject({ FREQCTRL: mhz - 2394, TXPOWER, TXCTRL });
    });
  });

  describe('a burst', () => {
    const bursts = (burstPackets, ticks, button, periodMs = 100) =>
      runTransmitter(patched('transmitter', { burstPackets, periodMs }), ticks, button);
    /** The pin starts at `rest`, and changes at each tick. A change at 1001 is 1000 ms in. */
    const changes = (rest, ...ticks) =>
      [0, ...ticks].map((tick, index) => [tick, (rest + index) % 2]);

    test.each([
      ['high, as on most boards', 0],
      ['low, as on revision 1.3', 1],
    ])('starts 10 s after a press that is %s', (_, rest) => {
      expect(ticksOf(bursts(3, 12_000, changes(rest)))).toEqual([]);
      const sent = bursts(3, 23_000, changes(rest, 1001, 1201));
      expect(ticksOf(sent)).toEqual([11_000, 11_100, 11_200]);
      expect(sent.frames.map(({ bytes }) => bytes)).toEqual([frame(0), frame(1), frame(2)]);
    });

    test.each([1, 256, 300])('has exactly %i packets', (count) => {
      const sent = bursts(count, 14_000, changes(0, 1001, 1201), 5);
      expect(sequencesOf(sent)).toEqual(range(count).map((index) => index % 256));
    });

    test('is not cut to the low 16 bits of its count', () => {
      expect(bursts(65_538, 11_045, changes(0, 1001, 1201), 5).frames).toHaveLength(10);
    });

    test('counts from 0 again at the next press', () => {
      const sent = bursts(2, 23_000, changes(0, 1001, 1201, 12_001, 12_201));
      expect(ticksOf(sent)).toEqual([11_000, 11_100, 22_000, 22_100]);
      expect(sequencesOf(sent)).toEqual([0, 1, 0, 1]);
    });

    test('ignores a glitch, and times a bouncing press from its last edge', () => {
      const sent = bursts(1, 23_000, changes(0, 301, 316, 991, 994, 997, 999, 1001, 1201));
      expect(ticksOf(sent)).toEqual([11_000]);
    });

    test.each([
      ['held down', [1001]],
      ['let go with a bounce afterwards', [1001, 12_001, 12_004, 12_009]],
      ['pressed during the countdown and the burst', [1001, 1201, 5001, 5201, 11_020, 11_080]],
    ])('comes once from a button that is %s', (_, ticks) => {
      expect(ticksOf(bursts(2, 24_000, changes(0, ...ticks)))).toEqual([11_000, 11_100]);
    });

    test('reads the button with its pin in tri-state, and leaves the other pins alone', () => {
      expect(bursts(3, 1, changes(0)).registers.P0INP).toBe(0x02);
    });

    test('blinks red ten times first, and leaves only the green lit', () => {
      const { leds } = bursts(3, 12_000, changes(0, 1001, 1201));
      expect(leds.filter(({ pins }) => pins & RED)).toHaveLength(10);
      expect(leds.find(({ pins }) => pins & YELLOW).tick).toBe(11_000);
      expect(leds.at(-1).pins).toBe(GREEN);
    });

    test('never works through a tick, even on an 8051 slower than the CC2530', () => {
      const { longestWorkClocks } = bursts(3, 12_000, changes(0, 1001, 1201));
      expect(longestWorkClocks).toBeGreaterThan(0);
      expect(longestWorkClocks).toBeLessThan(32_000);
    });
  });

  describe('the receiver', () => {
    const receiver = shipped('receiver');
    const first = heard(frame(1), 10);
    const last = heard(frame(3), -20);
    const firstAndLast = [
      [1, 10],
      [3, -20],
    ];

    test('sets the radio listening and the UART to 460800 baud, 8N1, and writes nothing', () => {
      const { registers, strobes, uart } = runReceiver(receiver, []);
      expect(registers).toMatchObject({
        ...RADIO_SET_UP,
        CLKCONCMD: 0x80,
        FREQCTRL: 0x51,
        FRMFILT0: 0x0c,
        SRCMATCH: 0,
        FIFOPCTRL: 0x7f,
        PERCFG: 0,
        P0SEL: 0x0c,
        U0CSR: 0x80,
        U0UCR: 0x02,
      });
      const baud = ((256 + registers.U0BAUD) * 2 ** registers.U0GCR * 32e6) / 2 ** 28;
      expect(baud / 460_800).toBeCloseTo(1, 3);
      expect(strobes).toEqual([0xed, 0xed, 0xe3]);
      expect(uart).toHaveLength(0);
    });

    test('writes z, sequence, RSSI and a line feed', () => {
      const { uart } = runReceiver(receiver, [heard(frame(7), 16), heard(frame(10), -10)]);
      expect([...uart]).toEqual([0x7a, 0x07, 0x10, 0x0a, 0x7a, 0x0a, 0xf6, 0x0a]);
    });

    test('masks the reserved bit of the length', () => {
      expect(readings(receiver, [first.with(0, 0x80 | 37), last])).toEqual(firstAndLast);
    });

    test.each([
      ['a byte too short', heard(frame(2, 36), 0)],
      ['a byte too long', heard(frame(2, 38), 0)],
      ['an acknowledgement', heard([5, 0x02, 0x00, 2], 0)],
      ['damaged', heard(frame(2), 0, false)],
      ['of another type', heard(frame(2).with(1, 0x43), 0)],
      ['from PAN 2008', heard(frame(2).with(4, 0x08), 0)],
      ['from PAN 2107', heard(frame(2).with(5, 0x21), 0)],
      ['from sender 0002', heard(frame(2).with(8, 0x02), 0)],
      ['from sender 0101', heard(frame(2).with(9, 0x01), 0)],
    ])('drops a frame that is %s, and keeps the one queued behind it', (_, unwanted) => {
      expect(readings(receiver, [[...first, ...unwanted, ...last]])).toEqual(firstAndLast);
    });

    test.each([
      ['the longest frame', heard(frame(2, 127), 0)],
      ['a length of 0', [0]],
      ['a length that no frame has', [3, 0x41]],
      ['an overflow', range(4).flatMap(() => heard(frame(2), 0))],
    ])('goes on after %s', (_, arrival) => {
      expect(readings(receiver, [first, arrival, last])).toEqual(firstAndLast);
    });

    test.each([
      ['a good frame', [first], GREEN | YELLOW],
      ['a damaged frame', [heard(frame(2), 0, false)], GREEN | RED],
      ['an overflow', [[first, first, first, first].flat()], GREEN | RED],
      ['a damaged frame and a good one', [heard(frame(2), 0, false), last], GREEN | YELLOW],
    ])('shows %s on its LEDs', (_, arrivals, pins) => {
      expect(runReceiver(receiver, arrivals).registers.P1 & 0x13).toBe(pins);
    });
  });

  describe('from the transmitter to the app’s decoder', () => {
    const overTheAir = ({ frames }) => frames.map(({ bytes }, index) => heard(bytes, index - 128));

    test('every sequence number and every level arrives', () => {
      const sent = runTransmitter(shipped('transmitter'), 25_600);
      expect(readings(shipped('receiver'), overTheAir(sent))).toEqual(
        range(256).map((index) => [index, index - 128]),
      );
    });

    test('a patched pair hears each other, and not the shipped pair', () => {
      const change = { channel: 18, periodMs: 20, burstPackets: 5, pan: 0xabcd, address: 0x1234 };
      const receiver = patched('receiver', change);
      const sent = runTransmitter(patched('transmitter', change), 12_000, [
        [0, 0],
        [1001, 1],
      ]);
      expect(sent.frames[0].bytes.slice(4, 10)).toEqual([0xcd, 0xab, 0xff, 0xff, 0x34, 0x12]);
      expect(ticksOf(sent)).toEqual([11_000, 11_020, 11_040, 11_060, 11_080]);
      expect(runReceiver(receiver, []).registers.FREQCTRL).toBe(2440 - 2394);

      expect(readings(receiver, [heard(frame(9), 0), ...overTheAir(sent)])).toEqual(
        range(5).map((index) => [index, index - 128]),
      );
      expect(readings(shipped('receiver'), overTheAir(sent))).toEqual([]);
    });
  });
});
