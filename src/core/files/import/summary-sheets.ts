import { type ColumnMapping, hasColumn, indexesOf, isOwnExport } from '../tables/columns';
import { isMeanHeading } from '../tables/headings';
import type { SheetSource } from './sheet-source';

const SUMMARY_NAME =
  /summary|resumo|sum[aá]rio|\b(means?|m[eé]dias?|averages?|stats|statistics)\b/i;

/**
 * Whether a sheet holds means of readings, by its name or its headings. People often keep one
 * beside the readings, and importing both would count them twice.
 */
export function isSummarySheet({ stem, sheet }: SheetSource, columns: ColumnMapping[]): boolean {
  if (!hasColumn(columns, 'rssi') || isOwnExport(columns)) return false;
  const hasOnlyMeans = indexesOf(columns, 'rssi').every((index) =>
    isMeanHeading(sheet.header?.[index] ?? ''),
  );
  return hasOnlyMeans || SUMMARY_NAME.test(stem.replaceAll('_', ' '));
}
