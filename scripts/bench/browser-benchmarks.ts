import { FIRST_LOAD } from './browser/first-load';
import { LIVE } from './browser/live';
import { LIVE_MALL } from './browser/live-mall';
import { EIGHT_HOURS, TAKE_STORAGE } from './browser/long-capture';
import { MANY_LINKS, MANY_TAKES } from './browser/many-takes';
import { SATURATION } from './browser/saturation';
import { SIZE_BENCHMARKS } from './browser/size';
import type { Benchmark } from './harness/benchmark';

export const BROWSER_BENCHMARKS: Benchmark[] = [
  SATURATION,
  LIVE,
  LIVE_MALL,
  ...SIZE_BENCHMARKS,
  MANY_TAKES,
  MANY_LINKS,
  TAKE_STORAGE,
  EIGHT_HOURS,
  FIRST_LOAD,
];
