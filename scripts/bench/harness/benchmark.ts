export interface Figure {
  work: string;
  target: string;
  /** Baliza's figure, its peer's with the options that it ran with, and their ratio. */
  measured: string;
  met: boolean;
}

export interface Benchmark {
  name: string;
  /** `datasets` is the folder of the public datasets, where it was given. */
  run(datasets: string | undefined): Promise<Figure[]>;
}
