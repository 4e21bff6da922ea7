// A heat map as plain data. The scales are fixed, so that a colour always means one value.
import type { Grid } from '../../maths/geometry/grid';

export interface HeatScale {
  /** The values between one colour and the next. */
  edges: number[];
  /** Whether larger values are better. The better end is the light one. */
  rising: boolean;
}

export interface HeatMap {
  /** With its unit. */
  title: string;
  scale: HeatScale;
  grid: Grid;
  values: ArrayLike<number>;
}

export const HEAT_SCALES = {
  level: { edges: [-90, -80, -75, -70, -65, -60, -55, -50, -45, -40], rising: true },
  anchors: { edges: [1, 2, 3, 4, 6, 8, 12, 16, 24], rising: true },
  error: { edges: [0.5, 0.75, 1, 1.5, 2, 2.5, 3, 4, 6, 10], rising: false },
} satisfies Record<string, HeatScale>;
