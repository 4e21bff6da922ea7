// A three-way merge of one item, field by field. What only one side changed is taken. Where both
// changed a field, or their histories cannot tell, the user is asked.
import type { Answer, Answers, Difference } from './differences';
import type { Field, NameOf } from './fields';
import {
  type Tracked,
  changedSides,
  digest,
  fieldKey,
  haveSameValue,
  joinVersions,
  valuesOf,
  versionsOf,
  withCurrentVersion,
} from './versions';

export type Side = 'mine' | 'theirs';

/** The same item on the two sides. */
export interface Pair<Item> {
  subject: string;
  /** Tells it from other items with the same subject. */
  id: string;
  mine: Tracked<Item>;
  theirs: Tracked<Item>;
  /** Their item, with my ids in place of those that it refers to. */
  translated: Item;
  /** Whether the two may yet be two items. */
  canSplit: boolean;
  /** The side that evidently changed a field, where the histories cannot tell. */
  presume?(field: Field<Item>): Side | null;
  /** A reason to ask, even though only this side changed the field. */
  doubt?(field: Field<Item>, changedSide: Side): string | null;
}

export interface MergeContext {
  answers: Answers;
  nowMs: number;
  nameOf: NameOf;
  /** Each merge of an item adds to these. */
  differences: Difference[];
}

type Verdict = { answer: Answer; reason: null } | { answer: null; reason: string };

const BOTH_CHANGED = 'Both changed it.';
const CANNOT_TELL = 'It cannot be told which is the later.';

export function isBlank<Item>(field: Field<Item>, item: Item): boolean {
  return valuesOf(field, item).every((value) => (value ?? '') === '');
}

function textIn<Item>(field: Field<Item>, item: Item): string {
  return String(valuesOf(field, item)[0]);
}

/** The side that says all that the other does, and more. */
function fullerSide<Item>(field: Field<Item>, mine: Item, theirs: Item): Side | null {
  if (!field.isOptional) return null;
  const covers = (a: Item, b: Item): boolean =>
    field.isText ? textIn(field, a).includes(textIn(field, b)) : isBlank(field, b);
  if (covers(mine, theirs)) return 'mine';
  return covers(theirs, mine) ? 'theirs' : null;
}

function whoChanged<Item>(
  field: Field<Item>,
  { mine, theirs }: Pair<Item>,
): Side | 'both' | 'unknown' {
  // Two campaigns that were set up apart may pass through the same values by chance.
  if (!mine.origins.some((origin) => theirs.origins.includes(origin))) return 'unknown';
  const hasMyEdits = fieldKey(field) in mine.versions;
  const hasTheirEdits = fieldKey(field) in theirs.versions;
  if (field.hasFullHistory && hasMyEdits !== hasTheirEdits) return hasMyEdits ? 'mine' : 'theirs';
  return changedSides(versionsOf(mine, field), versionsOf(theirs, field));
}

function judge<Item>(field: Field<Item>, pair: Pair<Item>): Verdict {
  const { mine, translated } = pair;
  const changed = whoChanged(field, pair);
  if (changed === 'mine' || changed === 'theirs') {
    const reason = pair.doubt?.(field, changed);
    return reason ? { answer: null, reason } : { answer: changed, reason: null };
  }
  const presumed =
    changed === 'unknown'
      ? (fullerSide(field, mine.item, translated) ?? pair.presume?.(field))
      : null;
  const answer = presumed ?? field.fallback;
  if (answer) return { answer, reason: null };
  return { answer: null, reason: changed === 'both' ? BOTH_CHANGED : CANNOT_TELL };
}

function differenceIn<Item>(
  field: Field<Item>,
  pair: Pair<Item>,
  { answers, nameOf }: MergeContext,
): Difference {
  const mine = field.describe(pair.mine.item, nameOf);
  const theirs = field.describe(pair.translated, nameOf);
  const options: Difference['options'] = [
    ['mine', mine],
    ['theirs', theirs],
  ];
  if (field.isText) options.push(['both', 'Join them']);
  else if (field.identifies && pair.canSplit) options.push(['both', 'Keep them as two']);

  const key = `${pair.id} ${fieldKey(field)} ${digest([pair.subject, mine, theirs])}`;
  const verdict = judge(field, pair);
  const given = options.find(([option]) => option === answers[key])?.[0] ?? null;
  const answer = verdict.answer ?? given;
  const { subject } = pair;
  return { key, subject, aspect: field.label, mine, theirs, options, ...verdict, answer };
}

/** Keeps each paragraph once, so that notes do not pile up as files go back and forth. */
function joinTexts(mine: string, theirs: string): string {
  const paragraphs = [mine, theirs].flatMap((text) => text.split('\n\n'));
  return [...new Set(paragraphs)].join('\n\n').trim();
}

function withAnswer<Item>(field: Field<Item>, item: Item, theirs: Item, answer: Answer): Item {
  if (answer === 'mine') return item;
  const values = field.properties.map((property) => [
    property,
    answer === 'both' ? joinTexts(textIn(field, item), textIn(field, theirs)) : theirs[property],
  ]);
  return { ...item, ...Object.fromEntries(values) };
}

/** Null where the user has said that the two are not the same item. */
export function mergeFields<Item>(
  fields: Field<Item>[],
  pair: Pair<Item>,
  context: MergeContext,
): Tracked<Item> | null {
  const { mine, theirs, translated } = pair;
  const differences: Difference[] = [];
  const versions = { ...mine.versions };
  let { item } = mine;
  for (const field of fields) {
    const key = fieldKey(field);
    const isSame = haveSameValue(field, mine.item, translated);
    if (isSame && !(key in mine.versions || key in theirs.versions)) continue;
    const difference = isSame ? null : differenceIn(field, pair, context);
    const answer = difference?.answer ?? 'mine';
    if (difference && answer === 'both' && !field.isText) {
      context.differences.push(difference);
      return null;
    }
    if (difference) differences.push(difference);
    item = withAnswer(field, item, translated, answer);
    const [outdated, chosen] = answer === 'theirs' ? [mine, theirs] : [theirs, mine];
    const joined = joinVersions(versionsOf(outdated, field), versionsOf(chosen, field));
    versions[key] = withCurrentVersion(joined, field, item, context.nowMs);
  }
  context.differences.push(...differences);
  return { item, origins: [...new Set([...mine.origins, ...theirs.origins])], versions };
}
