// The log-distance path-loss model, which the thesis calls One Slope, and its free-space case.
import { channelMhz, isChannel } from '../../campaign/channels';

/** 20·log₁₀(c / 4π), with the speed of light c in metres per second. */
const FRIIS_CONSTANT_DB = 147.55;

export interface OneSlope {
  /** The level at 1 m. */
  referenceDbm: number;
  exponent: number;
}

/** One Slope model: the level falls by 10·exponent dB per decade of distance. */
export function rangeM(model: OneSlope, levelDbm: number): number {
  return 10 ** ((model.referenceDbm - levelDbm) / (10 * model.exponent));
}

export function expectedLevelDbm(model: OneSlope, distanceM: number): number {
  return model.referenceDbm - 10 * model.exponent * Math.log10(distanceM);
}

/** The exponent that takes the reference level to this level at this distance. */
export function exponentAt(referenceDbm: number, levelDbm: number, distanceM: number): number {
  return (referenceDbm - levelDbm) / (10 * Math.log10(distanceM));
}

/** The centre of an IEEE 802.15.4 channel at 2.4 GHz; null for any other number. */
export function channelFrequencyHz(channel: number | null): number | null {
  return channel !== null && isChannel(channel) ? channelMhz(channel) * 1e6 : null;
}

/** Friis's equation, which is One Slope with an exponent of 2. The power includes antenna gains. */
export function freeSpace(powerDbm: number, frequencyHz: number): OneSlope {
  const referenceDbm = powerDbm - 20 * Math.log10(frequencyHz) + FRIIS_CONSTANT_DB;
  return { referenceDbm, exponent: 2 };
}
