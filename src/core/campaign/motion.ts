// What a tag's accelerometer and compass report.
import { pairs } from 'd3-array';
import type { Motion } from './recording';

/** After a longer silence, the motion counts as stopped. */
export const MAX_SAMPLE_GAP_MS = 1000;

export interface MotionSample {
  timeMs: number;
  /** With gravity, in the device's frame. */
  ax: number;
  ay: number;
  az: number;
  /** Clockwise from north. */
  headingDeg: number;
}

export interface TagMotion extends MotionSample {
  tag: string;
}

export function emptyMotion(): Motion {
  return { timeMs: [], ax: [], ay: [], az: [], headingDeg: [] };
}

export function appendSample(motion: Motion, sample: MotionSample): void {
  motion.timeMs.push(sample.timeMs);
  motion.ax.push(sample.ax);
  motion.ay.push(sample.ay);
  motion.az.push(sample.az);
  motion.headingDeg.push(sample.headingDeg);
}

/** In order of time. */
export function samplesOf(motion: Motion | undefined): MotionSample[] {
  if (!motion) return [];
  const samples = motion.timeMs.map((timeMs, index) => ({
    timeMs,
    ax: motion.ax[index]!,
    ay: motion.ay[index]!,
    az: motion.az[index]!,
    headingDeg: motion.headingDeg[index]!,
  }));
  return samples.sort((a, b) => a.timeMs - b.timeMs);
}

/** The stretches of time between samples in which the motion had stopped. */
export function motionGaps(
  samples: Pick<MotionSample, 'timeMs'>[],
): [startMs: number, endMs: number][] {
  const timesMs = samples.map(({ timeMs }) => timeMs);
  return pairs(timesMs).filter(([startMs, endMs]) => endMs - startMs > MAX_SAMPLE_GAP_MS);
}

function withEachColumn(columnOf: (name: keyof Motion) => number[]): Motion {
  const names = Object.keys(emptyMotion()) as (keyof Motion)[];
  return Object.fromEntries(names.map((name) => [name, columnOf(name)])) as Motion;
}

/** A copy of the samples from an index on. */
export function motionFrom(motion: Motion, index: number): Motion {
  return withEachColumn((name) => motion[name].slice(index));
}

export function joinMotion(parts: Motion[]): Motion {
  return withEachColumn((name) => parts.flatMap((part) => part[name]));
}
