// A hang blocks the thread that it is on, so another thread has to notice it.
import { Worker } from 'node:worker_threads';

const MAX_INPUT_BYTES = 1 << 22;

const WATCH = `
  const { state, input, limitMs, path } = require('node:worker_threads').workerData;
  const fs = require('node:fs');
  let seen = -1;
  setInterval(() => {
    if (state[0] !== seen) return void (seen = state[0]);
    fs.writeFileSync(path, input.slice(0, state[1]));
    fs.writeSync(2, 'An input hung for ' + limitMs + ' ms. It is kept in ' + path + '\\n');
    process.kill(process.pid, 'SIGKILL');
  }, limitMs);`;

export function startWatchdog(limitMs: number, path: string): { begin(input: Uint8Array): void } {
  // The number of inputs so far, and the length of the current one.
  const state = new Int32Array(new SharedArrayBuffer(8));
  const input = new Uint8Array(new SharedArrayBuffer(MAX_INPUT_BYTES));
  new Worker(WATCH, {
    eval: true,
    execArgv: [],
    workerData: { state, input, limitMs, path },
  }).unref();
  return {
    begin(bytes) {
      input.set(bytes.subarray(0, MAX_INPUT_BYTES));
      state.set([state[0]! + 1, bytes.length]);
    },
  };
}
