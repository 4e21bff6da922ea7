// The flags of `baliza analyse`.
import { parseArgs } from 'node:util';
import { SETTING_HELP, withNamedSettings } from '../core/analysis/settings';
import { newCampaign } from '../core/campaign/campaign';
import { type FigureWidth, FIGURE_WIDTHS_PX } from '../core/present/publishing/figure';
import {
  type ComparisonChoices,
  MEASURES,
  USUAL_CHOICES,
} from '../core/present/results/comparison';
import type { OpenOptions } from './baliza';

export const HELP = `Usage: baliza analyse [OPTIONS] PATH...

Imports files, folders and .baliza files as the app does, and prints a summary of the results.
Several campaigns, conditions or groups are also compared in one table.

  --json               Print every result as JSON instead
  --out DIR            Write the report, and each figure (SVG) and table (LaTeX and CSV)
  --recipe FILE        Read the files as an import recipe says
  --merge              Put all the files into one campaign
  --set NAME=VALUE     Change a setting. It may be repeated
  --estimates FILE     Score your own method's table of point, x, y. It may be repeated
  --sweep NAME         Try the chosen method over a parameter of its own, or over "anchors"
  --width WIDTH        Of the figures: one-column or two-columns
  -h, --help           Show this text

For a comparison:
  --methods ID,ID      The rows of the table
  --condition NAME     A condition to keep. It may be repeated
  --measure MEASURE    In the table: mean, median, p90 or rmse
  --figure KIND        cdf or bars
  --cdf-of NAME        A method's id, for a curve per column; or a column, for a curve per method

Settings:
${SETTING_HELP.map(([name, values]) => `  ${name.padEnd(22)} ${values}`).join('\n')}

It exits with 0 on success, 1 if the files cannot be used or raise a question, and 2 for a
mistake in the command.`;

export class UsageError extends Error {}

export interface Request extends OpenOptions {
  paths: string[];
  help: boolean;
  json: boolean;
  out: string | undefined;
  settings: Record<string, string>;
  sweep: string | undefined;
  width: FigureWidth;
  conditions: string[] | undefined;
  choices: ComparisonChoices;
}

const TEXT = { type: 'string' } as const;
const TEXTS = { type: 'string', multiple: true } as const;
const SWITCH = { type: 'boolean', default: false } as const;
const OPTIONS = {
  help: { ...SWITCH, short: 'h' },
  json: SWITCH,
  merge: SWITCH,
  set: TEXTS,
  estimates: TEXTS,
  out: TEXT,
  recipe: TEXT,
  sweep: TEXT,
  width: TEXT,
  methods: TEXT,
  condition: TEXTS,
  measure: TEXT,
  figure: TEXT,
  'cdf-of': TEXT,
} as const;

function choiceOf<Choice extends string>(flag: string, given: string, choices: Choice[]): Choice {
  const choice = choices.find((candidate) => candidate === given);
  if (!choice) {
    throw new UsageError(`--${flag} cannot be “${given}”. It takes: ${choices.join(', ')}.`);
  }
  return choice;
}

function keysOf<Table extends object>(table: Table): (keyof Table & string)[] {
  return Object.keys(table) as (keyof Table & string)[];
}

/** They are checked here, so that a mistake is found before any file is read. */
function settingsOf(pairs: string[]): Record<string, string> {
  const settings = Object.fromEntries(
    pairs.map((pair) => {
      const [, name, value] = /^([^=]+)=(.*)$/.exec(pair) ?? [];
      if (!name) throw new UsageError(`--set takes NAME=VALUE, and “${pair}” is not that.`);
      return [name, value!];
    }),
  );
  const tried = withNamedSettings(newCampaign('positioning', '', { id: '', nowMs: 0 }), settings);
  if (!tried.ok) throw new UsageError(tried.problem.message);
  return settings;
}

function parsed(
  args: string[],
): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split('. ')[0]}.`);
  }
}

/** These shape the summary and the files, and change nothing in the JSON. */
const SUMMARY_FLAGS = ['sweep', 'methods', 'measure', 'figure', 'cdf-of'] as const;

/** A flag that would change nothing is refused, so that nobody believes that it was applied. */
function checkFlagsApply(values: ReturnType<typeof parsed>['values']): void {
  if (values.json && values.condition) {
    throw new UsageError(
      '--json gives every condition, and each row names its own. Leave out --condition.',
    );
  }
  if (values.out !== undefined) return;
  const idleFlag = ['width' as const, ...(values.json ? SUMMARY_FLAGS : [])].find(
    (flag) => values[flag] !== undefined,
  );
  if (idleFlag) throw new UsageError(`--${idleFlag} does nothing here without --out.`);
}

export function requestOf(args: string[]): Request {
  const { values, positionals: paths } = parsed(args);
  const { help, json, merge, out, recipe, estimates, sweep } = values;
  if (paths.length === 0 && !help) throw new UsageError('Give at least one file or folder.');
  checkFlagsApply(values);
  return {
    ...{ paths, help, json, merge, out, recipe, estimates, sweep },
    settings: settingsOf(values.set ?? []),
    width: choiceOf('width', values.width ?? 'two-columns', keysOf(FIGURE_WIDTHS_PX)),
    conditions: values.condition,
    choices: {
      methodIds: values.methods?.split(',') ?? null,
      measure: choiceOf('measure', values.measure ?? USUAL_CHOICES.measure, keysOf(MEASURES)),
      figure: choiceOf('figure', values.figure ?? USUAL_CHOICES.figure, ['cdf', 'bars']),
      cdfOf: values['cdf-of'] ?? null,
    },
  };
}
