// Sorts sheets by shape. Those of one shape are read in one way, and are asked about once.
import CRC32 from 'crc-32';
import { group as groupBy } from 'd3-array';
import { getOrAdd, memoizeWeak } from '../../../common/collections';
import { uniqueName } from '../../../common/text';
import { isInDbm } from '../../tables/level-rule';
import { crcToHex } from '../file-origin';
import type { Recipe } from '../recipe';
import type { Layout } from '../../sheets/layout';
import { type SheetSource, dataRows, withLayout } from '../sheet-source';
import { guessColumns } from './guess-columns';
import { levelValues } from './level-rules';

export interface Shape {
  /** Its key in a recipe. */
  shape: string;
  /** Never empty. */
  sources: SheetSource[];
}

const MAX_SHAPE_CHARACTERS = 120;

function shorten(text: string): string {
  if (text.length <= MAX_SHAPE_CHARACTERS) return text;
  return `${text.slice(0, MAX_SHAPE_CHARACTERS)}… ${crcToHex(CRC32.str(text))}`;
}

/** `variant` tells apart sheets with one header whose cells show that they are not alike. */
function describeShape(source: SheetSource): { title: string; variant: string } {
  const { header, levels, problem, isCapture, lines } = source.sheet;
  // Unreadable logs stay together, so that one pattern can be taught for all of them.
  if (problem) return { title: lines ? 'unread text' : source.key, variant: '' };
  const rows = dataRows(source);
  const { columns } = guessColumns(source, rows);
  const headings = header ?? columns.map(({ name }) => name ?? '?');
  const inDbm = isInDbm(levelValues(rows, columns, null), levels === 'may be raw');
  const traits = [isCapture && 'capture', !header && 'no header', !inDbm && 'not dBm'];
  const title = [...traits.filter(Boolean), shorten(headings.join())].join(': ');
  return { title, variant: JSON.stringify([columns, levels]) };
}

const detectShapes = memoizeWeak((sources: SheetSource[]): Shape[] => {
  const described = sources.map((source) => ({ source, ...describeShape(source) }));
  const shapes: Shape[] = [];
  for (const alike of groupBy(described, ({ title, variant }) => title + variant).values()) {
    const taken = shapes.map(({ shape }) => shape);
    const shape = uniqueName(alike[0]!.title, taken);
    shapes.push({ shape, sources: alike.map(({ source }) => source) });
  }
  return shapes;
});

/** The preview infers again after each correction, and cutting a file again is slow. */
const recutsOf = memoizeWeak<SheetSource, Map<string, Promise<SheetSource[]>>>(() => new Map());

function recut(source: SheetSource, layout: Layout): Promise<SheetSource[]> {
  return getOrAdd(recutsOf(source), JSON.stringify(layout), () => withLayout(source, layout));
}

/** The shapes as they are detected, with the sheets cut as the recipe says. */
export async function shapesOf(sources: SheetSource[], recipe: Recipe): Promise<Shape[]> {
  const detected = detectShapes(sources);
  // A layout is for a whole file or worksheet, so it replaces all the tables that were found there.
  const recutWholes = new Set<string>();
  const recutShapes = new Map<string, SheetSource[]>();
  for (const { shape, sources: alike } of detected) {
    const layout = recipe.tables[shape]?.layout;
    if (!layout) continue;
    for (const source of alike) {
      if (recutWholes.has(source.wholeKey)) continue;
      recutWholes.add(source.wholeKey);
      getOrAdd(recutShapes, shape, () => []).push(...(await recut(source, layout)));
    }
  }
  const shapes = detected.map(({ shape, sources: alike }) => ({
    shape,
    sources: recutShapes.get(shape) ?? alike.filter(({ wholeKey }) => !recutWholes.has(wholeKey)),
  }));
  return shapes.filter((shape) => shape.sources.length > 0);
}
