// The `baliza` command that gives what a screen shows.
import { type ComparisonChoices, USUAL_CHOICES } from './comparison';

/** Double quotes work in every usual shell. */
function quoted(word: string): string {
  return /^[\w./:=,+-]+$/.test(word) ? word : `"${word.replace(/["$`\\]/g, '\\$&')}"`;
}

/** A value such as “-4 dBm” would be taken for a flag if it stood alone. */
export function flagWith(flag: string, value: string): string[] {
  return value.startsWith('-') ? [`${flag}=${value}`] : [flag, value];
}

export function comparisonFlags({
  methodIds,
  measure,
  figure,
  cdfOf,
}: ComparisonChoices): string[] {
  return [
    ...(methodIds ? ['--methods', methodIds.join(',')] : []),
    ...(measure === USUAL_CHOICES.measure ? [] : ['--measure', measure]),
    ...(figure === USUAL_CHOICES.figure ? [] : ['--figure', figure]),
    ...(cdfOf === null ? [] : flagWith('--cdf-of', cdfOf)),
  ];
}

export function commandLine(
  paths: string[],
  settings: Record<string, string>,
  flags: string[] = [],
): string {
  const sets = Object.entries(settings).flatMap(([name, value]) => ['--set', `${name}=${value}`]);
  return ['baliza', 'analyse', ...paths, ...sets, ...flags, '--out', 'results']
    .map(quoted)
    .join(' ');
}
