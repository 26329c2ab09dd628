/** The sheet that a student is working through: its tasks, and the prompt of the current one. */

import type { JSX } from "preact";
import { say } from "../locales/say.ts";
import { open, openTask, place } from "../state/navigation.ts";
import { progressOn } from "../state/progress.ts";

export function SheetBar(): JSX.Element | null {
  const { within, ...here } = place.value;
  if (!within) return null;
  const { sheet, index } = within;
  const { title, prompt, tool, text } = sheet.tasks[index] ?? {};
  return (
    <section class="sheet" aria-label={say("sheet.label")}>
      <div>
        <h2>{sheet.title || say("sheet.untitled")}</h2>
        <button type="button" class="button small quiet" onClick={() => open(here)}>
          {say("sheet.leave")}
        </button>
      </div>
      <ol>
        {sheet.tasks.map((task, number) => {
          const { finished } = progressOn(task);
          const label = say(finished ? "sheet.task.done" : "sheet.task", { number: number + 1, title: task.title });
          return (
            <li key={number}>
              <button
                type="button"
                class={finished ? "done" : undefined}
                title={label}
                aria-label={label}
                aria-current={number === index ? "step" : undefined}
                onClick={() => openTask({ ...within, index: number })}
              >
                {number + 1}
                {finished && " ✓"}
              </button>
            </li>
          );
        })}
      </ol>
      {title && <h3>{title}</h3>}
      {prompt && <p class="prompt">{prompt}</p>}
      {(tool !== here.tool || text !== here.text) && (
        <button type="button" class="button small" onClick={() => openTask(within)}>
          {say("sheet.back")}
        </button>
      )}
    </section>
  );
}
