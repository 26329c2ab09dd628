/**
 * What a topic gives the page. Its `topic.tsx` exports one `Topic`, named `topic`, and imports the topic's styles.
 * The topics' styles are joined in no set order, so one that overrides another topic's needs a more specific selector.
 *
 * Every topic is asked about every report, since a later topic's tool may fill in an earlier topic's section. So a view
 * or a function here looks for its own fields, and gives nothing if they are absent.
 */

import type { FunctionComponent } from "preact";
import type { Change, Report, Span } from "../../pkg/tollens.js";
import type { Example } from "./example.ts";

export interface Topic {
  /** What the topic's `examples.ts` exports under this name. Node imports that file too. */
  examples: Example[];
  /** The colouring of each language of its own, by the `syntax` in a tool's entry. */
  lexicons?: Record<string, Lexicon>;
  /** A large view loads its code with `useModule`, which keeps it out of the first download. */
  views?: { [Name in keyof Slots]?: FunctionComponent<Slots[Name]> };
  displayHints?(report: Report): DisplayHints;
  /** What to mark in the editor, besides the core. */
  editorMarks?(report: Report): EditorMark[];
  /** The tool that the sheet editor offers random tasks of at first. The earliest topic that names one decides. */
  suggestedExercise?: string;
}

/** The places for views, from the top of the page down, with their props. In each, the topics keep their order. */
export interface Slots {
  /** Beside the tool's title. */
  titleBar: { tool: string };
  /** Among the buttons under the verdict. */
  verdictActions: { report: Report };
  /** Above the result. */
  commands: FigureProps;
  /** Under the solutions. */
  afterSolutions: FigureProps;
  /** Under the model, and above the options. */
  afterModel: FigureProps;
  /** Under the options: a drawing of the problem itself. */
  drawing: FigureProps;
  /** Proofs, cores and the like. */
  evidence: FigureProps;
  tables: FigureProps;
  /** The last figures above the tree and the steps. */
  details: FigureProps;
  /** In one row with the tree and the steps. */
  besideSteps: FigureProps;
  /** At the end of each step. */
  inStep: { change: Change };
  /** While practising: above the field for the next line. */
  practiceGiven: { report: Report };
  /** While practising: under the buttons and the tree. */
  practiceFigures: { report: Report };
}

export interface FigureProps {
  /** While the answer is withheld, it has only the optional fields that the engine lists in `shown_before_answer`. */
  report: Report;
  /** How many steps are taken. Without it, the whole work is shown. */
  step: number | undefined;
}

/** How the common views treat a report. A hint holds if any topic gives it. */
export interface DisplayHints {
  /** The verdict whose colour the summary takes, in place of the report's. */
  tone?: string;
  /** The topic says what the core means, so the remark that it may not be minimal is left out. */
  explainsCore?: boolean;
  /** The text may be in a format that other tools cannot read, so none is offered for minimising the core. */
  hasOwnFormat?: boolean;
  /** The figures are shown even though the verdict is `error`. */
  outlastsErrors?: boolean;
  /** The steps scroll in a frame, so that a figure above them stays in view. */
  framesSteps?: boolean;
  /** The page scrolls to the current step, although it is in a frame. */
  followsSteps?: boolean;
  /** A view of the topic draws the report's tree. */
  drawsTree?: boolean;
  /** The solutions are shown one at a time, with their diagrams, instead of in a table. */
  pagesSolutions?: boolean;
  /** A board's truth values are 1 and 0. */
  usesDigits?: boolean;
}

export interface EditorMark extends Pick<Span, "from" | "to"> {
  classes: string;
}

/** The words and signs of a language, by the role whose colour they take. Each list is parted by blanks. */
export interface Lexicon {
  /** How a remark that runs to the end of its line begins. */
  remarks: string[];
  name: RegExp;
  signs?: RegExp;
  /** Whether the language has remarks between `/*` and its mirror image. */
  hasBlocks?: true;
  words: { quantifier: string; connective: string; constant: string; relation?: string; turnstile: string };
}
