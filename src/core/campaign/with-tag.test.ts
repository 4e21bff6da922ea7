import { expect, it } from 'vitest';
import { newCampaign } from './campaign';
import { withTag } from './edits';

it.each([
  [['A'], 'B', ['B']],
  [['A', 'B', 'C'], 'C', ['C', 'B']],
  [['A', 'B'], 'A', ['A', 'B']],
])('among the tags %j, picking %s as the tag leaves %j', (tags, picked, expected) => {
  const blank = newCampaign('positioning', 'Test', { id: 'c', nowMs: 0 });
  const campaign = { ...blank, capture: { ...blank.capture, tags } };
  expect(withTag(campaign, picked, 'measured').capture.tags).toEqual(expected);
});
