// The heat maps that a positioning result offers.
import type { PositioningResult } from '../../analysis/scoring/analyse-positioning';
import { compact } from '../../common/collections';
import { inverseDistanceWeighting } from '../../maths/geometry/inverse-distance';
import { type HeatMap, HEAT_SCALES } from './heat';
import type { PointRow } from './point-rows';

export interface HeatLayer {
  id: string;
  name: string;
  heat(): HeatMap;
}

export function heatLayers(
  { anchors, map, heardCounts }: PositioningResult,
  rows: PointRow[],
): HeatLayer[] {
  if (!map) return [];
  const { grid } = map;
  const errors = rows.flatMap(({ truth, errorM }) =>
    truth && errorM !== null ? [{ at: truth, value: errorM }] : [],
  );
  return compact<HeatLayer>([
    errors.length > 0
      ? {
          id: 'error',
          name: 'Position error',
          heat: () => ({
            title: 'Error (m), spread from the points',
            scale: HEAT_SCALES.error,
            grid,
            values: inverseDistanceWeighting(grid, errors),
          }),
        }
      : null,
    heardCounts.length > 0
      ? {
          id: 'heard',
          name: 'Anchors heard',
          heat: () => ({
            title: 'Anchors heard, spread from the points',
            scale: HEAT_SCALES.anchors,
            grid,
            values: inverseDistanceWeighting(grid, heardCounts)
              .map(Math.round)
              .map((count) => count + 0.01),
          }),
        }
      : null,
    ...anchors.map(({ id, name }, index) => ({
      id: `level ${id}`,
      name: `Level of ${name}`,
      heat: () => ({
        title: `${name}’s level on the radio map (dBm)`,
        scale: HEAT_SCALES.level,
        grid,
        values: map.levelsDbm[index]!,
      }),
    })),
  ]);
}
