/**
 * The list of steps. A derivation reads as in a textbook, one formula a line with its law beside it;
 * at the current step, the line above shows the part that is about to be rewritten.
 */

import { Fragment, type JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Change, Piece, Step } from "../../pkg/tollens.js";
import { runsReported } from "../engine/answer.ts";
import { say } from "../locales/say.ts";
import { goToStep } from "../state/navigation.ts";
import { ClauseSet, Items } from "./ClauseSet.tsx";
import { GridTable } from "./GridTable.tsx";
import { Marked, Sentence } from "./Logic.tsx";
import { Parts } from "./Parts.tsx";
import { Slot } from "./Slot.tsx";

/** The steps are shown a page at a time, since thousands of literals would hold up the browser. */
const PAGE_WEIGHT = 900;
const REST_DELAY_MS = 60;

function weigh({ change }: Step): number {
  if (change.kind === "parts") return change.parts.reduce((sum, part) => sum + 4 + part.formula.length / 8, 12);
  if (change.kind === "matrix") return 12 + change.grid.rows.flat().length / 2;
  if ("clauses" in change) return change.clauses.reduce((sum, clause) => sum + 1 + clause.literals.length, 12);
  return change.kind === "rewrite" ? change.after.reduce((sum, piece) => sum + piece.text.length / 8, 12) : 12;
}

/** The index at which each page starts. */
function paginate(steps: Step[]): number[] {
  const starts = [0];
  let weight = 0;
  for (const [index, step] of steps.entries()) {
    if (weight > PAGE_WEIGHT) {
      starts.push(index);
      weight = 0;
    }
    weight += weigh(step);
  }
  return starts;
}

type Rewrite = Extract<Change, { kind: "rewrite" }>;

interface Props {
  steps: Step[];
  step: number | undefined;
  truncated: boolean;
  /** Scroll in a frame of its own, so that a picture above stays in view. */
  framed: boolean;
  /** Scroll the page to the current step too, though it is in a frame. */
  followed: boolean;
}

export function Steps({ steps, step, truncated, framed, followed }: Props): JSX.Element {
  const run = runsReported.value;
  const list = useRef<HTMLOListElement>(null);
  const [browsed, browse] = useState<{ run: number; step?: number; page: number }>();
  const isBrowsing = browsed?.run === run && browsed.step === step;
  const starts = useMemo(() => paginate(steps), [steps]);
  const page = isBrowsing ? browsed.page : starts.findLastIndex((index) => index < (step || 1));
  const start = starts[page] ?? 0;
  const end = starts[page + 1] ?? steps.length;
  // A new answer is painted with its first steps; those further down follow a moment later.
  const [painted, setPainted] = useState<number>();
  useEffect(() => {
    const timer = setTimeout(() => setPainted(run), REST_DELAY_MS);
    return () => clearTimeout(timer);
  }, [run]);
  const shown = steps.slice(start, painted === run || step ? end : Math.min(end, start + (framed ? 2 : 6)));
  const later = steps.length - end;

  useLayoutEffect(() => {
    const frame = list.current;
    const current = frame?.querySelector<HTMLElement>("[aria-current]");
    if (framed && frame) frame.scrollTop = current ? current.offsetTop - 8 : 0;
    if (!framed || followed) current?.scrollIntoView({ block: "nearest" });
  }, [step, start, framed]);

  const turn = (key: string, count: number, to: number): JSX.Element | false =>
    count > 0 && (
      <button type="button" class="button small" onClick={() => browse({ run, step, page: to })}>
        {say(key, { count })}
      </button>
    );
  return (
    <section class="steps">
      <h2>{say("heading.steps")}</h2>
      {turn("steps.earlier", start, page - 1)}
      <ol ref={list} class={framed ? "framed scrolls" : undefined}>
        {shown.map((entry, index) => (
          <Entry
            key={start + index}
            entry={entry}
            number={start + index + 1}
            step={step}
            previous={shown[index - 1]}
            next={shown[index + 1]}
          />
        ))}
      </ol>
      {turn("steps.later", later, page + 1)}
      {truncated && <p class="hint">{say("steps.truncated", { count: steps.length })}</p>}
    </section>
  );
}

/** The second step's rewrite, if it starts from just the line that the first one ends with. */
function continuation(first: Step | undefined, second: Step | undefined): Rewrite | undefined {
  if (first?.change.kind !== "rewrite" || second?.change.kind !== "rewrite") return undefined;
  const text = (pieces: Piece[]): string => pieces.map((piece) => piece.text).join("");
  return text(first.change.after) === text(second.change.before) ? second.change : undefined;
}

function Line({ rewrite, side, marked }: { rewrite: Rewrite; side: "before" | "after"; marked: boolean }): JSX.Element {
  const onlyRemoves = !rewrite.after.some((piece) => piece.marked);
  const as = side === "after" ? "made" : onlyRemoves ? "gone" : "used";
  return (
    <p class={rewrite.whole ? "formula" : "formula excerpt"}>
      <Marked pieces={rewrite[side]} as={marked ? as : undefined} />
    </p>
  );
}

interface EntryProps {
  entry: Step;
  number: number;
  step: number | undefined;
  previous: Step | undefined;
  next: Step | undefined;
}

function Entry({ entry, number, step, previous, next }: EntryProps): JSX.Element {
  const { change } = entry;
  const isCurrent = number === step;
  const ahead = step !== undefined && number > step ? " ahead" : "";
  const upcoming = number + 1 === step ? continuation(entry, next) : undefined;
  const kind = change.kind === "judgement" ? `judgement ${change.value}` : change.kind === "rewrite" ? "rewrite" : "";
  const inFocus = isCurrent || step === undefined;
  return (
    <Fragment>
      {change.kind === "rewrite" && !continuation(previous, entry) && (
        <li class={`step opening${number > 1 ? ahead : ""}`}>
          <Line rewrite={change} side="before" marked={inFocus} />
        </li>
      )}
      {entry.phase && entry.phase !== previous?.phase && <li class={`phase${ahead}`}>{entry.phase}</li>}
      <li
        class={`step ${kind}${ahead}`}
        style={change.kind === "judgement" ? { "--depth": change.depth } : undefined}
        aria-current={isCurrent ? "step" : undefined}
      >
        <button type="button" class="number" aria-label={say("steps.go", { number })} onClick={() => goToStep(number)}>
          {number}
        </button>
        <p class="title">
          <Sentence text={entry.title} />
        </p>
        {entry.note && (isCurrent || change.kind !== "rewrite") && (
          <p class="note">
            <Sentence text={entry.note} />
          </p>
        )}
        {change.kind === "rewrite" && (
          <Line rewrite={upcoming ?? change} side={upcoming ? "before" : "after"} marked={inFocus || !!upcoming} />
        )}
        {"clauses" in change && <ClauseSet change={change} />}
        {change.kind === "items" && <Items items={change.items} hidden={change.hidden} />}
        {change.kind === "matrix" && <GridTable grid={change.grid} marked={change.marked} />}
        {change.kind === "parts" && <Parts parts={change.parts} hidden={change.hidden} />}
        <Slot name="inStep" props={{ change }} />
      </li>
    </Fragment>
  );
}
