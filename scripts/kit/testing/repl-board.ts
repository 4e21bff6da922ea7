// A board on a cable. MicroPython's own REPL answers it, and its main.py runs in a simulated network.
import { readFileSync } from 'node:fs';
import { Interpreter } from './interpreter';
import type { Place, SimulatedNetwork } from './simulated-network';

/** What `sys.platform`, `os.uname().machine` and the version say, and the room for files. */
export const MODELS = {
  esp32: ['esp32', 'ESP32C3 module with ESP32-C3', '1, 25, 0', 2_000_000],
  microbit: ['microbit', 'micro:bit with nRF52833', '1, 18, 0', 18_000],
  'micro:bit V1': ['microbit', 'micro:bit with nRF51822', '1, 9, 2', 18_000],
  'old ESP32': ['esp32', 'ESP32 module with ESP32', '1, 19, 1', 2_000_000],
  'ESP32-S2': ['esp32', 'Generic ESP32S2 module with ESP32-S2', '1, 25, 0', 2_000_000],
  pico: ['rp2', 'Raspberry Pi Pico with RP2040', '1, 25, 0', 1_000_000],
};
const RECEIVE_BUFFER_BYTES = 128;
const INTERRUPTED = 'Traceback (most recent call last):\r\nKeyboardInterrupt: \r\n';

export class ReplBoard {
  isRunning = false;
  #isRaw = false;

  constructor(
    readonly id: string,
    readonly kind: string,
    readonly interpreter: Interpreter,
    readonly network: SimulatedNetwork,
    readonly place: Place,
  ) {}

  static async create(id: string, model: keyof typeof MODELS, network, place: Place = [0, 0]) {
    const interpreter = await Interpreter.load();
    for (const name of ['chance.py', 'hardware.py', 'board_repl.py']) {
      interpreter.files.writeFile(name, readFileSync(new URL(name, import.meta.url)));
    }
    const [platform, machine, version, capacity] = MODELS[model];
    interpreter.run(`from board_repl import become
board = become('${platform}', '${machine}', (${version}), ${capacity})`);
    interpreter.python.replInit();
    interpreter.takePrinted();
    return new ReplBoard(id, platform, interpreter, network, place);
  }

  get files() {
    const { files } = this.interpreter;
    const names = files.readdir('/flash').filter((name) => !name.startsWith('.'));
    return new Map<string, Uint8Array>(
      names.map((name) => [name, files.readFile(`/flash/${name}`)]),
    );
  }

  putFile(name: string, content: string) {
    this.interpreter.files.writeFile(`/flash/${name}`, content);
  }

  /** Gives what the REPL prints. A running program's output comes from the network. */
  receive(text: string) {
    return [...text.slice(0, RECEIVE_BUFFER_BYTES)]
      .map((character) => this.#obey(character))
      .join('');
  }

  /** As when it is plugged in again. Gives what it prints. */
  reset() {
    if (this.isRunning) this.network.switchOff(this.id);
    else this.receive('\r\x03\x02');
    return this.#boot();
  }

  #obey(character: string) {
    if (this.isRunning) {
      if (character !== '\x03') return '';
      this.network.switchOff(this.id);
      return INTERRUPTED + this.#startRepl();
    }
    if (character === '\x01') this.#isRaw = true;
    if (character === '\x02') this.#isRaw = false;
    const restarts = this.interpreter.python.replProcessChar(character.charCodeAt(0)) !== 0;
    const printed = this.interpreter.takePrinted();
    if (restarts) this.interpreter.run('assert not board.is_radio_on');
    return restarts ? `${printed}MPY: soft reboot\r\n${this.#boot()}` : printed;
  }

  #boot() {
    if (this.#isRaw || !this.files.has('main.py')) return this.#startRepl();
    this.isRunning = true;
    this.interpreter.run(`board.is_radio_on = ${this.kind === 'microbit' ? 'True' : 'False'}`);
    this.network.install(this.id, this.kind, this.files, this.place);
    this.network.switchOn(this.id);
    return '';
  }

  #startRepl() {
    this.isRunning = false;
    this.interpreter.python.replInit();
    return this.interpreter.takePrinted();
  }
}
