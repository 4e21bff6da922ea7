// Feeds every decoder and file reader with damaged input. Usage: npm run fuzz -- [seconds] [seed] [name]
import { writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BOARD_TARGETS } from './board-targets';
import { FILE_TARGETS } from './file-targets';
import { Mutator } from './mutator';
import { startWatchdog } from './watchdog';

const HANG_MS = 5000;
const [seconds = '5', seed = '1', nameFilter = ''] = process.argv.slice(2);
const keptPath = join(tmpdir(), 'baliza-fuzz-input');
const watchdog = startWatchdog(HANG_MS, keptPath);

const targets = [...BOARD_TARGETS, ...FILE_TARGETS].filter(({ name }) => name.includes(nameFilter));
for (const { name, samples, run } of targets) {
  const mutator = new Mutator(Number(seed), samples);
  const endMs = performance.now() + 1000 * Number(seconds);
  let inputCount = 0;
  let slowestMs = 0;
  while (performance.now() < endMs) {
    const input = mutator.next();
    const startMs = performance.now();
    watchdog.begin(input);
    try {
      await run(input, mutator);
    } catch (error) {
      writeFileSync(keptPath, input);
      console.error(
        `${name} threw on input ${inputCount} of seed ${seed}, kept in ${keptPath}`,
        error,
      );
      process.exit(1);
    }
    slowestMs = Math.max(slowestMs, performance.now() - startMs);
    inputCount += 1;
  }
  console.log(`${name}: ${inputCount} inputs, no throw, slowest ${slowestMs.toFixed(0)} ms`);
}
