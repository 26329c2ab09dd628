/** The student's turn: their work so far, each step judged, and the means to take the next. */

import type { JSX } from "preact";
import type { Attempt, Practice, Report } from "../../pkg/tollens.js";
import { say } from "../locales/say.ts";
import { displayHintsFor } from "../state/topics.ts";
import { Logic, Marked, Sentence } from "../views/Logic.tsx";
import { Slot } from "../views/Slot.tsx";
import { Tree } from "../views/Tree.tsx";
import { Board } from "./Board.tsx";
import { NextLine } from "./NextLine.tsx";
import { enter, entries, HINT, startAgain, undo } from "./work.ts";

const MARKS: Record<Attempt["judgement"], string> = {
  right: "✓",
  finished: "✓",
  wrong: "✕",
  undecided: "?",
  unchanged: "=",
  unreadable: "?",
};

function Judged({ attempt: { judgement, shown, title, note } }: { attempt: Attempt }): JSX.Element {
  return (
    <div class={`attempt ${judgement}`}>
      <span role="img" aria-label={say(`turn.${judgement}`)}>
        {MARKS[judgement]}
      </span>
      <p class="formula">{judgement === "unreadable" ? <code>{shown}</code> : <Sentence text={shown} />}</p>
      <p class="title">
        <Sentence text={title} />
      </p>
      {note && (
        <p class="note">
          <Sentence text={note} />
        </p>
      )}
    </div>
  );
}

function Attempts({ attempts }: { attempts: Attempt[] }): JSX.Element {
  return (
    <>
      {attempts.map((attempt, index) => (
        <Judged key={index} attempt={attempt} />
      ))}
    </>
  );
}

function Hint({ practice: { hint } }: { practice: Practice }): JSX.Element {
  const entry = hint?.entry;
  return (
    <div role="status" class={hint && "advice"}>
      {hint && (
        <>
          <strong>{say("turn.hint-level", { level: hint.level })}</strong>
          {hint.pieces.some(({ marked }) => !marked) && (
            <p class="formula">
              <Marked pieces={hint.pieces} as="used" />
            </p>
          )}
          <p>
            <Sentence text={hint.text} />{" "}
            {entry && (
              <button type="button" class="button small" onClick={() => enter(entry)}>
                {say("turn.take")}
              </button>
            )}
          </p>
        </>
      )}
    </div>
  );
}

/** Not `disabled`, which would take the focus away from someone who works by keyboard. */
function Action({ name, idle, act }: { name: string; idle: boolean; act(): void }): JSX.Element {
  return (
    <button type="button" class="button small" aria-disabled={idle} onClick={() => idle || act()}>
      {say(`turn.${name}`)}
    </button>
  );
}

export function Turn({ report, practice }: { report: Report; practice: Practice }): JSX.Element {
  const { attempts, lines, finished, hint, hints_used } = practice;
  const isBlank = entries().length === 0;
  const mistakes = attempts.filter(({ judgement }) => judgement === "wrong").length;
  return (
    <section class={lines ? "turn written" : "turn chosen"} aria-label={say("heading.work")}>
      {lines ? (
        <div>
          <p class="formula first">
            <Logic text={lines[0]} />
          </p>
          <div role="log">
            <Attempts attempts={attempts} />
          </div>
        </div>
      ) : (
        <>
          <Board practice={practice} usesDigits={Boolean(displayHintsFor(report).usesDigits)} />
          <div role="status">
            <Attempts attempts={attempts.slice(-1)} />
          </div>
        </>
      )}
      <Slot name="practiceGiven" props={{ report }} />
      {lines && !finished && <NextLine line={lines[1]} last={attempts.at(-1)} />}
      <Hint practice={practice} />
      <div class="actions">
        <Action name={hint ? "more" : "hint"} idle={finished || hint?.level === 3} act={() => enter(HINT)} />
        <Action name="undo" idle={isBlank} act={undo} />
        <Action name="again" idle={isBlank} act={() => confirm(say("turn.again.confirm")) && startAgain()} />
        <span class="hint">{!isBlank && say("turn.tally", { mistakes, hints: hints_used })}</span>
      </div>
      {report.tree && <Tree tree={report.tree} step={undefined} />}
      <Slot name="practiceFigures" props={{ report }} />
      {!lines && attempts.length > 1 && (
        <details>
          <summary>{say("turn.log", { count: attempts.length })}</summary>
          <Attempts attempts={attempts} />
        </details>
      )}
      <p class="hint">{say("turn.not-grading")}</p>
    </section>
  );
}
