import { expect, it } from 'vitest';
import { BoardBench } from '../../testing/board-bench';
import { xbee } from '../../testing/fake-boards';
import { xbeeFrame } from '../../testing/wire';

const RESET = xbeeFrame(1, [0x8a, 0]);
const JOINED = xbeeFrame(1, [0x8a, 2]);

function benchWith(firmware, campaignChannel, airChannel) {
  const bench = new BoardBench().plugIn('A', firmware, 9600);
  bench.capture.setChannel(campaignChannel);
  bench.channel = airChannel;
  return bench.run(10);
}

it.each([
  ['a Zigbee XBee', { zigbee: true }],
  ['an XBee-PRO', { pro: true }],
])('%s that refuses the campaign’s channel is used on its own', (_, kind) => {
  const bench = benchWith(xbee(1, { channel: 15, ...kind }), 25, 15);
  const working = { channel: 15, problem: null, levelDbm: -57 };
  expect(bench.status()).toMatchObject({ ...working, refusedChannel: 25 });
  bench.capture.setChannel(15);
  expect(bench.run(2).status()).toMatchObject({ ...working, refusedChannel: null });
});

it('an XBee-PRO takes a channel that it has', () => {
  const status = benchWith(xbee(1, { pro: true }), 23, 23).status();
  expect(status).toMatchObject({ channel: 23, refusedChannel: null, levelDbm: -57 });
});

it('a Zigbee XBee has no channel until it joins a network', () => {
  const bench = benchWith(xbee(1, { zigbee: true, channel: 0 }), 25, 20);
  expect(bench.status()).toMatchObject({ protocolId: 'xbee', channel: null, problem: null });
  bench.ports.get('A').firmware = xbee(1, { zigbee: true, channel: 20 });
  bench.print('A', JOINED);
  expect(bench.run(2).status()).toMatchObject({ channel: 20, levelDbm: -57 });
});

it('an XBee is put back on the campaign’s channel after a reset', () => {
  const bench = benchWith(xbee(1), 25, 25);
  bench.ports.get('A').firmware = xbee(1);
  bench.print('A', RESET);
  expect(bench.run(10).status()).toMatchObject({ channel: 25, levelDbm: -57 });
});
