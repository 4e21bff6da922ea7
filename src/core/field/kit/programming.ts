// Makes a MicroPython board one of the kit's nodes: first look at it, then write and start it.
import type { Kit } from '../../campaign/campaign';
import { type Outcome, fail, succeed } from '../../common/outcome';
import type { ReportProgress } from '../../common/progress';
import { sum } from '../../maths/statistics';
import { asciiBytes } from '../decoding/bytes';
import type { NodeSettings } from '../decoding/kit-messages';
import { listFiles, readFile, removeFiles, writeFile } from './board-files';
import {
  MAIN_FILE,
  MODULE_PREFIX,
  SETTINGS_FILE,
  isBalizasMain,
  roleInSettingsFile,
  settingsFileOf,
} from './program-files';
import { type TextPort, enterRawRepl, failureOf, leaveRawRepl, run, silenceOf } from './raw-repl';

/** The first release for the ESP32 that has ESP-NOW. */
const MIN_ESP32_MINOR_VERSION = 21;
/** A micro:bit compiles the program each time it starts, and a Wi-Fi scan takes seconds. */
const START_TIMEOUT_MS = 20_000;
const TRACEBACK = /Traceback \(most recent call last\):\r?\n(?: .*\r?\n)*(\w.*)\r?\n/;
/** A node introduces itself every two seconds. By the second time, all its code has run. */
const RUNNING = /\$node [^]*?\$node /;

export interface FoundBoard {
  kind: Kit['board'];
  /** As the board describes itself. */
  description: string;
  /** A `main.py` that is not Baliza's, and that programming would replace. */
  foreignMain: Uint8Array | null;
  /** What Baliza has made it before, if anything. */
  node: Pick<NodeSettings, 'role' | 'name'> | null;
}

function kindOf(platform: string, version: string, machine: string): Outcome<Kit['board']> {
  if (platform === 'microbit') {
    if (!machine.includes('nRF51')) return succeed('microbit');
    return fail('unsupported-board', 'This is a micro:bit V1, which is too small. Use a V2.');
  }
  if (platform !== 'esp32') {
    const message = `This board (${machine}) is neither an ESP32 with MicroPython nor a micro:bit V2.`;
    return fail('unsupported-board', message);
  }
  const [major, minor] = version.split('.').map(Number);
  if (major! > 1 || minor! >= MIN_ESP32_MINOR_VERSION) return succeed('esp32');
  const message = `This board’s MicroPython ${version} has no ESP-NOW. Install 1.${MIN_ESP32_MINOR_VERSION} or later.`;
  return fail('no-micropython', message);
}

/** Stops the board's program, and changes none of its files. */
export async function inspectBoard(port: TextPort): Promise<Outcome<FoundBoard>> {
  const entered = await enterRawRepl(port);
  if (!entered.ok) return entered;
  const facts = await run(
    port,
    'import os, sys',
    "print(sys.platform, '%d.%d' % sys.implementation.version[:2], os.uname().machine)",
  );
  if (!facts.ok) return facts;
  const [platform = '', version = '', ...machineWords] = facts.value.split(' ');
  const machine = machineWords.join(' ');
  const kind = kindOf(platform, version, machine);
  if (!kind.ok) return kind;

  const names = await listFiles(port);
  if (!names.ok) return names;
  const readIfThere = async (name: string): Promise<Outcome<Uint8Array | null>> =>
    names.value.includes(name) ? readFile(port, name) : succeed(null);
  const main = await readIfThere(MAIN_FILE);
  if (!main.ok) return main;
  const settings = await readIfThere(SETTINGS_FILE);
  if (!settings.ok) return settings;
  const foreignMain = main.value && !isBalizasMain(main.value) ? main.value : null;
  return succeed({
    kind: kind.value,
    description: `${machine}, MicroPython ${version}`,
    foreignMain,
    node: main.value && !foreignMain && settings.value ? roleInSettingsFile(settings.value) : null,
  });
}

async function writeAndCheck(
  port: TextPort,
  name: string,
  content: Uint8Array,
): Promise<Outcome<void>> {
  const written = await writeFile(port, name, content);
  if (!written.ok) return written;
  const readBack = await readFile(port, name);
  if (!readBack.ok) return readBack;
  if (readBack.value.join() === content.join()) return succeed(undefined);
  return fail(
    'bad-read-back',
    `${name} did not read back as written. Try again, or another cable.`,
  );
}

/** An ESP32-S2 has no Bluetooth, and an H2 or a P4 no Wi-Fi. */
async function checkRadio(
  port: TextPort,
  { board, role }: NodeSettings,
): Promise<Outcome<unknown>> {
  if (board !== 'esp32') return succeed(undefined);
  const modules = role === 'bluetooth' ? 'espnow, bluetooth' : 'espnow';
  const imported = await run(port, `import ${modules}`);
  if (imported.ok || imported.problem.kind !== 'traceback') return imported;
  const message =
    'This kind of ESP32 lacks the radio for that role, and was left as it was. Use an ESP32, a C3 or an S3.';
  return fail('unsupported-board', message);
}

/** `main.py` goes first, so that a board which is left half written runs nothing. */
async function removeOldProgram(port: TextPort): Promise<Outcome<unknown>> {
  const names = await listFiles(port);
  if (!names.ok) return names;
  const modulePattern = new RegExp(`^${MODULE_PREFIX}\\w+\\.py$`);
  return removeFiles(port, [
    ...names.value.filter((name) => name === MAIN_FILE),
    ...names.value.filter((name) => modulePattern.test(name)),
  ]);
}

async function start(port: TextPort): Promise<Outcome<void>> {
  leaveRawRepl(port);
  const pattern = new RegExp(`${TRACEBACK.source}|${RUNNING.source}`);
  const match = await port.readUntil(pattern, START_TIMEOUT_MS);
  if (!match) return silenceOf(port);
  const [, error] = match;
  return error ? failureOf(error) : succeed(undefined);
}

/** For a board that has been inspected. `shippedFiles` are those of `shippedFilesOf`, by name. */
export async function programBoard(
  port: TextPort,
  node: NodeSettings,
  shippedFiles: Map<string, Uint8Array>,
  onProgress: ReportProgress,
): Promise<Outcome<void>> {
  const hasRadio = await checkRadio(port, node);
  if (!hasRadio.ok) return hasRadio;
  const removed = await removeOldProgram(port);
  if (!removed.ok) return removed;
  const files = new Map([[SETTINGS_FILE, asciiBytes(settingsFileOf(node))], ...shippedFiles]);
  const totalBytes = sum([...files.values()].map(({ length }) => length));
  let writtenBytes = 0;
  for (const [name, content] of files) {
    const written = await writeAndCheck(port, name, content);
    if (!written.ok) return written;
    writtenBytes += content.length;
    onProgress(writtenBytes / totalBytes);
  }
  return start(port);
}
