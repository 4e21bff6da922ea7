import { expect, it } from 'vitest';
import { newCampaign } from '../../campaign/campaign';
import { addAnchor } from '../../campaign/edits';
import { thesisIndoor } from '../../campaign/templates';
import { nodeLabel } from '../decoding/kit-messages';
import {
  hasSettings,
  networkSettingsOf,
  plannedNodes,
  usualCounts,
  withAnchors,
  withNode,
} from './campaign-nodes';

const IDENTITY = { id: 'c', nowMs: 0 };
const empty = () => newCampaign('positioning', 'Test', IDENTITY);
const planOf = (campaign) => plannedNodes(campaign, usualCounts(campaign), null);

it('plans the same boards before and after each one is programmed', () => {
  let campaign = empty();
  const labels = ['Tag T1', 'Anchor R2', 'Anchor R3', 'Anchor R4', 'Gateway R1'];
  for (const { role, name } of planOf(campaign)) {
    const node = { ...networkSettingsOf(campaign, 'esp32', 7), role, name };
    campaign = withNode(withAnchors(campaign, planOf(campaign)), node);
    expect(planOf(campaign).map(nodeLabel)).toEqual(labels);
    expect(hasSettings(campaign, node)).toBe(true);
  }
  expect(campaign.capture).toMatchObject({ rig: 'gateway', tags: ['T1'] });
  expect(campaign.radio).toMatchObject({ channel: 1, frequencyMHz: 2412, powerDbm: 13 });
});

it('gives an anchor whose name cannot go on the air another, as its address', () => {
  const campaign = addAnchor(addAnchor(empty()), { name: 'Kitchen door' });
  const { anchors } = withAnchors(campaign, planOf(campaign));
  expect(anchors.map(({ name, address }) => [name, address])).toEqual([
    ['R1', 'R1'],
    ['Kitchen door', 'R2'],
  ]);
});

it('takes the campaign’s channel and power as far as the board has them', () => {
  const campaign = thesisIndoor('Test', IDENTITY);
  expect(networkSettingsOf(campaign, 'microbit', 7)).toMatchObject({ channels: [18], powerDbm: 4 });
  expect(networkSettingsOf(campaign, 'esp32', 7)).toMatchObject({ channels: [1], powerDbm: 5 });
});

it('records a micro:bit’s channel 18 as 2418 MHz, which in IEEE 802.15.4 would be 2440', () => {
  const campaign = thesisIndoor('Test', IDENTITY);
  const node = { ...networkSettingsOf(campaign, 'microbit', 7), role: 'tag', name: 'T1' };
  expect(withNode(campaign, node).radio.frequencyMHz).toBe(2418);
});

it('takes another period for other settings', () => {
  const node = { ...networkSettingsOf(empty(), 'esp32', 7), role: 'tag', name: 'T1' };
  expect(hasSettings(withNode(empty(), node), { ...node, periodMs: 500 })).toBe(false);
});

it('brings back an anchor that was left out, before it adds a new one', () => {
  const campaign = withAnchors(empty(), planOf(empty()));
  campaign.anchors[2].enabled = false;
  const nodes = plannedNodes(campaign, { anchors: 5, tags: 1 }, null);
  const inUse = withAnchors(campaign, nodes).anchors.filter(({ enabled }) => enabled);
  expect(inUse.map(({ name }) => name)).toEqual(['R1', 'R2', 'R3', 'R4', 'R5']);
});
