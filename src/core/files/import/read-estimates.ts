// Reads a table of `point, x, y`: the positions that a method from outside Baliza gave.
import { group as groupBy, rollup } from 'd3-array';
import { type ImportedMethod, type Point, pointLabel } from '../../campaign/campaign';
import { analysedCondition, conditionOf, conditionsOf } from '../../campaign/conditions';
import { floorName } from '../../campaign/floor-labels';
import { positionOf } from '../../campaign/positions';
import type { StoredCampaign } from '../../campaign/recording';
import { MAX_LENGTH_M } from '../../campaign/schema-parts';
import type { Outcome } from '../../common/outcome';
import { formatList } from '../../common/text';
import { type InputFile, ProblemError, catchProblem } from '../file';
import { type SheetRow, isBlank } from '../text/csv';
import { detectDecimalMark, readNumber } from '../text/numbers';
import { openFiles } from './open-files';
import type { SheetSource } from './sheet-source';

/** A heading with any other unit than metres is not among these, so it is refused. */
const HEADINGS = {
  point: /^(point|point[ _]?(name|id)|name|id)$/i,
  x: /^(est(imated?)?[ _]?)?x([ _]?(\(m\)|\[m\]|m))?$/i,
  y: /^(est(imated?)?[ _]?)?y([ _]?(\(m\)|\[m\]|m))?$/i,
  floor: /^floor$/i,
  method: /^method$/i,
  condition: /^condition$/i,
};
const MAX_LISTED_NAMES = 5;

type Row = Record<keyof typeof HEADINGS, string> & { line: number };

/** A name that was pasted may have spaces of another kind. */
function tidied(text: string): string {
  return text.trim().replace(/\s+/g, ' ');
}

function refuse({ name }: SheetSource, cause: string): never {
  throw new ProblemError('bad-estimates', `${name} ${cause}`);
}

async function rowsOf(source: SheetSource): Promise<Row[]> {
  const header = source.sheet.header ?? [];
  const indexOf = (column: keyof typeof HEADINGS): number =>
    header.findIndex((heading) => HEADINGS[column].test(heading.trim()));
  if ((['point', 'x', 'y'] as const).some((column) => indexOf(column) < 0)) {
    refuse(source, 'needs the headings point, x and y, with x and y in metres.');
  }
  const sheetRows: SheetRow[] = [];
  for await (const batch of source.sheet.rows()) sheetRows.push(...batch);
  const overlong = sheetRows.find(({ cells }) => cells.slice(header.length).some(tidied));
  if (overlong) {
    refuse(
      source,
      `has more cells than headings on line ${overlong.line}. If its numbers have decimal commas, save it with semicolons between the cells.`,
    );
  }
  const columns = (Object.keys(HEADINGS) as (keyof typeof HEADINGS)[]).map(
    (column) => [column, indexOf(column)] as const,
  );
  return sheetRows
    .filter((row) => !row.skipReason && !isBlank(row))
    .map(
      ({ line, cells }) =>
        ({
          line,
          ...Object.fromEntries(
            columns.map(([column, index]) => [column, tidied(cells[index] ?? '')]),
          ),
        }) as Row,
    );
}

function checkPointNames(
  source: SheetSource,
  rows: Row[],
  pointsByName: Map<string, unknown[]>,
): void {
  const namesWhere = (isWrong: (name: string, count: number) => boolean): string =>
    formatList(
      [...groupBy(rows, ({ point }) => point)]
        .filter(([name, same]) => isWrong(name, same.length))
        .map(([name]) => `“${name}”`),
      MAX_LISTED_NAMES,
    );
  const unknown = namesWhere((name) => !pointsByName.has(name));
  if (unknown) {
    const examples = formatList([...pointsByName.keys()].slice(0, 2).map((name) => `“${name}”`));
    refuse(
      source,
      `has estimates for ${unknown}, but the campaign has no such point. Use the names in Set up, such as ${examples}.`,
    );
  }
  const shared = namesWhere((name) => pointsByName.get(name)!.length > 1);
  if (shared) {
    refuse(source, `names ${shared}, which several points are called. Rename them in Set up.`);
  }
  const repeated = namesWhere((_, count) => count > 1);
  if (repeated) {
    refuse(
      source,
      `has more than one estimate for ${repeated}. Keep one, or add a column of methods or conditions.`,
    );
  }
}

/** The points that are scored under a condition: its placed test points or, with none, all that are placed. */
function scoredPoints({ campaign, recordings }: StoredCampaign, condition: string): Set<Point> {
  const takes = recordings.filter((take) => conditionOf(take) === condition);
  const measuredIds = new Set(takes.map(({ pointId }) => pointId));
  const placed = campaign.points.filter((point) => measuredIds.has(point.id) && positionOf(point));
  const tests = placed.filter(({ role }) => role === 'test');
  const usesRoles = campaign.analysis.protocol === 'default' && tests.length > 0;
  return new Set(usesRoles ? tests : placed);
}

/** A name that several points share means the one that is scored, if there is just one. */
function pointsByNameOf(points: Point[], scored: Set<Point>): Map<string, Point[]> {
  return rollup(
    points,
    (named) => {
      const scoredOnes = named.filter((point) => scored.has(point));
      return scoredOnes.length === 1 ? scoredOnes : named;
    },
    (point) => tidied(pointLabel(point)),
  );
}

/** A row with neither coordinate is a point that the method did not locate. */
function estimatesOf(
  source: SheetSource,
  rows: Row[],
  { campaign }: StoredCampaign,
  scored: Set<Point>,
): ImportedMethod['estimates'] {
  const pointsByName = pointsByNameOf(campaign.points, scored);
  checkPointNames(source, rows, pointsByName);
  if (scored.size > 0 && !rows.some(({ point }) => scored.has(pointsByName.get(point)![0]!))) {
    const examples = formatList([...scored].slice(0, 2).map((point) => `“${pointLabel(point)}”`));
    refuse(source, `names no point that is scored. Those have names such as ${examples}.`);
  }
  const mark = detectDecimalMark(
    [],
    rows.flatMap(({ x, y }) => [x, y]),
  );
  const isMissing = (cell: string): boolean => /^(nan|na|)$/i.test(cell);
  return rows
    .filter(({ x, y }) => !isMissing(x) || !isMissing(y))
    .map(({ line, point, x, y, floor }) => {
      const metresIn = (cell: string): number => {
        const value = readNumber(cell, mark, false);
        if (value !== null && Math.abs(value) <= MAX_LENGTH_M) return value;
        return refuse(source, `has “${cell}” on line ${line}, where a number of metres belongs.`);
      };
      const floorId =
        campaign.floors.find(({ id }) => floorName(campaign.floors, id) === floor)?.id ?? null;
      if (floor !== '' && !floorId && campaign.floors.length > 1) {
        refuse(source, `names the floor “${floor}” on line ${line}, which the campaign lacks.`);
      }
      return {
        pointId: pointsByName.get(point)![0]!.id,
        xM: metresIn(x),
        yM: metresIn(y),
        floorId,
      };
    });
}

async function methodsIn(
  source: SheetSource,
  stored: StoredCampaign,
  usualCondition: string | null,
): Promise<ImportedMethod[]> {
  const rows = await rowsOf(source);
  if (rows.length === 0) refuse(source, 'has no rows.');
  const conditions = conditionsOf(stored.recordings);
  const parts = groupBy(rows, ({ method, condition }) => `${method}\n${condition}`).values();
  return [...parts].map((part) => {
    const { method, condition } = part[0]!;
    if (condition !== '' && !conditions.includes(condition)) {
      refuse(source, `names the condition “${condition}”, which the campaign lacks.`);
    }
    if (condition === '' && usualCondition === null && conditions.length > 1) {
      refuse(
        source,
        `does not say which of ${formatList(conditions)} it is for. Add a column of conditions.`,
      );
    }
    const itsCondition = condition || (usualCondition ?? analysedCondition(stored));
    return {
      name: method || source.stem,
      condition: itsCondition,
      estimates: estimatesOf(source, part, stored, scoredPoints(stored, itsCondition)),
    };
  });
}

/**
 * Gives all the campaign's imported methods. One with the name and condition of an earlier one
 * replaces it. Rows that name no condition are for `usualCondition`, and are refused if that is null.
 */
export function withEstimates(
  stored: StoredCampaign,
  files: InputFile[],
  usualCondition: string | null = analysedCondition(stored),
): Promise<Outcome<ImportedMethod[]>> {
  return catchProblem(async () => {
    const { sources, unusedFiles } = await openFiles(files);
    if (sources.length === 0 || unusedFiles.length > 0) {
      const names = formatList(files.map(({ name }) => name));
      throw new ProblemError(
        'bad-estimates',
        `${names} cannot be read as a table of point, x and y. Save it as CSV.`,
      );
    }
    const methods = [...(stored.campaign.importedMethods ?? [])];
    for (const source of sources) {
      methods.push(...(await methodsIn(source, stored, usualCondition)));
    }
    return [
      ...new Map(methods.map((method) => [`${method.name}\n${method.condition}`, method])).values(),
    ];
  });
}
