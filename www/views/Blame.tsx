/** Parts of the text: those of a step, the hottest, and lists of cores and repairs. */

import type { JSX } from "preact";
import type { Listing, Part, Report } from "../../pkg/tollens.js";
import { say } from "../locales/say.ts";
import { place, setOption } from "../state/navigation.ts";
import { lights } from "../state/spotlight.ts";
import { Logic, More, Sentence } from "./Logic.tsx";

const LISTED_AT_A_TIME = 10;

export function Parts({ parts, hidden = 0 }: { parts: Part[]; hidden?: number }): JSX.Element {
  return (
    <div class="parts">
      {parts.map(({ formula, label, fate, heat, source }) => (
        <p key={source.from} class={fate} {...lights(source)}>
          {heat !== undefined && <meter value={heat} aria-label={say("heat.label")} />}
          <span class="hint">
            {say("part.line", { line: String(source.line) })}
            {label && ` · ${label}`}
          </span>
          {fate === "removed" ? (
            <del>
              <Logic text={formula} />
            </del>
          ) : (
            <Logic text={formula} />
          )}
        </p>
      ))}
      <More count={hidden} />
    </div>
  );
}

export function Hottest({ parts, isEstimate }: { parts: Part[]; isEstimate: boolean }): JSX.Element {
  return (
    <section class="hottest">
      <h2>
        {say(isEstimate ? "heading.hottest" : "heading.hottest.final")} {isEstimate && <em>{say("heat.estimate")}</em>}
      </h2>
      <Parts parts={parts} />
    </section>
  );
}

function Sets({ listing, heading, option }: { listing: Listing; heading: string; option: string }): JSX.Element {
  const { sets, complete } = listing;
  const isFull = sets.length === Number(place.peek().options[option]);
  return (
    <section class="listing">
      <h2>{say(heading)}</h2>
      <ul>
        {sets.map(({ description, spans }) => (
          <li key={spans} {...lights(...spans)}>
            <Sentence text={description} />
          </li>
        ))}
      </ul>
      {complete && <p class="hint">{say(sets.length > 0 ? "listing.complete" : "listing.none")}</p>}
      {!complete && isFull && (
        <button
          type="button"
          class="button small"
          onClick={() => setOption(option, String(sets.length + LISTED_AT_A_TIME))}
        >
          {say("listing.more")}
        </button>
      )}
    </section>
  );
}

/** Further cores and the repairs, or the buttons that ask for them. */
export function Listings({ report: { cores, repairs, verdict } }: { report: Report }): JSX.Element {
  const ask = (option: string): JSX.Element => (
    <button type="button" class="button" onClick={() => setOption(option, String(LISTED_AT_A_TIME))}>
      {say(`listing.ask.${option}`)}
    </button>
  );
  const repairsHeading = verdict === "valid" ? "heading.repairs.argument" : "heading.repairs";
  return (
    <div class="listings">
      {cores ? <Sets listing={cores} heading="heading.cores" option="cores" /> : ask("cores")}
      {repairs ? <Sets listing={repairs} heading={repairsHeading} option="repairs" /> : ask("repairs")}
    </div>
  );
}
