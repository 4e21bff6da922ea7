// A shape of line that the user has pointed out in a sample.
import * as v from 'valibot';
import { parseNumber } from '../../../common/text';
import type { DecodedReading } from '../../decoding/protocol';

/** A word that `varies` is no landmark, as a payload is not. */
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
  at: number;
}

const TOKEN =
  /[\da-f]{2}(?::[\da-f]{2}){5,7}\b|0x[\da-f]+\b|\p{L}[\p{L}\d_]*|\d+[a-f][\da-f]*\b|[-−]?\d+(?:\.\d+)?/giu;

export function tokensOf(line: string): Token[] {
  return [...line.matchAll(TOKEN)].map((match) => ({ text: match[0], at: match.index }));
}

/** The number that a token is or ends with, as in `n12`. */
export function tokenNumber(text: string): number | null {
  if (/^0x[\da-f]+$/i.test(text)) return Number(text);
  return parseNumber(text) ?? parseNumber(/^\p{L}+_?(\d+)$/u.exec(text)?.[1] ?? '');
}

export function blankPattern(sample: string): LinePattern {
  return { sample, roles: tokensOf(sample).map(() => null), negated: false };
}

/** Gives a token a role, which only changing text may share with another. */
export function withRole(
  pattern: LinePattern,
  index: number,
  role: PatternRole | null,
): LinePattern {
  const roles = pattern.roles.map((own, at) =>
    at === index ? role : own === role && role !== 'varies' ? null : own,
  );
  if (role !== 'level') return { ...pattern, roles };
  const level = tokenNumber(tokensOf(pattern.sample)[index]!.text);
  return { ...pattern, roles, negated: level !== null && level > 0 };
}

/** Where a field lies: so many tokens from a word, or (with no word) from the start of the line. */
interface Bearing {
  word: string | null;
  /** Which of the word's occurrences, counted back from the end of the line. */
  fromEnd: number;
  distance: number;
}

function bearingOf(texts: string[], roles: LinePattern['roles'], index: number): Bearing {
  const isLandmark = (text: string, at: number): boolean => !roles[at] && /^[\p{L}_]+$/u.test(text);
  const before = texts.findLastIndex((text, at) => at < index && isLandmark(text, at));
  const after = texts.findIndex((text, at) => at > index && isLandmark(text, at));
  const isClear = (at: number): boolean =>
    at >= 0 && !roles.slice(Math.min(at, index), Math.max(at, index)).includes('varies');
  const at = [before, after].find(isClear) ?? Math.max(before, after);
  if (at < 0) return { word: null, fromEnd: 0, distance: index };
  const fromEnd = texts.slice(at + 1).filter((text) => text === texts[at]).length;
  return { word: texts[at]!, fromEnd, distance: index - at };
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
  const sampled = tokensOf(sample).map(({ text }) => text);
  const bearings = (['level', 'sender', 'receiver', 'counter'] as const).map((role) =>
    roles.includes(role) ? bearingOf(sampled, roles, roles.indexOf(role)) : null,
  );
  return (line) => {
    const texts = tokensOf(line).map(({ text }) => text);
    const [digits, sender, receiver, counter] = bearings.map((bearing) => {
      if (!bearing) return '';
      const { word, fromEnd, distance } = bearing;
      if (word === null) return texts.length === sampled.length ? texts[distance] : undefined;
      const at = texts.flatMap((text, index) => (text === word ? [index] : [])).at(-1 - fromEnd);
      return at === undefined ? undefined : texts[at + distance];
    });
    const level = tokenNumber(digits ?? '');
    if (level === null || sender === undefined || receiver === undefined) return null;
    const count = tokenNumber(counter ?? '');
    const sequence = Number.isSafeInteger(count) && count! >= 0 ? count : null;
    return { sender, receiver, sequence, level: negated ? -Math.abs(level) : level };
  };
}
