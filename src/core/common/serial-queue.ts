/** Returns a function that runs its jobs one after another, carrying on after a job fails. */
export function serialQueue(): <T>(job: () => Promise<T>) => Promise<T> {
  let previousJob: Promise<unknown> = Promise.resolve();
  return (job) => {
    const result = previousJob.then(job);
    previousJob = result.catch(() => {});
    // The `catch` marks `result` as handled. A new promise lets an unawaited failure be reported.
    return result.then();
  };
}
