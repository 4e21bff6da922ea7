// Between degrees and a campaign's metres, with x to the east and y to the north of its origin.
import proj4 from 'proj4';
import type { Position } from '../maths/geometry/position';
import type { GeographicOrigin } from './campaign';

/** A place on the Earth, in WGS 84. */
export type Degrees = GeographicOrigin;

export interface Projection {
  toMetres(place: Degrees): Position;
  toDegrees(position: Position): Degrees;
}

/** Transverse Mercator about the origin: within 100 km of it, lengths err by under 0.02 %. */
export function projectionAt(origin: GeographicOrigin): Projection {
  const converter = proj4(
    `+proj=tmerc +lat_0=${origin.latitudeDeg} +lon_0=${origin.longitudeDeg} +datum=WGS84 +units=m`,
  );
  return {
    toMetres({ latitudeDeg, longitudeDeg }) {
      const { x, y } = converter.forward({ x: longitudeDeg, y: latitudeDeg });
      return { xM: x, yM: y };
    },
    toDegrees({ xM, yM }) {
      const { x, y } = converter.inverse({ x: xM, y: yM });
      return { latitudeDeg: y, longitudeDeg: x };
    },
  };
}

/** A tenth of a millimetre. */
const DEGREE_DECIMALS = 9;

export function roundDegrees({ latitudeDeg, longitudeDeg }: Degrees): Degrees {
  return {
    latitudeDeg: Number(latitudeDeg.toFixed(DEGREE_DECIMALS)),
    longitudeDeg: Number(longitudeDeg.toFixed(DEGREE_DECIMALS)),
  };
}

/** Each round gains about three digits on a site of 10 km. */
const ORIGIN_ROUNDS = 4;

/** The origin about which a place has the given position. */
export function originFrom(place: Degrees, position: Position): GeographicOrigin {
  let origin = place;
  for (let round = 0; round < ORIGIN_ROUNDS; round++) {
    const projection = projectionAt(origin);
    const { xM, yM } = projection.toMetres(place);
    origin = projection.toDegrees({ xM: xM - position.xM, yM: yM - position.yM });
  }
  return roundDegrees(origin);
}
