/** Layers of marked spans in the editor, such as the core. */

import { type EditorState, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Span } from "../../pkg/tollens.js";
import type { EditorMark } from "../topics/topic.ts";

type Range = Pick<Span, "from" | "to">;

export interface Layer<Marked extends Range> {
  extension: StateField<DecorationSet>;
  show(spans: Marked[], state: EditorState): StateEffect<DecorationSet>;
}

function layer<Marked extends Range = Range>(classes: (span: Marked) => string): Layer<Marked> {
  const replace = StateEffect.define<DecorationSet>();
  return {
    extension: StateField.define({
      create: () => Decoration.none,
      // Marks are claims about one text, and go as soon as it changes.
      update: (marks, change) =>
        change.effects.find((effect) => effect.is(replace))?.value ?? (change.docChanged ? Decoration.none : marks),
      provide: (field) => EditorView.decorations.from(field),
    }),
    show(spans, state) {
      const inside = spans.filter(({ from, to }) => from < to && to <= state.doc.length);
      return replace.of(
        Decoration.set(
          inside.map((span) => Decoration.mark({ class: classes(span) }).range(span.from, span.to)),
          true,
        ),
      );
    },
  };
}

export const coreLayer = layer(() => "cm-core");
export const topicLayer = layer<EditorMark>(({ classes }) => classes);
export const spotlightLayer = layer(() => "cm-spotlight");
