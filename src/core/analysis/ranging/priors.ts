// What is believed about indoor propagation before anything is measured.

export const PATH_LOSS_PRIOR = {
  exponent: 2.2,
  exponentSpread: 0.8,
  referenceDbm: -45,
  /** The spread of the anchors' gains. */
  gainDb: 6,
  /** The spread between places, and how many points that belief is worth. */
  shadowingDb: 4,
  shadowingPoints: 4,
};
