/** Returns a function that runs its jobs one after another. A job that fails stops no later one. */
export function serialQueue(): <T>(job: () => Promise<T>) => Promise<T> {
  let last: Promise<unknown> = Promise.resolve();
  return (job) => {
    const done = last.then(job);
    last = done.catch(() => {});
    // A promise of its own, so that a failure which nobody awaits is still reported.
    return done.then();
  };
}
