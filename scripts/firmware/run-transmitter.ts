// The timer, button, LEDs and sending radio around a transmitter in s51.
import { type Register, append, beforeAccess, cell, simulate, valuesWritten } from './s51';

const TRANSMIT = 0xe9;
const FLUSH_TX = 0xee;
const LED_PINS = 0x13;
const BUTTON_PIN = 0x02;
/** Far more than the firmware needs, and a limit to how long a hung one runs. */
const INSTRUCTIONS_PER_TICK = 1000;
const MAX_FRAMES = 320;

export interface SentFrame {
  tick: number;
  /** What the FIFO held: the length byte and the frame without its checksum. */
  bytes: number[];
}

export interface Transmission {
  registers: Record<Register, number>;
  frames: SentFrame[];
  /** Port 1's LED pins, at each change. */
  leds: { tick: number; pins: number }[];
  /** The most work between two looks at the timer, for an 8051 with 12 clocks to a cycle. */
  longestWorkClocks: number;
}

/** The level of the button's pin from a tick onwards. */
export type ButtonLevel = [tick: number, level: 0 | 1];

/** Time is counted in ticks of Timer 1: the next one comes when the firmware waits for it. */
export function runTransmitter(
  hex: string,
  ticks: number,
  button: ButtonLevel[] = [],
): Transmission {
  const runUntil = (tick: number): string[] =>
    tick > 0 ? [`expr stop_at=${tick}`, `step ${(tick + 10) * INSTRUCTIONS_PER_TICK}`] : [];
  const leds = `(${cell('P1')}&${LED_PINS})`;
  const { registers, variables, logs } = simulate(hex, {
    variables: ['now', 'stop_at', 'looked_at', 'longest', 'lit'],
    logs: {
      fifo: 40 * MAX_FRAMES,
      strobes: 2 * MAX_FRAMES,
      strobe_ticks: 2 * MAX_FRAMES,
      strobe_bytes: 2 * MAX_FRAMES,
      led_ticks: 2 * MAX_FRAMES,
      led_pins: 2 * MAX_FRAMES,
    },
    commands: [
      beforeAccess(
        'r',
        'T1STAT',
        'longest=now>0&&sim_ticks-looked_at>longest?sim_ticks-looked_at:longest',
        'looked_at=sim_ticks',
        append('led_ticks', 'now', `lit!=${leds}`),
        append('led_pins', leds, `lit!=${leds}`),
        `lit=${leds}`,
        `now=now+((${cell('T1STAT')}&1)==0)`,
        `${cell('T1STAT')}=1`,
        'now>=stop_at',
      ),
      beforeAccess('w', 'RFD', append('fifo', cell('RFD')), '0'),
      beforeAccess(
        'w',
        'RFST',
        append('strobes', cell('RFST')),
        append('strobe_ticks', 'now'),
        append('strobe_bytes', 'fifo_length'),
        '0',
      ),
      ...button.flatMap(([tick, level]) => [
        ...runUntil(tick),
        `set hardware port[0] ${level ? 0xff : 0xff - BUTTON_PIN}`,
      ]),
      ...runUntil(ticks + 1),
    ],
  });
  if (variables.now <= ticks) throw new Error(`The transmitter hung at tick ${variables.now}.`);

  const fifo = valuesWritten(logs.fifo, registers.RFD);
  const frames: SentFrame[] = [];
  let flushedBytes = 0;
  valuesWritten(logs.strobes, registers.RFST).forEach((strobe, index) => {
    const tick = logs.strobe_ticks[index]!;
    const bytesSoFar = logs.strobe_bytes[index]!;
    if (strobe === FLUSH_TX) flushedBytes = bytesSoFar;
    if (strobe === TRANSMIT) frames.push({ tick, bytes: fifo.slice(flushedBytes, bytesSoFar) });
  });
  return {
    registers,
    frames,
    leds: logs.led_ticks.map((tick, index) => ({ tick, pins: logs.led_pins[index]! })),
    longestWorkClocks: variables.longest,
  };
}
