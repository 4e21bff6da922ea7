// A line format that the user has pointed out, by giving roles to the tokens of a sample line.
import * as v from 'valibot';
import { parseNumber } from '../../../common/text';
import type { DecodedReading } from '../../decoding/protocol';

/** `varies` marks text that changes, such as a payload, so that it is not used as a keyword. */
const PATTERN_ROLES = ['level', 'sender', 'receiver', 'counter', 'varies'] as const;
export type PatternRole = (typeof PATTERN_ROLES)[number];

export const patternSchema = v.object({
  sample: v.string(),
  /** The role of each of the sample's tokens. */
  roles: v.array(v.nullable(v.picklist(PATTERN_ROLES))),
  /** Whether the level is printed without its minus sign. */
  negated: v.boolean(),
});

export type LinePattern = v.InferOutput<typeof patternSchema>;

export interface Token {
  text: string;
  /** The index of its first character in the line. */
  offset: number;
}

/** A MAC address, a number with `0x`, a word, a bare hexadecimal number, or a decimal one. */
const TOKEN =
  /[\da-f]{2}(?::[\da-f]{2}){5,7}\b|0x[\da-f]+\b|\p{L}[\p{L}\d_]*|\d+[a-f][\da-f]*\b|[-−]?\d+(?:\.\d+)?/giu;
const WORD_WITHOUT_DIGITS = /^[\p{L}_]+$/u;

export function tokensOf(line: string): Token[] {
  return [...line.matchAll(TOKEN)].map((match) => ({ text: match[0], offset: match.index }));
}

function tokenTextsOf(line: string): string[] {
  return tokensOf(line).map(({ text }) => text);
}

/** The number that a token is or ends with, as in `n12`. */
function tokenNumber(text: string): number | null {
  if (/^0x[\da-f]+$/i.test(text)) return Number(text);
  return parseNumber(text) ?? parseNumber(/^\p{L}+_?(\d+)$/u.exec(text)?.[1] ?? '');
}

export function blankPattern(sample: string): LinePattern {
  return { sample, roles: tokensOf(sample).map(() => null), negated: false };
}

/** Gives a token a role, and takes it from any other token. Only `varies` can be shared. */
export function withRole(
  pattern: LinePattern,
  tokenIndex: number,
  role: PatternRole | null,
): LinePattern {
  const roles = pattern.roles.map((oldRole, index) => {
    if (index === tokenIndex) return role;
    return oldRole === role && role !== 'varies' ? null : oldRole;
  });
  if (role !== 'level') return { ...pattern, roles };
  const level = tokenNumber(tokensOf(pattern.sample)[tokenIndex]!.text);
  return { ...pattern, roles, negated: level !== null && level > 0 };
}

/** Where a field is in a line, relative to a keyword: a word that is the same in every line. */
interface FieldLocation {
  /** Null where the sample has none, and the offset counts from the start of the line. */
  keyword: string | null;
  /** How often the keyword occurs again later in the line. */
  laterOccurrences: number;
  tokenOffset: number;
}

/**
 * Chooses between the nearest keyword before a field and the nearest after it. It prefers one with
 * no varying text in between, since that text may have any number of tokens.
 */
function locateField(
  tokens: string[],
  roles: LinePattern['roles'],
  role: PatternRole,
): FieldLocation | null {
  const fieldIndex = roles.indexOf(role);
  if (fieldIndex < 0) return null;
  const isKeyword = (token: string, index: number): boolean =>
    !roles[index] && WORD_WITHOUT_DIGITS.test(token);
  const isAtFixedOffset = (index: number): boolean =>
    index >= 0 &&
    !roles.slice(Math.min(index, fieldIndex), Math.max(index, fieldIndex)).includes('varies');

  const beforeIndex = tokens.findLastIndex(
    (token, index) => index < fieldIndex && isKeyword(token, index),
  );
  const afterIndex = tokens.findIndex(
    (token, index) => index > fieldIndex && isKeyword(token, index),
  );
  const keywordIndex =
    [beforeIndex, afterIndex].find(isAtFixedOffset) ?? Math.max(beforeIndex, afterIndex);
  if (keywordIndex < 0) return { keyword: null, laterOccurrences: 0, tokenOffset: fieldIndex };
  const keyword = tokens[keywordIndex]!;
  const laterOccurrences = tokens
    .slice(keywordIndex + 1)
    .filter((token) => token === keyword).length;
  return { keyword, laterOccurrences, tokenOffset: fieldIndex - keywordIndex };
}

/**
 * Each field is found from the nearest word of the sample, so that the rest of the line may change.
 * A sample with no words matches only lines with as many tokens.
 */
export function patternReader({
  sample,
  roles,
  negated,
}: LinePattern): (line: string) => DecodedReading | null {
  const sampleTokens = tokenTextsOf(sample);
  const levelLocation = locateField(sampleTokens, roles, 'level');
  const senderLocation = locateField(sampleTokens, roles, 'sender');
  const receiverLocation = locateField(sampleTokens, roles, 'receiver');
  const counterLocation = locateField(sampleTokens, roles, 'counter');

  /** Empty where the pattern has no such field, and undefined where this line lacks it. */
  function findField(tokens: string[], location: FieldLocation | null): string | undefined {
    if (!location) return '';
    const { keyword, laterOccurrences, tokenOffset } = location;
    if (keyword === null) {
      return tokens.length === sampleTokens.length ? tokens[tokenOffset] : undefined;
    }
    const occurrences = [...tokens.keys()].filter((index) => tokens[index] === keyword);
    const keywordIndex = occurrences.at(-1 - laterOccurrences);
    return keywordIndex === undefined ? undefined : tokens[keywordIndex + tokenOffset];
  }

  return (line) => {
    const tokens = tokenTextsOf(line);
    const level = tokenNumber(findField(tokens, levelLocation) ?? '');
    const sender = findField(tokens, senderLocation);
    const receiver = findField(tokens, receiverLocation);
    if (level === null || sender === undefined || receiver === undefined) return null;
    const counter = tokenNumber(findField(tokens, counterLocation) ?? '');
    const isSequence = counter !== null && Number.isSafeInteger(counter) && counter >= 0;
    return {
      sender,
      receiver,
      sequence: isSequence ? counter : null,
      level: negated ? -Math.abs(level) : level,
    };
  };
}
