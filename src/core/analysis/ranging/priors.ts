/** What is believed about indoor propagation before anything is measured. */
export const PATH_LOSS_PRIOR = {
  exponent: 2.2,
  /** The standard deviation of the exponent. */
  exponentSpread: 0.8,
  /** The level at 1 m. */
  referenceDbm: -45,
  /** The standard deviation of the anchors' gains. */
  gainDb: 6,
  /** The standard deviation of the points' levels about the model. */
  shadowingDb: 4,
  /** The weight of the belief about shadowing, as a number of measured points. */
  shadowingPoints: 4,
};
