/** The name, and the menus for drafts, settings and sharing. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { IS_SPLIT } from "../engine/spawn.ts";
import icon from "../icon.svg?inline";
import { LANGUAGES, type Language, say, spoken } from "../locales/say.ts";
import { countUnreadableDrafts, deleteDraft, listDrafts } from "../state/drafts.ts";
import { displayedNotation, open, setLanguage, setOption } from "../state/navigation.ts";
import { setTheme, THEMES, theme } from "../state/theme.ts";
import { Choice, OptionChoice } from "./Choice.tsx";
import { Menu } from "./Menu.tsx";
import { Share } from "./Share.tsx";
import { useModule } from "./useModule.ts";

export function Header(): JSX.Element {
  const [shown, show] = useState<"gallery" | "sheet">();
  const gallery = useModule(() => import("../classroom/Gallery.tsx"), shown === "gallery");
  const editor = useModule(() => import("../classroom/SheetEditor.tsx"), shown === "sheet");
  return (
    <header class="masthead">
      <p class="brand">
        <img src={icon} alt="" width={24} height={24} />
        Tollens <span>{say("brand.motto")}</span>
      </p>
      <div class="menus">
        {(["gallery", "sheet"] as const).map((name) => (
          <button key={name} type="button" class="button quiet" aria-haspopup="dialog" onClick={() => show(name)}>
            {say(`${name}.button`)}
          </button>
        ))}
        <Menu id="drafts" label={say("drafts.title")}>
          {(close) => <Drafts close={close} />}
        </Menu>
        <Menu id="settings" label={say("settings.title")}>
          {() => <Settings />}
        </Menu>
      </div>
      {shown === "gallery" && gallery && <gallery.Gallery close={() => show(undefined)} />}
      {shown === "sheet" && editor && <editor.SheetEditor close={() => show(undefined)} />}
      <Menu id="share" label={say("share.title")} primary>
        {() => <Share />}
      </Menu>
    </header>
  );
}

function Drafts({ close }: { close(): void }): JSX.Element {
  const [drafts, setDrafts] = useState(listDrafts);
  const when = new Intl.DateTimeFormat(spoken.value.language, { dateStyle: "medium", timeStyle: "short" });
  return (
    <>
      <p class="hint">{say(drafts.length > 0 ? "drafts.about" : "drafts.none")}</p>
      {countUnreadableDrafts() > 0 && (
        <p class="hint">{say("drafts.unreadable", { count: countUnreadableDrafts() })}</p>
      )}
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
        name="lang"
        values={[...LANGUAGES]}
        value={spoken.value.language}
        choose={(language) => setLanguage(language as Language)}
      />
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
      {IS_SPLIT && import.meta.env.PROD && (
        <p class="hint">
          {say("offline.about")}{" "}
          <a href="tollens.html" download>
            {say("offline.file")}
          </a>
        </p>
      )}
    </div>
  );
}
