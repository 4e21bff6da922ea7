import { expect, it } from 'vitest';
import { csv, example, imported } from '../../testing/campaigns';
import { pointTable } from './campaign-tables';
import { analysedDataText, readingsText } from './readings-text';

const linksOf = ({ recordings }) => recordings.flatMap(({ links }) => links);

it('counts the 1,000 packets behind each of the outdoor example’s 28 means', async () => {
  const data = await example('thesis-outdoor');
  expect(analysedDataText(data)).toBe('Ranging, from 28,000 readings, given as 28 means');
  expect(pointTable(data.campaign, data.recordings).rows[0].cells[3]).toBe(1000);
});

it('counts a packet once, though it is in the means of 10, of 50 and of 1,000', async () => {
  const data = await example('thesis-indoor');
  expect(analysedDataText(data)).toBe('Positioning, from 56,000 readings, given as 168 means');
  data.campaign.anchors[2].enabled = false;
  data.campaign.points[0].enabled = false;
  data.recordings[1].enabled = false;
  expect(analysedDataText(data)).toBe(
    'Positioning, from 36,000 readings, given as 108 means, with R3 switched off',
  );
});

it('tells raw packets from those that only a mean is known of', async () => {
  const raw = linksOf(
    await imported({
      'r.csv': csv('distance,rssi', [
        [1, -40],
        [2, -46],
      ]),
    }),
  );
  const means = linksOf(await example('thesis-outdoor')).slice(0, 1);
  expect(readingsText(raw)).toBe('2 readings');
  expect(readingsText([...raw, ...means])).toBe('1,002 readings, 1,000 of them given as 1 mean');
});
