// MicroPython's own interpreter, built for WebAssembly.
import { loadMicroPython } from '@micropython/micropython-webassembly-pyscript/micropython.mjs';

export class Interpreter {
  #printed: number[] = [];
  #python;

  static async load() {
    const interpreter = new Interpreter();
    const stdout = (bytes) => interpreter.#printed.push(...bytes);
    interpreter.#python = await loadMicroPython({ stdout, stderr: stdout, linebuffer: false });
    return interpreter;
  }

  /** The package keeps its instance in a global, so each use points that at this one. */
  get python() {
    globalThis.Module = this.#python._module;
    return this.#python;
  }

  get files() {
    return this.#python.FS;
  }

  takePrinted() {
    return Buffer.from(this.#printed.splice(0)).toString('latin1');
  }

  run(code: string) {
    this.python.runPython(code);
    return this.takePrinted();
  }
}
