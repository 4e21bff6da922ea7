// The heat maps that a positioning result offers.
import { heardCount } from '../../analysis/locating/fingerprint';
import type { PositioningResult } from '../../analysis/scoring/analyse-positioning';
import { compact } from '../../common/collections';
import type { Grid } from '../../maths/geometry/grid';
import { inverseDistanceWeighting } from '../../maths/geometry/inverse-distance';
import { type HeatMap, HEAT_SCALES } from './heat';
import type { PointRow } from './point-rows';

export interface HeatLayer {
  id: string;
  name: string;
  /** A function, so that only the layer on show is computed. */
  heat(): HeatMap;
}

/** Lifts a whole count just above the edge of its band, so that its contour encloses it. */
const COUNT_OFFSET = 0.01;

function errorLayer(grid: Grid, rows: PointRow[]): HeatLayer | null {
  const errors = compact(
    rows.map(({ truth, errorM }) =>
      truth && errorM !== null ? { position: truth, value: errorM } : null,
    ),
  );
  if (errors.length === 0) return null;
  return {
    id: 'error',
    name: 'Position error',
    heat: () => ({
      title: 'Error (m), spread from the points',
      scale: HEAT_SCALES.error,
      grid,
      values: inverseDistanceWeighting(grid, errors),
    }),
  };
}

function anchorsHeardLayer(grid: Grid, { surveyed }: PositioningResult): HeatLayer | null {
  const heardCounts = surveyed.map(({ position, fingerprint }) => ({
    position,
    value: heardCount(fingerprint),
  }));
  if (heardCounts.length === 0) return null;
  return {
    id: 'heard',
    name: 'Anchors heard',
    heat: () => ({
      title: 'Anchors heard, spread from the points',
      scale: HEAT_SCALES.anchors,
      grid,
      values: inverseDistanceWeighting(grid, heardCounts).map(
        (count) => Math.round(count) + COUNT_OFFSET,
      ),
    }),
  };
}

export function heatLayers(positioning: PositioningResult, rows: PointRow[]): HeatLayer[] {
  const { placedAnchors, map } = positioning;
  if (!map) return [];
  const { grid } = map;
  const levelLayers = placedAnchors.map(({ id, name }, index): HeatLayer => ({
    id: `level ${id}`,
    name: `Level of ${name}`,
    heat: () => ({
      title: `${name}’s level on the radio map (dBm)`,
      scale: HEAT_SCALES.level,
      grid,
      values: map.levelsDbm[index]!,
    }),
  }));
  return compact([errorLayer(grid, rows), anchorsHeardLayer(grid, positioning), ...levelLayers]);
}
