import { describe, expect, test } from 'vitest';
import { newCampaign } from '../../campaign/campaign';
import {
  firmwareSettingsFor,
  recordSettings,
  settingsDifferences,
  settingsToOffer,
} from './campaign-settings';
import { patchImage } from './patch-image';
import { POWER_LEVELS, imageName, parseHex } from './settings';

const SETTINGS = {
  channel: 18,
  powerDbm: -0.5,
  periodMs: 70_000,
  burstPackets: 1000,
  pan: 0xabcd,
  address: 0x1234,
};
const MARKER = '42414C495A414657';
const BLANK_BLOCK = `${MARKER}01${'00'.repeat(15)}`;

function record(address, data) {
  const fields = `${(data.length / 2).toString(16).padStart(2, '0')}${address}00${data}`;
  const sum = Buffer.from(fields, 'hex').reduce((total, byte) => total + byte, 0);
  return `:${fields}${(-sum & 0xff).toString(16).padStart(2, '0')}`.toUpperCase();
}
const image = (...records) => [...records, ':00000001FF', ''].join('\n');

describe('patching', () => {
  test('rewrites a block that spans records out of order, and nothing around it', () => {
    const bytes = `020006${BLANK_BLOCK}22`;
    const hex = image(record('0107', bytes.slice(14)), record('0100', bytes.slice(0, 14)));
    const expected = image(
      ':020000040000FA',
      record('0100', `020006${MARKER}0112C56970`),
      record('0110', '110100E8030000CDAB341222'),
    );
    expect(patchImage(hex, SETTINGS).value).toBe(expected);
    expect(patchImage(hex.replaceAll('\n', '\r\n'), SETTINGS).value).toBe(expected);
  });

  test.each([
    ['bad-image', /not valid Intel HEX/, '<!doctype html>'],
    ['bad-image', /Checksum failed/, image(':0100000002FF')],
    ['bad-image', /No EOF/, record('0000', BLANK_BLOCK)],
    ['no-block', /no settings block/, image(record('0000', '020006'))],
    ['several-blocks', /more than one/, image(record('0000', BLANK_BLOCK.repeat(2)))],
    ['block-version', /version 2, not 1/, image(record('0000', `${MARKER}02`))],
    ['cut-block', /ends inside/, image(record('0000', BLANK_BLOCK.slice(0, -2)))],
  ])('refuses an image: %s, %s', (kind, message, hex) => {
    expect(patchImage(hex, SETTINGS).problem).toEqual({
      kind,
      message: expect.stringMatching(message),
    });
  });

  test.each([
    ['channel', 10, /channel must be a whole number from 11 to 26/],
    ['channel', 27, /from 11 to 26/],
    ['powerDbm', 0, /no power level of 0 dBm\. The nearest is −0\.5 dBm/],
    ['periodMs', 4, /period .* from 5 to 600,000/],
    ['periodMs', 102.4, /whole number/],
    ['periodMs', NaN, /whole number/],
    ['burstPackets', 0, /packets in a burst .* from 1 to/],
    ['pan', 0xffff, /PAN/],
    ['address', 0xfffe, /address/],
  ])('refuses a %s of %d', (key, value, message) => {
    const hex = image(record('0000', BLANK_BLOCK));
    expect(patchImage(hex, { ...SETTINGS, [key]: value }).problem).toEqual({
      kind: `bad-${key}`,
      message: expect.stringMatching(message),
    });
  });
});

test('the power levels are those of Contiki’s table', () => {
  expect(POWER_LEVELS.map(({ dbm, txPower }) => `${dbm}:${txPower.toString(16)}`).join(' ')).toBe(
    '4.5:f5 2.5:e5 1:d5 -0.5:c5 -1.5:b5 -3:a5 -4:95 -6:85 -8:75 -10:65 -12:55 -14:45 -16:35 ' +
      '-18:25 -20:15 -22:5 -28:5',
  );
});

test('an address is typed in hexadecimal', () => {
  expect(['10', '0xBeef'].map((text) => parseHex('address', text).value)).toEqual([16, 48_879]);
  for (const text of ['', '12g', '-1', '10000', 'FFFE']) {
    expect(parseHex('address', text).problem.message).toContain('0000 to FFFD');
  }
});

test('a file’s name states the settings that its image uses', () => {
  expect(imageName('transmitter', SETTINGS)).toBe(
    'cc2530-transmitter-ch18-minus0.5dBm-70000ms-burst1000-panABCD-addr1234.hex',
  );
  expect(imageName('receiver', SETTINGS)).toBe('cc2530-receiver-ch18-panABCD-addr1234.hex');
});

describe('a campaign', () => {
  function campaignWith(kind, radio = {}, capture = {}) {
    const blank = newCampaign(kind, 'Test', { id: 'c', nowMs: 0 });
    return {
      ...blank,
      radio: { ...blank.radio, ...radio },
      capture: { ...blank.capture, ...capture },
    };
  }

  test.each([
    ['none', null, 25],
    ['ranging', campaignWith('ranging'), 25],
    ['positioning', campaignWith('positioning'), 18],
  ])('falls back on the thesis’s settings: %s', (_, campaign, channel) => {
    expect(firmwareSettingsFor(campaign)).toMatchObject({
      channel,
      powerDbm: 4.5,
      periodMs: 100,
      burstPackets: null,
    });
  });

  test('gives the firmware its own settings', () => {
    const capture = { periodMs: 250, endBy: 'burst', packetsPerPoint: 300 };
    const campaign = campaignWith('ranging', { channel: 11, powerDbm: -8 }, capture);
    const settings = firmwareSettingsFor(campaign);
    expect(settings).toMatchObject({ channel: 11, powerDbm: -8, periodMs: 250, burstPackets: 300 });
    expect(settingsDifferences(campaign, settings)).toEqual([]);
  });

  test('keeps the PAN and the address for the other image', () => {
    const campaign = campaignWith('ranging');
    const change = recordSettings(campaign, { ...SETTINGS, pan: 0xabcd, address: 0x0042 });
    expect(firmwareSettingsFor({ ...campaign, ...change })).toMatchObject({
      pan: 0xabcd,
      address: 0x0042,
    });
  });

  test('offers what was last downloaded, except where it has changed since', () => {
    const proposed = firmwareSettingsFor(campaignWith('ranging'));
    const lastDownload = { proposed, settings: { ...proposed, channel: 15, powerDbm: -8 } };
    expect(settingsToOffer(campaignWith('ranging'), lastDownload)).toEqual(lastDownload.settings);
    expect(settingsToOffer(campaignWith('ranging', { channel: 20 }), lastDownload)).toMatchObject({
      channel: 20,
      powerDbm: -8,
    });
  });

  test('is matched as nearly as a CC2530 allows, and the differences are listed', () => {
    const campaign = campaignWith('positioning', { channel: 37, powerDbm: 0 }, { periodMs: 102.4 });
    const settings = firmwareSettingsFor(campaign);
    expect(settings).toMatchObject({ channel: 18, powerDbm: -0.5, periodMs: 102 });
    expect(settingsDifferences(campaign, settings)).toEqual([
      'channel 37',
      'a power of 0 dBm',
      'a period of 102.4 ms',
    ]);
  });

  test.each([
    ['time', null, { endBy: 'time', packetsPerPoint: 100 }],
    ['burst', null, { endBy: 'packets', packetsPerPoint: 100 }],
    ['time', 50, { endBy: 'burst', packetsPerPoint: 50 }],
  ])('that ends takes by %s records a burst of %s', (endBy, burstPackets, capture) => {
    const campaign = campaignWith('ranging', { tagGainDbi: 2 }, { endBy });
    expect(recordSettings(campaign, { ...SETTINGS, burstPackets })).toMatchObject({
      radio: { channel: 18, powerDbm: -0.5, tagGainDbi: 2 },
      capture: { ...capture, periodMs: 70_000 },
    });
  });
});
