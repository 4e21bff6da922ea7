import { expect, it } from 'vitest';
import { analyse } from '../../analysis/analyse';
import { applyCure } from '../../analysis/diagnosis/cures';
import { example, withCampaign } from '../../testing/campaigns';
import { cureEffectText } from './cure-effect';

function effectOfFirstCure(data) {
  const now = analyse(data);
  const [cure] = now.warnings[0].cures;
  const cured = analyse(withCampaign(data, applyCure(data.campaign, cure)));
  return cureEffectText(data.campaign, cure, now, cured);
}

it('gives the error of the method on show, which ends as the thesis’s own', async () => {
  const data = await example('thesis-indoor');
  const [r1, r2, ...rest] = data.campaign.anchors;
  const anchors = [{ ...r1, xM: r2.xM }, { ...r2, xM: r1.xM }, ...rest];
  const analysis = { ...data.campaign.analysis, method: 'thesis' };
  expect(effectOfFirstCure(withCampaign(data, { anchors, analysis }))).toMatch(
    /^As in the thesis, mean error: [12]\.\d\d m → 0\.65 m$/,
  );
});

it('says so where the two errors are over different points', async () => {
  const data = await example('thesis-outdoor');
  const { points } = data.campaign;
  const mistyped = points.with(11, { ...points[11], distanceM: 1.2 });
  expect(effectOfFirstCure(withCampaign(data, { points: mistyped }))).toMatch(
    /held-out error: .* m over 12 points → .* m over 11 points$/,
  );
});
