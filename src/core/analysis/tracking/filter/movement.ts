// What the ways of moving a particle share.
import type { Gait } from '../steps/gait';
import type { MapTraits } from './evidence';

export const TICK_MS = 250;
export const TICK_S = TICK_MS / 1000;

/** In metres a second. */
export interface Velocity {
  x: number;
  y: number;
}

/** The sum of a tick's steps. */
export interface Strides {
  east: number;
  north: number;
  /** Whether no step has come for a while. */
  isStanding: boolean;
  /** Whether this is the first step after that. */
  setsOff: boolean;
}

/** What a tick depends on, apart from the levels. */
export interface Movement {
  /** Null while steps are not being counted. */
  strides: Strides | null;
  gait: Gait | null;
  usualSpeedMPerS: number | null;
  /** Null in the first tick. */
  recentVelocity: Velocity | null;
  map: MapTraits;
}

/** The noise that holds an autoregressive process at unit variance, when it keeps this share. */
export function innovationSigma(keptShare: number): number {
  return Math.sqrt(1 - keptShare * keptShare);
}
