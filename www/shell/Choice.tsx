/** A row of alternatives, of which one is chosen. */

import type { JSX } from "preact";
import { say } from "../locales/say.ts";
import { place, setOption } from "../state/navigation.ts";

interface Props {
  /** The option's words are under `option.NAME` and `option.NAME.VALUE`. */
  name: string;
  values: string[];
  value: string | undefined;
  choose(value: string): void;
}

export function Choice({ name, values, value, choose }: Props): JSX.Element {
  return (
    <div class="choice" role="radiogroup" aria-labelledby={`choice-${name}`}>
      <span id={`choice-${name}`}>{say(`option.${name}`)}</span>
      <div>
        {values.map((alternative) => (
          <label key={alternative}>
            <input type="radio" name={name} checked={alternative === value} onChange={() => choose(alternative)} />
            {say(`option.${name}.${alternative}`)}
          </label>
        ))}
      </div>
    </div>
  );
}

/** For one of the engine's options. The first value is its default. */
export function OptionChoice({ name, values }: Pick<Props, "name" | "values">): JSX.Element {
  const choose = (value: string): void => setOption(name, value === values[0] ? undefined : value);
  return <Choice name={name} values={values} value={place.value.options[name] ?? values[0]} choose={choose} />;
}
