// A heat map as plain data. The scales are fixed, so that a colour always means one value.
import type { Grid } from '../../maths/geometry/grid';

export interface HeatScale {
  /** The boundaries between one band of colour and the next, in ascending order. */
  edges: number[];
  /** The better end of the scale has the lighter colour. */
  higherIsBetter: boolean;
  /** Set where the lowest band needs no attention, and is left unshaded. */
  isLowestClear?: boolean;
}

export interface HeatMap {
  /** With its unit. */
  title: string;
  scale: HeatScale;
  grid: Grid;
  values: ArrayLike<number>;
}

export const HEAT_SCALES = {
  level: { edges: [-90, -80, -75, -70, -65, -60, -55, -50, -45, -40], higherIsBetter: true },
  anchors: { edges: [1, 2, 3, 4, 6, 8, 12, 16, 24], higherIsBetter: true },
  error: { edges: [0.5, 0.75, 1, 1.5, 2, 2.5, 3, 4, 6, 10], higherIsBetter: false },
  unsurveyed: { edges: [1.5, 2, 3, 5, 8, 12], higherIsBetter: false, isLowestClear: true },
} satisfies Record<string, HeatScale>;
