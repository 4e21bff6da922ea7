// The kinds of value that stored records are made of.
import * as v from 'valibot';

/** Wide enough for map coordinates, and small enough that every square stays finite. */
export const MAX_LENGTH_M = 1e9;

export const finiteSchema = v.pipe(v.number(), v.finite());
export const countSchema = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
export const positiveSchema = v.pipe(finiteSchema, v.gtValue(0));
export const idSchema = v.pipe(v.string(), v.nonEmpty());
export const roleSchema = v.picklist(['calibration', 'test', 'none']);

export const lengthSchema = v.pipe(
  finiteSchema,
  v.minValue(-MAX_LENGTH_M),
  v.maxValue(MAX_LENGTH_M),
);

export const positionSchema = v.object({ xM: lengthSchema, yM: lengthSchema });
