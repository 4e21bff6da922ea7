// What the command and the library share: files as campaigns, with settings and estimates applied.
import { withDistinctNames } from '../core/analysis/compare';
import { RANGE_MODELS } from '../core/analysis/ranging/range-models';
import { methodById } from '../core/analysis/scoring/procedures';
import { withNamedSettings } from '../core/analysis/settings';
import { ProblemError, valueOrThrow } from '../core/files/file';
import type { ImportedData } from '../core/files/import/import-files';
import { withEstimates } from '../core/files/import/read-estimates';
import type { OpenOptions, Settings } from './baliza';
import { importPaths, openPaths } from './open-paths';

export type OpenedData = Pick<ImportedData, 'campaigns' | 'warnings'>;

export async function openData(
  paths: string[],
  options: OpenOptions,
  estimatesCondition: string | null = null,
): Promise<OpenedData> {
  const { campaigns, warnings } = await importPaths(paths, options);
  if (!options.estimates?.length) return { campaigns: withDistinctNames(campaigns), warnings };
  const [data, ...others] = campaigns;
  if (data?.campaign.kind !== 'positioning' || others.length > 0) {
    throw new ProblemError(
      'bad-estimates',
      'Estimates can be scored only against one positioning campaign at a time.',
    );
  }
  const importedMethods = valueOrThrow(
    await withEstimates(data, await openPaths(options.estimates), estimatesCondition),
  );
  return { campaigns: [{ ...data, campaign: { ...data.campaign, importedMethods } }], warnings };
}

/** A campaign would pass over a method of the other kind in silence. */
function checkMethodFits(campaigns: OpenedData['campaigns'], methodId: string | undefined): void {
  if (methodId === undefined) return;
  const isForRanging = methodId in RANGE_MODELS;
  if (!isForRanging && !methodById(methodId)) return;
  const kind = isForRanging ? 'ranging' : 'positioning';
  if (campaigns.some(({ campaign }) => campaign.kind === kind)) return;
  throw new ProblemError(
    'bad-setting',
    `“${methodId}” is for ${kind}, and these files hold no ${kind} campaign.`,
  );
}

export function applySettings(
  { campaigns, warnings }: OpenedData,
  settings: Settings = {},
): OpenedData {
  const texts = Object.fromEntries(
    Object.entries(settings).map(([name, value]) => [name, String(value)]),
  );
  checkMethodFits(campaigns, texts.method);
  return {
    campaigns: campaigns.map((data) => ({
      ...data,
      campaign: valueOrThrow(withNamedSettings(data.campaign, texts)),
    })),
    warnings,
  };
}
