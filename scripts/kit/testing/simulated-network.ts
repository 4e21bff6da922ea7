// Drives world.py, in which boards run the shipped scripts on a simulated air.
import { readFileSync } from 'node:fs';
import type { NodeSettings } from '../../../src/core/field/decoding/kit-messages';
import { BOARD_KINDS } from '../../../src/core/field/kit/board-kinds';
import {
  SETTINGS_FILE,
  settingsFileOf,
  shippedFilesOf,
} from '../../../src/core/field/kit/program-files';
import { Interpreter } from './interpreter';

const WORLD_FILES = ['air.py', 'chance.py', 'hardware.py', 'world.py'];

export type Place = [xM: number, yM: number];
export type WorldEvent = [timeMs: number, board: string, kind: string, content];

export function shippedFiles(node: Pick<NodeSettings, 'role' | 'board'>) {
  const contentOf = (name: string) =>
    Uint8Array.from(readFileSync(new URL(`../../../public/firmware/kit/${name}`, import.meta.url)));
  return new Map(shippedFilesOf(node).map((name) => [name, contentOf(name)]));
}

export function filesOf(node: NodeSettings) {
  return new Map([[SETTINGS_FILE, Buffer.from(settingsFileOf(node))], ...shippedFiles(node)]);
}

export function eventsIn(printed: string): WorldEvent[] {
  return printed
    .split('\n')
    .filter((line) => line.trim() !== '')
    .map((line) => JSON.parse(line));
}

export function printedBy(id: string, events: WorldEvent[]) {
  const printed = events.filter(([, board, kind]) => board === id && kind === 'serial');
  return printed.map(([, , , text]) => text).join('');
}

export function settingsFor(board: 'esp32' | 'microbit', hops = false) {
  const { channels, hopChannels, usualPowerDbm } = BOARD_KINDS[board];
  const common = { board, network: 4711, powerDbm: usualPowerDbm, periodMs: 100 };
  return { ...common, channels: hops ? hopChannels : [channels.usual] };
}

export class SimulatedNetwork {
  nowMs = 0;
  #events: WorldEvent[] = [];
  #folderCount = 0;

  constructor(readonly interpreter: Interpreter) {}

  static async create({ seed = 1, loss = 0.1 } = {}) {
    const interpreter = await Interpreter.load();
    for (const name of WORLD_FILES) {
      interpreter.files.writeFile(name, readFileSync(new URL(name, import.meta.url)));
    }
    interpreter.run(`from world import World\nworld = World(${seed}, ${loss})`);
    return new SimulatedNetwork(interpreter);
  }

  run(code: string) {
    this.#events.push(...eventsIn(this.interpreter.run(code)));
  }

  /** Puts a board with these files into the world, switched off. It replaces one with that id. */
  install(id: string, kind: string, files: Map<string, Uint8Array>, place: Place) {
    this.#folderCount += 1;
    const folder = `/board-${this.#folderCount}`;
    this.interpreter.files.mkdir(folder);
    for (const [name, content] of files) {
      this.interpreter.files.writeFile(`${folder}/${name}`, content);
    }
    this.run(`world.add('${id}', '${kind}', '${folder}', (${place}))`);
  }

  start(node: NodeSettings, place: Place, id = node.name) {
    this.install(id, node.board, filesOf(node), place);
    this.switchOn(id);
  }

  switchOn(id: string) {
    this.run(`world.boards['${id}'].switch_on()`);
  }

  switchOff(id: string) {
    this.run(`world.boards['${id}'].switch_off()`);
  }

  move(id: string, place: Place) {
    this.run(`world.boards['${id}'].place = (${place})`);
  }

  press(id: string, button = 'a') {
    this.run(`world.boards['${id}'].press('${button}')`);
  }

  addBeacon(address: string, place: Place) {
    const bytes = address.split(':').map((pair) => parseInt(pair, 16));
    this.run(`world.beacons.append((bytes([${bytes}]), (${place})))`);
  }

  /** Returns what has happened since the last call. */
  advance(durationMs: number) {
    this.run(`world.advance(${durationMs})`);
    this.nowMs += durationMs;
    return this.#events.splice(0);
  }
}
