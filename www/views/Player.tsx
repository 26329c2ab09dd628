/** The one step player. Position 0 is before the first step; arrow keys work outside the editor. */

import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import type { Step } from "../../pkg/tollens.js";
import { say } from "../locales/say.ts";
import { goToStep, place, view } from "../state/navigation.ts";
import { Sentence } from "./Logic.tsx";

const BEAT_MS = 1100;

const ICONS = {
  first: "M5 5h2v14H5zM19 5v14L8 12z",
  back: "M15.5 5.5 9 12l6.5 6.5-1.4 1.4L6.2 12l7.9-7.9z",
  play: "M8 4.5v15L20 12z",
  pause: "M6.5 5h4v14h-4zM13.5 5h4v14h-4z",
  next: "M8.5 5.5 15 12l-6.5 6.5 1.4 1.4 7.9-7.9-7.9-7.9z",
  last: "M17 5h2v14h-2zM5 5v14l11-7z",
};

function Key({ icon, idle, press }: { icon: keyof typeof ICONS; idle?: boolean; press(): void }): JSX.Element {
  const label = say(`player.${icon}`);
  // Not `disabled`, which would take the focus away from someone who is stepping by keyboard.
  return (
    <button type="button" class={icon} title={label} aria-label={label} aria-disabled={idle} onClick={press}>
      <svg viewBox="0 0 24 24" aria-hidden="true">
        <path d={ICONS[icon]} />
      </svg>
    </button>
  );
}

/** What a screen reader says of a step besides its title. */
function told(step: Step | undefined): string {
  const line = step?.change.kind === "rewrite" ? `\`${step.change.after.map(({ text }) => text).join("")}\`` : "";
  return step ? `. ${step.note ?? ""} ${line}` : "";
}

export function Player({ steps, step }: { steps: Step[]; step: number | undefined }): JSX.Element {
  const [playing, setPlaying] = useState(false);
  const last = steps.length;
  const position = step ?? last;
  const go = (to: number): void => {
    setPlaying(false);
    goToStep(Math.max(0, Math.min(last, to)));
  };
  // From the place itself, since keys can come faster than the page is drawn.
  const move = (by: number): void => go(Math.min(place.peek().step ?? last, last) + by);
  const toggle = (): void => {
    if (!playing && position === last) goToStep(0);
    setPlaying(!playing);
  };

  useEffect(() => {
    if (position === last) setPlaying(false);
    const timer = playing && position < last ? setTimeout(() => goToStep(position + 1), BEAT_MS) : undefined;
    return () => clearTimeout(timer);
  }, [playing, position, last]);

  useLayoutEffect(() => {
    const press = (event: KeyboardEvent): void => {
      // A clicker sends the page keys.
      const isOnControl = event.target instanceof Element && event.target.closest("button, a, summary");
      const presenting = view.peek() === "present" && { PageUp: -1, PageDown: 1, " ": isOnControl ? 0 : 1 };
      const by = { ArrowLeft: -1, ArrowRight: 1, ...presenting }[event.key];
      // A view that has its own use for the arrow keys says so with `data-takes-keys`.
      const isTaken =
        event.target instanceof Element &&
        event.target.closest("input, select, textarea, dialog, .cm-editor, [data-takes-keys]");
      if (!by || isTaken || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      move(by);
    };
    addEventListener("keydown", press);
    return () => removeEventListener("keydown", press);
  });

  const count = step === undefined ? say("player.all", { count: last }) : say("player.position", { step, count: last });
  return (
    <div class="player" role="toolbar" aria-label={say("player.label")}>
      <div class="keys">
        <Key icon="first" idle={position === 0} press={() => go(0)} />
        <Key icon="back" idle={position === 0} press={() => move(-1)} />
        <Key icon={playing ? "pause" : "play"} press={toggle} />
        <Key icon="next" idle={position === last} press={() => move(1)} />
        <Key icon="last" idle={position === last} press={() => go(last)} />
      </div>
      <input
        type="range"
        max={last}
        value={position}
        aria-label={say("player.scrubber")}
        aria-valuetext={count}
        onInput={(event) => go(event.currentTarget.valueAsNumber)}
      />
      <p aria-live="polite">
        <span class="count">{count}</span>{" "}
        {step !== undefined && <Sentence text={steps[step - 1]?.title ?? say("player.start")} />}
        <span class="visually-hidden">
          <Sentence text={told(steps[(step ?? 0) - 1])} />
        </span>
      </p>
    </div>
  );
}
