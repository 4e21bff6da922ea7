// Turns any JSON into tables. Each list is a table, whose rows also have the fields of the objects
// around it. Lists of one length that stand side by side are the columns of one table.
import { group as groupBy, max, range } from 'd3-array';
import type { NamedValue } from '../../../field/protocols/text/named-values';
import { TAG_AXIS_COLUMNS } from '../../tables/columns';
import { isTagHeading } from '../../tables/headings';
import {
  type Entry,
  type JsonObject,
  isContainer,
  isLevel,
  isListOfValues,
  isObject,
  looksLikeLevel,
  meaningOf,
} from './json-keys';
import { type Column, MAX_DEPTH, isCoordinateList, joinKeys, membersOf } from './json-members';

/** The fields that become one row, the outermost first. */
export interface FlatRecord {
  /** The keys that lead to its list, which name its table. */
  table: string;
  fields: NamedValue[];
}

/** Where a value lies. */
interface Scope extends FlatRecord {
  /** The key that it is under. */
  name: string;
  depth: number;
}

/** Says nothing of what a list holds. */
const PLAIN_LIST_NAME = /^(samples?|values?|data|readings?|measurements?|results?|)$/i;
/** The lists in which LoRaWAN servers and others give each receiver's report of one packet. */
const RECEIVER_LIST_NAME = /(rx_?(info|metadata)|gateways|hotspots|anchors|receivers)$/i;

function fieldOf([name, value]: Entry): NamedValue {
  return [name, isContainer(value) ? '…' : String(value ?? '')];
}

function within(scope: Scope, fields: NamedValue[]): Scope {
  return { ...scope, fields: [...scope.fields, ...fields], depth: scope.depth + 1 };
}

function holdsLevels([heading, list]: Column): boolean {
  const values = list.filter((value) => value !== null);
  const hasLevel = (item: unknown): boolean => [item].flat().some(looksLikeLevel);
  return meaningOf(heading).name === 'rssi' || values.filter(hasLevel).length > values.length / 2;
}

function numberedFields(name: string, values: unknown[]): NamedValue[] {
  return values.map((value, index) => fieldOf([joinKeys(name, String(index + 1)), value]));
}

function listRecords(list: unknown[], scope: Scope): FlatRecord[] {
  const isPlain =
    PLAIN_LIST_NAME.test(scope.name) &&
    holdsLevels(['', list.filter((item) => !isContainer(item))]);
  const heading = isPlain ? 'rssi' : scope.name || 'value';
  return list.flatMap((item, index) => {
    const number = String(index + 1);
    if (isListOfValues(item)) return within(scope, numberedFields(scope.name, item));
    if (Array.isArray(item)) return recordsOf(item, within(scope, [['scan', number]]));
    if (isObject(item)) return recordsOf(item, within(scope, []));
    // The levels of one record may be repeats, or one for each anchor. The user can then say which.
    const itemFields: NamedValue[] = scope.fields.length > 0 ? [['item', number]] : [];
    return within(scope, [...itemFields, fieldOf([heading, item])]);
  });
}

/** Beside a list of distances, a list of lists holds repeats. Otherwise it has a column for each anchor. */
function parallelRecords(columns: Column[], scope: Scope): FlatRecord[] {
  const hasDistances = columns.some(([heading]) => meaningOf(heading).name === 'distance');
  const repeats = columns.find(
    (column) => hasDistances && holdsLevels(column) && column[1].every(Array.isArray),
  );
  return range(max(columns, ([, values]) => values.length)!).flatMap((row) => {
    const fields = columns
      .filter((column) => column !== repeats)
      .flatMap(([heading, values]) => {
        const value = values[row];
        if (!Array.isArray(value)) return [fieldOf([heading, value])];
        if (isCoordinateList(heading, value)) return [fieldOf([heading, value.join(', ')])];
        return numberedFields(heading, value);
      });
    const rowScope = within(scope, fields);
    return repeats ? recordsOf(repeats[1][row], { ...rowScope, name: repeats[0] }) : rowScope;
  });
}

/**
 * Lists of one length belong together, and so do lists of levels that stand alone, as when each
 * anchor heard another number of packets.
 */
function columnGroupsOf(columns: Column[]): Column[][] {
  const byLength = [...groupBy(columns, ([, values]) => values.length).values()];
  const onlyLevels = byLength.filter((group) => group.every(holdsLevels));
  const others = byLength.filter((group) => !onlyLevels.includes(group));
  if (onlyLevels.length === 0) return others;
  return [
    columns.filter((column) => onlyLevels.some((group) => group.includes(column))),
    ...others,
  ];
}

/** The place in a receiver's report is the receiver's own, and not the tag's. */
function withReceiverPlace(fields: Entry[], listName: string): Entry[] {
  if (!RECEIVER_LIST_NAME.test(listName) || !fields.some(isLevel)) return fields;
  return fields.map(([key, value]) => {
    const isAxis = TAG_AXIS_COLUMNS.includes(meaningOf(key).name) && !isTagHeading(key);
    return [isAxis ? `anchor ${key}` : key, value];
  });
}

function objectRecords(object: JsonObject, scope: Scope): FlatRecord[] {
  const members = membersOf(object, scope.name, scope.depth);
  const { columns, children } = members;
  const fields = withReceiverPlace(members.fields, scope.name);
  const isTable = (group: Column[]): boolean =>
    group.some(holdsLevels) ||
    (group.length > 1 && !fields.some(isLevel)) ||
    group[0]![1].some(isContainer);
  const allGroups = columnGroupsOf(columns);
  const groups = allGroups.filter(isTable);
  // Any other list, such as a device's services, is one cell.
  const listCells = allGroups.filter((group) => !isTable(group)).flat();
  const ownFields = [
    ...fields,
    ...listCells.map(([heading, values]): Entry => [heading, values.join(', ')]),
  ];

  // A level is never repeated in the rows of a list beside it, which would count it many times.
  const hasLevel = fields.some(isLevel);
  const innerScope = within(scope, ownFields.filter((field) => !isLevel(field)).map(fieldOf));
  const groupRecords = groups.flatMap((group) => {
    const isOnlyTable = groups.length === 1 && children.length === 0 && !hasLevel;
    const table = isOnlyTable ? scope.table : joinKeys(scope.table, group[0]![0]);
    const [name, values] = group[0]!;
    if (group.length > 1) return parallelRecords(group, { ...innerScope, table });
    return listRecords(values, { ...innerScope, table, name });
  });
  const childRecords = children.flatMap(({ name, value, keyFields }) =>
    recordsOf(value, {
      ...within(innerScope, keyFields),
      table: joinKeys(scope.table, name || (hasLevel ? 'items' : '')),
      name: name || scope.name,
    }),
  );
  const inner = [...groupRecords, ...childRecords];
  if (inner.length > 0 && !hasLevel) return inner;
  return [within(scope, ownFields.map(fieldOf)), ...inner];
}

function recordsOf(value: unknown, scope: Scope): FlatRecord[] {
  if (scope.depth < MAX_DEPTH) {
    // An empty list still gives a row, since it may say that nothing was heard.
    if (Array.isArray(value)) return value.length > 0 ? listRecords(value, scope) : [scope];
    if (isObject(value)) return objectRecords(value, scope);
  }
  const isPlainLevel = PLAIN_LIST_NAME.test(scope.name) && looksLikeLevel(value);
  return [within(scope, [fieldOf([isPlainLevel ? 'rssi' : scope.name || 'value', value])])];
}

export function flattenJson(json: unknown, outerFields: NamedValue[] = []): FlatRecord[] {
  return recordsOf(json, { table: '', name: '', fields: outerFields, depth: 0 });
}

/** Python writes NaN and Infinity, which JSON lacks. Throws as `JSON.parse` does. */
export function parseJson(text: string): unknown {
  const stringOrNonNumber = /"[^"\n]*"|(-?Infinity|NaN)\b/g;
  const hasNonNumbers = /[:,[]\s*(NaN|-?Infinity)/.test(text);
  if (!hasNonNumbers) return JSON.parse(text);
  return JSON.parse(text.replace(stringOrNonNumber, (match, word) => (word ? 'null' : match)));
}
