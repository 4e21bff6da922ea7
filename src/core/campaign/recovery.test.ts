import { describe, expect, it } from 'vitest';
import { archiveOf, csv, heardIn, imported, surveyTables } from '../testing/campaigns';
import { repairCampaignData } from './repair';
import { interruptedTakesAt, remainingSettings } from './resuming';

describe('the rest of a take that was cut short', async () => {
  const rows = [0, 1, 2, 29].map((sequence) => [1, sequence, -50]);
  const { campaign, recordings } = await imported({ 'r.csv': csv('distance,sequence,rssi', rows) });
  const interrupted = { ...recordings[0], finished: false, durationMs: 3000 };
  const remaining = (endBy, takes) =>
    remainingSettings(
      { ...campaign.capture, endBy, packetsPerPoint: 100, secondsPerPoint: 10 },
      takes,
    );

  it('is what was not yet sent, lost packets included', () => {
    expect(remaining('packets', [interrupted, interrupted]).packetsPerPoint).toBe(40);
    expect(remaining('time', [interrupted]).secondsPerPoint).toBe(7);
  });

  it('is nothing once it has been resumed to the end', () => {
    const step = { pointId: interrupted.pointId, anchorId: null };
    expect(interruptedTakesAt(step, [interrupted, recordings[0]])).toEqual([]);
    expect(interruptedTakesAt(step, [recordings[0], interrupted])).toEqual([interrupted]);
  });

  it('is nothing for a burst, a finished take or one that is switched off', () => {
    const takes = [recordings[0], { ...interrupted, enabled: false }];
    expect(interruptedTakesAt({ pointId: interrupted.pointId, anchorId: null }, takes)).toEqual([]);
    expect(remaining('burst', [interrupted])).toBeNull();
    expect(remaining('packets', [])).toBeNull();
  });
});

describe('a repaired campaign', async () => {
  const data = await imported(surveyTables());
  const { campaign, recordings, readings } = data;

  it('is unchanged where nothing was damaged', () => {
    expect(heardIn(repairCampaignData(campaign.id, campaign, recordings, readings))).toEqual(
      heardIn(data),
    );
  });

  it.each([
    ['no settings', undefined, recordings],
    ['a bad point and no anchors', { ...campaign, points: [7], anchors: null }, recordings],
    ['no recordings', campaign, ['garbage', null]],
    ['a take twice', campaign, [recordings[0], { ...recordings[1], number: 1 }]],
  ])('keeps every reading with %s, in a file that opens', async (_, settings, takes) => {
    const file = await archiveOf(repairCampaignData(campaign.id, settings, takes, readings));
    expect((await imported({ 'c.baliza': file })).readings).toEqual(readings);
  });
});
