// The JSON that `evaluate` prints. docs/accuracy.md describes its fields.
import type { CampaignData, Link } from '../src/core/campaign/recording';
import { analyse } from '../src/core/evaluation/analyse';
import type { Score } from '../src/core/evaluation/analyse-positioning';
import type { Import } from '../src/core/formats/import-files';
import type { Problem } from '../src/core/outcome';
import type { GroupRanging, RangingModelId } from '../src/core/ranging/analyse-ranging';
import { type Moments, momentsOf, pool } from '../src/core/statistics';

type Row = Record<string, string | number | boolean | null>;

export interface Report {
  readings: number;
  meanRssiDbm: number | null;
  simulated: boolean;
  warnings: Problem[];
  ranging: Row[];
  defaultMethod: string;
  estimates: Row[];
  scores: Row[];
  track: Row[];
}

function levelsOf({ tally, summaries, offsetDb }: Link): Moments {
  return pool([tally, momentsOf(summaries.map(({ meanLevel }) => meanLevel - offsetDb))]);
}

function rangingRow({ name, reference, meanExponent, fit, models }: GroupRanging): Row {
  const errorM = (id: RangingModelId): number | null =>
    models[id].ok ? models[id].value.errorM : null;
  return {
    group: name,
    referenceDbm: reference?.levelDbm ?? null,
    meanExponent,
    meanExponentErrorM: errorM('mean-exponent'),
    exponent2ErrorM: errorM('exponent-2'),
    freeSpaceErrorM: errorM('free-space'),
    fittedExponent: fit?.exponent ?? null,
    fittedReferenceDbm: fit?.referenceDbm ?? null,
    fittedSigmaDb: fit?.sigmaDb ?? null,
  };
}

function estimateRows({ campaign, recordings }: CampaignData, score: Score): Row[] {
  const hasTrack = recordings.some(({ kind }) => kind === 'track');
  const leftOut = new Set(
    campaign.points.filter(({ role }) => hasTrack && role === 'calibration').map(({ id }) => id),
  );
  return score.estimates.flatMap(({ pointId, name, position, errorM }) =>
    position && !leftOut.has(pointId)
      ? [{ point: name, method: 'wcl', x: position.xM, y: position.yM, errorM }]
      : [],
  );
}

function scoreRow([procedure, score]: [string, Score]): Row {
  const { scoring, models, scoredPoints, meanErrorM, meanOfGroupsM } = score;
  const exponents = new Set(models.map(({ exponent }) => exponent));
  return {
    method: 'wcl',
    procedure,
    scoring,
    pinned: models.some((model) =>
      [model.referenceSource, model.exponentSource].includes('pinned'),
    ),
    exponent: exponents.size === 1 ? [...exponents][0]! : null,
    points: scoredPoints,
    meanErrorM,
    meanOfGroupsM,
  };
}

export function reportOn({ campaigns, warnings }: Import): Report {
  const results = campaigns.map((data) => ({ data, ...analyse(data) }));
  const links = campaigns.flatMap(({ recordings }) => recordings.flatMap(({ links }) => links));
  const levels = pool(links.map(levelsOf));
  return {
    readings: levels.count,
    meanRssiDbm: levels.count > 0 ? levels.mean : null,
    simulated: campaigns.some(({ campaign }) => campaign.simulated),
    warnings: [...warnings, ...results.flatMap((result) => result.warnings)],
    ranging: results.flatMap(({ ranging }) => ranging.map(rangingRow)),
    defaultMethod: 'wcl',
    estimates: results.flatMap(({ data, positioning }) =>
      positioning ? estimateRows(data, positioning.scores['held-out']) : [],
    ),
    scores: results.flatMap(({ positioning }) =>
      Object.entries(positioning?.scores ?? {}).map(scoreRow),
    ),
    track: [],
  };
}
