/** Where a teacher collects tasks into a sheet, and gets its link or its file. */

import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { registry } from "../generated/registry.ts";
import { say } from "../locales/say.ts";
import { Dialog } from "../shell/Dialog.tsx";
import { unsaved } from "../state/drafts.ts";
import { namedLanguage } from "../state/language.ts";
import { openTask, place } from "../state/navigation.ts";
import { pack } from "../state/packing.ts";
import { DEFAULT_TOOL, MAX_EDITABLE_BYTES, optionsFor } from "../state/place.ts";
import { MAX_TASKS, type Sheet, type Task, writeSheet } from "../state/sheet.ts";
import { topics } from "../state/topics.ts";
import { CopyButton } from "../views/Copy.tsx";
import { download } from "../views/download.ts";
import { RandomExercise } from "./RandomExercise.tsx";
import { blank, listSheets, shelve } from "./shelf.ts";

/** The sheet being edited outlasts the window, so that tasks can be collected from all over the page. */
const current = signal(listSheets().sheets[0] ?? blank());

function suggestedExercise(): string {
  return topics.find((topic) => topic.suggestedExercise)?.suggestedExercise ?? DEFAULT_TOOL;
}

function change(changes: Partial<Sheet>): void {
  current.value = shelve(current.peek(), { ...current.peek().sheet, ...changes });
}

function ToolField({
  value,
  choose,
  onlyPractice,
}: {
  value: string;
  choose(tool: string): void;
  onlyPractice?: boolean;
}): JSX.Element {
  return (
    <label>
      {say("sheet.tool")}
      <select value={value} onChange={(event) => choose(event.currentTarget.value)}>
        {registry.tools
          .filter(({ has_practice }) => has_practice || !onlyPractice)
          .map(({ name, has_practice }) => (
            <option key={name} value={name}>
              {say(has_practice ? "verbatim" : "sheet.shown-only", { text: say(`tool.${name}.title`) })}
            </option>
          ))}
      </select>
    </label>
  );
}

function TaskFields({ tasks, index }: { tasks: Task[]; index: number }): JSX.Element | null {
  const task = tasks[index];
  if (!task) return null;
  const edit = (changes: Partial<Task>): void => change({ tasks: tasks.with(index, { ...task, ...changes }) });
  const move = (to: number): void => change({ tasks: tasks.toSpliced(index, 1).toSpliced(Math.max(0, to), 0, task) });
  const actions = {
    up: () => move(index - 1),
    down: () => move(index + 1),
    remove: () => confirm(say("sheet.remove.confirm")) && change({ tasks: tasks.toSpliced(index, 1) }),
  };
  return (
    <fieldset>
      <legend>{say("sheet.number", { number: index + 1 })}</legend>
      <label>
        {say("sheet.task-title")}
        <input value={task.title} onInput={(event) => edit({ title: event.currentTarget.value })} />
      </label>
      <ToolField value={task.tool} choose={(tool) => edit({ tool, options: optionsFor(tool, task.options) })} />
      {(["prompt", "text"] as const).map((field) => (
        <label key={field}>
          {say(`sheet.${field}`)}
          <textarea
            class={field}
            rows={2}
            spellcheck={field === "prompt"}
            value={task[field]}
            onInput={(event) => edit({ [field]: event.currentTarget.value })}
          />
        </label>
      ))}
      <div class="actions">
        {Object.entries(actions).map(([name, act]) => (
          <button key={name} type="button" class="button small quiet" onClick={act}>
            {say(`sheet.${name}`)}
          </button>
        ))}
      </div>
    </fieldset>
  );
}

function HandOut({ sheet, close }: { sheet: Sheet; close(): void }): JSX.Element {
  if (new TextEncoder().encode(writeSheet(sheet, 2)).length > MAX_EDITABLE_BYTES)
    return <p role="alert">{say("sheet.too-long")}</p>;
  const packed = pack(writeSheet(sheet));
  const lang = namedLanguage.value;
  const link = new URL(`#${lang ? `lang=${lang}&` : ""}s1=${packed}`, location.href).href;
  const tryOut = (): void => {
    openTask({ sheet, packed, index: 0 });
    close();
  };
  return (
    <div class="actions hand-out">
      <input readOnly value={link} aria-label={say("sheet.link")} onFocus={(event) => event.currentTarget.select()} />
      <CopyButton text={link} about={say("sheet.link")} />
      <button type="button" class="button small" onClick={() => download(say("sheet.file"), writeSheet(sheet, 2))}>
        {say("sheet.save")}
      </button>
      <button type="button" class="button small primary" onClick={tryOut}>
        {say("sheet.try")}
      </button>
    </div>
  );
}

export function SheetEditor({ close }: { close(): void }): JSX.Element {
  const { id, sheet } = current.value;
  const { sheets, unreadable } = listSheets();
  const [randomTool, setRandomTool] = useState(suggestedExercise);
  const add = (task: Task): void => change({ tasks: [...current.peek().sheet.tasks, task].slice(0, MAX_TASKS) });
  const {
    tool,
    text,
    within,
    options: { work: _, ...options },
  } = place.value;
  return (
    <Dialog title={say("sheet.title")} kind="sheets" close={close}>
      <p class="hint">
        {say("sheet.about")} {say("turn.not-grading")}{" "}
        {unreadable > 0 && say("sheet.unreadable", { count: unreadable })}
      </p>
      {unsaved.value && <p class="banner warning">{say("sheet.unsaved")}</p>}
      <div class="fields">
        <label>
          {say("sheet.own-title")}
          <input value={sheet.title} onInput={(event) => change({ title: event.currentTarget.value })} />
        </label>
        <label>
          {say("sheet.yours")}
          <select
            value={sheets.some((shelved) => shelved.id === id) ? id : ""}
            onChange={({ currentTarget: { value } }) => {
              current.value = sheets.find((shelved) => shelved.id === value) ?? blank();
            }}
          >
            {sheets.map((shelved) => (
              <option key={shelved.id} value={shelved.id}>
                {shelved.sheet.title || say("sheet.untitled")}
              </option>
            ))}
            <option value="">{say("sheet.new")}</option>
          </select>
        </label>
      </div>
      {sheet.tasks.map((_, index) => (
        <TaskFields key={index} tasks={sheet.tasks} index={index} />
      ))}
      {sheet.tasks.length < MAX_TASKS && (
        <div class="adding">
          <div class="actions">
            <button type="button" class="button" onClick={() => add({ title: "", prompt: "", tool, text, options })}>
              {say("sheet.add")}
            </button>
            {within && (
              <button
                type="button"
                class="button"
                onClick={() => {
                  current.value = shelve(blank(), within.sheet);
                }}
              >
                {say("sheet.copy")}
              </button>
            )}
          </div>
          <div class="actions">
            <ToolField value={randomTool} choose={setRandomTool} onlyPractice />
            <RandomExercise
              tool={randomTool}
              take={(made) => add({ ...made, prompt: "", tool: randomTool, options: {} })}
            />
          </div>
        </div>
      )}
      {sheet.tasks.length > 0 && <HandOut sheet={sheet} close={close} />}
    </Dialog>
  );
}
