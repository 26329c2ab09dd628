/** The page's layout: the tools, the editor with its reading, the answer, and the method. */

import { useComputed, useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import { EmbeddedBar, PresentingBar } from "../classroom/Presenting.tsx";
import { SheetBar } from "../classroom/SheetBar.tsx";
import { Diagnostics } from "../editor/Diagnostics.tsx";
import { Editor, FilePicker } from "../editor/Editor.tsx";
import { Reading } from "../editor/Reading.tsx";
import { say } from "../locales/say.ts";
import { displayedNotation, isPractising, place, syntax, view } from "../state/navigation.ts";
import { Answer } from "../views/Answer.tsx";
import { Code } from "../views/Logic.tsx";
import { Slot } from "../views/Slot.tsx";
import { About } from "./About.tsx";
import { Banners } from "./Banners.tsx";
import { Header } from "./Header.tsx";
import { ToolList, ToolSelect } from "./Tools.tsx";

export function App(): JSX.Element {
  const tool = useComputed(() => place.value.tool);
  useSignalEffect(() => {
    document.title = `${say(`tool.${tool.value}.title`)} · Tollens`;
  });
  const isWhole = view.value === undefined;
  return (
    <div class="app" data-notation={displayedNotation.value} data-view={view.value} data-syntax={syntax.value}>
      {isWhole ? <Header /> : view.value === "embed" ? <EmbeddedBar /> : <PresentingBar />}
      {isWhole && <ToolList />}
      <Code.Provider value={syntax.value !== "logic"}>
        <main>
          <section class={isPractising.value ? "work set" : "work"}>
            <SheetBar />
            {isWhole && (
              <div class="title">
                <h1>{say(`tool.${tool.value}.title`)}</h1>
                <ToolSelect />
                <Slot name="titleBar" props={{ tool: tool.value }} />
                <FilePicker />
              </div>
            )}
            {isWhole && <p class="about">{say(`tool.${tool.value}.about`)}</p>}
            <Banners />
            <Editor />
            <Diagnostics />
            <Reading />
          </section>
          <Answer />
          {isWhole && <About tool={tool.value} />}
        </main>
      </Code.Provider>
    </div>
  );
}
