// Imports files into memory, as the app does when nothing is changed in its preview.
import type { Identity } from '../../campaign/campaign';
import { type Readings, joinReadings } from '../../campaign/readings';
import type { CampaignData, StoredCampaign } from '../../campaign/recording';
import { getOrAdd } from '../../common/collections';
import type { Outcome, Problem } from '../../common/outcome';
import { type InputFile, ProblemError, catchProblem } from '../file';
import { batchPlanner } from './batches';
import { type ImportChoices, NO_CHOICES } from './choices';
import { openFiles } from './open-files';
import { leftOutProblems, runImport } from './run-import';

export interface ImportedData {
  campaigns: CampaignData[];
  /** Whatever was skipped or assumed. */
  warnings: Problem[];
}

/** A question that the preview would ask is a failure here. */
export function importFiles(
  files: InputFile[],
  identify: () => Identity,
  choices: ImportChoices = NO_CHOICES,
  stored: StoredCampaign[] = [],
): Promise<Outcome<ImportedData>> {
  return catchProblem(async () => {
    const chunks = new Map<string, Readings[]>();
    const put = async (campaignId: string, own: Map<string, Readings>): Promise<void> => {
      for (const [id, chunk] of own) getOrAdd(chunks, `${campaignId} ${id}`, () => []).push(chunk);
    };
    const opened = await openFiles(files, choices);
    const batches = batchPlanner(opened.sources)(choices);
    const result = await runImport(opened, batches, choices, { stored, identify, put });
    if (result.obstacle) throw new ProblemError(result.obstacle.kind, result.obstacle.message);

    const campaigns = result.campaigns.map(({ campaign, recordings }) => {
      const own = recordings.map(({ id }) => [id, chunks.get(`${campaign.id} ${id}`)] as const);
      const readings = new Map(
        own.flatMap(([id, some]) => (some ? [[id, joinReadings(some)]] : [])),
      );
      return { campaign, recordings, readings };
    });
    const ofRows = opened.sources.flatMap(({ key, name }) => {
      const report = result.reports.get(key);
      return report?.rows ? report.problems(name) : [];
    });
    const assumed = batches.flatMap(({ assumptions }) => assumptions);
    return {
      campaigns,
      warnings: [
        ...leftOutProblems(batches, result.reports),
        ...assumed,
        ...ofRows,
        ...result.warnings,
      ],
    };
  });
}
