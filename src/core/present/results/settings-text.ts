// Names a result by its method and by whatever sets it apart from the default settings.
import type { ResultSettings } from '../../analysis/scoring/analyse-positioning';
import { compact } from '../../common/collections';
import { formatCount, formatList } from '../../common/text';
import { conditionLabel } from './condition-text';

/** A phrase for each setting that is not the default. A method's own parameter is in its name. */
export function settingPhrases(settings: ResultSettings): string[] {
  const { firstPackets, exponents, switchedOffAnchors, condition } = settings;
  return compact([
    condition === null ? null : conditionLabel(condition),
    firstPackets === null ? null : `first ${formatCount(firstPackets, 'packet')}`,
    exponents === 'per-anchor' ? 'an exponent per anchor' : null,
    switchedOffAnchors.length > 0 ? `without ${formatList(switchedOffAnchors)}` : null,
  ]);
}

/** Such as “Trilateration, first 10 packets, without R3”. */
export function withSettings(name: string, settings: ResultSettings): string {
  return [name, ...settingPhrases(settings)].join(', ');
}
