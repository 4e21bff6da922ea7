import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { FakePort } from './testing/fake-port';
import { choosePort, onPluggedIn } from './web-serial';
import { WebSerialPort } from './web-serial-port';

const advanceTime = (ms = 0) => vi.advanceTimersByTimeAsync(ms);

function bench() {
  const fake = new FakePort();
  const events = [];
  const listener = {
    onBytes: (bytes) => events.push(...bytes),
    onReadError: () => events.push('gap'),
    onLost: ({ kind }) => events.push(kind),
  };
  const port = new WebSerialPort(fake);
  return { fake, events, port, open: (baudRate = 460800) => port.open(baudRate, listener) };
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.unstubAllGlobals());

it('goes on with a new reader after a buffer overrun, and notes the gap', async () => {
  const { fake, events, open } = bench();
  await open();
  fake.send(1, 2);
  await advanceTime();
  fake.fail('BufferOverrunError');
  await advanceTime();
  fake.send(3);
  await advanceTime();
  expect(events).toEqual([1, 2, 'gap', 3]);
  expect(fake.options.bufferSize).toBeGreaterThanOrEqual(65536);
});

it('gives up with one message when every new stream fails', async () => {
  const { fake, events, open } = bench();
  fake.streamError = 'UnknownError';
  await open();
  await advanceTime(60_000);
  expect(events.filter((event) => event !== 'gap')).toEqual(['unreadable-port']);
  expect([fake.streams, fake.isOpen]).toEqual([6, false]);
});

it('stays open through the framing errors of a wrong baud rate, and can still be closed', async () => {
  const { fake, events, port, open } = bench();
  fake.streamError = 'FramingError';
  await open();
  await advanceTime(5000);
  expect([fake.isOpen, new Set(events)]).toEqual([true, new Set(['gap'])]);
  await Promise.all([port.close(), advanceTime(1000)]);
  expect(fake.isOpen).toBe(false);
});

it('closes an unplugged port, and opens it again', async () => {
  const { fake, events, open } = bench();
  await open();
  fake.fail('NetworkError');
  await advanceTime();
  expect([events, fake.isOpen]).toEqual([['unplugged'], false]);
  await open(115200);
  fake.send(7);
  await advanceTime();
  expect([events, fake.options.baudRate]).toEqual([['unplugged', 7], 115200]);
});

it('really closes each of 50 times under load', async () => {
  const { fake, events, port, open } = bench();
  for (let round = 0; round < 50; round++) {
    expect((await open()).ok).toBe(true);
    for (let chunk = 0; chunk < 100; chunk++) fake.send(1);
    await port.close();
    expect(fake.isOpen).toBe(false);
  }
  expect(new Set(events)).toEqual(new Set([1]));
});

it('opens and closes in order when the calls are not awaited', async () => {
  const { fake, port, open } = bench();
  const [first, , second] = await Promise.all([open(), port.close(), open(), port.close()]);
  expect([first.ok, second.ok, fake.isOpen]).toEqual([true, true, false]);
});

it('raises DTR and RTS, and writes a last command before it closes', async () => {
  const { fake, port, open } = bench();
  await Promise.all([
    open(),
    port.write(Uint8Array.of(1)),
    port.write(Uint8Array.of(2, 3)),
    port.close(),
  ]);
  expect(fake.signals).toEqual({ dataTerminalReady: true, requestToSend: true });
  expect([fake.written, fake.isOpen]).toEqual([[1, 2, 3], false]);
});

it('closes a port whose board reads nothing', async () => {
  const { fake, port, open } = bench();
  fake.stalled = true;
  await Promise.all([open(), port.write(Uint8Array.of(1)), port.close(), advanceTime(2000)]);
  expect(fake.isOpen).toBe(false);
});

it('never drains, so a board that does not read its port holds nothing up', async () => {
  const { fake, events, port, open } = bench();
  fake.neverDrains = true;
  await open();
  void port.write(Uint8Array.of(1));
  void port.close();
  void open(9600);
  await advanceTime();
  expect([fake.drains, fake.options.baudRate]).toEqual([0, 9600]);
  fake.send(7);
  await advanceTime();
  expect(events).toEqual([7]);
});

it('names another program, dialout and snap when a port will not open', async () => {
  const { fake, open } = bench();
  fake.openError = 'NetworkError';
  expect((await open()).problem.message).toMatch(/other program.*dialout.*snap/);
});

it('reports no problem when the chooser is dismissed', async () => {
  vi.stubGlobal('navigator', {
    serial: { requestPort: () => Promise.reject(new DOMException('', 'NotFoundError')) },
  });
  expect(await choosePort()).toEqual({ ok: true, value: null });
});

it('recognises a port when it is plugged back in', async () => {
  const fake = new FakePort();
  const addEventListener = vi.fn();
  vi.stubGlobal('navigator', { serial: { requestPort: async () => fake, addEventListener } });
  const handle = vi.fn();
  onPluggedIn(handle);
  addEventListener.mock.calls[0][1]({ target: fake });
  expect(handle.mock.calls[0][0]).toBe((await choosePort()).value);
});

it.each([
  [true, 'no Web Serial'],
  [false, 'HTTPS or localhost'],
])('says why there is no Web Serial', async (secure, cause) => {
  vi.stubGlobal('navigator', {});
  vi.stubGlobal('isSecureContext', secure);
  expect((await choosePort()).problem.message).toContain(cause);
});
