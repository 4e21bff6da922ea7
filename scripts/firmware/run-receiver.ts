// The listening radio and the UART around a receiver in s51.
import { type Register, append, beforeAccess, cell, simulate, valuesWritten } from './s51';

const FIFO_BYTES = 128;
const FLUSH_RX = 0xed;
const FRAME_WAITING = 0xc0;
const OVERFLOWED = 0x40;
const UTX0IF = { bitAddress: 0xe9, mask: 0x02 };
/** Enough to start up, or to empty a full FIFO. */
const INSTRUCTIONS_PER_ARRIVAL = 2000;

export interface Reception {
  registers: Record<Register, number>;
  strobes: number[];
  uart: Uint8Array;
  /** Reads of an empty FIFO, and writes to a UART that was still busy. */
  faults: number;
}

/** Each arrival is what reaches the FIFO before the firmware next looks. Too much overflows it. */
export function runReceiver(hex: string, arrivals: number[][]): Reception {
  const run = `step ${INSTRUCTIONS_PER_ARRIVAL}`;
  const air = arrivals.flat();
  const logCapacity = 16 * (arrivals.length + 1);
  const { registers, variables, logs } = simulate(hex, {
    variables: ['arrived', 'taken', 'overflow', 'strobed', 'flushed', 'sending', 'faults'],
    logs: { strobes: logCapacity, serial: logCapacity },
    commands: [
      `memory create chip air ${air.length + FIFO_BYTES} 8`,
      ...air.map((byte, index) => `expr air[${index}]=${byte}`),
      beforeAccess('w', 'RFST', append('strobes', cell('RFST')), 'strobed=1', '0'),
      beforeAccess(
        'r',
        'FSMSTAT1',
        `flushed=strobed&&${cell('RFST')}==${FLUSH_RX}`,
        'strobed=0',
        'taken=flushed?arrived:taken',
        'overflow=flushed?0:overflow',
        `${cell('FSMSTAT1')}=overflow?${OVERFLOWED}:(taken<arrived?${FRAME_WAITING}:0)`,
        '0',
      ),
      beforeAccess(
        'r',
        'RFD',
        'faults=faults+(overflow||taken>=arrived)',
        `${cell('RFD')}=air[taken]`,
        'taken=taken+1',
        '0',
      ),
      beforeAccess(
        'w',
        'U0DBUF',
        append('serial', cell('U0DBUF')),
        'faults=faults+sending',
        'sending=1',
        '0',
      ),
      // A byte has left once the firmware has looked for the flag that says so.
      `break bits r ${UTX0IF.bitAddress} 1 if "${[
        `sending=sending&&(${cell('IRCON2')}&${UTX0IF.mask})`,
        `${cell('IRCON2')}=${UTX0IF.mask}`,
        '0',
      ].join(',')}"`,
      run,
      ...arrivals.flatMap((bytes) => [
        `expr arrived=arrived+${bytes.length}`,
        `expr overflow=overflow||arrived-taken>${FIFO_BYTES}`,
        run,
      ]),
    ],
  });
  return {
    registers,
    strobes: valuesWritten(logs.strobes, registers.RFST),
    uart: Uint8Array.from(valuesWritten(logs.serial, registers.U0DBUF)),
    faults: variables.faults,
  };
}
