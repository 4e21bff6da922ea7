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
  #sink: WritableStream | null = null;
  #stream: ReadableStream | null = null;
  #controller: ReadableStreamDefaultController;
  #lost = false;

  getInfo() {
    return { usbVendorId: 0x0403, usbProductId: 0x6001 };
  }

  get readable() {
    if (!this.isOpen || this.#lost) return null;
    if (this.#stream) return this.#stream;
    this.streams += 1;
    const stream = (this.#stream = new ReadableStream({
      start: (controller) => void (this.#controller = controller),
      cancel: () => void (this.#stream = null),
    }));
    if (this.streamError) queueMicrotask(() => this.fail(this.streamError));
    return stream;
  }

  get writable() {
    if (!this.isOpen || this.#lost) return null;
    const ended = () => void (this.#sink = null);
    return (this.#sink ??= new WritableStream({
      write: (bytes, { signal }) =>
        this.stalled
          ? new Promise((_, reject) => signal.addEventListener('abort', reject))
          : void this.written.push(...bytes),
      close: ended,
      abort: ended,
    }));
  }

  /** It fails, as it does on some real adapters. */
  async setSignals(signals) {
    this.signals = signals;
    throw new DOMException('', 'NetworkError');
  }

  async open(options) {
    if (this.isOpen) throw new DOMException('', 'InvalidStateError');
    if (this.openError) throw new DOMException('', this.openError);
    [this.isOpen, this.#lost, this.options] = [true, false, options];
  }

  async close() {
    if (this.#stream?.locked || this.#sink?.locked) throw new TypeError('The stream is locked.');
    [this.isOpen, this.#stream] = [false, null];
  }

  send(...bytes: number[]) {
    if (this.#stream) this.#controller.enqueue(Uint8Array.from(bytes));
  }

  fail(name: string) {
    this.#controller.error(new DOMException('', name));
    this.#stream = null;
    this.#lost = name === 'NetworkError';
  }
}
