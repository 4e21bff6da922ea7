// Finds the tables of one file that measure the same things again, as a worksheet for each radio
// or each day does. Unless they are kept apart, their readings are averaged together.
import { group as groupBy, rollup } from 'd3-array';
import { POSITION_COLUMNS, hasColumn, isWideTable, levelColumns } from '../../tables/columns';
import { distinctValues } from './campaign-kind';
import type { PlannedSheet } from './planned-sheet';

/** One text for each thing that a sheet measures: a distance, or a link from a place. */
function measurementsOf(sheet: PlannedSheet): string[] {
  const { columns } = sheet.table.rules;
  const { group, heightM, role, floor, condition, anchor } = sheet.rules;
  const setting = [sheet.source.folder, group, heightM, role, floor, condition, anchor].join();
  if (sheet.kind === 'ranging') {
    if (hasColumn(columns, 'group', 'condition')) return [];
    return distinctValues(sheet, 'distance').map((distance) => `${setting} ${distance}`);
  }
  // With positions and no anchors, each table is one anchor's own.
  if (!isWideTable(columns) && !hasColumn(columns, 'anchor', 'tag')) return [];
  if (!hasColumn(columns, 'point', ...POSITION_COLUMNS)) return [];
  const anchors = levelColumns(columns)[0]!.label;
  const settingColumns = ['group', 'role', 'floor', 'condition', 'anchor', 'tag'] as const;
  const links = distinctValues(sheet, 'point', ...POSITION_COLUMNS, ...settingColumns);
  return links.map((link) => `${setting} ${anchors} ${link}`);
}

/**
 * In ranging, one shared distance is enough. Paths across a room cross each other, so in
 * positioning most of a table must be shared. A table of one place is only another take.
 */
export function overlappingParts(sheets: PlannedSheet[]): PlannedSheet[] {
  const parts = sheets.filter(({ source }) => source.sheet.part !== undefined);
  return [...groupBy(parts, ({ source }) => source.file).values()].flatMap((partsOfFile) => {
    const measured = partsOfFile
      .map((sheet) => ({ sheet, measurements: measurementsOf(sheet) }))
      .filter(({ measurements }) => measurements.length > 1);
    const counts = rollup(
      measured.flatMap(({ measurements }) => measurements),
      ({ length }) => length,
      (measurement) => measurement,
    );
    const overlapping = measured.filter(({ sheet, measurements }) => {
      const sharedCount = measurements.filter((text) => counts.get(text)! > 1).length;
      return sharedCount > (sheet.kind === 'ranging' ? 0 : measurements.length / 2);
    });
    return overlapping.map(({ sheet }) => sheet);
  });
}
