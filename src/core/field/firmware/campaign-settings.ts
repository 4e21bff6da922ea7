// Carries settings from a campaign to the firmware, and back.
import type { Campaign } from '../../campaign/campaign';
import { INDOOR_RADIO, OUTDOOR_RADIO } from '../../campaign/templates';
import { formatCount } from '../../common/text';
import { clamp } from '../../maths/statistics';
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
  return clamp(Math.round(value), LIMITS[key].min, LIMITS[key].max);
}

export function burstPacketsFor(campaign: Campaign | null): number {
  return nearestAllowed('burstPackets', campaign?.capture.packetsPerPoint ?? THESIS_BURST_PACKETS);
}

/** The campaign's settings as nearly as a CC2530 can follow them, and the thesis's for the rest. */
export function firmwareSettingsFor(campaign: Campaign | null): FirmwareSettings {
  if (!campaign) return DEFAULT_SETTINGS;
  const { channel, powerDbm } = campaign.radio;
  const thesisRadio = campaign.kind === 'ranging' ? OUTDOOR_RADIO : INDOOR_RADIO;
  const isChannelAllowed = channel !== null && isWithinLimits('channel', channel);
  const { pan, address } = campaign.firmware ?? DEFAULT_SETTINGS;
  return {
    pan: nearestAllowed('pan', pan),
    address: nearestAllowed('address', address),
    channel: isChannelAllowed ? channel : thesisRadio.channel!,
    powerDbm: nearestPower(powerDbm ?? thesisRadio.powerDbm!).dbm,
    periodMs: nearestAllowed('periodMs', campaign.capture.periodMs),
    burstPackets: campaign.capture.endBy === 'burst' ? burstPacketsFor(campaign) : null,
  };
}

/** The settings of the last image that was downloaded, and what the campaign proposed then. */
export interface LastDownload {
  settings: FirmwareSettings;
  proposed: FirmwareSettings;
}

/**
 * The settings to offer, so that the next image matches the last. A setting that the campaign has
 * changed since then follows the campaign.
 */
export function settingsToOffer(
  campaign: Campaign | null,
  lastDownload: LastDownload | null,
): FirmwareSettings {
  const proposed = firmwareSettingsFor(campaign);
  if (!lastDownload) return proposed;
  const keys = Object.keys(proposed) as (keyof FirmwareSettings)[];
  const unchangedKeys = keys.filter((key) => proposed[key] === lastDownload.proposed[key]);
  const downloaded = unchangedKeys.map((key) => [key, lastDownload.settings[key]] as const);
  return { ...proposed, ...Object.fromEntries(downloaded) };
}

/** What the campaign has instead of these settings, in words; empty where the two agree. */
export function settingsDifferences(
  { radio, capture }: Campaign,
  settings: FirmwareSettings,
): string[] {
  const { channel, powerDbm } = radio;
  const burstPackets = capture.endBy === 'burst' ? capture.packetsPerPoint : null;
  const differences: string[] = [];
  if (channel !== settings.channel) {
    differences.push(channel === null ? 'no channel' : `channel ${channel}`);
  }
  if (powerDbm !== settings.powerDbm) {
    differences.push(
      powerDbm === null ? 'no transmit power' : `a power of ${powerLabel(powerDbm)}`,
    );
  }
  if (capture.periodMs !== settings.periodMs) {
    differences.push(`a period of ${capture.periodMs} ms`);
  }
  if (burstPackets !== settings.burstPackets) {
    differences.push(
      burstPackets === null ? 'no bursts' : `bursts of ${formatCount(burstPackets, 'packet')}`,
    );
  }
  return differences;
}

/** The change that makes a campaign agree with the firmware. */
export function recordSettings(
  { radio, capture }: Campaign,
  { channel, powerDbm, periodMs, burstPackets, pan, address }: FirmwareSettings,
): Pick<Campaign, 'radio' | 'capture' | 'firmware'> {
  const endByWithoutBursts = capture.endBy === 'burst' ? 'packets' : capture.endBy;
  return {
    firmware: { pan, address },
    radio: { ...radio, channel, powerDbm },
    capture: {
      ...capture,
      periodMs,
      endBy: burstPackets === null ? endByWithoutBursts : 'burst',
      packetsPerPoint: burstPackets ?? capture.packetsPerPoint,
    },
  };
}
