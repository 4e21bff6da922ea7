/** What is believed about indoor propagation before anything is measured. */
export const PATH_LOSS_PRIOR = {
  exponent: 2.2,
  /** The standard deviation of the exponent. */
  exponentDeviation: 0.8,
  /** The level at 1 m. */
  referenceDbm: -45,
  /** The standard deviation of the anchors' gains. */
  gainDeviationDb: 6,
  /** The standard deviation of the points' levels about the model. */
  shadowingDeviationDb: 4,
  /** The weight of the belief about shadowing, as a number of measured points. */
  shadowingPoints: 4,
};
