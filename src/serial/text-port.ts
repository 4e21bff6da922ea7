// A board's port as text, for talking to MicroPython.
import { type Outcome, succeed } from '../core/common/outcome';
import type { TextPort } from '../core/field/kit/raw-repl';
import { type BoardPort, DRAIN_MS } from './port';

export const MICROPYTHON_BAUD_RATE = 115200;
/** A board that prints without end must not fill the memory. No reply is this long. */
const MAX_HELD_CHARACTERS = 1 << 14;

export class BoardTextPort implements TextPort {
  isLost = false;
  readonly #port: BoardPort;
  readonly #decoder = new TextDecoder();
  #text = '';
  #onChange: (() => void) | null = null;

  private constructor(port: BoardPort) {
    this.#port = port;
  }

  static async open(port: BoardPort): Promise<Outcome<BoardTextPort>> {
    const textPort = new BoardTextPort(port);
    const opened = await port.open(MICROPYTHON_BAUD_RATE, {
      onBytes: (bytes) => textPort.#receive(bytes),
      onReadError: () => {},
      onLost: () => textPort.#end(),
    });
    return opened.ok ? succeed(textPort) : opened;
  }

  write(text: string): void {
    if (!this.isLost) void this.#port.write(new TextEncoder().encode(text));
  }

  readUntil(pattern: RegExp, timeoutMs: number): Promise<RegExpExecArray | null> {
    return new Promise((resolve) => {
      const settle = (match: RegExpExecArray | null): void => {
        clearTimeout(timer);
        this.#onChange = null;
        if (match) this.#text = this.#text.slice(match.index + match[0].length);
        resolve(match);
      };
      const timer = setTimeout(() => settle(null), timeoutMs);
      this.#onChange = () => {
        const match = pattern.exec(this.#text);
        if (match || this.isLost) settle(match);
      };
      this.#onChange();
    });
  }

  async close(): Promise<void> {
    this.#end();
    await new Promise((resolve) => setTimeout(resolve, DRAIN_MS));
    await this.#port.close();
  }

  #receive(bytes: Uint8Array): void {
    const text = this.#text + this.#decoder.decode(bytes, { stream: true });
    this.#text = text.slice(-MAX_HELD_CHARACTERS);
    this.#onChange?.();
  }

  #end(): void {
    this.isLost = true;
    this.#onChange?.();
  }
}
