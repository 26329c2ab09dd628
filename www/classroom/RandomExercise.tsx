/** A form that has the engine make an exercise. The same tool, level and seed always give the same one. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Engine, engineFileFor } from "../engine/client.ts";
import { say, spoken } from "../locales/say.ts";
import { Choice } from "../shell/Choice.tsx";
import { displayedNotation } from "../state/navigation.ts";

/** Exercises are made in a worker of their own, so that a run in the page goes on. */
const maker = new Engine({ progress() {}, report() {}, mishap() {} });

interface Props {
  tool: string;
  take(exercise: { title: string; text: string }): void;
}

export function RandomExercise({ tool, take }: Props): JSX.Element {
  const [level, setLevel] = useState("1");
  const [seed, setSeed] = useState(() => String(1 + Math.floor(Math.random() * 9999)));
  const [hasFailed, setFailed] = useState(false);
  const make = async (): Promise<void> => {
    const options = { for: tool, level, seed, display: displayedNotation.peek(), lang: spoken.peek().language };
    // A tool's exercises are only in the engine file that judges work on it.
    maker.prepare(engineFileFor({ tool, options: { work: "" } }));
    const report = await maker.generate("exercise", options);
    setFailed(!report?.result);
    if (!report?.result) return;
    setSeed(String(Number(seed) + 1));
    take({ title: report.summary ?? "", text: report.result.trimEnd() });
  };
  return (
    <form
      class="random"
      onSubmit={(event) => {
        event.preventDefault();
        void make();
      }}
    >
      <Choice name="level" values={["1", "2", "3"]} value={level} choose={setLevel} />
      <label class="choice field">
        <span>{say("generate.seed")}</span>
        <input
          inputMode="numeric"
          pattern="\d{1,9}"
          required
          value={seed}
          onInput={(event) => setSeed(event.currentTarget.value)}
        />
      </label>
      <button type="submit" class="button">
        {say("turn.make")}
      </button>
      {hasFailed && <p role="alert">{say("mishap.unavailable")}</p>}
    </form>
  );
}
