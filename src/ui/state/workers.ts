import { type Remote, wrap } from 'comlink';
import type { AnalysisApi } from '../../../workers/analysis';
import type { CaptureApi } from '../../../workers/capture';
import type { FilesApi } from '../../../workers/files';
import { notices } from './notices.svelte';

/** Starts a worker when it is first wanted. */
function onDemand<Api>(job: string, start: () => Worker): () => Remote<Api> {
  let remote: Remote<Api> | undefined;
  return () => {
    if (remote) return remote;
    const worker = start();
    worker.addEventListener('error', () =>
      notices.error(`The ${job} worker has failed. Reload the page; what was saved is safe.`),
    );
    return (remote = wrap<Api>(worker));
  };
}

export const captureWorker = onDemand<CaptureApi>(
  'capture',
  () => new Worker(new URL('../../../workers/capture.ts', import.meta.url), { type: 'module' }),
);

export function startAnalysisWorker(): Worker {
  return new Worker(new URL('../../../workers/analysis.ts', import.meta.url), { type: 'module' });
}

/** For short jobs. One that may be cancelled has a worker of its own. */
export const analysisWorker = onDemand<AnalysisApi>('analysis', startAnalysisWorker);

export const filesWorker = onDemand<FilesApi>(
  'file',
  () => new Worker(new URL('../../../workers/files.ts', import.meta.url), { type: 'module' }),
);
