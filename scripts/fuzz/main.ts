// Feeds every decoder and file reader with damaged input. Usage: npm run fuzz -- [seconds] [seed] [name]
import { writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BOARD_TARGETS } from './board-targets';
import { FILE_TARGETS } from './file-targets';
import { Mutator } from './mutator';
import { startWatchdog } from './watchdog';

const HANG_MS = 5000;
const [seconds = '5', seed = '1', only = ''] = process.argv.slice(2);
const keptPath = join(tmpdir(), 'baliza-fuzz-input');
const watchdog = startWatchdog(HANG_MS, keptPath);

for (const { name, samples, run } of [...BOARD_TARGETS, ...FILE_TARGETS].filter((each) =>
  each.name.includes(only),
)) {
  const mutator = new Mutator(Number(seed), samples);
  let [inputs, slowestMs] = [0, 0];
  for (
    const endMs = performance.now() + 1000 * Number(seconds);
    performance.now() < endMs;
    inputs++
  ) {
    const [input, startMs] = [mutator.next(), performance.now()];
    watchdog.begin(input);
    try {
      await run(input, mutator);
    } catch (error) {
      writeFileSync(keptPath, input);
      console.error(`${name} threw on input ${inputs} of seed ${seed}, kept in ${keptPath}`, error);
      process.exit(1);
    }
    slowestMs = Math.max(slowestMs, performance.now() - startMs);
  }
  console.log(`${name}: ${inputs} inputs, no throw, slowest ${slowestMs.toFixed(0)} ms`);
}
