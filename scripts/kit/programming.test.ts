// Programs boards through MicroPython's own raw REPL.
import { expect, it } from 'vitest';
import { inspectBoard, programBoard } from '../../src/core/field/kit/programming';
import { ReplBoard } from './testing/repl-board';
import {
  SimulatedNetwork,
  filesOf,
  printedBy,
  settingsFor,
  shippedFiles,
} from './testing/simulated-network';

const STEP_MS = 100;
const USER_PROGRAM = "print('olá \\\\ \\'mundo\\'')\r\n";

/** Time passes in the simulated network while it waits. */
class Cable {
  isLost = false;
  writesUntilPulled = Infinity;
  #text = '';

  constructor(readonly board: ReplBoard) {}

  write(text) {
    this.writesUntilPulled -= 1;
    this.isLost ||= this.writesUntilPulled < 0;
    if (!this.isLost) this.#text += this.board.receive(text);
  }

  async readUntil(pattern, timeoutMs) {
    for (let waitedMs = 0; waitedMs <= timeoutMs && !this.isLost; waitedMs += STEP_MS) {
      const match = pattern.exec(this.#text);
      if (match) {
        this.#text = this.#text.slice(match.index + match[0].length);
        return match;
      }
      this.#text += printedBy(this.board.id, this.board.network.advance(STEP_MS));
    }
    return null;
  }
}

const boardOf = async (model) => ReplBoard.create('board', model, await SimulatedNetwork.create());
const nodeOf = (board, role = 'anchor') => ({ ...settingsFor(board), role, name: 'R2' });
const asText = (files) =>
  Object.fromEntries([...files].map(([name, content]) => [name, Buffer.from(content).toString()]));

async function program(cable, node, files = shippedFiles(node)) {
  const found = await inspectBoard(cable);
  return found.ok ? programBoard(cable, node, files, () => {}) : found;
}

it.each([
  ['esp32', ['tag', 'anchor', 'gateway', 'wifi', 'bluetooth']],
  ['microbit', ['tag', 'anchor', 'gateway']],
])('gives one %s each role in turn, and leaves the user’s other files', async (kind, roles) => {
  const board = await boardOf(kind);
  board.putFile('settings.py', 'MINE = 1');
  for (const role of roles) {
    const node = nodeOf(kind, role);
    expect(await program(new Cable(board), node)).toMatchObject({ ok: true });
    expect(asText(board.files)).toEqual({ ...asText(filesOf(node)), 'settings.py': 'MINE = 1' });
    expect(printedBy('board', board.network.advance(3000))).toContain(
      `$node ${role} R2 ${kind} 4711`,
    );
  }
});

it('says what a board was programmed as before', async () => {
  const board = await boardOf('esp32');
  await program(new Cable(board), nodeOf('esp32'));
  expect((await inspectBoard(new Cable(board))).value.node).toEqual({ role: 'anchor', name: 'R2' });
});

it('finds someone’s main.py whole, and changes nothing by looking', async () => {
  const board = await boardOf('microbit');
  const content = USER_PROGRAM.repeat(40);
  board.putFile('main.py', content);
  const { value } = await inspectBoard(new Cable(board));
  expect(Buffer.from(value.foreignMain).toString()).toBe(content);
  expect(value).toMatchObject({
    kind: 'microbit',
    description: 'micro:bit with nRF52833, MicroPython 1.18',
  });
  expect(asText(board.files)).toEqual({ 'main.py': content });
});

it('works at the second try, wherever the cable was pulled in the first', async () => {
  const board = await boardOf('microbit');
  const node = nodeOf('microbit');
  const counted = Object.assign(new Cable(board), { writesUntilPulled: 1e6 });
  await program(counted, node);
  const writeCount = 1e6 - counted.writesUntilPulled;
  for (const writesUntilPulled of [1, 4, 12, 100, writeCount - 8, writeCount - 6]) {
    const pulled = await program(Object.assign(new Cable(board), { writesUntilPulled }), node);
    expect(pulled.problem.kind).toBe('unplugged');
    board.reset();
    expect((await inspectBoard(new Cable(board))).value.foreignMain).toBeNull();
    expect(await program(new Cable(board), node)).toMatchObject({ ok: true });
  }
});

it('says that the file system is full, and works once there is room', async () => {
  const board = await boardOf('microbit');
  board.putFile('data.csv', 'x'.repeat(10_000));
  expect((await program(new Cable(board), nodeOf('microbit'))).problem.kind).toBe('board-full');
  board.putFile('data.csv', '');
  expect(await program(new Cable(board), nodeOf('microbit'))).toMatchObject({ ok: true });
});

it('notices a file that reads back differently', async () => {
  const board = await boardOf('esp32');
  board.interpreter.run('board.corrupts = True');
  const { problem } = await program(new Cable(board), nodeOf('esp32'));
  expect(problem.message).toMatch(/^baliza_settings.py did not read back/);
});

it('quotes the error of a program that will not start', async () => {
  const node = { ...nodeOf('esp32'), channels: [14] };
  const { problem } = await program(new Cable(await boardOf('esp32')), node);
  expect(problem.message).toContain('“OSError: Wifi Invalid Argument”');
});

it.each([
  ['micro:bit V1', /Use a V2/],
  ['old ESP32', /1\.19 has no ESP-NOW/],
  ['pico', /Raspberry Pi Pico with RP2040\) is neither/],
])('refuses a %s, and says why', async (model, message) => {
  expect((await inspectBoard(new Cable(await boardOf(model)))).problem.message).toMatch(message);
});

it('leaves an ESP32 with no Bluetooth as it was', async () => {
  const board = await boardOf('ESP32-S2');
  board.putFile('main.py', USER_PROGRAM);
  const { problem } = await program(new Cable(board), nodeOf('esp32', 'bluetooth'));
  expect(problem.message).toContain('lacks the radio');
  expect(asText(board.files)).toEqual({ 'main.py': USER_PROGRAM });
});

it('says that a board which never answers has no MicroPython', async () => {
  const deaf = { isLost: false, write() {}, readUntil: async () => null };
  expect((await inspectBoard(deaf)).problem.kind).toBe('no-micropython');
});
