import type { Benchmark } from './benchmark';

export const BROWSER_BENCHMARKS: Benchmark[] = [];
