// `baliza analyse`. scripts/launch.js hands it its arguments.
import type { ReportProgress } from '../core/common/progress';
import { formatCount } from '../core/common/text';
import { ProblemError } from '../core/files/file';
import { evaluationOf } from '../core/present/report/evaluation';
import { type Request, HELP, UsageError, requestOf } from './arguments';
import { openData, applySettings } from './opened';
import { OutputFolder } from './output-folder';
import { Summary } from './summary';

const SHORT_USAGE = 'Usage: baliza analyse [OPTIONS] PATH...  (--help lists the options)';
const CLEAR_LINE = '\r\x1b[K';

let shownStatus = '';

/** Only on a terminal, and never in what is piped to another program. */
function showStatus(status: string): void {
  if (process.stderr.isTTY && status !== shownStatus) process.stderr.write(CLEAR_LINE + status);
  shownStatus = status;
}

const reportProgress: ReportProgress = (share) =>
  showStatus(`Analysing… ${Math.floor(100 * share)} %`);

async function outputOf(request: Request): Promise<string> {
  showStatus('Reading…');
  const onlyCondition = request.conditions?.length === 1 ? request.conditions[0] : null;
  const read = await openData(request.paths, request, onlyCondition);
  const opened = applySettings(read, request.settings);
  const folder = request.out === undefined ? null : new OutputFolder(request.out, request.width);
  const summary = new Summary(request, folder);
  if (folder || !request.json) summary.add(opened.campaigns, reportProgress);
  if (request.json) return JSON.stringify(evaluationOf(opened, { reportProgress }), null, 2);
  const notes = opened.warnings.map(({ message }) => `Import: ${message}`).join('\n');
  const written = folder && `Wrote ${formatCount(folder.fileCount, 'file')} to ${request.out}.`;
  return [notes, ...summary.paragraphs, written].filter(Boolean).join('\n\n');
}

// A reader such as `head` may close the pipe before all is printed, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

/** Gives the exit code. */
export async function runAnalyse(args: string[], usage = SHORT_USAGE): Promise<number> {
  try {
    const request = requestOf(args);
    console.log(request.help ? HELP : await outputOf(request).finally(() => showStatus('')));
    return 0;
  } catch (error) {
    if (!(error instanceof UsageError || error instanceof ProblemError)) throw error;
    console.error(error instanceof UsageError ? `${error.message}\n${usage}` : error.message);
    return error instanceof UsageError ? 2 : 1;
  }
}
