import { expect, it } from 'vitest';
import { analyse } from '../../analysis/analyse';
import { imported, surveyTables, withAnalysis } from '../../testing/campaigns';
import { errorDistribution, packetChart } from './method-charts';
import { calibrationTable, estimateTable, groupTable } from './positioning-tables';
import { rankingTable } from './ranking-table';
import { resultPlan } from './result-plan';
import { shownResult } from './shown-result';

const data = withAnalysis(await imported(surveyTables()), {
  firstPackets: 1,
  exponents: 'per-anchor',
});
data.campaign.anchors[3].enabled = false;
const { campaign } = data;
const { positioning } = analyse(data);
const SETTINGS = 'first 1 packet, an exponent per anchor, without D';

it('captions every table, chart and plan with the settings of its result', () => {
  const shown = shownResult(positioning, 'trilateration');
  for (const { subject } of [
    resultPlan(campaign, positioning, shown, 'floor-1'),
    estimateTable(campaign, positioning, shown),
    calibrationTable(campaign, positioning.placedAnchors, shown),
    groupTable(campaign, shown),
  ]) {
    expect(subject).toBe(`Trilateration, ${SETTINGS}`);
  }
  expect(rankingTable(campaign, positioning, 'trilateration').subject).toBe(
    `Held out, ${SETTINGS}`,
  );
  expect(errorDistribution(positioning, shown.result, false).subject).toBe(`Held out, ${SETTINGS}`);
});

it('leaves out a setting that had no part in the result', () => {
  expect(shownResult(positioning, 'thesis').subject).toBe(
    'As in the thesis, first 1 packet, without D',
  );
  expect(packetChart(shownResult(positioning, 'trilateration'), { steps: [] }).subject).toBe(
    'Trilateration, an exponent per anchor, without D',
  );
});
