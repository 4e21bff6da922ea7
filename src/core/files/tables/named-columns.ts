// Settles what each column under a header holds, from its heading and, where that says too little,
// from its cells.
import { group as groupBy, least } from 'd3-array';
import type { SheetRow } from '../text/csv';
import { ColumnValues, coordinatesIn } from './column-values';
import { type ColumnMapping, type ColumnName, LENGTH_UNITS, hasColumn, indexesOf } from './columns';
import { type HeadingMeaning, WEAK, isDerived, isMean, parseHeading, unitNamed } from './headings';
import { lengthIn } from './lengths';
import { ROLES, SOURCES } from './row-parser';

interface Draft extends HeadingMeaning {
  text: string;
  values: ColumnValues;
}

/** A heading may be a common word, whose cells then have to bear it out. */
function checked({ name, rank, values, text }: Draft): ColumnName | null {
  const isPairs = values.mostly(coordinatesIn) && !values.isNumeric;
  if (name === 'point' && rank > 0 && isPairs) return 'xy';
  if (name === 'xy' && !values.mostly(coordinatesIn)) return 'point';
  if (name === 'anchor_xy' && !values.mostly(coordinatesIn)) return 'anchor';
  if (name === 'source' && !values.cells.every((cell) => SOURCES.includes(cell.toLowerCase())))
    return 'tag';
  if (name === 'role' && rank > 0 && !values.mostly((cell) => ROLES.has(cell.toLowerCase())))
    return null;
  if (name === 'samples' && values.numbers.length > 3 && values.counts(1)) return null;
  if (name === 'tag' && /^id$/i.test(text.trim()) && values.numbers.length > 3 && values.counts(1))
    return null;
  if (name === 'date' && !values.isMoments && !(values.numbers[0]! > 2e4)) return null;
  if (name === 'time' && /^t$/i.test(text.trim()) && values.isNumeric && !values.neverFalls)
    return null;
  if (name === 'rssi' && /^(power|pot[eê]ncia)\b/i.test(text) && values.isNumeric) {
    if (!values.isLevels && !values.isMagnitudes) return 'power_dbm';
  }
  if (name === 'rssi' && rank > 0 && values.cells.length > 0 && !values.isNumeric) return null;
  const isDegrees =
    /^l(on|at)/i.test(text) && values.numbers.every((value) => Math.abs(value) <= 180);
  if ((name === 'x' || name === 'y') && isDegrees) return null;
  return name ?? (values.isMoments ? 'date' : null);
}

/** Keeps the surest heading of each kind. Those that tie are left for the user to choose between. */
function keepBest(drafts: Draft[]): void {
  for (const [name, own] of groupBy(drafts, (draft) => draft.name)) {
    if (name === null || own.length === 1) continue;
    const labelled = own.filter(({ label, rank }) => label !== '' || rank === WEAK);
    const isWide =
      name === 'rssi' &&
      labelled.length > 1 &&
      !own.some(({ rank, label }) => rank === 0 && !label);
    const best = least(own, ({ rank }) => rank)!;
    const ties = own.filter(({ rank }) => rank === best.rank);
    const kept = isWide
      ? labelled
      : best.rank < WEAK
        ? ties
        : name === 'distance' && ties.length > 2
          ? []
          : name === 'distance'
            ? ties
            : [best];
    for (const draft of own.filter((each) => !kept.includes(each))) {
      const isOtherEnd = name === 'anchor' && !hasColumn(drafts, 'tag');
      draft.name = isOtherEnd ? 'tag' : null;
    }
  }
}

/** Columns that go by their anchors' names, or whose unit is all that can be understood. */
function findUnnamed(drafts: Draft[]): void {
  const unnamed = (): Draft[] =>
    drafts.filter(({ name, text }) => name === null && text !== '' && !isDerived(text));
  const levels = drafts.filter(({ name }) => name === 'rssi');
  // Among other such columns, “Signal” or “RSSI 3” is one more anchor's.
  const isAmongOthers =
    levels.every(({ rank }) => rank > 0) &&
    unnamed().filter(({ values }) => values.isLevels).length > 1;
  if (isAmongOthers)
    for (const draft of levels) draft.label ||= isMean(draft.text) ? '' : draft.text;
  if (levels.length === 0 || isAmongOthers) {
    // An anchor may be called H, D or “Gateway”.
    const isAnchor = ({ name, rank, text }: Draft): boolean =>
      text !== '' &&
      !isDerived(text) &&
      (name === null || (rank > 0 && !/^(anchor_)?[xy]$|_dbm|rssi/.test(name)));
    const found = drafts.filter((draft) => isAnchor(draft) && draft.values.isLevels);
    const silent = found.length > 0 ? unnamed().filter(({ values }) => values.isAllCodes) : [];
    const between = silent.filter(
      ({ text }) =>
        found.some((f) => f.text.replace(/\d/g, '') === text.replace(/\d/g, '')) ||
        (text.length <= 3 && found.length > 1),
    );
    for (const draft of [...found, ...between]) {
      Object.assign(draft, {
        name: 'rssi',
        unit: '',
        label: lengthIn(draft.text) === null ? draft.label : draft.text,
      });
    }
  }
  const lengths = unnamed().filter(
    ({ unit, values }) => Object.hasOwn(LENGTH_UNITS, unit) && values.isNumeric,
  );
  if (lengths.length === 1 && !hasColumn(drafts, 'distance', 'x', 'y', 'xy'))
    lengths[0]!.name = 'distance';
}

/** A mean beside the levels that it is the mean of would count them twice. */
function dropMeans(drafts: Draft[]): void {
  const levels = drafts.filter(({ name }) => name === 'rssi');
  const means = levels.filter(({ text }) => isMean(text));
  if (means.length < levels.length) for (const draft of means) draft.name = null;
}

/** Where a table names both ends by what their radios do, the anchors are the end with more names. */
function orientEnds(drafts: Draft[]): void {
  const [anchor, tag] = (['anchor', 'tag'] as const).map((name) =>
    drafts.find((d) => d.name === name),
  );
  if (
    anchor?.rank &&
    tag?.rank &&
    anchor.values.distinct === 1 &&
    tag.values.distinct >= 3 &&
    !hasColumn(drafts, 'distance')
  ) {
    [anchor.name, tag.name] = ['tag', 'anchor'];
  }
  const isPlace = ({ name }: Draft, prefix: string): boolean =>
    new RegExp(`^${prefix}(x|y|z|xy)$`).test(name ?? '');
  const [fixed, moving] = ['anchor_', ''].map((prefix) =>
    drafts.filter((draft) => isPlace(draft, prefix)),
  ) as [Draft[], Draft[]];
  const places = (own: Draft[]): number => Math.max(0, ...own.map(({ values }) => values.distinct));
  const saysAnchor = fixed.some(({ text }) => /anchor|[aâ]ncora/i.test(text));
  if (saysAnchor || moving.length === 0 || places(fixed) <= Math.max(3, 2 * places(moving))) return;
  for (const draft of fixed) draft.name = draft.name!.replace('anchor_', '') as ColumnName;
  for (const draft of moving) draft.name = `anchor_${draft.name}` as ColumnName;
}

/** `units` is the row of units below the header, where there is one. */
export function namedColumns(header: string[], units: string[], rows: SheetRow[]): ColumnMapping[] {
  const drafts = header.map((text, index): Draft => {
    const heading = parseHeading(text);
    const unit = heading.unit || (unitNamed(units[index] ?? '') ?? '');
    return { ...heading, unit, text: text.trim(), values: new ColumnValues(rows, index) };
  });
  for (const draft of drafts) draft.name = checked(draft);
  // “RSSI 1 m” is a model's reference beside an anchor's place, and otherwise a column of levels.
  for (const draft of hasColumn(drafts, 'x', 'xy') ? [] : drafts) {
    if (draft.name === 'reference_dbm' && /^rssi/i.test(draft.text))
      Object.assign(draft, { name: 'rssi', rank: WEAK });
  }
  findUnnamed(drafts);
  dropMeans(drafts);
  keepBest(drafts);
  orientEnds(drafts);
  // A column of dates that is the only one about time holds the times as well.
  if (!hasColumn(drafts, 'time'))
    for (const index of indexesOf(drafts, 'date')) drafts[index]!.name = 'time';
  if (!hasColumn(drafts, 'rssi', 'anchor', 'point'))
    for (const index of indexesOf(drafts, 'tag')) drafts[index]!.name = 'anchor';
  return drafts.map(({ name, unit, label, text }) => ({
    name,
    unit,
    label: name === 'rssi' ? label : text,
  }));
}
