// MicroPython's raw REPL, which runs code that a program sends it.
import { type Failure, type Outcome, fail, succeed } from '../../common/outcome';

/** A serial port as text. */
export interface TextPort {
  write(text: string): void;
  /** Waits for a match, and drops all that came before its end. Null if none comes in time. */
  readUntil(pattern: RegExp, timeoutMs: number): Promise<RegExpExecArray | null>;
  /** Whether the port has closed by itself. */
  readonly isLost: boolean;
}

const ENTER_RAW_REPL = '\x01';
const LEAVE_RAW_REPL = '\x02';
const INTERRUPT = '\x03';
/** It runs what was sent or, on an empty line, restarts the interpreter. */
const END_OF_INPUT = '\x04';

/** A micro:bit's receive buffer holds 128 bytes, and nothing controls the flow. */
export const MAX_COMMAND_LENGTH = 120;
/** An ESP32 restarts when its port opens, and a Wi-Fi scan cannot be interrupted. */
const MAX_ATTEMPTS = 8;
const PROMPT_TIMEOUT_MS = 500;
/** Erasing flash is slow, and a restart runs the user's `boot.py`. */
const REPLY_TIMEOUT_MS = 10_000;

/** A micro:bit's radio goes on writing into memory that a restart has given to something else. */
const STOP_MICROBIT_RADIO = "import sys\nif sys.platform == 'microbit': import radio; radio.off()";

const PROMPT = />>> $/;
const RAW_PROMPT = /raw REPL; CTRL-B to exit\r?\n>/;
const RESTARTED = new RegExp(`soft reboot[^]*${RAW_PROMPT.source}`);
const REPLY = new RegExp(`OK([^]*?)${END_OF_INPUT}([^]*?)${END_OF_INPUT}>`);

const CABLE_PULLED = fail(
  'unplugged',
  'The board was unplugged. Plug it in and try again; programming starts afresh.',
);
const NO_ANSWER = fail(
  'no-answer',
  'The board stopped answering. Press its reset button and try again.',
);
const NO_MICROPYTHON = fail('no-micropython', 'This board does not answer as MicroPython does.');
const BOARD_FULL = fail(
  'board-full',
  'The board’s file system is full. Delete some of its files, or install MicroPython afresh, and try again.',
);

export function silenceOf(port: TextPort): Failure {
  return port.isLost ? CABLE_PULLED : NO_ANSWER;
}

/** The last line of a traceback names the error. */
export function failureOf(traceback: string): Failure {
  const error = traceback.trim().split(/\r?\n/).at(-1)!;
  if (/^OSError: (\[Errno )?28\b/.test(error)) return BOARD_FULL;
  return fail(
    'traceback',
    `The board reported “${error}”. Try again, and if it happens again, install the latest MicroPython.`,
  );
}

/** Stops the board's program, and leaves the interpreter with nothing loaded. */
export async function enterRawRepl(port: TextPort): Promise<Outcome<void>> {
  for (let attempt = 0; attempt < MAX_ATTEMPTS && !port.isLost; attempt++) {
    port.write(`\r${INTERRUPT}`);
    await port.readUntil(PROMPT, PROMPT_TIMEOUT_MS);
    port.write(`\r${ENTER_RAW_REPL}`);
    if (!(await port.readUntil(RAW_PROMPT, PROMPT_TIMEOUT_MS))) continue;
    const silenced = await run(port, STOP_MICROBIT_RADIO);
    if (!silenced.ok) return silenced;
    // A restart from inside the raw REPL does not run main.py.
    port.write(END_OF_INPUT);
    const restarted = await port.readUntil(RESTARTED, REPLY_TIMEOUT_MS);
    return restarted ? succeed(undefined) : silenceOf(port);
  }
  return port.isLost ? CABLE_PULLED : NO_MICROPYTHON;
}

/** Runs commands in turn until one fails, and gives what the last one printed. */
export async function run(port: TextPort, ...commands: string[]): Promise<Outcome<string>> {
  let printed = '';
  for (const command of commands) {
    if (command.length > MAX_COMMAND_LENGTH) throw new Error(`Too long for a board: ${command}`);
    port.write(command + END_OF_INPUT);
    const reply = await port.readUntil(REPLY, REPLY_TIMEOUT_MS);
    if (!reply) return silenceOf(port);
    const [, output, traceback] = reply;
    if (traceback) return failureOf(traceback);
    printed = output!.trim();
  }
  return succeed(printed);
}

/** Restarts the board into its `main.py`. */
export function leaveRawRepl(port: TextPort): void {
  port.write(`\r${LEAVE_RAW_REPL}${END_OF_INPUT}`);
}
