// Reads and writes a MicroPython board's files, through its raw REPL.
import { type Outcome, succeed } from '../../common/outcome';
import { type TextPort, MAX_COMMAND_LENGTH, run } from './raw-repl';

const READ_BYTES = 256;
const MAX_LITERAL_LENGTH = MAX_COMMAND_LENGTH - "f.write(b'')".length;

function escapeByte(byte: number): string {
  const character = String.fromCharCode(byte);
  if (character === '\n') return '\\n';
  const isPlain = /[ -~]/.test(character) && !`'\\`.includes(character);
  return isPlain ? character : `\\x${byte.toString(16).padStart(2, '0')}`;
}

/** The content as pieces of a Python bytes literal, each short enough for one command. */
function literalsOf(content: Uint8Array): string[] {
  const literals = [''];
  for (const escaped of Array.from(content, escapeByte)) {
    if (literals.at(-1)!.length + escaped.length > MAX_LITERAL_LENGTH) literals.push('');
    literals[literals.length - 1] += escaped;
  }
  return literals;
}

export async function listFiles(port: TextPort): Promise<Outcome<string[]>> {
  const listed = await run(port, 'import os', "print('\\n'.join(os.listdir()))");
  return listed.ok ? succeed(listed.value.split(/\r?\n/)) : listed;
}

export function removeFiles(port: TextPort, names: string[]): Promise<Outcome<string>> {
  return run(port, 'import os', ...names.map((name) => `os.remove('${name}')`));
}

/** A micro:bit cannot append to a file, so the file stays open from one command to the next. */
export function writeFile(
  port: TextPort,
  name: string,
  content: Uint8Array,
): Promise<Outcome<string>> {
  const writes = literalsOf(content).map((literal) => `f.write(b'${literal}')`);
  return run(port, `f = open('${name}', 'wb')`, ...writes, 'f.close()');
}

export async function readFile(port: TextPort, name: string): Promise<Outcome<Uint8Array>> {
  const opened = await run(port, `f = open('${name}', 'rb')`);
  if (!opened.ok) return opened;
  const bytes: number[] = [];
  while (true) {
    const hex = await run(port, `print(''.join(['%02x' % b for b in f.read(${READ_BYTES})]))`);
    if (!hex.ok) return hex;
    if (hex.value === '') break;
    bytes.push(...hex.value.match(/..?/g)!.map((pair) => parseInt(pair, 16)));
  }
  const closed = await run(port, 'f.close()');
  return closed.ok ? succeed(Uint8Array.from(bytes)) : closed;
}
