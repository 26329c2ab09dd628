/** What pressing a node does: edit the net, or make a move. Each has its buttons. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Game, Net, NetMove } from "../../../../pkg/tollens.js";
import { currentReport } from "../../../engine/answer.ts";
import { say } from "../../../locales/say.ts";
import { goToStep, place, setOptions } from "../../../state/navigation.ts";
import { Sentence } from "../../../views/Logic.tsx";
import { isSame, type Target, withArc, withNode, without } from "./sketch.ts";
import type { Editing } from "./useEditing.ts";

export interface Controls {
  bar: JSX.Element;
  press(target: Target): void;
  look(target: Target): string;
  onKeyDown?(event: KeyboardEvent): void;
}

function button(key: string, action: (() => void) | undefined, isPressed?: boolean): JSX.Element {
  return (
    <button type="button" class="button small" disabled={!action} aria-pressed={isPressed} onClick={action}>
      {say(key)}
    </button>
  );
}

export function useEditor({ sketch, commit, tidy, undo }: Editing): Controls {
  const [selected, select] = useState<Target>();
  const [isJoining, setJoining] = useState(false);
  const add = (kind: keyof Target): void => {
    commit(withNode(sketch, kind));
    select({ [kind]: (kind === "place" ? sketch.places : sketch.transitions).length });
  };
  const toggleJoining = (): void => {
    setJoining(!isJoining);
    select(undefined);
  };
  const remove = (): void => {
    if (selected) commit(without(sketch, selected));
    select(undefined);
  };
  const press = (target: Target): void => {
    const { place, transition } = { ...selected, ...target };
    const areEnds = Object.keys({ ...selected }).length === 1 && Object.keys(target).length === 1;
    if (isJoining && areEnds && place !== undefined && transition !== undefined) {
      commit(withArc(sketch, place, transition, selected?.place === undefined ? 1 : -1));
      select(undefined);
    } else select(isSame(selected, target) ? undefined : target);
  };
  const onKeyDown = ({ key, ctrlKey, metaKey }: KeyboardEvent): void => {
    if (key === "Delete" || key === "Backspace") remove();
    else if (key === "Escape") select(undefined);
    else if (key === "z" && (ctrlKey || metaKey)) undo?.();
  };
  const bar = (
    <div class="net-bar">
      {button("net.add.place", () => add("place"))}
      {button("net.add.transition", () => add("transition"))}
      {button("net.add.arc", toggleJoining, isJoining)}
      {button("net.delete", selected && remove)}
      {button("net.undo", undo)}
      {button("net.tidy", place.value.options.layout ? tidy : undefined)}
      {isJoining && <p class="hint">{say(selected ? "net.arc.end" : "net.arc.start")}</p>}
    </div>
  );
  return { bar, press, onKeyDown, look: (target) => (isSame(selected, target) ? "selected" : "") };
}

export function usePlayer(net: Net, game: Game | undefined, step: number | undefined): Controls {
  // Each holds only until the next move.
  const [asked, ask] = useState<{ after: number; target?: Target; wantsHint?: boolean }>();
  const { target, wantsHint } = asked?.after === net.moves.length ? asked : {};
  const { choices = [], hint, advice = "", is_won } = game ?? {};
  const isLooking = step !== undefined && step < net.moves.length;
  const play = (moves: NetMove[]): void => {
    if (currentReport.peek()) setOptions({ moves: moves.map(({ code }) => code).join(" ") || undefined });
    ask(undefined);
  };
  const offered = (at: Target | undefined): NetMove[] => (isLooking ? [] : choices.filter((move) => isSame(at, move)));
  const press = (at: Target): void => {
    if (isLooking) goToStep(undefined);
    else if (offered(at).length === 1) play([...net.moves, ...offered(at)]);
    else ask({ after: net.moves.length, target: at });
  };
  const listed = wantsHint && hint ? [hint] : offered(target);
  const prompt =
    target && listed.length === 0 ? `net.idle.${Object.keys(target)[0]}` : target ? "net.choose" : "net.prompt";
  const bar = (
    <div class="net-bar">
      {button("net.hint", is_won ? undefined : () => ask({ after: net.moves.length, wantsHint: true }))}
      {button("net.undo", net.moves.length > 0 ? () => play(net.moves.slice(0, -1)) : undefined)}
      {button("net.restart", net.moves.length > 0 ? () => play([]) : undefined)}
      <p class="hint" role="status">
        {!is_won && <Sentence text={wantsHint ? advice : say(prompt)} />}
      </p>
      {listed.map((move) => (
        <button key={move.code} type="button" class="button choice-of-move" onClick={() => play([...net.moves, move])}>
          <Sentence text={move.description} />
        </button>
      ))}
    </div>
  );
  const look = (at: Target): string =>
    `${!is_won && offered(at).length > 0 ? "enabled" : ""} ${isSame(wantsHint ? hint : target, at) ? "selected" : ""}`;
  return { bar, press, look };
}
