/** The browser's local storage, which may be full or forbidden. Nothing here throws. */

function attempt<T>(action: () => T, otherwise: T): T {
  try {
    return action();
  } catch {
    return otherwise;
  }
}

export const storage = {
  keys: (): string[] => attempt(() => Object.keys(localStorage), []),
  get: (key: string): string | null => attempt(() => localStorage.getItem(key), null),
  remove: (key: string): void => attempt(() => localStorage.removeItem(key), undefined),
  /** Tells whether the value was stored. */
  set: (key: string, value: string): boolean =>
    attempt(() => {
      localStorage.setItem(key, value);
      return true;
    }, false),
};
