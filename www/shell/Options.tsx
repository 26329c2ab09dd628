/** A tool's options. One that has no words in the catalogue is only for links and programs. */

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Setting } from "../../pkg/tollens.js";
import { isKnown, say } from "../locales/say.ts";
import { place, setOption } from "../state/navigation.ts";
import { accepts, findTool } from "../state/place.ts";
import { OptionChoice } from "./Choice.tsx";

function Field({ setting }: { setting: Setting }): JSX.Element {
  const { key, kind } = setting;
  const value = place.value.options[key] ?? "";
  const [typed, setTyped] = useState(value);
  useEffect(() => setTyped(value), [value]);
  const isValid = (text: string): boolean => text === "" || accepts(setting, text);
  return (
    <label class={`choice field ${kind}`}>
      <span>{say(`option.${key}`)}</span>
      <input
        value={typed}
        inputMode={kind === "text" ? "text" : "numeric"}
        autocapitalize="off"
        spellcheck={false}
        placeholder={kind === "count" ? String(setting.default) : say(`option.${key}.empty`)}
        aria-invalid={!isValid(typed)}
        onInput={(event) => setTyped(event.currentTarget.value)}
        onChange={({ currentTarget: { value } }) => isValid(value) && setOption(key, value || undefined)}
      />
    </label>
  );
}

export function Options({ tool }: { tool: string }): JSX.Element {
  const settings = findTool(tool)?.options.filter(({ key }) => isKnown(`option.${key}`)) ?? [];
  return (
    <>
      {settings.map((setting) =>
        setting.kind === "choice" ? (
          <OptionChoice key={setting.key} name={setting.key} values={setting.values} />
        ) : (
          <Field key={setting.key} setting={setting} />
        ),
      )}
    </>
  );
}
