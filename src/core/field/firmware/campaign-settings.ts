// Carries settings from a campaign to the firmware, and back.
import type { Campaign } from '../../campaign/campaign';
import { INDOOR_RADIO, OUTDOOR_RADIO } from '../../campaign/templates';
import { formatCount } from '../../common/text';
import {
  type FirmwareSettings,
  type LimitedSetting,
  LIMITS,
  isWithinLimits,
  nearestPower,
  powerLabel,
} from './settings';

/** The thesis's count, offered until a campaign gives its own. */
const THESIS_BURST_PACKETS = 1000;

/** What the images hold before they are patched. */
const DEFAULT_SETTINGS: FirmwareSettings = {
  channel: OUTDOOR_RADIO.channel!,
  powerDbm: OUTDOOR_RADIO.powerDbm!,
  periodMs: 100,
  burstPackets: null,
  pan: 0x2007,
  address: 0x0001,
};

function nearestAllowed(key: LimitedSetting, value: number): number {
  return Math.min(LIMITS[key].most, Math.max(LIMITS[key].least, Math.round(value)));
}

export function burstPacketsFor(campaign: Campaign | null): number {
  return nearestAllowed('burstPackets', campaign?.capture.packetsPerPoint ?? THESIS_BURST_PACKETS);
}

/** The campaign's settings as nearly as a CC2530 can follow them, and the thesis's for the rest. */
export function firmwareSettingsFor(campaign: Campaign | null): FirmwareSettings {
  if (!campaign) return DEFAULT_SETTINGS;
  const { channel, powerDbm } = campaign.radio;
  const thesis = campaign.kind === 'ranging' ? OUTDOOR_RADIO : INDOOR_RADIO;
  return {
    ...DEFAULT_SETTINGS,
    channel: channel !== null && isWithinLimits('channel', channel) ? channel : thesis.channel!,
    powerDbm: nearestPower(powerDbm ?? thesis.powerDbm!).dbm,
    periodMs: nearestAllowed('periodMs', campaign.capture.periodMs),
    burstPackets: campaign.capture.endBy === 'burst' ? burstPacketsFor(campaign) : null,
  };
}

/** What the campaign has instead of these settings, in words; empty where the two agree. */
export function settingsDifferences(
  { radio, capture }: Campaign,
  settings: FirmwareSettings,
): string[] {
  const { channel, powerDbm } = radio;
  const burstPackets = capture.endBy === 'burst' ? capture.packetsPerPoint : null;
  const facts: [agrees: boolean, words: string][] = [
    [channel === settings.channel, channel === null ? 'no channel' : `channel ${channel}`],
    [
      powerDbm === settings.powerDbm,
      powerDbm === null ? 'no transmit power' : `a power of ${powerLabel(powerDbm)}`,
    ],
    [capture.periodMs === settings.periodMs, `a period of ${capture.periodMs} ms`],
    [
      burstPackets === settings.burstPackets,
      burstPackets === null ? 'no bursts' : `bursts of ${formatCount(burstPackets, 'packet')}`,
    ],
  ];
  return facts.filter(([agrees]) => !agrees).map(([, words]) => words);
}

/** The change that makes a campaign agree with the firmware. */
export function recordSettings(
  { radio, capture }: Campaign,
  { channel, powerDbm, periodMs, burstPackets }: FirmwareSettings,
): Pick<Campaign, 'radio' | 'capture'> {
  const withoutBursts = capture.endBy === 'burst' ? 'packets' : capture.endBy;
  return {
    radio: { ...radio, channel, powerDbm },
    capture: {
      ...capture,
      periodMs,
      endBy: burstPackets === null ? withoutBursts : 'burst',
      packetsPerPoint: burstPackets ?? capture.packetsPerPoint,
    },
  };
}
