/** The bar of a page that is being presented or is embedded in another, and the way in and out. */

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { say } from "../locales/say.ts";
import { Dialog } from "../shell/Dialog.tsx";
import { useModule } from "../shell/useModule.ts";
import { goToStep, linkHere, place, setView } from "../state/navigation.ts";

export function present(): void {
  setView("present");
  goToStep(place.peek().step ?? 0);
  // Where full screen is refused, the window will do.
  document.documentElement.requestFullscreen?.().catch(() => undefined);
}

function leave(): void {
  setView(undefined);
  if (document.fullscreenElement) void document.exitFullscreen();
}

export function QrCode({ link }: { link: string | undefined }): JSX.Element | null {
  const library = useModule(() => import("uqr"));
  if (!library) return null;
  // The largest code holds 2,953 bytes.
  if (!link || link.length > 2900) return <p>{say("present.qr.too-long")}</p>;
  const { data, size } = library.encode(link, { border: 4 });
  const squares = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : "")));
  return (
    <svg class="qr" viewBox={`0 0 ${size} ${size}`} role="img" aria-label={say("present.qr.about")}>
      <path d={squares.join("")} />
    </svg>
  );
}

export function PresentingBar(): JSX.Element {
  const [showsCode, showCode] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const press = ({ key, target }: KeyboardEvent): void => {
      if (target instanceof Element && target.closest("input:not([type=range]), dialog")) return;
      if (key === "Escape") leave();
      else if (key === "q") showCode(true);
    };
    addEventListener("keydown", press, listening);
    return () => listening.abort();
  }, []);
  return (
    <header class="masthead bar">
      <h1>{say(`tool.${place.value.tool}.title`)}</h1>
      <button type="button" class="button quiet" onClick={() => showCode(true)}>
        {say("present.qr")}
      </button>
      <button type="button" class="button quiet" onClick={leave}>
        {say("present.leave")}
      </button>
      {showsCode && (
        <Dialog title={say("present.qr.about")} kind="code" close={() => showCode(false)}>
          <QrCode link={linkHere()} />
        </Dialog>
      )}
    </header>
  );
}

export function EmbeddedBar(): JSX.Element {
  return (
    <header class="masthead bar">
      <h1>{say(`tool.${place.value.tool}.title`)}</h1>
      <a class="button quiet" href={linkHere()} target="_blank" rel="noopener">
        {say("embed.open")}
      </a>
    </header>
  );
}
