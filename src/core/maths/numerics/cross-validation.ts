// How many folds a cross-validation has.

/** With up to this many points, each is left out in turn. */
export const MAX_LEAVE_ONE_OUT = 50;

/** With more points, each of this many blocks is left out in turn. */
export const BLOCK_COUNT = 10;
