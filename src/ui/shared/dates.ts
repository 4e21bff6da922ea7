const FORMAT = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

export function dateAndTime(timeMs: number | null): string {
  const date = new Date(timeMs ?? NaN);
  return Number.isNaN(date.getTime()) ? '' : FORMAT.format(date);
}
