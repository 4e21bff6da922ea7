import type { StoredCampaign } from '../../campaign/recording';
import { compact } from '../../common/collections';
import { extent } from '../../maths/statistics';
import type { ReportMetadata } from './report';

const DATE_FORMAT = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long' });

function isValidTime(timeMs: number): boolean {
  return !Number.isNaN(new Date(timeMs).getTime());
}

export function reportDates(
  { recordings }: StoredCampaign,
  nowMs: number,
): Omit<ReportMetadata, 'version'> {
  const enabledTakes = recordings.filter(({ enabled }) => enabled);
  const timesMs = compact(enabledTakes.map(({ startedAtMs }) => startedAtMs)).filter(isValidTime);
  return {
    madeOn: DATE_FORMAT.format(nowMs),
    recordedOn: timesMs.length > 0 ? DATE_FORMAT.formatRange(...extent(timesMs)) : '',
  };
}
