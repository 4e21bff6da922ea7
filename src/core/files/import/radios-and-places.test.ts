// Layouts in which a radio is easily taken for a place, or one radio for another.
import { expect, it } from 'vitest';
import { imported } from '../../testing/campaigns';

const sendersOf = ({ recordings }) => [
  ...new Set(recordings.flatMap(({ links }) => links.map(({ sender }) => sender))),
];

it('gives the place in a gateway’s report to the gateway, and tells the devices apart', async () => {
  const uplink = (device: string): string =>
    JSON.stringify({
      ids: { dev_eui: device },
      received_at: '2024-03-05T10:00:00Z',
      rx_metadata: [
        { gateway_id: 'roof', rssi: -90, location: { latitude: 40, longitude: -8 } },
        { gateway_id: 'mast', rssi: -99, location: { latitude: 40.001, longitude: -8 } },
      ],
    });
  const data = await imported({ f: `${uplink('cow')}\n${uplink('goat')}\n` });
  expect(data.campaign.anchors).toMatchObject([
    { name: 'roof', yM: 0 },
    { name: 'mast', yM: expect.closeTo(111, 0) },
  ]);
  expect(sendersOf(data)).toEqual(['cow', 'goat']);
});
