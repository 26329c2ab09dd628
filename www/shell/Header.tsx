/** The name, and the menus for drafts, settings and sharing. */

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import icon from "../icon.svg";
import { say } from "../locales/say.ts";
import { deleteDraft, listDrafts } from "../state/drafts.ts";
import { writeLink } from "../state/link.ts";
import { attachment, displayedNotation, open, place, setOption } from "../state/navigation.ts";
import { setTheme, THEMES, theme } from "../state/theme.ts";
import { copy } from "../views/Copy.tsx";
import { Choice, OptionChoice } from "./Choice.tsx";
import { Menu } from "./Menu.tsx";

export function Header(): JSX.Element {
  return (
    <header class="masthead">
      <p class="brand">
        <img src={icon} alt="" width={24} height={24} />
        Tollens <span>{say("brand.motto")}</span>
      </p>
      <Menu id="drafts" label={say("drafts.title")}>
        {(close) => <Drafts close={close} />}
      </Menu>
      <Menu id="settings" label={say("settings.title")}>
        {() => <Settings />}
      </Menu>
      <Menu id="share" label={say("share.title")} primary>
        {() => <Share />}
      </Menu>
    </header>
  );
}

function Drafts({ close }: { close(): void }): JSX.Element {
  const [drafts, setDrafts] = useState(listDrafts);
  const when = new Intl.DateTimeFormat("en", { dateStyle: "medium", timeStyle: "short" });
  return (
    <>
      <p class="hint">{say(drafts.length > 0 ? "drafts.about" : "drafts.none")}</p>
      <ul class="drafts">
        {drafts.map((draft) => (
          <li key={draft.id}>
            <button
              type="button"
              class="draft"
              onClick={() => {
                open(draft);
                close();
              }}
            >
              <code>{draft.text.slice(0, 120)}</code>
              <span class="hint">
                {say(`tool.${draft.tool}.title`)} · {when.format(draft.saved)}
              </span>
            </button>
            <button
              type="button"
              class="button small"
              onClick={() => {
                if (confirm(say("drafts.confirm"))) deleteDraft(draft.id);
                setDrafts(listDrafts());
              }}
            >
              {say("drafts.delete")}
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}

function Settings(): JSX.Element {
  return (
    <div class="settings">
      <Choice
        name="display"
        values={["unicode", "ascii", "classic", "digital"]}
        value={displayedNotation.value}
        choose={(value) => setOption("display", value)}
      />
      <OptionChoice name="notation" values={["auto", "digital", "strict"]} />
      <p class="hint">{say("option.notation.about")}</p>
      <OptionChoice name="steps" values={["1000", "10000", "0"]} />
      <Choice name="theme" values={THEMES} value={theme.value} choose={setTheme} />
    </div>
  );
}

function Share(): JSX.Element {
  const fragment = attachment.value ? undefined : writeLink(place.value);
  const link = fragment && new URL(fragment, location.href).href;
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    if (link) void copy(link).then(setCopied);
  }, [link]);
  if (!link) return <p>{say("share.too-long")}</p>;
  return (
    <div class="share">
      <p role="status">{say(copied ? "share.copied" : "share.copy")}</p>
      <input readOnly value={link} aria-label={say("share.link")} onFocus={(event) => event.currentTarget.select()} />
      <p class="hint">{say("share.about")}</p>
    </div>
  );
}
