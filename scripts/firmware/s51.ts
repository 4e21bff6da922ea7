// Runs an image in s51, a plain 8051 simulator that knows nothing of the CC2530.
//
// Peripherals are modelled with breakpoint conditions, which s51 evaluates just before an access:
// a condition does its work by assignment and then yields 0, so that the program runs on. It must
// use `sfr_chip` and `xram_chip`, since an access through `sfr` would set off a breakpoint itself.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const ADDRESSES = {
  P0SEL: 0xf3,
  P0DIR: 0xfd,
  P0INP: 0x8f,
  P1: 0x90,
  P1DIR: 0xfe,
  PERCFG: 0xf1,
  CLKCONCMD: 0xc6,
  CLKCONSTA: 0x9e,
  IRCON2: 0xe8,
  RFD: 0xd9,
  RFST: 0xe1,
  T1CC0L: 0xda,
  T1CC0H: 0xdb,
  T1CCTL0: 0xe5,
  T1CTL: 0xe4,
  T1STAT: 0xaf,
  U0BAUD: 0xc2,
  U0CSR: 0x86,
  U0DBUF: 0xc1,
  U0GCR: 0xc5,
  U0UCR: 0xc4,
  FRMFILT0: 0x6180,
  SRCMATCH: 0x6182,
  FRMCTRL0: 0x6189,
  FRMCTRL1: 0x618a,
  FREQCTRL: 0x618f,
  TXPOWER: 0x6190,
  TXCTRL: 0x6191,
  FSMSTAT1: 0x6193,
  FIFOPCTRL: 0x6194,
  FSCAL1: 0x61ae,
  AGCCTRL1: 0x61b2,
  TXFILTCFG: 0x61fa,
};
export type Register = keyof typeof ADDRESSES;

/** No setting has this value, so a radio register that was never written stands out. */
const UNWRITTEN = 0xaa;

const isSfr = (register: Register): boolean => ADDRESSES[register] <= 0xff;

/** A register as an expression. */
export function cell(register: Register): string {
  const address = ADDRESSES[register];
  return isSfr(register) ? `sfr_chip[${address - 0x80}]` : `xram_chip[${address}]`;
}

/** Evaluates the expressions before each access, and stops the program if the last is true. */
export function beforeAccess(
  access: 'r' | 'w',
  register: Register,
  ...expressions: string[]
): string {
  const space = isSfr(register) ? 'sfr' : 'xram';
  return `break ${space} ${access} ${ADDRESSES[register]} 1 if "${expressions.join(',')}"`;
}

/** Adds to a log, unless `when` is false. Both sides of s51's `?:` are always evaluated. */
export function append(log: string, value: string, when = '1'): string {
  return `${log}[${log}_length]=${value},${log}_length=${log}_length+(${when})`;
}

export interface TestBench<Variable extends string, Log extends string> {
  variables: Variable[];
  /** How many entries each log has room for. Reading them back is what takes the time. */
  logs: Record<Log, number>;
  commands: string[];
}

export interface SimulationResult<Variable extends string, Log extends string> {
  registers: Record<Register, number>;
  variables: Record<Variable, number>;
  logs: Record<Log, number[]>;
}

function execute(hex: string, commands: string[]): string {
  const cwd = mkdtempSync(join(tmpdir(), 'baliza-s51-'));
  try {
    writeFileSync(join(cwd, 'image.hex'), hex);
    // Through a pipe s51 waits between commands, and is a thousand times slower.
    writeFileSync(join(cwd, 'script'), ['file "image.hex"', ...commands, 'quit', ''].join('\n'));
    const output = execFileSync('s51', ['-t', 'C52', '-b', '-C', 'script'], {
      cwd,
      encoding: 'latin1',
      stdio: ['ignore', 'pipe', 'pipe'],
      maxBuffer: 2 ** 26,
      timeout: 50_000,
    });
    return output.replaceAll('\r', '');
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

export function simulate<Variable extends string, Log extends string>(
  hex: string,
  { variables, logs: sizes, commands }: TestBench<Variable, Log>,
): SimulationResult<Variable, Log> {
  const registers = Object.keys(ADDRESSES) as Register[];
  const logs = Object.keys(sizes) as Log[];
  const counters = [...variables, ...logs.map((log) => `${log}_length`)];
  const output = execute(hex, [
    `fill xram 0x6100 0x61ff ${UNWRITTEN}`,
    ...counters.flatMap((name) => [`var ${name}`, `expr ${name}=0`]),
    ...logs.map((log) => `memory create chip ${log} ${sizes[log]} 32`),
    // The crystal is steady as soon as it is asked for.
    beforeAccess('r', 'CLKCONSTA', `${cell('CLKCONSTA')}=${cell('CLKCONCMD')}`, '0'),
    ...commands,
    ...[...registers.map(cell), ...counters].map((expression) => `expr ${expression}`),
    ...logs.map((log) => `dump /h ${log} 0 ${sizes[log] - 1} 1`),
  ]);

  const answerTo = (command: string, lines: number): string[] => {
    const start = output.lastIndexOf(`\n${command}`);
    if (start < 0) throw new Error(`s51 stopped before "${command}":\n${output.slice(-1000)}`);
    return output
      .slice(start + 1)
      .split('\n', lines + 1)
      .slice(1);
  };
  const valueOf = (expression: string): number => Number(answerTo(`expr ${expression}\n`, 1)[0]);
  const entriesOf = (log: Log): number[] => {
    const length = valueOf(`${log}_length`);
    if (length >= sizes[log]) throw new Error(`The log "${log}" is full. Give it more room.`);
    const lines = answerTo(`dump /h ${log} `, length);
    return lines.map((line) => parseInt(line.split(/\s+/)[1]!, 16));
  };
  const table = <Key extends string, T>(keys: Key[], read: (key: Key) => T): Record<Key, T> =>
    Object.fromEntries(keys.map((key) => [key, read(key)])) as Record<Key, T>;

  return {
    registers: table(registers, (register) => valueOf(cell(register))),
    variables: table(variables, valueOf),
    logs: table(logs, entriesOf),
  };
}

/**
 * A breakpoint runs before the write, so each log entry is the value of the write before it. The
 * last value written is the one that is still in the register.
 */
export function valuesWritten(log: number[], last: number): number[] {
  return [...log, last].slice(1);
}
