// The heat maps that a positioning result offers, for one floor.
import { heardCount } from '../../analysis/locating/fingerprint';
import type { Place } from '../../analysis/locating/site';
import type { PositioningResult } from '../../analysis/scoring/analyse-positioning';
import { compact } from '../../common/collections';
import { type Grid, gridOver } from '../../maths/geometry/grid';
import { inverseDistanceWeighting } from '../../maths/geometry/inverse-distance';
import { boundingBox, expandBox, longerSideM } from '../../maths/geometry/plane';
import { type HeatMap, HEAT_SCALES } from './heat';
import type { PointRow } from './point-rows';

export interface HeatLayer {
  id: string;
  name: string;
  /** A function, so that only the layer on show is computed. */
  heat(): HeatMap;
}

interface ValueAtPlace {
  position: Place;
  value: number;
}

/** Lifts a whole count just above the edge of its band, so that its contour encloses it. */
const COUNT_OFFSET = 0.01;
const CELL_COUNT = 2500;
const MARGIN_SHARE = 0.1;
const MIN_MARGIN_M = 1;

function gridAround(values: ValueAtPlace[]): Grid {
  const box = boundingBox(values.map(({ position }) => position));
  return gridOver(
    expandBox(box, Math.max(MIN_MARGIN_M, MARGIN_SHARE * longerSideM(box))),
    CELL_COUNT,
  );
}

function errorLayer(errors: ValueAtPlace[], mapGrid: Grid | undefined): HeatLayer | null {
  if (errors.length === 0) return null;
  return {
    id: 'error',
    name: 'Position error',
    heat() {
      const grid = mapGrid ?? gridAround(errors);
      const values = inverseDistanceWeighting(grid, errors);
      return { title: 'Error (m), spread from the points', scale: HEAT_SCALES.error, grid, values };
    },
  };
}

function anchorsHeardLayer(counts: ValueAtPlace[], mapGrid: Grid | undefined): HeatLayer | null {
  if (counts.length === 0) return null;
  return {
    id: 'heard',
    name: 'Anchors heard',
    heat() {
      const grid = mapGrid ?? gridAround(counts);
      const values = inverseDistanceWeighting(grid, counts).map(
        (count) => Math.round(count) + COUNT_OFFSET,
      );
      return {
        title: 'Anchors heard, spread from the points',
        scale: HEAT_SCALES.anchors,
        grid,
        values,
      };
    },
  };
}

function levelLayers({ placedAnchors, map }: PositioningResult): HeatLayer[] {
  if (!map) return [];
  return placedAnchors.map(({ id, name }, index) => ({
    id: `level ${id}`,
    name: `Level of ${name}`,
    heat: () => ({
      title: `${name}’s level on the radio map (dBm)`,
      scale: HEAT_SCALES.level,
      grid: map.grid,
      values: map.levelsDbm[index]!,
    }),
  }));
}

export function heatLayers(
  positioning: PositioningResult,
  rows: PointRow[],
  floorId: string,
): HeatLayer[] {
  const { surveyed, map } = positioning;
  const isOnFloor = ({ position }: ValueAtPlace): boolean => position.floorId === floorId;
  const errors = compact(
    rows.map(({ truth, errorM }) =>
      truth && errorM !== null ? { position: truth, value: errorM } : null,
    ),
  );
  const counts = surveyed.map(({ position, fingerprint }) => ({
    position,
    value: heardCount(fingerprint),
  }));
  return compact([
    errorLayer(errors.filter(isOnFloor), map?.grid),
    anchorsHeardLayer(counts.filter(isOnFloor), map?.grid),
    ...levelLayers(positioning),
  ]);
}
