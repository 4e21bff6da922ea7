// The analysis and file workers that all screens share.
import type { Remote } from 'comlink';
import type { AnalysisApi } from '../../workers/analysis';
import type { FilesApi } from '../../workers/files';
import { notices } from './notices.svelte';
import { WatchedWorker } from './watched-worker';

export function reportRestart(workerName: string): void {
  notices.show({
    tone: 'warning',
    message: `The ${workerName} worker stopped, and was restarted. No saved reading is lost.`,
  });
}

/** Starts a worker when it is first needed, and again after a crash. */
function onDemand<Api>(workerName: string, start: () => Worker): () => Remote<Api> {
  let worker: WatchedWorker<Api> | null = null;
  const onCrash = (): void => {
    worker = null;
    reportRestart(workerName);
  };
  return () => {
    worker ??= new WatchedWorker<Api>(start(), onCrash);
    return worker.remote;
  };
}

export function startAnalysisWorker(): Worker {
  return new Worker(new URL('../../workers/analysis.ts', import.meta.url), { type: 'module' });
}

/** For short jobs. A job that may be cancelled needs an `AnalysisJob`, which has its own worker. */
export const analysisWorker = onDemand<AnalysisApi>('analysis', startAnalysisWorker);

export const filesWorker = onDemand<FilesApi>(
  'file',
  () => new Worker(new URL('../../workers/files.ts', import.meta.url), { type: 'module' }),
);
