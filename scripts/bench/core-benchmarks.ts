import { campus } from './campus';
import { comparing } from './comparing';
import { decoding } from './decoding';
import { neighboursFix, radioMapFix } from './fixes';
import { growth } from './growth';
import type { Benchmark } from './harness/benchmark';
import { mall } from './mall';

export const CORE_BENCHMARKS: Benchmark[] = [
  decoding,
  radioMapFix,
  neighboursFix,
  comparing,
  campus,
  mall,
  growth,
];
