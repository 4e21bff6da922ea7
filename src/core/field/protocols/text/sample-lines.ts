// Chooses which of a board's lines to show, for the user to point out its fields.
import { greatest, group } from 'd3-array';
import { POSSIBLE_LEVEL } from './values';

/** A line with its numbers masked, so that lines which differ only in them compare equal. */
function templateOf(line: string): string {
  return line.replace(/-?\d+/g, '0');
}

/**
 * The latest line with what may be a level, or failing that the latest of the commonest template.
 */
export function likeliestLine(lines: string[]): string {
  const lineWithLevel = lines.findLast((line) => POSSIBLE_LEVEL.test(line));
  if (lineWithLevel !== undefined) return lineWithLevel;
  const linesByTemplate = group(lines, templateOf);
  return greatest(linesByTemplate.values(), (similarLines) => similarLines.length)!.at(-1)!;
}

/** Cycles through the templates, giving the latest line of each. */
export function lineOfNextShape(lines: string[], shownLine: string): string {
  const latestByTemplate = [...new Map(lines.map((line) => [templateOf(line), line]))].sort();
  const shownIndex = latestByTemplate.findIndex(([template]) => template === templateOf(shownLine));
  const [, nextLine] = latestByTemplate[(shownIndex + 1) % latestByTemplate.length]!;
  return nextLine;
}
