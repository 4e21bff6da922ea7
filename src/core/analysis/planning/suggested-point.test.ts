import { expect, it } from 'vitest';
import { newCampaign, newPoint } from '../../campaign/campaign';
import { addGroup } from '../../campaign/edits';
import { addSuggestedPoint, hasPointAt } from './suggested-point';

const BLANK = newCampaign('positioning', 'Room', { id: 'room', nowMs: 0 });

it('makes a group for the point where there is none', () => {
  const campaign = addSuggestedPoint(BLANK, { xM: 2, yM: 3 }, 'floor-1');
  expect(campaign.points).toMatchObject([{ groupId: 'g1', xM: 2, yM: 3, role: 'none' }]);
  expect(hasPointAt(campaign, { xM: 2, yM: 3 }, 'floor-1')).toBe(true);
  expect(hasPointAt(campaign, { xM: 2, yM: 4 }, 'floor-1')).toBe(false);
});

it('adds a calibration point to the last group of a campaign that has calibration points', () => {
  const points = [newPoint('p1', 'g1', { role: 'calibration' })];
  const campaign = { ...addGroup(addGroup(BLANK, 1), 2), points };
  expect(addSuggestedPoint(campaign, { xM: 2, yM: 3 }, 'floor-1').points[1]).toMatchObject({
    groupId: 'g2',
    role: 'calibration',
  });
});
