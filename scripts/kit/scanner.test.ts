// The shipped scanners in MicroPython, as Baliza's capture sees them.
import { expect, it } from 'vitest';
import { newAnchor } from '../../src/core/campaign/campaign';
import { newRecording } from '../../src/core/campaign/recording';
import { adoptNewRadios } from '../../src/core/campaign/scanned-anchors';
import { AUTOMATIC } from '../../src/core/field/boards/board-settings';
import { Capture } from '../../src/core/field/capture/capture';
import { linkFor } from '../../src/core/field/capture/routing';
import { SimulatedNetwork, printedBy, settingsFor } from './testing/simulated-network';

const NEAR = '02:11:22:33:44:00';
const FAR = 'c2:11:22:33:44:01';
/** The stand-in takes an odd address for a random one, and these first two bits make it private. */
const PHONE = '42:11:22:33:44:03';

it.each([
  ['wifi', [NEAR, PHONE, FAR]],
  ['bluetooth', [NEAR, FAR]],
])('a %s scanner’s walk gains an anchor for each radio that it meets', async (role, expected) => {
  const network = await SimulatedNetwork.create();
  network.addBeacon(NEAR, [1, 0]);
  network.addBeacon(PHONE, [2, 0]);
  network.addBeacon(FAR, [200, 0]);
  network.start({ ...settingsFor('esp32'), role, name: role }, [0, 0]);
  const capture = new Capture();
  const now = () => ({ serial: network.nowMs, simulated: 0 });
  const listen = () => {
    const text = printedBy(role, network.advance(5000));
    capture.receive('usb', Buffer.from(text), network.nowMs);
  };
  capture.openBoard('usb', { settings: AUTOMATIC, model: '', rates: [115200] }, 'serial', now());
  const routing = {
    rig: 'walking',
    boards: [['usb', '']],
    addresses: [[NEAR, 'a1']],
    tags: [],
    adoptsRadios: true,
  };
  capture.configure({ routing, channel: null, truePosition: null }, now());
  listen();

  const links = [linkFor('walking', 'a1', NEAR, '')];
  const recording = newRecording({
    id: 'r',
    number: 1,
    pointId: null,
    source: 'serial',
    finished: false,
    links,
  });
  capture.startTake(
    { recording, rule: { endBy: 'time', secondsPerPoint: 60, periodMs: 100 }, clock: 'serial' },
    now(),
  );
  listen();
  network.move(role, [199, 0]);
  listen();
  capture.stopTake(now());

  const adopted = adoptNewRadios([newAnchor('a1', NEAR, { address: NEAR })], recording);
  expect(adopted.anchors.map(({ name }) => name)).toEqual(expected);
  expect(adopted.recording.links.map(({ anchorId }) => anchorId)).toEqual(
    adopted.anchors.map(({ id }) => id),
  );
  // The simulated level at 1 m is −45 dBm, give or take its fade.
  expect(Math.abs(recording.links.at(-1).tally.mean + 45)).toBeLessThan(10);
});
