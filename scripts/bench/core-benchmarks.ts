import type { Benchmark } from './benchmark';
import { comparing } from './comparing';
import { decoding } from './decoding';
import { neighboursFix, radioMapFix } from './fixes';

export const CORE_BENCHMARKS: Benchmark[] = [decoding, radioMapFix, neighboursFix, comparing];
