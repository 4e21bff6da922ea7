// The expected positions are from SciPy: sums of `norm.logpdf`, and `softmax` over the likeliest.
import { expect, it } from 'vitest';
import { csv, importedAsIs, scoreOf, withAnalysis } from '../../../testing/campaigns';

const POINTS = [
  ['C1', 'calibration', 0, 0, { A: [-50, -54], B: [-70, -70], C: [-66, -60] }],
  ['C2', 'calibration', 4, 0, { A: [-62, -60], B: [-52, -58], C: [-72, -70] }],
  ['C3', 'calibration', 0, 4, { A: [-60, -66], B: [-71, -69], C: [-50, -52] }],
  ['C4', 'calibration', 4, 4, { A: [-70, -74], B: [-60, -62] }],
  ['T1', 'test', 2, 1, { A: [-58], B: [-63], C: [-64] }],
  ['T2', 'test', 4, 2, { A: [-66], B: [-59] }],
];
const rows = POINTS.flatMap(([name, role, x, y, packets]) =>
  Object.entries(packets).flatMap(([anchor, levels]) =>
    levels.map((level) => [name, role, x, y, anchor, level]),
  ),
);
const data = await importedAsIs({ 'samples.csv': csv('point,role,x,y,anchor,rssi', rows) });

it.each([
  ['with the usual parameters', 'T1', {}, 1.83087256, 0.07234199],
  ['with others', 'T1', { k: 2, sigma: 8 }, 1.83774943, 0],
  ['where an anchor is silent', 'T2', {}, 3.99963412, 2.40680045],
])('weights the points by their likelihood, %s', (_, name, parameters, xM, yM) => {
  const { estimates } = scoreOf(
    withAnalysis(data, { parameters: { 'naive-bayes': parameters } }),
    'naive-bayes',
  );
  expect(estimates.find((estimate) => estimate.name === name).position).toEqual({
    xM: expect.closeTo(xM, 6),
    yM: expect.closeTo(yM, 6),
  });
});
