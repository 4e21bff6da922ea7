// The pictures in public/screenshots.
const WIDE = { width: 1366, height: 800 };

/** The manifest offers these to the browser's install dialog. */
export const STORE_PICTURES = {
  live: { ...WIDE, label: 'A tag that is followed through a simulated flat' },
  analyse: { ...WIDE, label: 'Positions and their errors in the thesis’s indoor campaign' },
  ranging: { ...WIDE, label: 'Level against distance in the thesis’s outdoor campaign' },
  measure: { ...WIDE, label: 'Measuring a point on simulated boards' },
  phone: { width: 390, height: 800, label: 'A result on a phone' },
};

export const PICTURES = {
  ...STORE_PICTURES,
  home: WIDE,
  setup: WIDE,
  program: WIDE,
  walk: WIDE,
  import: WIDE,
  compare: WIDE,
};
