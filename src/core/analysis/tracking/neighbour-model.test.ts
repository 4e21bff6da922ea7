import { expect, it } from 'vitest';
import { newCampaign } from '../../campaign/campaign';
import { addAnchor } from '../../campaign/edits';
import { trackingSiteOf } from './tracking-site';

const PLACES = [
  [0, 0],
  [2, 0],
  [20, 0],
  [20, 30],
  [0, 50],
];
const campaignWith = (pins = {}) =>
  PLACES.reduce(
    (campaign, [xM, yM], index) => addAnchor(campaign, { xM, yM, ...(index === 0 && pins) }),
    newCampaign('positioning', 'Test', { id: 'c', nowMs: 0 }),
  );
/** −30 dBm at 1 m, with the exponent that is believed before anything is measured. */
const LEVELS = PLACES.flatMap(([x1, y1], from) =>
  PLACES.map(([x2, y2], to) => ({
    sender: `R${from + 1}`,
    receiver: `R${to + 1}`,
    levelDbm: -30 - 22 * Math.log10(Math.hypot(x1 - x2, y1 - y2)),
  })).filter((_, to) => to !== from),
);

it('calibrates a site with no survey from its anchors’ links', () => {
  const { models } = trackingSiteOf({ campaign: campaignWith(), recordings: [] }, LEVELS);
  expect(models[3]).toMatchObject({
    referenceDbm: expect.closeTo(-30, 6),
    exponent: expect.closeTo(2.2, 6),
  });
});

it('keeps what the user has pinned', () => {
  const campaign = campaignWith({ pinnedReferenceDbm: -41 });
  expect(trackingSiteOf({ campaign, recordings: [] }, LEVELS).models[0].referenceDbm).toBe(-41);
});
