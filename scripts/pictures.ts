// The pictures in public/screenshots, which the README and the manifest show.
const WIDE = { width: 1366, height: 800 };

export const PICTURES = {
  analyse: { ...WIDE, label: 'Positions and their errors in the thesis’s indoor campaign' },
  ranging: { ...WIDE, label: 'Level against distance in the thesis’s outdoor campaign' },
  measure: { ...WIDE, label: 'Measuring a point on simulated boards' },
  phone: { width: 390, height: 800, label: 'A result on a phone' },
};
