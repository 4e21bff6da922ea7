// What a heading says about its column: its kind, its unit and its label. A heading is looked up
// whole among the synonyms, and failing that is searched for keywords.
import { type ColumnMapping, type ColumnName, COLUMN_NAMES, unitsOf } from './columns';
import {
  ANCHOR_WORD,
  DERIVED_WORD,
  DESTINATION_WORD,
  FILLER_WORD,
  GROUND_TRUTH_WORD,
  LEVEL_WORD,
  MEAN_WORD,
  REPEAT_WORD,
  SENSOR_HEADING,
  STOP_WORD,
  SYNONYMS,
  TAG_WORD,
  UNIT_SPELLINGS,
} from './heading-words';

export interface HeadingMeaning extends ColumnMapping {
  /** Of two headings for one kind of column, the lower rank wins. Synonyms rank from 1 upwards. */
  rank: number;
}

type Match = Pick<HeadingMeaning, 'name' | 'rank'>;
type MatchWithUnit = Omit<HeadingMeaning, 'label'>;

const GROUND_TRUTH_RANK = -1;
/** The rank of the headings that the plain tables use. */
export const EXACT_RANK = 0;
/** The rank of any heading that is not in the list of synonyms. */
export const UNLISTED_RANK = 100;

const MAX_HEADING_CHARACTERS = 200;
/** Such as `Distance (cm)`: the text before the brackets, and the text within them. */
const ENDS_IN_BRACKETS = /^([^([]+)[([]([^()[\]]*)[)\]]$/;
/** Where the words of `distanceCm` or `xM` meet. It leaves `dBm` whole. */
const CAMEL_CASE_BOUNDARY = /(?<=\p{Ll}{2})(?=\p{Lu})|(?<=^[xyzt])(?=M$)/gu;

const KNOWN_HEADINGS = indexKnownHeadings();

function indexKnownHeadings(): Map<string, Match> {
  const matches = new Map<string, Match>();
  for (const [name, synonyms] of Object.entries(SYNONYMS) as [ColumnName, string][]) {
    for (const [index, synonym] of synonyms.split(' ').entries()) {
      matches.set(synonym, { name, rank: index + 1 });
    }
  }
  for (const name of COLUMN_NAMES) matches.set(name.replace('_', ''), { name, rank: EXACT_RANK });
  return matches;
}

function foldCaseAndAccents(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
}

function wordsOf(text: string): string[] {
  return foldCaseAndAccents(text).match(/[\p{L}\p{N}]+/gu) ?? [];
}

function hasWord(words: string[], pattern: RegExp): boolean {
  return words.some((word) => pattern.test(word));
}

function withoutStopWords(words: string[]): string[] {
  return words.filter((word) => !STOP_WORD.test(word));
}

/** Drops the “Tx” of “Tx 1”, which names a transmitter. That of “Tx power” rules out a level. */
function withoutTransmitterNames(words: string[]): string[] {
  return words.filter(
    (word, index) => word !== 'tx' || !/^(\d+|[a-w])$/.test(words[index + 1] ?? ''),
  );
}

/** The symbol of the unit in text such as `metres` or `in cm`, or null if it is no unit. */
export function unitNamed(text: string): string | null {
  const spelling = wordsOf(text)
    .filter((word) => !/^(in|em)$/.test(word))
    .join('');
  for (const [spellings, symbol] of UNIT_SPELLINGS) {
    if (spellings.test(spelling)) return spelling.replace(spellings, symbol);
  }
  return null;
}

/** Which of a link's two radios a heading is about. */
function radioNamedIn(words: string[]): 'anchor' | 'tag' | null {
  if (hasWord(words, ANCHOR_WORD)) return 'anchor';
  return hasWord(words, TAG_WORD) ? 'tag' : null;
}

/** For a heading that is no synonym as a whole, such as “Receiver x” or “RSSI at the door”. */
function matchKeywords(allWords: string[], unit: string): ColumnName | null {
  const words = withoutTransmitterNames(allWords);
  const hasDerivedWord = hasWord(words, DERIVED_WORD);
  // “Tx” is among the derived words, but “Tx x” and “Tx position” are still coordinates.
  if (hasDerivedWord && words[0] !== 'tx') return null;

  const radio = radioNamedIn(words);
  const prefix = radio === 'anchor' ? 'anchor_' : '';
  if (radio) {
    const axis = words.find((word) => /^[xyz]$/.test(word));
    if (axis) return `${prefix}${axis}` as ColumnName;
    if (hasWord(words, /^(lat|latitude)$/)) return `${prefix}latitude`;
    if (hasWord(words, /^(lon|lng|long|longitude)$/)) return `${prefix}longitude`;
    if (hasWord(words, /^(pos|position|posicao|location|coord\w*)$/)) return `${prefix}xy`;
  }
  if (hasDerivedWord) return null;
  if (unit === 'dbm' || hasWord(words, /^rssi?\d*$/)) return 'rssi';
  if (hasWord(words, /^(distance|distancia|dist)$/)) return 'distance';
  if (hasWord(words, /^(height|altura)$/)) return `${prefix}z`;
  if (hasWord(words, /^(time|tempo|timestamp)$/)) return 'time';
  return radio && /^(id|name|nome|mac|address)$/.test(words.at(-1)!) ? radio : null;
}

/** The unit that ends `distance_cm`. After a number, as in “RSSI 1 m”, it belongs to that number. */
function trailingUnit(words: string[]): string | null {
  const isSynonym = KNOWN_HEADINGS.has(withoutStopWords(words).join(''));
  if (isSynonym || words.length < 2 || /^\d+$/.test(words.at(-2)!)) return null;
  return unitNamed(words.at(-1)!);
}

/** For a heading that is only a unit, such as `dBm` or `metres`. A lone `m` could be anything. */
function matchLoneUnit(word: string): MatchWithUnit | null {
  const unit = unitNamed(word);
  if (!unit) return null;
  if (unit === 'dbm') return { name: 'rssi', rank: UNLISTED_RANK, unit };
  const isDistance = /^c?m$/.test(unit) && word !== 'm';
  return { name: isDistance ? 'distance' : null, rank: UNLISTED_RANK, unit };
}

/** Reads the part of a heading that comes before any brackets. */
function matchTitle(title: string, bracketedUnit: string | null): MatchWithUnit {
  const allWords = wordsOf(title.replace(CAMEL_CASE_BOUNDARY, ' '));
  const lastWordUnit = trailingUnit(allWords);
  const words = withoutStopWords(lastWordUnit ? allWords.slice(0, -1) : allWords);
  const unit = bracketedUnit ?? lastWordUnit ?? '';
  const byName = KNOWN_HEADINGS.get(words.join('')) ?? {
    name: matchKeywords(words, unit),
    rank: UNLISTED_RANK,
  };
  const byUnit = !byName.name && allWords.length === 1 ? matchLoneUnit(allWords[0]!) : null;
  const match = byUnit ?? { ...byName, unit };

  const hasGroundTruthWord = hasWord(words, GROUND_TRUTH_WORD);
  if (hasGroundTruthWord && /^(distance|x|y)$/.test(match.name ?? '')) {
    match.rank = GROUND_TRUTH_RANK;
  }
  // “In” is a stop word, except at the end of a length's heading, where it means inches.
  if (allWords.at(-1) === 'in' && 'in' in unitsOf(match.name)) match.unit = 'in';
  // A time may be headed by its unit, as `millis` is.
  if (match.name === 'time' && match.unit === '') match.unit = unitNamed(words[0]!) ?? '';
  if (match.name === 'rssi' && words.includes('raw')) match.unit = 'raw';
  return match;
}

/**
 * Brackets that hold no known unit hold a qualifier such as “estimated”, an unknown unit such as
 * “steps”, or for a level the name of an anchor.
 */
function applyBracketedNote(match: MatchWithUnit, note: string): MatchWithUnit {
  if (hasWord(wordsOf(note), DERIVED_WORD)) return { ...match, name: null, rank: UNLISTED_RANK };
  if (match.name === 'rssi') return { ...match, unit: note.trim() === '%' ? '%' : '' };
  const isUnknownUnit = /^\p{L}+$/u.test(note) && match.name !== 'time';
  return isUnknownUnit ? { ...match, unit: foldCaseAndAccents(note) } : match;
}

/** What is left of a heading without the words for a level. Empty for a repeat, as in “Sample 2”. */
function labelOf(text: string): string {
  const pieces = text.replace(/^(rssi?)(?=\d|[A-Z]$)/i, '$1 ').split(/[\s_]+|(?<=rssi)[-.]/i);
  const isRepeat = pieces.some((piece) =>
    REPEAT_WORD.test(foldCaseAndAccents(piece).replace(/\d+$/, '')),
  );
  if (isRepeat) return '';
  const labelPieces = pieces.filter((piece, index) => {
    const word = wordsOf(piece).join('');
    // The “DE” of “RSSI DE” is a name, though it is spelt like a filler.
    const isShortLastWord = index === pieces.length - 1 && word.length < 3;
    const isFiller = FILLER_WORD.test(word) && !isShortLastWord;
    return word !== '' && !LEVEL_WORD.test(word) && !isFiller;
  });
  return labelPieces.length === pieces.length ? text : labelPieces.join(' ');
}

/** Reads `Distance (cm)`, `distance_cm`, `distanceCm` and `Potência recebida [dBm]` alike. */
export function parseHeading(cell: string): HeadingMeaning {
  const text = cell
    .slice(0, MAX_HEADING_CHARACTERS)
    .normalize('NFC')
    .trim()
    .replace(/^[#%"\s]+|"$/g, '');
  const [, beforeBrackets = text, bracketed] = ENDS_IN_BRACKETS.exec(text) ?? [];
  const title = beforeBrackets.trim();
  const bracketedUnit = unitNamed(bracketed ?? '');
  const note = bracketedUnit ? undefined : bracketed;

  let match = matchTitle(title, bracketedUnit);
  if (note !== undefined) match = applyBracketedNote(match, note);

  const saysOnlyLevel = match.name === 'rssi' && match.rank < UNLISTED_RANK && !note;
  if (saysOnlyLevel) return { ...match, label: '' };
  const withoutUnit = bracketedUnit ? title : text.replace(/[()[\]]/g, ' ').trim();
  return { ...match, label: labelOf(withoutUnit) };
}

/** Whether a heading is of something worked out from the readings, or of another sensor. */
export function isDerivedHeading(cell: string): boolean {
  const words = withoutTransmitterNames(wordsOf(cell));
  return hasWord(words, DERIVED_WORD) || SENSOR_HEADING.test(words.join(' '));
}

export function isMeanHeading(cell: string): boolean {
  return hasWord(wordsOf(cell.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')), MEAN_WORD);
}

/** Whether a heading says whom a packet was for, which has no bearing on its level. */
export function isDestinationHeading(cell: string): boolean {
  return hasWord(wordsOf(cell.replace(CAMEL_CASE_BOUNDARY, ' ')), DESTINATION_WORD);
}

/** Whether a heading says that its column is about the tag, as “Target x” does. */
export function isTagHeading(cell: string): boolean {
  return hasWord(wordsOf(cell.replace(CAMEL_CASE_BOUNDARY, ' ')), TAG_WORD);
}
