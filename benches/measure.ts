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

/** For slow work: the least time of up to three runs in milliseconds, and fewer if one takes seconds. */
export function best<T>(action: () => T): [number, T] {
  let [least, spent] = [Infinity, 0];
  for (let runs = 1; ; runs++) {
    const start = performance.now();
    const value = action();
    const taken = performance.now() - start;
    [least, spent] = [Math.min(least, taken), spent + taken];
    if (runs === 3 || spent > 2000) return [least, value];
  }
}

export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}
