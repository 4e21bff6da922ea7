// Infers what holds for each sheet of levels, mostly from its name, by running the table of rules
// below in order.
import { group as groupBy } from 'd3-array';
import type { Campaign } from '../../../campaign/campaign';
import { getOrAdd } from '../../../common/collections';
import type { ProblemKind } from '../../../common/problem-kinds';
import { formatCount, formatList } from '../../../common/text';
import { hasColumn } from '../../tables/columns';
import { lengthsInName } from '../../tables/lengths';
import { withoutExtension } from '../../file';
import { foldersOf, sharedFolderCount } from '../file-paths';
import type { Recipe } from '../recipe';
import type { SheetRules } from '../../tables/reading-rules';
import type { SheetSource } from '../sheet-source';
import type { CampaignKind } from './campaign-kind';
import { overlappingParts } from './overlaps';
import type { PlannedSheet } from './planned-sheet';
import type { Findings } from './rule';
import * as names from './sheet-names';

type NamedField = 'distanceM' | 'heightM' | 'role' | 'floor' | 'group' | 'condition' | 'campaign';
type Proposals = Map<PlannedSheet, SheetRules[NamedField]>;

interface SheetRule {
  /** A sheet for which the user has set this is not changed. */
  decides: NamedField;
  propose(sheets: PlannedSheet[], target: Campaign | undefined): Proposals;
  /** Starts the sentence that lists what it proposed. */
  evidence: string;
  /** Set where the user may not expect it, which makes it a warning. */
  kind?: ProblemKind;
}

export const DEFAULT_SHEET_RULES: SheetRules = {
  leftOut: false,
  leftOutLines: [],
  distanceM: null,
  heightM: null,
  role: 'none',
  group: '',
  floor: '',
  condition: '',
  campaign: '',
  point: '',
  anchor: '',
};

function proposalsOf(
  sheets: PlannedSheet[],
  read: (source: SheetSource) => SheetRules[NamedField],
): Proposals {
  const entries = sheets.map((sheet) => [sheet, read(sheet.source)] as const);
  return new Map(entries.filter(([, value]) => value !== null && value !== ''));
}

/** A name says something only if another says otherwise: a lone `test.csv` is any experiment. */
function ifTheyDiffer(proposals: Proposals): Proposals {
  return new Set(proposals.values()).size > 1 ? proposals : new Map();
}

function positioningWithout(sheets: PlannedSheet[], column: 'role' | 'floor'): PlannedSheet[] {
  return sheets.filter(
    ({ kind, table }) => kind === 'positioning' && !hasColumn(table.rules.columns, column),
  );
}

function takesOf(sheets: PlannedSheet[]): PlannedSheet[] {
  return sheets.filter(({ table }) => !table.rules.isTrack);
}

function distances(sheets: PlannedSheet[]): Proposals {
  const ranging = sheets.filter(({ takesDistance }) => takesDistance);
  return proposalsOf(ranging, names.onlyNamedDistanceM);
}

function roles(sheets: PlannedSheet[], target: Campaign | undefined): Proposals {
  const proposals = proposalsOf(positioningWithout(sheets, 'role'), names.namedRole);
  const joinsCalibration = target?.points.some(({ role }) => role === 'calibration');
  return joinsCalibration ? proposals : ifTheyDiffer(proposals);
}

function floors(sheets: PlannedSheet[]): Proposals {
  return ifTheyDiffer(proposalsOf(positioningWithout(takesOf(sheets), 'floor'), names.namedFloor));
}

/** The folders that tell some sheets from the others, unless they give a distance or a role. */
function folderGroups(sheets: PlannedSheet[]): Proposals {
  const takes = takesOf(sheets);
  const hasRoles = takes.some(({ rules }) => rules.role !== 'none');
  const sharedDepth = sharedFolderCount(takes.map(({ source }) => source));
  const isGroup = (folder: string): boolean =>
    lengthsInName(folder).distancesM.length === 0 && !(hasRoles && names.roleInName(folder));
  const groupOf = (source: SheetSource): string =>
    foldersOf(source).slice(sharedDepth).filter(isGroup).join(', ');
  return proposalsOf(takes, groupOf);
}

/** Ranging shows its groups side by side, so there a group keeps two radios apart well enough. */
function radios(sheets: PlannedSheet[]): Proposals {
  const candidates = takesOf(sheets).filter(
    ({ table }) => !hasColumn(table.rules.columns, 'condition', 'source'),
  );
  const pools = groupBy(candidates, ({ kind, rules }) => (kind === 'ranging' ? rules.group : kind));
  return new Map(
    [...pools.values()].flatMap((pool) => [...ifTheyDiffer(proposalsOf(pool, names.namedRadio))]),
  );
}

/** Two surveys that each have their own calibration and test are two sites, and must not be pooled. */
function sites(sheets: PlannedSheet[], target: Campaign | undefined): Proposals {
  const withRoles = takesOf(sheets).filter(
    ({ kind, rules }) => kind === 'positioning' && rules.role !== 'none',
  );
  const bySite = groupBy(
    withRoles,
    ({ source, rules }) =>
      names.siteIn(rules.group) || names.siteIn(withoutExtension(source.file.name)),
  );
  const isSite = ([name, ofSite]: [string, PlannedSheet[]]): boolean =>
    name !== '' && new Set(ofSite.map(({ rules }) => rules.role)).size > 1;
  if (target || bySite.size < 2 || ![...bySite].every(isSite)) return new Map();
  return new Map([...bySite].flatMap(([name, ofSite]) => ofSite.map((sheet) => [sheet, name])));
}

function partsOfKind(kind: CampaignKind): SheetRule['propose'] {
  return (sheets) => {
    const ofKind = takesOf(sheets).filter((sheet) => sheet.kind === kind);
    const bySite = groupBy(ofKind, ({ rules }) => rules.campaign);
    const overlapping = [...bySite.values()].flatMap(overlappingParts);
    return proposalsOf(overlapping, ({ stem }) => stem);
  };
}

const SHEET_RULES: SheetRule[] = [
  {
    decides: 'distanceM',
    propose: distances,
    evidence: 'Distances are taken from names',
    kind: 'assumed-distance',
  },
  {
    decides: 'heightM',
    propose: (sheets) => proposalsOf(takesOf(sheets), names.namedHeightM),
    evidence: 'Heights are taken from names',
  },
  {
    decides: 'role',
    propose: roles,
    evidence: 'Roles are taken from names',
    kind: 'assumed-role',
  },
  {
    decides: 'floor',
    propose: floors,
    evidence: 'Floors are taken from names',
  },
  { decides: 'group', propose: folderGroups, evidence: 'Each folder is a group' },
  {
    decides: 'campaign',
    propose: sites,
    evidence: 'Each site with its own calibration and test is a campaign',
    kind: 'assumed-sites',
  },
  {
    decides: 'group',
    propose: partsOfKind('ranging'),
    evidence: 'Tables with the same distances are kept apart as groups',
  },
  {
    decides: 'condition',
    propose: radios,
    evidence: 'The radios and powers in names are kept apart as conditions',
    kind: 'assumed-condition',
  },
  {
    decides: 'condition',
    propose: partsOfKind('positioning'),
    evidence: 'Tables with the same places and anchors are kept apart as conditions',
    kind: 'assumed-condition',
  },
];

/** Fills in the sheets' rules. Where two rules name a group or a condition, the names are joined. */
export function inferSheets(
  sheets: PlannedSheet[],
  recipe: Recipe,
  target: Campaign | undefined,
  findings: Findings,
): void {
  for (const { decides, propose, evidence, kind } of SHEET_RULES) {
    const namesByValue = new Map<string, string[]>();
    for (const [{ source, rules }, value] of propose(sheets, target)) {
      if (recipe.sheets[source.key]?.[decides] !== undefined) continue;
      const isJoined = (decides === 'group' || decides === 'condition') && rules[decides] !== '';
      Object.assign(rules, { [decides]: isJoined ? `${rules[decides]}, ${value}` : value });
      getOrAdd(namesByValue, `${value}${typeof value === 'number' ? ' m' : ''}`, () => []).push(
        source.name,
      );
    }
    const listed = [...namesByValue].map(
      ([value, names]) =>
        `${value} for ${names.length > 1 ? formatCount(names.length, 'table') : names[0]}`,
    );
    if (listed.length > 0) findings.add({ kind, message: `${evidence}: ${formatList(listed)}.` });
  }
}
