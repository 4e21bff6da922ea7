import type { ColumnMapping, ColumnName } from '../tables/columns';

/**
 * Records the user's choice of what a column holds. Only levels may have several columns, so any
 * other name is taken from the column that had it. A column with no label is labelled by `title`.
 */
export function assignColumn(
  columns: ColumnMapping[],
  chosenIndex: number,
  name: ColumnName | null,
  title: string,
): ColumnMapping[] {
  return columns.map((column, index) => {
    if (index === chosenIndex) return { name, unit: '', label: column.label || title };
    const isDisplaced = column.name === name && name !== 'rssi';
    return isDisplaced ? { ...column, name: null } : column;
  });
}
