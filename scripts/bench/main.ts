// Measures the waits that a user would feel.
// Usage: npm run bench -- [--datasets FOLDER] [NAME...]
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ANALYSIS } from './browser/analysis';
import { CAMPUS } from './browser/campus';
import { FIRST_LOAD } from './browser/first-load';
import { LIVE } from './browser/live';
import { LIVE_MALL } from './browser/live-mall';
import { EIGHT_HOURS } from './browser/long-capture';
import { SATURATION } from './browser/saturation';
import { LARGE } from './browser/size';
import { DECODING } from './decoding';
import { GROWTH } from './growth';
import { MALL } from './mall';

const BENCHMARKS = [
  FIRST_LOAD,
  DECODING,
  SATURATION,
  LIVE,
  LIVE_MALL,
  EIGHT_HOURS,
  ANALYSIS,
  CAMPUS,
  MALL,
  GROWTH,
  LARGE,
];

const { values, positionals } = parseArgs({
  options: { datasets: { type: 'string' } },
  allowPositionals: true,
});
const datasets = values.datasets && resolve(process.env.INIT_CWD ?? '.', values.datasets);
const unknownName = positionals.find(
  (name) => !BENCHMARKS.some((benchmark) => benchmark.name === name),
);
if (unknownName) {
  console.error(
    `There is no benchmark ${unknownName}. Choose from: ${BENCHMARKS.map(({ name }) => name).join(', ')}.`,
  );
  process.exit(1);
}

console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0]!.model}\n`);
console.log('| Work | Name | Measured |\n| - | - | - |');
for (const { name, run } of BENCHMARKS) {
  if (positionals.length > 0 && !positionals.includes(name)) continue;
  for (const { work, measured } of await run(datasets)) {
    console.log(`| ${work} | \`${name}\` | ${measured} |`);
  }
}
