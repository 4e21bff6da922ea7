// Four boards at the full rate of 460800 baud, through real Web Serial into IndexedDB.
import { execFileSync } from 'node:child_process';
import { closeSync, constants, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { range } from 'd3-array';
import { encodeFourByte } from '../../../src/core/field/protocols/four-byte';
import { seededRandom } from '../../../src/core/maths/numerics/random';
import { sum } from '../../../src/core/maths/statistics';
import { browserWithPorts, whatIsMissing } from '../../browser-with-ports';
import type { Benchmark } from '../harness/benchmark';
import { bindBoards } from './fake-ports';
import { CORNERS, positioningFiles } from './noisy-tables';
import { WATCH_TASKS, button, describeTasks, goTo, importFiles, withSite } from './session';

const SECONDS = 60;
const STALL_MS = 1000;
/** Ten bits a byte, and four bytes a frame. */
const FRAMES_PER_MS = 460800 / 10 / 4 / 1000;
/** The ioctls are TIOCSPTLCK and TIOCGPTN, on the master that is standard input. */
const UNLOCK_TERMINAL =
  'ioctl STDIN, 0x40045431, $n = "\\0" x 4; ioctl STDIN, 0x80045430, $n; print unpack "I", $n';

/** A board that never waits: what its terminal has no room for is refused, as a UART would lose it. */
class Feeder {
  readonly path: string;
  readonly levels: number[] = [];
  refusedBytes = 0;
  readonly #master = openSync(
    '/dev/ptmx',
    constants.O_RDWR | constants.O_NONBLOCK | constants.O_NOCTTY,
  );
  readonly #random: () => number;

  constructor(seed: number) {
    this.#random = seededRandom(seed);
    this.path = `/dev/pts/${execFileSync('perl', ['-e', UNLOCK_TERMINAL], { stdio: [this.#master] })}`;
    // Handing the master to a child made it block, which would hide loss.
    execFileSync('perl', ['-MFcntl', '-e', 'fcntl STDIN, F_SETFL, O_NONBLOCK'], {
      stdio: [this.#master],
    });
    execFileSync('stty', ['-F', this.path, 'raw', '-echo']);
  }

  send(frames: number): void {
    const bytes = Int8Array.from(
      range(frames).flatMap(() => {
        const level = Math.floor(40 * this.#random()) - 15;
        this.levels.push(level);
        const sequence = this.levels.length;
        return encodeFourByte(sequence, level);
      }),
    );
    try {
      this.refusedBytes += bytes.length - writeSync(this.#master, bytes);
    } catch {
      this.refusedBytes += bytes.length;
    }
  }

  close(): void {
    closeSync(this.#master);
  }
}

async function feed(feeders: Feeder[], seconds: number): Promise<void> {
  const startMs = performance.now();
  const frames = 1000 * seconds * FRAMES_PER_MS;
  for (let sent = 0; sent < frames;) {
    await new Promise((resolve) => setTimeout(resolve, 2));
    const due = Math.min(frames, Math.floor((performance.now() - startMs) * FRAMES_PER_MS));
    for (const feeder of feeders) feeder.send(due - sent);
    sent = due;
  }
}

/** Each link's levels as text, and how many packets its sequence numbers say were sent. */
const STORED_TRACK = `(async () => {
  const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const transaction = (await result(indexedDB.open('baliza'))).transaction(['recordings', 'chunks']);
  const track = (await result(transaction.objectStore('recordings').getAll())).find(({ kind }) => kind === 'track');
  const keys = await result(transaction.objectStore('chunks').getAllKeys());
  const chunks = (await result(transaction.objectStore('chunks').getAll())).filter((_, row) => keys[row][1] === track.id);
  return track.links.map(({ tally }, index) => ({
    levels: chunks.flatMap(({ link, level }) => [...level.filter((_, row) => link[row] === index)]).join(),
    count: tally.count,
    span: tally.lastSequence - tally.firstSequence + 1,
  }));
})()`;

async function record(page: Page, feeders: Feeder[]): Promise<string> {
  await bindBoards(page, feeders.length);
  await goTo(page, 'Live');
  await page.getByText('Each board’s packets').click();
  await feed(feeders, 5);
  await page.waitForTimeout(500);
  await button(page, 'Record a track').click();
  await button(page, 'Stop the track').waitFor();
  const sentBeforeTrack = feeders[0]!.levels.length;
  for (const feeder of feeders) feeder.refusedBytes = 0;
  await page.evaluate(`${WATCH_TASKS}; setTimeout(() => {
    for (const endMs = performance.now() + ${STALL_MS}; performance.now() < endMs; );
  }, ${500 * SECONDS})`);
  await feed(feeders, SECONDS);
  const tasksMs = await page.evaluate<number[]>('longTasks');
  await page.waitForTimeout(500);
  await button(page, 'Stop the track').click();
  await button(page, 'Record a track').waitFor();

  const links =
    await page.evaluate<{ levels: string; count: number; span: number }[]>(STORED_TRACK);
  const sent = feeders.map(({ levels }) => levels.slice(sentBeforeTrack));
  const isLossless = sent.every((sentLevels) =>
    links.some(({ levels, span }) => levels === sentLevels.join() && span === sentLevels.length),
  );
  const stallIndex = tasksMs.findIndex((ms) => ms >= STALL_MS);
  const otherTasksMs = tasksMs.filter((_, index) => index !== stallIndex);
  const formatTotal = (counts: number[]): string => sum(counts).toLocaleString('en');
  const stored = formatTotal(links.map(({ count }) => count));
  const total = formatTotal(sent.map(({ length }) => length));
  const refused = formatTotal(feeders.map(({ refusedBytes }) => refusedBytes));
  if (stallIndex < 0) throw new Error('The page did not stall.');
  return `${stored} of ${total} packets stored, ${isLossless ? 'all' : 'not all'} as sent; ${refused} bytes refused; ${describeTasks(otherTasksMs)}`;
}

export const SATURATION: Benchmark = {
  name: 'saturation',
  run: () =>
    withSite(async ({ url, folder }) => {
      const work = `Four boards saturating 460800 baud for ${SECONDS} s, with live charts and a 1 s stall`;
      const missing = whatIsMissing();
      if (missing) return [{ work, measured: `Not run: it needs ${missing}` }];
      const feeders = CORNERS.map((_, index) => new Feeder(index));
      const { page, close } = await browserWithPorts(
        folder,
        url,
        feeders.map(({ path }) => path),
      );
      try {
        await importFiles(page, positioningFiles(join(folder, 'files'), 5000));
        return [{ work, measured: await record(page, feeders) }];
      } finally {
        await close();
        for (const feeder of feeders) feeder.close();
      }
    }),
};
