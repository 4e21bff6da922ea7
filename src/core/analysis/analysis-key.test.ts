import { expect, it } from 'vitest';
import {
  imported,
  surveyTables,
  withAnalysis,
  withCampaign,
  withFloor,
} from '../testing/campaigns';
import { analyse } from './analyse';
import { analysisKey } from './analysis-key';

const data = await imported(surveyTables());
const keyOf = ({ campaign }) => analysisKey(campaign);
const CORNER = [
  { xM: 0, yM: 0 },
  { xM: 6, yM: 0 },
  { xM: 0, yM: 6 },
];

it.each([
  ['the outline', withFloor(data, { outline: CORNER })],
  ['the anchors', withCampaign(data, { anchors: data.campaign.anchors.slice(1) })],
  ['the points', withCampaign(data, { points: data.campaign.points.slice(1) })],
  ['a setting', withAnalysis(data, { parameters: { landmarc: { k: 1 } } })],
])('changes with %s, as the results do', (_, changed) => {
  expect(analyse(changed)).not.toEqual(analyse(data));
  expect(keyOf(changed)).not.toBe(keyOf(data));
});

it('stays the same through edits that change no result', () => {
  const renamed = withCampaign(data, { name: 'Hall', notes: 'Wet', changedAtMs: 9, cursor: 'end' });
  const changed = withAnalysis(renamed, { method: 'wcl' });
  expect(analyse(changed)).toEqual(analyse(data));
  expect(keyOf(changed)).toBe(keyOf(data));
});
