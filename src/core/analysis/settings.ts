// The analysis settings by name, as `--set name=value` and the library take them.
import {
  type Campaign,
  LEVEL_FILTERS,
  SCORING_PROTOCOLS,
  STATISTICS,
  newCampaign,
} from '../campaign/campaign';
import { type Outcome, fail, succeed } from '../common/outcome';
import { formatList, parseNumber } from '../common/text';
import { METHODS } from './locating/methods/method-table';
import {
  type Parameter,
  type Parameterised,
  settingOf,
  withParameter,
} from './locating/parameters';
import { RANGE_MODELS } from './ranging/range-models';
import { THESIS_METHOD_ID } from './scoring/procedures';
import { LEVEL_FILTER_TABLE } from './tracking/level-filters';

type Value = string | number | null;

interface Setting {
  name: string;
  /** The words that it takes. */
  choices?: readonly string[];
  /** The numbers that it takes. */
  range?: Pick<Parameter, 'min' | 'max' | 'isWhole'>;
  /** The word for null, if it may be that. */
  nullWord?: string;
  read(campaign: Campaign): Value;
  write(campaign: Campaign, value: Value): Campaign;
}

function fieldSetting<Part extends 'analysis' | 'radio'>(
  part: Part,
  name: keyof Campaign[Part] & string,
  values: Pick<Setting, 'choices' | 'range' | 'nullWord'>,
): Setting {
  return {
    name,
    ...values,
    read: (campaign) => campaign[part][name] as Value,
    write: (campaign, value) => ({ ...campaign, [part]: { ...campaign[part], [name]: value } }),
  };
}

function parameterSettings({ id, parameters = [] }: Parameterised): Setting[] {
  return parameters.map((parameter) => ({
    name: `${id}.${parameter.id}`,
    range: parameter,
    nullWord: parameter.canBeFitted ? 'fitted' : undefined,
    read: ({ analysis }) => settingOf(analysis, id, parameter),
    write: (campaign, value) => ({
      ...campaign,
      analysis: withParameter(campaign.analysis, id, parameter, value as number | null),
    }),
  }));
}

export const FOLD_COUNTS = { min: 2, max: 100, isWhole: true };
const METHOD_IDS = [...METHODS.map(({ id }) => id), THESIS_METHOD_ID, ...Object.keys(RANGE_MODELS)];

const SETTINGS: Setting[] = [
  fieldSetting('analysis', 'method', { choices: METHOD_IDS, nullWord: 'default' }),
  fieldSetting('analysis', 'protocol', { choices: SCORING_PROTOCOLS }),
  fieldSetting('analysis', 'folds', { range: FOLD_COUNTS }),
  fieldSetting('analysis', 'statistic', { choices: STATISTICS }),
  fieldSetting('analysis', 'firstPackets', {
    range: { min: 1, max: 1e7, isWhole: true },
    nullWord: 'all',
  }),
  fieldSetting('analysis', 'exponents', { choices: ['shared', 'per-anchor'] }),
  fieldSetting('analysis', 'levelFilter', { choices: LEVEL_FILTERS }),
  fieldSetting('radio', 'frequencyMHz', { range: { min: 1, max: 100_000 }, nullWord: 'unknown' }),
  fieldSetting('radio', 'powerDbm', { range: { min: -60, max: 60 }, nullWord: 'unknown' }),
  ...[...METHODS, ...Object.values(LEVEL_FILTER_TABLE)].flatMap(parameterSettings),
];

function expectedText({ choices = [], range, nullWord }: Setting): string {
  const numbers = range
    ? [`a ${range.isWhole ? 'whole ' : ''}number from ${range.min} to ${range.max}`]
    : [];
  return [...numbers, ...choices, ...(nullWord ? [nullWord] : [])].join(', ');
}

/** Each setting's name, and what it may be. */
export const SETTING_HELP = SETTINGS.map(
  (setting) => [setting.name, expectedText(setting)] as const,
);

/** Undefined for text that the setting does not take. */
function valueIn(text: string, { choices, range, nullWord }: Setting): Value | undefined {
  if (text === nullWord) return null;
  if (!range) return choices!.find((choice) => choice === text);
  const value = parseNumber(text);
  const isInRange = value !== null && value >= range.min && value <= range.max;
  return isInRange && (!range.isWhole || Number.isInteger(value)) ? value : undefined;
}

export function withNamedSettings(
  campaign: Campaign,
  texts: Record<string, string>,
): Outcome<Campaign> {
  let changed = campaign;
  for (const [name, text] of Object.entries(texts)) {
    const setting = SETTINGS.find((candidate) => candidate.name === name);
    if (!setting) {
      const names = formatList(
        SETTINGS.map((known) => known.name),
        Infinity,
      );
      return fail('bad-setting', `There is no setting “${name}”. The settings are ${names}.`);
    }
    const value = valueIn(text, setting);
    if (value === undefined) {
      return fail(
        'bad-setting',
        `${name} cannot be “${text}”. It takes: ${expectedText(setting)}.`,
      );
    }
    changed = setting.write(changed, value);
  }
  return succeed(changed);
}

/** The settings that are not as in a new campaign, as `withNamedSettings` takes them. */
export function changedSettings(campaign: Campaign): Record<string, string> {
  const fresh = newCampaign(campaign.kind, '', { id: '', nowMs: 0 });
  const changed = SETTINGS.filter((setting) => setting.read(campaign) !== setting.read(fresh))
    .map((setting) => ({ setting, text: String(setting.read(campaign) ?? setting.nullWord) }))
    // An imported method is chosen in the campaign's file, and has no name here.
    .filter(({ setting, text }) => valueIn(text, setting) !== undefined);
  return Object.fromEntries(changed.map(({ setting, text }) => [setting.name, text]));
}
