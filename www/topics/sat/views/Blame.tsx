/** The parts of the text that are to blame: the hottest, and lists of cores and repairs. */

import type { JSX } from "preact";
import type { Listing, Part, Report } from "../../../../pkg/tollens.js";
import { say } from "../../../locales/say.ts";
import { place, setOption, switchTool } from "../../../state/navigation.ts";
import { lights } from "../../../state/spotlight.ts";
import { displayHintsFor } from "../../../state/topics.ts";
import { Sentence } from "../../../views/Logic.tsx";
import { Parts } from "../../../views/Parts.tsx";

const LISTED_AT_A_TIME = 10;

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

/** Hands a core that may have more than it needs to the tool that finds a minimal one. */
export function MinimiseButton({ report }: { report: Report }): JSX.Element | null {
  const { explainsCore, hasOwnFormat } = displayHintsFor(report);
  const isPropositional = report.exports?.includes("dimacs");
  const mayShrink = (report.core?.length ?? 0) > 2;
  if (explainsCore || hasOwnFormat || !isPropositional || !mayShrink) return null;
  return (
    <button type="button" class="button small" onClick={() => switchTool("core")}>
      {say("answer.minimise")}
    </button>
  );
}
