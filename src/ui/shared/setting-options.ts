// The choices of the analysis settings, as lists offer them.
import { type AnalysisSettings, SCORING_PROTOCOLS, STATISTICS } from '../../core/campaign/campaign';
import { PROTOCOL_LABELS } from '../../core/present/results/scoring-text';
import { STATISTIC_NAMES } from '../../core/present/results/settings-text';

export const STATISTIC_OPTIONS = STATISTICS.map(
  (statistic): [AnalysisSettings['statistic'], string] => [
    statistic,
    `The ${STATISTIC_NAMES[statistic]}`,
  ],
);

export const PROTOCOL_OPTIONS = SCORING_PROTOCOLS.map(
  (protocol): [AnalysisSettings['protocol'], string] => [protocol, PROTOCOL_LABELS[protocol]],
);
