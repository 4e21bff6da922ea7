import type { Remote } from 'comlink';
import type { AnalysisApi } from '../../workers/analysis';
import type { FilesApi } from '../../workers/files';
import { notices } from './notices.svelte';
import { WatchedWorker } from './watched-worker';

export function reportRestart(job: string): void {
  notices.show({
    tone: 'warning',
    message: `The ${job} worker stopped, and was restarted. No saved reading is lost.`,
  });
}

/** Starts a worker when it is first wanted, and again after a crash. */
function onDemand<Api>(job: string, start: () => Worker): () => Remote<Api> {
  let worker: WatchedWorker<Api> | null = null;
  const onCrash = (): void => {
    worker = null;
    reportRestart(job);
  };
  return () => (worker ??= new WatchedWorker<Api>(start(), onCrash)).remote;
}

export function startAnalysisWorker(): Worker {
  return new Worker(new URL('../../workers/analysis.ts', import.meta.url), { type: 'module' });
}

/** For short jobs. One that may be cancelled has a worker of its own. */
export const analysisWorker = onDemand<AnalysisApi>('analysis', startAnalysisWorker);

export const filesWorker = onDemand<FilesApi>(
  'file',
  () => new Worker(new URL('../../workers/files.ts', import.meta.url), { type: 'module' }),
);
