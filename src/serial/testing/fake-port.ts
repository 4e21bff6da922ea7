/** A `SerialPort` that keeps the specification's rules for streams, locks and errors. */
export class FakePort {
  isOpen = false;
  openError: string | null = null;
  /** Set to make every new stream fail at once. */
  streamError: string | null = null;
  streams = 0;
  options;
  signals;
  written: number[] = [];
  /** Set to make writes wait until they are aborted. */
  stalled = false;
  /** Set to make closing the writer wait for ever, as draining to a board that never reads does. */
  neverDrains = false;
  /** How often the writer was closed. In Chromium, every port waits while one drains. */
  drains = 0;
  #sink: WritableStream | null = null;
  #stream: ReadableStream | null = null;
  #controller: ReadableStreamDefaultController;
  #isUnplugged = false;

  getInfo() {
    return { usbVendorId: 0x0403, usbProductId: 0x6001 };
  }

  get readable() {
    if (!this.isOpen || this.#isUnplugged) return null;
    if (this.#stream) return this.#stream;
    this.streams += 1;
    this.#stream = new ReadableStream({
      start: (controller) => {
        this.#controller = controller;
      },
      cancel: () => {
        this.#stream = null;
      },
    });
    if (this.streamError) queueMicrotask(() => this.fail(this.streamError));
    return this.#stream;
  }

  get writable() {
    if (!this.isOpen || this.#isUnplugged) return null;
    const dropSink = () => {
      this.#sink = null;
    };
    this.#sink ??= new WritableStream({
      write: (bytes, { signal }) => {
        if (this.stalled) {
          return new Promise((_, reject) => signal.addEventListener('abort', reject));
        }
        this.written.push(...bytes);
      },
      close: async () => {
        this.drains += 1;
        if (this.neverDrains) await new Promise(() => {});
        dropSink();
      },
      abort: dropSink,
    });
    return this.#sink;
  }

  /** It fails, as it does on some real adapters. */
  async setSignals(signals) {
    this.signals = signals;
    throw new DOMException('', 'NetworkError');
  }

  async open(options) {
    if (this.isOpen) throw new DOMException('', 'InvalidStateError');
    if (this.openError) throw new DOMException('', this.openError);
    this.isOpen = true;
    this.#isUnplugged = false;
    this.options = options;
  }

  async close() {
    if (this.#stream?.locked || this.#sink?.locked) throw new TypeError('The stream is locked.');
    await this.#sink?.abort();
    this.isOpen = false;
    this.#stream = null;
  }

  send(...bytes: number[]) {
    if (this.#stream) this.#controller.enqueue(Uint8Array.from(bytes));
  }

  fail(name: string) {
    this.#controller.error(new DOMException('', name));
    this.#stream = null;
    this.#isUnplugged = name === 'NetworkError';
  }
}
