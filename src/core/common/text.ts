export const NO_VALUE = '—';

/** A fixed number of decimals with a true minus sign; a dash where there is no number. */
export function formatFixed(value: number | null | undefined, decimals: number): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return NO_VALUE;
  const digits = Math.abs(value) >= 1e9 ? value.toExponential(2) : value.toFixed(decimals);
  return Number(digits) === 0 ? digits.replace('-', '') : digits.replace('-', '−');
}

/** A number as it is, with a true minus sign and without the noise of floating point. */
export function formatNumber(value: number): string {
  return String(Number(value.toPrecision(15))).replace('-', '−');
}

export function formatQuantity(
  value: number | null | undefined,
  decimals: number,
  unit: string,
): string {
  const digits = formatFixed(value, decimals);
  return digits === NO_VALUE ? digits : `${digits} ${unit}`;
}

export function formatPercent(share: number | null | undefined): string {
  if (share === null || share === undefined) return NO_VALUE;
  return formatQuantity(share * 100, share > 0 && share < 1 ? 1 : 0, '%');
}

/** Without sequence numbers the packet loss is unknown, which must not read as zero. */
export function formatLoss(share: number | null | undefined): string {
  return share === null || share === undefined ? 'unknown' : formatPercent(share);
}

export function formatLossWithLabel(share: number | null | undefined): string {
  return share === null || share === undefined ? 'loss unknown' : `${formatPercent(share)} loss`;
}

/** With commas between the thousands. */
export function formatInteger(count: number): string {
  return count.toLocaleString('en');
}

export function formatCount(count: number, noun: string): string {
  return `${formatInteger(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Shortens a long list to `maxShown` names and a count, but never to "1 more". */
export function formatList(names: string[], maxShown = 4): string {
  const hiddenCount = names.length - maxShown;
  const shown = hiddenCount > 1 ? [...names.slice(0, maxShown), `${hiddenCount} more`] : names;
  return new Intl.ListFormat('en-GB').format(shown);
}

/** The name itself or, if that is taken, the name with the first free number after it. */
export function uniqueName(name: string, taken: string[]): string {
  let candidate = name;
  for (let copy = 2; taken.includes(candidate); copy++) candidate = `${name} (${copy})`;
  return candidate;
}

export function formatDuration(seconds: number): string {
  if (seconds < 120) return `${Math.round(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** Reads a number as people type it: with a decimal point or comma, and any kind of minus. */
export function parseNumber(text: string): number | null {
  const normalised = text
    .trim()
    .replace(/^[−–—]/, '-')
    .replace(',', '.');
  if (!/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(normalised)) return null;
  const value = Number(normalised);
  return Number.isFinite(value) ? value : null;
}
