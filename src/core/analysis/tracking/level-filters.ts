// What smooths the levels of one link, for a method that locates a moving tag one moment at a time.
import type { AnalysisSettings } from '../../campaign/campaign';
import { mean } from '../../maths/statistics';
import { type Parameter, type Parameterised, parameterOf } from '../locating/parameters';

/** Takes a link's packets in order of time, and gives its smoothed level after each. */
export type SmoothLevel = (timeMs: number, levelDbm: number) => number;

interface LevelFilter extends Parameterised {
  create(settings: AnalysisSettings): SmoothLevel;
}

const WINDOW: Parameter = {
  id: 'window',
  label: 'Length of the average',
  unit: 's',
  usual: 1,
  min: 0.1,
  max: 60,
};
const DRIFT: Parameter = {
  id: 'drift',
  label: 'Change of the level in a second',
  unit: 'dB',
  usual: 2,
  min: 0.01,
  max: 30,
};
const NOISE: Parameter = {
  id: 'noise',
  label: 'Spread of one packet',
  unit: 'dB',
  usual: 4,
  min: 0.1,
  max: 30,
};

export function movingAverage(windowMs: number): SmoothLevel {
  const recent: { timeMs: number; levelDbm: number }[] = [];
  return (timeMs, levelDbm) => {
    recent.push({ timeMs, levelDbm });
    while (recent[0]!.timeMs <= timeMs - windowMs) recent.shift();
    return mean(recent.map((packet) => packet.levelDbm))!;
  };
}

/** A Kalman filter for a level that makes a random walk. Both arguments are standard deviations. */
export function kalmanFilter(driftDb: number, noiseDb: number): SmoothLevel {
  let state: { timeMs: number; levelDbm: number; varianceDb2: number } | null = null;
  return (timeMs, levelDbm) => {
    if (!state) {
      state = { timeMs, levelDbm, varianceDb2: noiseDb ** 2 };
      return levelDbm;
    }
    const predictedDb2 = state.varianceDb2 + (driftDb ** 2 * (timeMs - state.timeMs)) / 1000;
    const gain = predictedDb2 / (predictedDb2 + noiseDb ** 2);
    const updatedDbm = state.levelDbm + gain * (levelDbm - state.levelDbm);
    state = { timeMs, levelDbm: updatedDbm, varianceDb2: (1 - gain) * predictedDb2 };
    return updatedDbm;
  };
}

export const LEVEL_FILTER_TABLE: Record<AnalysisSettings['levelFilter'], LevelFilter> = {
  'moving-average': {
    id: 'moving-average',
    name: 'Moving average',
    parameters: [WINDOW],
    create(settings) {
      return movingAverage(1000 * parameterOf(settings, this.id, WINDOW));
    },
  },
  kalman: {
    id: 'kalman',
    name: 'Kalman filter',
    parameters: [DRIFT, NOISE],
    create(settings) {
      return kalmanFilter(
        parameterOf(settings, this.id, DRIFT),
        parameterOf(settings, this.id, NOISE),
      );
    },
  },
};
