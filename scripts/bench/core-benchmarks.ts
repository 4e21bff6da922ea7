import type { Benchmark } from './benchmark';

export const CORE_BENCHMARKS: Benchmark[] = [];
