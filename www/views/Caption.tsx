/** What goes under every drawing: the same in words, and buttons that save it. */

import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { say } from "../locales/say.ts";
import { Sentence } from "./Logic.tsx";

interface Props {
  /** The name of the saved file. */
  name: string;
  /** Sentences, each with how far it is indented. Without them, the words are beside the drawing already. */
  describe?(): [number, string][];
}

/** A caption belongs to the drawing in the element before it. */
export function Caption({ name, describe }: Props): JSX.Element {
  const caption = useRef<HTMLDivElement>(null);
  const [isOpen, setOpen] = useState(false);
  const save = async (format: "svg" | "png"): Promise<void> => {
    const before = caption.current?.previousElementSibling;
    const drawing = before instanceof SVGSVGElement ? before : before?.querySelector("svg");
    if (drawing) await (await import("./picture.ts")).savePicture(drawing, name, format);
  };
  return (
    <div ref={caption} class="caption">
      <p class="exports">
        {describe && (
          <button type="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            {say("figure.words")}
          </button>
        )}
        {(["svg", "png"] as const).map((format) => (
          <button
            key={format}
            type="button"
            aria-label={say("figure.save", { format: format.toUpperCase() })}
            onClick={() => save(format)}
          >
            {format.toUpperCase()}
          </button>
        ))}
      </p>
      {isOpen && (
        <ul>
          {describe?.().map(([depth, text], index) => (
            <li key={index} style={{ marginLeft: `${Math.min(depth, 12)}em` }}>
              <Sentence text={text} />
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
