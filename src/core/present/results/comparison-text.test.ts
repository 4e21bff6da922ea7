import { expect, it } from 'vitest';
import { analyse } from '../../analysis/analyse';
import { example, scoreOf, withAnalysis } from '../../testing/campaigns';
import { comparisonText } from './comparison-text';

it('says how far the thesis’s centroid is pulled towards the middle of its room', async () => {
  const data = await example('thesis-indoor');
  const { positioning } = analyse(data);
  const fromCentreM = ({ xM, yM }) => Math.hypot(xM - 2.5, yM - 2.5);
  const pullsM = scoreOf(data, 'thesis', positioning).estimates.map(
    ({ truth, position }) => fromCentreM(truth) - fromCentreM(position),
  );
  const pullM = pullsM.reduce((a, b) => a + b) / pullsM.length;
  expect(comparisonText(positioning)).toContain(`${pullM.toFixed(2)} m towards the middle`);

  const luckyThesis = { ...positioning.thesis, score: { ...positioning.thesis.score, meanM: 0.1 } };
  expect(comparisonText({ ...positioning, thesis: luckyThesis })).toContain('figure is the lower');
});

it('says so when the centroid beats the default even on held-out points', async () => {
  const { positioning } = analyse(
    withAnalysis(await example('thesis-indoor'), { firstPackets: 10 }),
  );
  expect(comparisonText(positioning)).toContain('as well as the default or better');
});
