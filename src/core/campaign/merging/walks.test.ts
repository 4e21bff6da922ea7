import { expect, it } from 'vitest';
import { archiveOf, imported } from '../../testing/campaigns';
import { addFiles } from '../../testing/copies';
import { SimulatedFloor, TEST_ROUTE } from '../../testing/walks';
import { withHistory } from './record-edit';

function editWalk(data, change) {
  const walk = { ...data.recordings[0], ...change };
  const edited = { ...data.campaign, changedAtMs: data.campaign.changedAtMs + 1 };
  return { ...data, campaign: withHistory(data, edited, [walk]), recordings: [walk] };
}

it('takes a waypoint that one copy removed, and the role that the other gave', async () => {
  const common = await imported(new SimulatedFloor().walk('W', '', TEST_ROUTE).tables());
  const waypoints = common.recordings[0].waypoints.toSpliced(1, 1);
  const theirs = await archiveOf(editWalk(common, { waypoints }));
  const merged = await addFiles(editWalk(common, { role: 'test' }), { 'theirs.baliza': theirs });
  expect(merged.recordings).toMatchObject([{ role: 'test', waypoints }]);
});
