// Measures each speed target, beside its peer in the same run.
// Usage: npm run bench -- [--datasets FOLDER] [NAME...]
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { BROWSER_BENCHMARKS } from './browser-benchmarks';
import { CORE_BENCHMARKS } from './core-benchmarks';

const { values, positionals } = parseArgs({
  options: { datasets: { type: 'string' } },
  allowPositionals: true,
});
const datasets = values.datasets && resolve(process.env.INIT_CWD ?? '.', values.datasets);
const benchmarks = [...CORE_BENCHMARKS, ...BROWSER_BENCHMARKS];
const unknownName = positionals.find(
  (name) => !benchmarks.some((benchmark) => benchmark.name === name),
);
if (unknownName) {
  console.error(
    `There is no benchmark ${unknownName}. Choose from: ${benchmarks.map(({ name }) => name).join(', ')}.`,
  );
  process.exit(1);
}

console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0]!.model}\n`);
console.log('| Work | Target | Measured | Met |\n| - | - | - | - |');
for (const { name, run } of benchmarks) {
  if (positionals.length > 0 && !positionals.includes(name)) continue;
  for (const { work, target, measured, met } of await run(datasets)) {
    console.log(`| ${work} | ${target} | ${measured} | ${met ? 'Yes' : '**No**'} |`);
  }
}
