// Timing on a machine that has other work to do.

const WARM_UPS = 2;
const ROUNDS = 9;
/** Shorter work is repeated for this long, so that it pays for its own garbage. */
const ROUND_MS = 100;

function processorMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function timeMs(work: () => unknown): number {
  const startMs = processorMs();
  let runs = 0;
  do {
    work();
    runs += 1;
  } while (processorMs() - startMs < ROUND_MS);
  return (processorMs() - startMs) / runs;
}

/**
 * The processor time of each piece of work in its best round, in ms. The rounds are interleaved, so
 * that other load on the machine affects all alike.
 */
export function race<Name extends string>(
  workByName: Record<Name, () => unknown>,
): Record<Name, number> {
  const runners = Object.entries<() => unknown>(workByName).map(([name, work]) => ({
    name,
    work,
    timesMs: [] as number[],
  }));
  for (let round = 0; round < WARM_UPS + ROUNDS; round++) {
    for (const { work, timesMs } of runners) timesMs.push(timeMs(work));
  }
  return Object.fromEntries(
    runners.map(({ name, timesMs }) => [name, Math.min(...timesMs.slice(WARM_UPS))]),
  ) as Record<Name, number>;
}
