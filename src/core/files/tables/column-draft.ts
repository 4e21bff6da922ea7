// Checks what a heading says about its column against the column's own cells.
import { type ColumnValues, coordinatesIn } from './column-values';
import type { ColumnName } from './columns';
import { type HeadingMeaning, EXACT_RANK, isDestinationHeading } from './headings';
import { metresPerUnit } from './lengths';
import { RECORDING_SOURCES, isRoleWord } from './row-parser';

/** A column whose `name` may still change. */
export interface ColumnDraft extends HeadingMeaning {
  heading: string;
  values: ColumnValues;
}

/** A spreadsheet saves a date as the days since 1900, which pass this in 1954. */
export const MIN_SERIAL_DATE = 2e4;

function isRowNumber(values: ColumnValues): boolean {
  return values.numbers.length > 3 && values.isCounter(1);
}

/** A heading may be a common word with other meanings, so the cells have to bear it out. */
export function nameConfirmedByCells({
  name,
  rank,
  heading,
  values,
}: ColumnDraft): ColumnName | null {
  const isExact = rank <= EXACT_RANK;
  switch (name) {
    case null:
      if (values.isAddresses && !isDestinationHeading(heading)) return 'tag';
      return values.isTimestamps ? 'date' : null;
    // “Position” may head names or coordinates.
    case 'point':
      return !isExact && !values.isNumeric && values.mostly(coordinatesIn) ? 'xy' : name;
    case 'xy':
      return values.mostly(coordinatesIn) ? name : 'point';
    case 'anchor_xy':
      return values.mostly(coordinatesIn) ? name : 'anchor';
    // “Source” is how a take was recorded in the plain tables, and the sender in any other.
    case 'source':
      return values.cells.every((cell) => RECORDING_SOURCES.includes(cell.toLowerCase()))
        ? name
        : 'tag';
    case 'role':
      return isExact || values.mostly(isRoleWord) ? name : null;
    case 'unit':
      return values.mostly(metresPerUnit) ? name : null;
    case 'samples':
      return isRowNumber(values) ? null : name;
    case 'tag':
      return /^id$/i.test(heading) && isRowNumber(values) ? null : name;
    case 'date':
      return values.isTimestamps || (values.numbers[0] ?? 0) > MIN_SERIAL_DATE ? name : null;
    // A “T” that goes down as well as up is something else, such as a temperature.
    case 'time':
      return /^t$/i.test(heading) && values.isNumeric && !values.isRising ? null : name;
    case 'rssi':
      if (isTransmitPower(heading, values)) return 'power_dbm';
      if (isExact || values.cells.length === 0) return name;
      return values.isNumeric || values.isPercentages ? name : null;
    default:
      return name;
  }
}

/** “Power” is the transmit power if its numbers could not be received levels. */
function isTransmitPower(heading: string, values: ColumnValues): boolean {
  const saysPower = /^(power|pot[eê]ncia)\b/i.test(heading);
  return saysPower && values.isNumeric && !values.isLevels && !values.isUnsignedLevels;
}
