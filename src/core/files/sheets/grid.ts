// Cells that are in memory already, such as a worksheet's, as one or more tables.
import type { SheetRow } from '../text/csv';
import { findHeader, withoutHeader } from './find-header';
import type { Layout } from './layout';
import { type Sheet, cutIntoSheets, rowsFromMemory } from './sheet';
import { splitIntoTables } from './split-tables';

const HEADER_SEARCH_ROWS = 500;
/** Beyond so many rows, a grid is taken for one plain table. */
const MAX_SPLIT_ROWS = 50_000;

export function openGrid(
  allRows: SheetRow[],
  details: Pick<Sheet, 'format' | 'part' | 'notes'>,
): Promise<Sheet[]> {
  const cut = async ({ headerLine }: Layout): Promise<Sheet[]> => {
    const table = findHeader(allRows.slice(0, (headerLine ?? 0) + HEADER_SEARCH_ROWS), headerLine);
    const sheet: Sheet = {
      ...details,
      isCapture: false,
      header: table.header,
      units: table.units,
      layout: { headerLine: table.headerLine },
      rows: rowsFromMemory(withoutHeader(allRows, table)),
    };
    const isOneTable = headerLine !== undefined || allRows.length > MAX_SPLIT_ROWS;
    return isOneTable ? [sheet] : splitIntoTables(sheet, allRows, table.headerScore);
  };
  const lines = allRows.slice(0, HEADER_SEARCH_ROWS).map(({ cells }) => cells.join('\t'));
  return cutIntoSheets({ part: details.part, cut }, lines);
}
