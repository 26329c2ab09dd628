/** A form that has the engine write a classroom problem. It opens like an example, so the draft is kept. */

import type { JSX, TargetedEvent } from "preact";
import { useState } from "preact/hooks";
import { engine } from "../../../engine/answer.ts";
import { say, spoken } from "../../../locales/say.ts";
import { Menu } from "../../../shell/Menu.tsx";
import { displayedNotation, isPractising, open, place } from "../../../state/navigation.ts";
import { findTool } from "../../../state/place.ts";

/** The families of problems, each with the size that it starts at, and whether it depends on chance. */
const FAMILIES = {
  pigeonhole: { size: 5, seeded: false },
  random: { size: 20, seeded: true },
  colouring: { size: 10, seeded: true },
  queens: { size: 6, seeded: false },
  sudoku: { size: 4, seeded: true },
};

type Family = keyof typeof FAMILIES;

export function GenerateMenu({ tool }: { tool: string }): JSX.Element | null {
  // Only this topic's engine file has the generator, so that must be the one that the page is running.
  if (findTool(tool)?.volume !== "sat" || isPractising.value) return null;
  return (
    <Menu id="generate" label={say("generate.title")}>
      {(close) => <Generate close={close} />}
    </Menu>
  );
}

function Generate({ close }: { close(): void }): JSX.Element {
  const [family, setFamily] = useState<Family>("pigeonhole");
  const [trouble, setTrouble] = useState<string>();
  const submit = async (event: TargetedEvent<HTMLFormElement>): Promise<void> => {
    event.preventDefault();
    const fields = Object.fromEntries(new FormData(event.currentTarget)) as Record<string, string>;
    const report = await engine.generate("generate", {
      ...fields,
      display: displayedNotation.peek(),
      lang: spoken.peek().language,
    });
    if (!report?.result)
      return setTrouble(report?.diagnostics[0]?.message.replaceAll("`", "") ?? say("mishap.crashed"));
    // The notation and the decisions were about the old text.
    const { notation: _, decisions: __, ...options } = place.peek().options;
    open({ tool: place.peek().tool, options, text: report.result });
    close();
  };
  return (
    <form class="generate" onSubmit={submit}>
      <label>
        {say("generate.family")}
        <select name="family" value={family} onChange={(event) => setFamily(event.currentTarget.value as Family)}>
          {Object.keys(FAMILIES).map((name) => (
            <option key={name} value={name}>
              {say(`family.${name}`)}
            </option>
          ))}
        </select>
      </label>
      <label key={family}>
        {say(`family.${family}.size`)}
        <input name="size" type="number" min={1} required defaultValue={FAMILIES[family].size} />
      </label>
      {FAMILIES[family].seeded && (
        <label>
          {say("generate.seed")}
          <input name="seed" type="number" min={0} required defaultValue={1} />
        </label>
      )}
      <p class="hint" role="status">
        {trouble ?? say(`family.${family}.about`)}
      </p>
      <button type="submit" class="button primary">
        {say("generate.go")}
      </button>
    </form>
  );
}
