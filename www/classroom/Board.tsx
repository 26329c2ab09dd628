/** A game's board. The student chooses a rule, and then the things that it takes. */

import { Fragment, type JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Choice, Group, Practice, Section, Token } from "../../pkg/tollens.js";
import { aloud } from "../locales/aloud.ts";
import { say } from "../locales/say.ts";
import { place } from "../state/navigation.ts";
import { Logic } from "../views/Logic.tsx";
import { enter } from "./work.ts";

type Draw = (token: Token) => JSX.Element;

function Members({ group, layout, draw }: { group: Group; layout: Section["layout"]; draw: Draw }): JSX.Element {
  const [isSet, { number, tokens }] = [layout === "sets", group];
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

export function Board({ practice: { rules, board, finished, hint, attempts } }: { practice: Practice }): JSX.Element {
  const [[name, picks], setChosen] = useState<[string?, string[]?]>([]);
  const rule = rules.find((it) => it.name === name && it.takes.length > 0) ?? rules.find((it) => it.takes.length > 0);
  const [frame, hasMoved, isGrid] = [useRef<HTMLDivElement>(null), useRef(false), board[0]?.layout === "grid"];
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
    const [[kind, word = ""] = [], soFar] = [token.pick ?? [], picks ?? []];
    const classes = `token ${token.value ?? ""} ${isHinted(token) ? "hinted" : ""}`;
    const text = (
      <>
        <Logic text={token.text} />
        {token.value !== undefined && <span class="visually-hidden"> ({say(`truth.${token.value}`)})</span>}
      </>
    );
    const isPicked = soFar.some((it, index) => it === word && rule?.takes[index] === kind);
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
      {rules.map((it) => (
        <button
          key={it.name}
          type="button"
          aria-label={say("turn.cell", {
            formula: aloud(token.text),
            row: token.pick?.[1].split(".")[0] ?? "",
            value: it.title,
          })}
          onClick={() => choose(it, [token.pick?.[1] ?? ""])}
        >
          {place.value.options.values === "digits" ? Number(it.name === "true") : say(`table.${it.name}`)}
        </button>
      ))}
    </span>
  );

  return (
    <div ref={frame} class="board">
      {!isGrid && !finished && (
        <div>
          <div class="rules" role="toolbar" aria-label={say("turn.rules")}>
            {rules.map((it) => (
              <button
                key={it.name}
                type="button"
                class="button small"
                title={it.about}
                aria-pressed={it.takes.length > 0 ? it === rule : undefined}
                onClick={() => choose(it, [])}
              >
                {it.title}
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
