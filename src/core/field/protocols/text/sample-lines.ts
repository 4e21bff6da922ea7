// Which of a board's lines to offer for its fields to be pointed out.
import { group as groupBy, least } from 'd3-array';

function shapeOf(line: string): string {
  return line.replace(/-?\d+/g, '0');
}

/** The latest line with what may be a level, or failing that of the commonest shape. */
export function likeliestLine(lines: string[]): string {
  const shapes = [...groupBy(lines, shapeOf).values()];
  return (
    lines.findLast((line) => /[-−]\d\d/.test(line)) ?? least(shapes, (own) => -own.length)!.at(-1)!
  );
}

/** Goes round the shapes of line, giving the latest of each. */
export function lineOfNextShape(lines: string[], shown: string): string {
  const shapes = [...new Map(lines.map((line) => [shapeOf(line), line]))].sort();
  const at = shapes.findIndex(([shape]) => shape === shapeOf(shown));
  return shapes[(at + 1) % shapes.length]![1];
}
