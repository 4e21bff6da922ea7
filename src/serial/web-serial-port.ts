import { type Outcome, type Problem, fail, succeed } from '../core/common/outcome';
import { serialQueue } from '../core/common/serial-queue';
import type { BoardPort, PortListener } from './port';

/** The default of 255 bytes lasts 5 ms at 460800 baud; this outlasts a page stalled for 20 s. */
const BUFFER_BYTES = 1 << 20;
/** After this many streams in a row that fail with no bytes, the port is given up. */
const MAX_FAILED_STREAMS = 6;
const RETRY_DELAY_MS = 40;
/** What a wrong baud rate or a noisy line raises. The board is still there, so reading goes on. */
const LINE_ERRORS = ['BufferOverrunError', 'FramingError', 'ParityError', 'BreakError'];

const UNPLUGGED: Problem = {
  kind: 'unplugged',
  message:
    'The board was unplugged, and its readings so far are kept. Plug it in; if it does not return, connect it again.',
};
const UNREADABLE: Problem = {
  kind: 'unreadable-port',
  message:
    'The port keeps failing, so it was closed; its readings so far are kept. Replug the board and connect it again.',
};

function errorNameOf(error: unknown): string {
  return error instanceof Error ? error.name : String(error);
}

function openingFailure(error: unknown, baudRate: number): Outcome<void> {
  if (errorNameOf(error) === 'InvalidStateError') {
    return fail('port-open', 'That port is already open in this page. Choose another board.');
  }
  return fail(
    'port-refused',
    `The port would not open at ${baudRate} baud. Close any other program or tab that uses it; on Linux, ` +
      'join the dialout group, and for a snap browser run “sudo snap connect chromium:raw-usb”.',
  );
}

export class WebSerialPort implements BoardPort {
  readonly clock = 'serial';
  readonly model: string;
  readonly #port: SerialPort;
  #reader: ReadableStreamDefaultReader<Uint8Array> | null = null;
  #reading: Promise<void> | null = null;
  #isClosing = false;
  /** Opening, writing and closing run one at a time, in the order in which they are asked for. */
  readonly #enqueue = serialQueue();

  constructor(port: SerialPort) {
    this.#port = port;
    const { usbVendorId, usbProductId } = port.getInfo();
    const ids = usbVendorId === undefined ? [] : [usbVendorId, usbProductId ?? 0];
    this.model = ids.map((id) => id.toString(16).padStart(4, '0')).join(':');
  }

  open(baudRate: number, listener: PortListener): Promise<Outcome<void>> {
    return this.#enqueue(async () => {
      try {
        await this.#port.open({ baudRate, bufferSize: BUFFER_BYTES });
      } catch (error) {
        return openingFailure(error, baudRate);
      }
      this.#isClosing = false;
      // Native USB sniffers are silent without DTR, and Contiki's UART needs RTS. Some adapters
      // refuse.
      void this.#port.setSignals({ dataTerminalReady: true, requestToSend: true }).catch(() => {});
      this.#reading = this.#readUntilClosed(listener);
      return succeed(undefined);
    });
  }

  write(bytes: Uint8Array): Promise<void> {
    return this.#enqueue(async () => this.#queueForSending(bytes));
  }

  close(): Promise<void> {
    return this.#enqueue(async () => {
      this.#isClosing = true;
      await this.#reader?.cancel().catch(() => {});
      await this.#reading;
    });
  }

  /**
   * Never waits for the bytes to leave, since some boards never read their port. Above all it never
   * closes the writer: Chromium then waits for that board on the thread that serves every port.
   */
  #queueForSending(bytes: Uint8Array): void {
    const writer = this.#port.writable?.getWriter();
    if (!writer) return;
    writer.write(bytes).catch(() => {});
    writer.releaseLock();
  }

  async #readUntilClosed(listener: PortListener): Promise<void> {
    let problem = UNPLUGGED;
    let failedStreams = 0;
    // After an error that is not fatal, `readable` is a new stream; after an unplug it is null.
    while (this.#port.readable && !this.#isClosing) {
      const { hadBytes, errorName } = await this.#readStream(this.#port.readable, listener);
      if (this.#isClosing || errorName === 'NetworkError') break;
      listener.onReadError(performance.now());
      failedStreams = hadBytes ? 0 : failedStreams + 1;
      if (failedStreams >= MAX_FAILED_STREAMS && !LINE_ERRORS.includes(errorName)) {
        problem = UNREADABLE;
        break;
      }
      const waitMs = RETRY_DELAY_MS * Math.min(failedStreams, MAX_FAILED_STREAMS);
      if (waitMs > 0) await new Promise((resolve) => setTimeout(resolve, waitMs));
    }
    await this.#port.close().catch(() => {});
    if (!this.#isClosing) listener.onLost(problem);
  }

  async #readStream(
    stream: ReadableStream<Uint8Array>,
    listener: PortListener,
  ): Promise<{ hadBytes: boolean; errorName: string }> {
    const reader = stream.getReader();
    this.#reader = reader;
    let hadBytes = false;
    try {
      for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
        hadBytes = true;
        listener.onBytes(chunk.value, performance.now());
      }
      return { hadBytes, errorName: '' };
    } catch (error) {
      return { hadBytes, errorName: errorNameOf(error) };
    } finally {
      this.#reader = null;
      reader.releaseLock();
    }
  }
}
