// The expected ranges are from SciPy: `curve_fit` of the textbook's two formulas, and `brentq`.
import { expect, it } from 'vitest';
import { csv, imported, withCampaign } from '../../testing/campaigns';
import { analyse } from '../analyse';

const LEVELS = [
  [2, -41],
  [5, -47],
  [10, -55],
  [20, -68],
  [40, -78],
];
const data = await imported({ 'walk_h50cm.csv': csv('distance,rssi', LEVELS) });

function modelsWith(radio) {
  return analyse(withCampaign(data, { radio: { ...data.campaign.radio, ...radio } })).ranging[0]
    .models;
}

const rangesOf = (model) => model.value.rows.map(({ meanRangeM }) => meanRangeM);
const closeTo = (values) => values.map((value) => expect.closeTo(value, 4));

it('ranges as in free space up to the crossover at 9.1 m, and with γ = 4 beyond it', () => {
  expect(rangesOf(modelsWith({ frequencyMHz: 868 })['two-ray'])).toEqual(
    closeTo([2.217822, 4.425136, 10.055132, 21.251411, 37.790947]),
  );
});

it('takes any frequency for free space too', () => {
  const model = modelsWith({ frequencyMHz: 868, powerDbm: 0 })['free-space'];
  const expectedM = [3.083835, 6.153059, 15.455787, 69.038463, 218.318789];
  // The thesis rounds the constant to 147.55 dB.
  expect(rangesOf(model).map((rangeM, index) => rangeM / expectedM[index])).toEqual(
    Array(5).fill(expect.closeTo(1, 3)),
  );
});

it('says what it lacks', () => {
  expect(modelsWith({ frequencyMHz: null, channel: null })['two-ray'].problem.message).toContain(
    'frequency',
  );
});
