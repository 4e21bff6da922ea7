// Works out what the app would show, prints the main tables, and writes all of it if asked to.
import { version } from '../../package.json';
import { type Analysis, analyse } from '../core/analysis/analyse';
import {
  type ComparedCase,
  casesOf,
  checkComparable,
  inCommonOrder,
} from '../core/analysis/compare';
import { findingsOf } from '../core/analysis/findings';
import { DEFAULT_METHOD } from '../core/analysis/locating/methods/method-table';
import { chosenCondition } from '../core/analysis/locating/survey';
import { methodById } from '../core/analysis/scoring/procedures';
import { sweep, sweepableSettings } from '../core/analysis/scoring/sweep';
import { underEachCondition } from '../core/campaign/conditions';
import type { CampaignData } from '../core/campaign/recording';
import { compact } from '../core/common/collections';
import type { ReportProgress } from '../core/common/progress';
import { uniqueName } from '../core/common/text';
import { safeFileName } from '../core/files/file';
import { tableText } from '../core/present/publishing/text-table';
import { reportDates } from '../core/present/report/dates';
import { ReportPage } from '../core/present/report/page';
import { reportHtml } from '../core/present/report/report';
import { answerOf } from '../core/present/results/answer';
import { markedIfSimulated } from '../core/present/results/captions';
import { chartTable } from '../core/present/results/chart';
import { comparisonFlags } from '../core/present/results/command-line';
import { cdfSubjects, methodRows } from '../core/present/results/comparison';
import { comparisonChart } from '../core/present/results/comparison-chart';
import { comparisonTable, differenceTable } from '../core/present/results/comparison-tables';
import { analysedConditionLabel } from '../core/present/results/condition-text';
import { modelTable } from '../core/present/results/model-comparison';
import { shownGroups } from '../core/present/results/ranging-charts';
import { fitTable } from '../core/present/results/ranging-tables';
import { rankingTable } from '../core/present/results/ranking-table';
import { analysedDataText } from '../core/present/results/readings-text';
import { shownResult } from '../core/present/results/shown-result';
import { sweepChart, sweepVerdict } from '../core/present/results/sweep-chart';
import type { TableSpec } from '../core/present/results/table';
import { type Request, UsageError } from './arguments';
import type { OutputFolder } from './output-folder';

function checkChosen(flag: string, chosen: string[], known: string[]): void {
  const unknown = chosen.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new UsageError(
    `--${flag} cannot be “${unknown}” here. It takes: ${[...new Set(known)].join(', ') || 'nothing'}.`,
  );
}

/** Such as “Office” and “BLE”. */
function titleParts(data: CampaignData): string[] {
  return compact([data.campaign.name, chosenCondition(data) || null]);
}

/** Each part is shortened on its own, so that a long name does not cut off the condition. */
function folderNameOf(data: CampaignData): string {
  return titleParts(data).map(safeFileName).join('-');
}

function mainTables(data: CampaignData, { positioning, ranging }: Analysis): TableSpec[] {
  const { campaign } = data;
  if (positioning?.points.length) {
    return [
      rankingTable(
        campaign,
        positioning,
        shownResult(positioning, campaign.analysis.method).result.id,
      ),
    ];
  }
  const groups = shownGroups(campaign, ranging, analysedConditionLabel(data));
  return groups.length > 0 ? [fitTable(groups), modelTable(groups)] : [];
}

export class Summary {
  readonly paragraphs: string[] = [];
  readonly #request: Request;
  readonly #folder: OutputFolder | null;

  constructor(request: Request, folder: OutputFolder | null) {
    this.#request = request;
    this.#folder = folder;
  }

  add(campaigns: CampaignData[], reportProgress: ReportProgress): void {
    const { conditions } = this.#request;
    const all = campaigns.flatMap(underEachCondition);
    checkChosen('condition', conditions ?? [], compact(all.map(chosenCondition)));
    const kept = all.filter(
      (data) => !conditions || [null, ...conditions].includes(chosenCondition(data)),
    );
    const subfolders: string[] = [];
    const cases = kept.flatMap((data, index) => {
      const subfolder = kept.length > 1 ? uniqueName(folderNameOf(data), subfolders) : '';
      subfolders.push(subfolder);
      const analysis = this.#analyse(data, subfolder, (share) =>
        reportProgress((index + share) / kept.length),
      );
      const answer = answerOf(data.campaign, analysis);
      this.paragraphs.push(
        [
          `== ${titleParts(data).join(', ')} ==`,
          analysedDataText(data),
          ...(answer ? [compact([answer.figure, answer.sentence]).join(' ')] : []),
          ...analysis.warnings.map(({ message }) => `Warning: ${message}`),
        ].join('\n'),
        ...mainTables(data, analysis).map((table) =>
          tableText(markedIfSimulated(table, data.campaign)),
        ),
      );
      if (this.#request.sweep) this.#addSweep(data, subfolder, this.#request.sweep);
      return casesOf(data, analysis);
    });
    const [flag] = comparisonFlags(this.#request.choices);
    if (cases.length > 1) this.#addComparison(inCommonOrder(cases));
    else if (flag) {
      throw new UsageError(
        `${flag} shapes a comparison, which needs two campaigns, conditions or groups.`,
      );
    }
  }

  #analyse(data: CampaignData, subfolder: string, reportProgress: ReportProgress): Analysis {
    if (!this.#folder) return analyse(data, { alwaysScore: true, reportProgress });
    const { campaign } = data;
    const findings = findingsOf(data, reportProgress);
    const page = new ReportPage(campaign.simulated);
    const html = reportHtml(data, findings, { ...reportDates(data, Date.now()), version }, page);
    this.#folder.write(subfolder, `${safeFileName(campaign.name)}-report.html`, html);
    for (const spec of page.exhibits) {
      this.#folder.writeExhibit(subfolder, campaign.name, markedIfSimulated(spec, campaign));
    }
    return findings.analysis;
  }

  #addSweep(data: CampaignData, subfolder: string, settingId: string): void {
    const { campaign } = data;
    const method = methodById(campaign.analysis.method) ?? DEFAULT_METHOD;
    checkChosen(
      'sweep',
      [settingId],
      campaign.kind === 'positioning' ? sweepableSettings(method).map(([id]) => id) : [],
    );
    const swept = sweep(data, method, settingId);
    const chart = markedIfSimulated(sweepChart(swept), campaign);
    this.paragraphs.push(`${tableText(chartTable(chart))}\n${sweepVerdict(swept)}`);
    this.#folder?.writeExhibit(subfolder, campaign.name, chart);
  }

  #addComparison(cases: ComparedCase[]): void {
    const comparable = checkComparable(cases);
    if (!comparable.ok) {
      this.paragraphs.push(`There is no comparison. ${comparable.problem.message}`);
      return;
    }
    const { choices } = this.#request;
    checkChosen(
      'methods',
      choices.methodIds ?? [],
      methodRows(cases).map(({ id }) => id),
    );
    checkChosen('cdf-of', compact([choices.cdfOf]), cdfSubjects(cases, choices.methodIds));
    const tables = [comparisonTable(cases, choices), differenceTable(cases, choices)];
    this.paragraphs.push('== Comparison ==', ...tables.map(tableText));
    for (const spec of [...tables, comparisonChart(cases, choices)]) {
      this.#folder?.writeExhibit('', '', spec);
    }
  }
}
