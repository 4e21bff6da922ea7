export interface Figure {
  work: string;
  measured: string;
}

export interface Benchmark {
  name: string;
  /** `datasets` is the folder of the public datasets, where it was given. */
  run(datasets: string | undefined): Promise<Figure[]>;
}

export function formatTime(ms: number): string {
  return ms < 1000 ? `${ms.toFixed(0)} ms` : `${(ms / 1000).toFixed(1)} s`;
}
