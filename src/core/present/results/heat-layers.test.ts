import { expect, it } from 'vitest';
import { analyse } from '../../analysis/analyse';
import { interpolateBilinear } from '../../maths/geometry/grid';
import { PLACES, imported, surveyTables } from '../../testing/campaigns';
import { heatLayers } from './heat-layers';
import { pointRows } from './point-rows';

async function heatMapsOf(options) {
  const { positioning } = analyse(await imported(surveyTables(options)));
  const rows = pointRows(positioning, positioning.heldOut, positioning.methods[0]);
  return Object.fromEntries(
    heatLayers(positioning, rows, 'floor-1').map(({ name, heat }) => [name, heat()]),
  );
}

it('keeps every colour scale when a strong point is added', async () => {
  const before = await heatMapsOf({});
  const after = await heatMapsOf({ places: [...PLACES, [0.2, 0.1]] });
  const peakDbm = (heatMaps) => Math.max(...heatMaps['Level of A'].values);
  expect(peakDbm(after)).toBeGreaterThan(peakDbm(before) + 1);
  for (const name of Object.keys(before)) expect(after[name].scale).toEqual(before[name].scale);
});

it('shows the level and the anchors heard that were measured at a point', async () => {
  const heatMaps = await heatMapsOf({
    extraDb: (anchor, point) => (anchor === 'C' && point === 0 ? null : 0),
  });
  const valueAt = (name, xM, yM) =>
    interpolateBilinear(heatMaps[name].grid, heatMaps[name].values, { xM, yM });
  expect(valueAt('Level of A', 5, 5)).toBeCloseTo(-40 - 25 * Math.log10(Math.hypot(5, 5)), 0);
  expect([valueAt('Anchors heard', 2, 3), valueAt('Anchors heard', 8, 8)].map(Math.floor)).toEqual([
    3, 4,
  ]);
  expect(heatMaps['Anchors heard'].values[0]).toBe(-Infinity);
});
