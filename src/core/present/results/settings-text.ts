// Names a result by its method and by whatever sets it apart from the default settings.
import type { ResultSettings } from '../../analysis/scoring/analyse-positioning';
import type { CalibrationRun } from '../../analysis/scoring/cross-validate';
import type { Statistic } from '../../campaign/link-level';
import { compact } from '../../common/collections';
import { formatCount, formatList } from '../../common/text';
import { conditionLabel } from './condition-text';
import { schemeName } from './scoring-text';

export const STATISTIC_NAMES: Record<Statistic, string> = {
  mean: 'mean in dBm',
  'mean-power': 'mean in milliwatts',
  median: 'median',
  strongest: 'strongest',
};

/** Null for the usual one. */
export function statisticPhrase(statistic: Statistic): string | null {
  return statistic === 'mean' ? null : `${STATISTIC_NAMES[statistic]} of each link`;
}

/** All the settings, for a caption that has to stand alone. */
export function settingsSentence(
  { statistic, firstPackets, exponents }: ResultSettings,
  run: Pick<CalibrationRun, 'scoring' | 'foldCount'>,
): string {
  const packets =
    firstPackets === null ? 'all its packets' : `its first ${formatCount(firstPackets, 'packet')}`;
  const exponent =
    exponents === 'shared'
      ? 'one path-loss exponent for all anchors'
      : 'a path-loss exponent for each anchor';
  return `Scoring: ${schemeName(run)}. A link’s level is the ${STATISTIC_NAMES[statistic]} of ${packets}, with ${exponent}.`;
}

export function rangingSettingsSentence(statistic: Statistic): string {
  return statistic === 'mean'
    ? 'Models are fitted to each point’s mean in dBm, and each packet becomes a range.'
    : `Each point’s level is the ${STATISTIC_NAMES[statistic]} of its packets, which becomes its range.`;
}

/** A phrase for each setting that is not the default. A method's own parameter is in its name. */
export function settingPhrases(settings: ResultSettings): string[] {
  const { firstPackets, exponents, switchedOffAnchors, condition, statistic } = settings;
  return compact([
    condition === null ? null : conditionLabel(condition),
    firstPackets === null ? null : `first ${formatCount(firstPackets, 'packet')}`,
    statisticPhrase(statistic),
    exponents === 'per-anchor' ? 'an exponent per anchor' : null,
    switchedOffAnchors.length > 0 ? `without ${formatList(switchedOffAnchors)}` : null,
  ]);
}

/** Such as “Trilateration, first 10 packets, without R3”. */
export function withSettings(name: string, settings: ResultSettings): string {
  return [name, ...settingPhrases(settings)].join(', ');
}
