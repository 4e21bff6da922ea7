import { expect, test } from 'vitest';
import { projectionAt } from './geography';

test('a minute of arc is as long as the WGS 84 ellipsoid makes it', () => {
  // At 45°, a degree of latitude is 111,132 m and a degree of longitude 78,847 m.
  const { toMetres } = projectionAt({ latitudeDeg: 45, longitudeDeg: 7 });
  const north = toMetres({ latitudeDeg: 45 + 1 / 60, longitudeDeg: 7 });
  const east = toMetres({ latitudeDeg: 45, longitudeDeg: 7 + 1 / 60 });
  expect(north.xM).toBeCloseTo(0, 3);
  expect(north.yM).toBeCloseTo(111_132 / 60, 1);
  expect(east.xM).toBeCloseTo(78_847 / 60, 1);
});

test('metres turn back into the same degrees, across the date line too', () => {
  const { toMetres, toDegrees } = projectionAt({ latitudeDeg: -16.8, longitudeDeg: 179.999 });
  const position = toMetres({ latitudeDeg: -16.81, longitudeDeg: -179.998 });
  expect(position.xM).toBeCloseTo(320, -1);
  expect(toDegrees(position).latitudeDeg).toBeCloseTo(-16.81, 9);
  expect(toDegrees(position).longitudeDeg).toBeCloseTo(-179.998, 9);
});
