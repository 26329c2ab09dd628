/** A game's board. The student chooses a rule, and then the things that it takes. */

import { Fragment, type JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Choice, Group, Practice, Section, Token } from "../../pkg/tollens.js";
import { aloud } from "../locales/aloud.ts";
import { say } from "../locales/say.ts";
import { Logic } from "../views/Logic.tsx";
import { enter } from "./work.ts";

type Draw = (token: Token) => JSX.Element;

function Members({ group, layout, draw }: { group: Group; layout: Section["layout"]; draw: Draw }): JSX.Element {
  const isSet = layout === "sets";
  const { number, tokens } = group;
  return (
    <li class={isSet && tokens.some(({ value }) => value) ? "satisfied" : undefined}>
      {number && <small>{number}</small>}
      {isSet && (tokens.length > 0 ? "{" : <Logic text="□" />)}
      {tokens.map((token, index) => (
        <Fragment key={index}>
          {isSet && index > 0 && ","}
          {draw(token)}
        </Fragment>
      ))}
      {isSet && tokens.length > 0 && "}"}
    </li>
  );
}

function Grid({ groups: [headings, ...rows], draw }: { groups: Group[]; draw: Draw }): JSX.Element {
  return (
    <div class="scrolls">
      <table>
        <thead>
          <tr>
            <td />
            {headings?.tokens.map(({ text }, column) => (
              <th key={column} scope="col">
                <Logic text={text} />
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ number, tokens }) => (
            <tr key={number}>
              <th scope="row">{number}</th>
              {tokens.map((token, column) => (
                <td key={column} data-value={token.value}>
                  {token.pick ? draw(token) : token.text}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function Board({ practice, usesDigits }: { practice: Practice; usesDigits: boolean }): JSX.Element {
  const { rules, board, finished, hint, attempts } = practice;
  const [[name, picks], setChosen] = useState<[string?, string[]?]>([]);
  const selectable = rules.filter(({ takes }) => takes.length > 0);
  const rule = selectable.find((choice) => choice.name === name) ?? selectable[0];
  const frame = useRef<HTMLDivElement>(null);
  const hasMoved = useRef(false);
  const isGrid = board[0]?.layout === "grid";
  // The button that was pressed may be gone from the next board.
  useLayoutEffect(() => {
    if (hasMoved.current && document.activeElement === document.body) {
      const last = attempts.at(-1)?.entry.split(/[ .]/).at(-1);
      const below = isGrid && frame.current?.querySelector<HTMLElement>(`td:nth-child(${Number(last) + 1}) button`);
      (below || frame.current?.querySelector<HTMLElement>("[aria-pressed=true], button"))?.focus({
        preventScroll: true,
      });
    }
    hasMoved.current = false;
  }, [board]);

  const choose = ({ name, takes }: Choice, words: string[]): void => {
    const isComplete = words.length === takes.length;
    setChosen([name, isComplete ? [] : words]);
    hasMoved.current = isComplete;
    if (isComplete) enter([name, ...words].join(" "));
  };
  const isHinted = ({ pick }: Token): boolean =>
    hint?.picks.some(([kind, word]) => kind === pick?.[0] && word === pick[1]) ?? false;
  const drawToken: Draw = (token) => {
    const [kind, word = ""] = token.pick ?? [];
    const soFar = picks ?? [];
    const classes = `token ${token.value ?? ""} ${isHinted(token) ? "hinted" : ""}`;
    const text = (
      <>
        <Logic text={token.text} />
        {token.value !== undefined && <span class="visually-hidden"> ({say(`truth.${token.value}`)})</span>}
      </>
    );
    const isPicked = soFar.some((picked, index) => picked === word && rule?.takes[index] === kind);
    if (finished || !rule || kind !== rule.takes[soFar.length])
      return <span class={isPicked ? `${classes} picked` : classes}>{text}</span>;
    return (
      <button
        type="button"
        class={isPicked ? `${classes} picked` : classes}
        onClick={() => choose(rule, [...soFar, word])}
      >
        {text}
      </button>
    );
  };
  const drawCell: Draw = (token) => (
    <span class={isHinted(token) ? "cell hinted" : "cell"}>
      {rules.map((choice) => (
        <button
          key={choice.name}
          type="button"
          aria-label={say("turn.cell", {
            formula: aloud(token.text),
            row: token.pick?.[1].split(".")[0] ?? "",
            value: choice.title,
          })}
          onClick={() => choose(choice, [token.pick?.[1] ?? ""])}
        >
          {usesDigits ? Number(choice.name === "true") : say(`table.${choice.name}`)}
        </button>
      ))}
    </span>
  );

  return (
    <div ref={frame} class="board">
      {!isGrid && !finished && (
        <div>
          <div class="rules" role="toolbar" aria-label={say("turn.rules")}>
            {rules.map((choice) => (
              <button
                key={choice.name}
                type="button"
                class="button small"
                title={choice.about}
                aria-pressed={choice.takes.length > 0 ? choice === rule : undefined}
                onClick={() => choose(choice, [])}
              >
                {choice.title}
              </button>
            ))}
          </div>
          <p class="hint">{rule?.about}</p>
        </div>
      )}
      {board.map(
        ({ heading, layout, groups }) =>
          groups.length > 0 && (
            <div key={heading}>
              <h2>{heading}</h2>
              {isGrid ? (
                <Grid groups={groups} draw={drawCell} />
              ) : (
                <ul class={layout}>
                  {groups.map((group, index) => (
                    <Members key={index} group={group} layout={layout} draw={drawToken} />
                  ))}
                </ul>
              )}
            </div>
          ),
      )}
    </div>
  );
}
