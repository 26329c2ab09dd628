/** The browser's storage, which may be full or forbidden. Nothing here throws. */

interface Store {
  keys(): string[];
  get(key: string): string | null;
  remove(key: string): void;
  /** Tells whether the value was stored. */
  set(key: string, value: string): boolean;
}

function guarded(open: () => Storage): Store {
  function attempt<T>(action: (store: Storage) => T, otherwise: T): T {
    try {
      return action(open());
    } catch {
      return otherwise;
    }
  }
  return {
    keys: () => attempt(Object.keys, []),
    get: (key) => attempt((store) => store.getItem(key), null),
    remove: (key) => attempt((store) => store.removeItem(key), undefined),
    set: (key, value) =>
      attempt((store) => {
        store.setItem(key, value);
        return true;
      }, false),
  };
}

export const storage = guarded(() => localStorage);

/** Belongs to this tab, and lasts through a reload. */
export const tabStorage = guarded(() => sessionStorage);
