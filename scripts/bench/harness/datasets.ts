import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** A dataset's folder. Where there is none, it says that the benchmark is skipped. */
export function datasetFolder(datasets: string | undefined, name: string): string | null {
  if (datasets && existsSync(join(datasets, name))) return join(datasets, name);
  const advice = datasets
    ? `${datasets} has no folder of that name.`
    : 'Give the folder that holds it as --datasets.';
  console.error(`Not measured: a benchmark needs the dataset ${name}. ${advice}`);
  return null;
}
