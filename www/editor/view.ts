/** The one CodeMirror view, kept in step with the place and the report. */

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { Annotation, Compartment } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { effect, untracked } from "@preact/signals";
import type { Fix, Span } from "../../pkg/tollens.js";
import { currentReport } from "../engine/answer.ts";
import { say } from "../locales/say.ts";
import { edit, place, setOption, switchTool, syntax } from "../state/navigation.ts";
import { lightViewsOf, spotlight } from "../state/spotlight.ts";
import { topics } from "../state/topics.ts";
import { colouring } from "./language.ts";
import { coreLayer, spotlightLayer, topicLayer } from "./marks.ts";

/** Marks a change that came from a link, an example or a file, and so is not typing. */
const arrival = Annotation.define<true>();

/** The editor's text, kept to spare turning a long document into a string twice. */
let shown = "";

const words = new Compartment();

export const editor = new EditorView({
  extensions: [
    lineNumbers(),
    history(),
    highlightSpecialChars(),
    bracketMatching(),
    keymap.of([...defaultKeymap, ...historyKeymap]),
    words.of([]),
    coreLayer.extension,
    topicLayer.extension,
    spotlightLayer.extension,
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ autocapitalize: "off", tabindex: "0" }),
    // The page opens a dropped file; the editor must not paste it as well.
    EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
    EditorView.domEventObservers({
      pointermove: (event, view) => lightViewsOf(currentReport.peek() && (view.posAtCoords(event) ?? undefined)),
      pointerleave: () => lightViewsOf(undefined),
    }),
    EditorView.updateListener.of((update) => {
      if (!update.docChanged || update.transactions.some((change) => change.annotation(arrival))) return;
      shown = update.state.doc.toString();
      edit(shown);
    }),
  ],
});

effect(() => {
  const extensions = [
    colouring(syntax.value),
    placeholder(say(syntax.value === "logic" ? "editor.placeholder" : "editor.placeholder.code")),
    EditorView.contentAttributes.of({ "aria-label": say("editor.label") }),
  ];
  untracked(() => editor.dispatch({ effects: words.reconfigure(extensions) }));
});

effect(() => {
  if (place.value.text === shown) return;
  shown = place.value.text;
  const changes = { from: 0, to: editor.state.doc.length, insert: shown };
  untracked(() => editor.dispatch({ changes, annotations: arrival.of(true) }, setDiagnostics(editor.state, [])));
});

effect(() => {
  const report = currentReport.value;
  if (!report) return;
  const diagnostics = report.diagnostics
    .filter(({ to }) => to > 0 && to <= editor.state.doc.length)
    .map(({ from, to, severity, message }) => ({ from, to, severity, message: message.replaceAll("`", "") }));
  const topicMarks = topics.flatMap((topic) => topic.editorMarks?.(report) ?? []);
  editor.dispatch(setDiagnostics(editor.state, diagnostics), {
    effects: [coreLayer.show(report.core ?? [], editor.state), topicLayer.show(topicMarks, editor.state)],
  });
});

effect(() => {
  const spans = spotlight.value;
  editor.dispatch({ effects: spotlightLayer.show(currentReport.peek() ? spans : [], editor.state) });
});

export function type(text: string): void {
  editor.dispatch(editor.state.replaceSelection(text), { scrollIntoView: true, userEvent: "input" });
  editor.focus();
}

export function select({ from, to }: Span): void {
  if (!currentReport.peek()) return;
  editor.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
  editor.focus();
}

export function applyFix({ action }: Fix): void {
  if (action.kind === "option") setOption(action.key, action.value);
  else if (action.kind === "tool") switchTool(action.tool);
  else if (currentReport.peek())
    editor.dispatch({ changes: action.edits.map(({ from, to, insert }) => ({ from, to, insert })) });
}
