// What can be said of a whole file, each as the text of a field.
import { type Outcome, succeed } from '../../../core/common/outcome';
import { formatNumber } from '../../../core/common/text';
import type { SheetRecipe } from '../../../core/files/import/recipe';
import type { SheetRules } from '../../../core/files/tables/reading-rules';
import { NUMBER_RULES, type NumberRule, readTyped } from '../../shared/number-rules';
import { formatLineRuns, parseLineRuns } from '../typed-values';

export interface SheetField {
  title: string;
  unit?: string;
  /** The texts that it may have, and their labels, where it is a choice. */
  options?: Record<string, string>;
  /** Empty where nothing is said. */
  textOf(rules: SheetRules): string;
  parse(text: string): Outcome<SheetRecipe>;
}

function textField(
  title: string,
  key: 'group' | 'floor' | 'condition' | 'campaign' | 'point' | 'anchor',
): SheetField {
  return { title, textOf: (rules) => rules[key], parse: (text) => succeed({ [key]: text }) };
}

function lengthField(title: string, key: 'distanceM' | 'heightM', rule: NumberRule): SheetField {
  return {
    title,
    unit: 'm',
    textOf: ({ [key]: lengthM }) => (lengthM === null ? '' : formatNumber(lengthM)),
    parse(text) {
      const length = text === '' ? succeed(null) : readTyped(text, rule);
      return length.ok ? succeed({ [key]: length.value }) : length;
    },
  };
}

export const DISTANCE_FIELD = lengthField('Distance', 'distanceM', NUMBER_RULES.distance);

const LINES_FIELD: SheetField = {
  title: 'Lines to leave out',
  textOf: ({ leftOutLines }) => formatLineRuns(leftOutLines),
  parse(text) {
    const runs = parseLineRuns(text);
    return runs.ok ? succeed({ leftOutLines: runs.value }) : runs;
  },
};

const ROLE_FIELD: SheetField = {
  title: 'Role',
  options: { '': 'None', calibration: 'Calibration', test: 'Test' },
  textOf: ({ role }) => (role === 'none' ? '' : role),
  parse: (text) => succeed({ role: (text || 'none') as SheetRules['role'] }),
};

const FLOOR_FIELD = textField('Floor', 'floor');

export const LEVEL_SHEET_FIELDS = [
  DISTANCE_FIELD,
  ROLE_FIELD,
  textField('Group', 'group'),
  FLOOR_FIELD,
  textField('Condition', 'condition'),
  textField('Campaign', 'campaign'),
  textField('Point', 'point'),
  textField('Anchor', 'anchor'),
  lengthField('Height', 'heightM', NUMBER_RULES.coordinate),
  LINES_FIELD,
];

/** For the tables of anchors, points, waypoints and motion. */
export const OTHER_SHEET_FIELDS = [FLOOR_FIELD, LINES_FIELD];
