export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.round((values.length - 1) * share)] ?? Number.NaN;
}

/** The median time of some runs in milliseconds, after two to warm up, and the last run's value. */
export function time<T>(runs: number, action: () => T): [number, T] {
  action();
  let value = action();
  const times = Array.from({ length: runs }, () => {
    const start = performance.now();
    value = action();
    return performance.now() - start;
  });
  return [quantile(times, 0.5), value];
}
