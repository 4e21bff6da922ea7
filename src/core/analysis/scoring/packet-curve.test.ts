import { expect, it } from 'vitest';
import { example, imported, scoreOf, surveyTables, withAnalysis } from '../../testing/campaigns';
import { simulatedSurvey } from '../../testing/worlds';
import { analyse } from '../analyse';
import { packetCurve } from './packet-curve';
import { methodById } from './procedures';

it('falls as noisy packets are averaged, and agrees with the analysis at each count', async () => {
  const world = { noiseDb: 6, shadowingDb: 1 };
  const data = await imported(simulatedSurvey({ calibration: 12, tests: 20, packets: 40, world }));
  const { steps, enoughPackets } = packetCurve(data, methodById('blend'));
  expect(steps.map(({ packets }) => packets)).toEqual([1, 2, 3, 5, 10, 20, 30, 40]);
  expect(steps[0].meanErrorM).toBeGreaterThan(2 * steps.at(-1).meanErrorM);
  expect(steps[3].meanErrorM).toBeCloseTo(
    scoreOf(withAnalysis(data, { firstPackets: 5 }), 'blend').meanErrorM,
    9,
  );
  expect(enoughPackets).toBeGreaterThanOrEqual(10);
});

it('uses the thesis’s three counts, and marks the 10-packet means as suspect', async () => {
  const { steps } = packetCurve(await example('thesis-indoor'), methodById('thesis'));
  expect(steps.map((step) => [step.packets, step.meanErrorM.toFixed(3), step.suspect])).toEqual([
    [10, '0.936', true],
    [50, '0.675', false],
    [1000, '0.654', false],
  ]);
});

it('is not offered where the scored points have one level each', async () => {
  const roleOf = (index) => (index < 2 ? 'test' : 'calibration');
  const data = await imported(surveyTables({ roleOf, packetsOf: (index) => (index < 2 ? 1 : 30) }));
  expect(analyse(data).hasPacketCurve).toBe(false);
});
