/** Above the answer: whether it is the tool's turn or the student's, and the way to the projector. */

import type { JSX } from "preact";
import { say } from "../locales/say.ts";
import { Menu } from "../shell/Menu.tsx";
import { attachment, displayedNotation, isPractising, open, place, practise, view } from "../state/navigation.ts";
import { findTool } from "../state/place.ts";
import { resumed } from "../state/progress.ts";
import { present } from "./Presenting.tsx";
import { RandomExercise } from "./RandomExercise.tsx";

export function Modes({ tool }: { tool: string }): JSX.Element {
  const canPractise = findTool(tool)?.has_practice && !attachment.value;
  const begin = (text: string): void => {
    const display = displayedNotation.peek();
    open(resumed({ tool, text, options: place.peek().options.display ? { display } : {} }));
  };
  return (
    <div class="modes">
      {canPractise && (
        <div class="tabs">
          {[false, true].map((isStudentsTurn) => (
            <button
              key={isStudentsTurn}
              type="button"
              aria-pressed={isPractising.value === isStudentsTurn}
              onClick={() => practise(isStudentsTurn)}
            >
              {say(isStudentsTurn ? "turn.yours" : "turn.solution")}
            </button>
          ))}
        </div>
      )}
      {canPractise && view.value !== "present" && (
        <Menu id="exercise" label={say("turn.random")}>
          {(close) => (
            <RandomExercise
              tool={tool}
              take={({ text }) => {
                begin(text);
                close();
              }}
            />
          )}
        </Menu>
      )}
      {!view.value && (
        <button type="button" class="button quiet present" onClick={present}>
          {say("present.start")}
        </button>
      )}
    </div>
  );
}
