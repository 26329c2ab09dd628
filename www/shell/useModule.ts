import { useEffect, useState } from "preact/hooks";
import { say } from "../locales/say.ts";
import { trouble } from "../state/navigation.ts";

/** Code that a first visit can do without. It is loaded once it is `wanted`. */
export function useModule<T>(load: () => Promise<T>, wanted = true): T | undefined {
  const [loaded, setLoaded] = useState<T>();
  useEffect(() => {
    if (!wanted) return;
    load().then(setLoaded, () => {
      trouble.value = say("offline.missing");
    });
  }, [wanted]);
  return loaded;
}
