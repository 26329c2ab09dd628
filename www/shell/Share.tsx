/** The link to where the user is: to copy, to scan, or to put in a course's page. */

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { QrCode } from "../classroom/Presenting.tsx";
import { say } from "../locales/say.ts";
import { linkHere } from "../state/navigation.ts";
import { copy } from "../views/Copy.tsx";

function snippet(src: string): string {
  const frame = document.createElement("iframe");
  for (const [key, value] of Object.entries({
    src,
    title: document.title,
    width: "100%",
    height: "560",
    loading: "lazy",
    style: "border: 1px solid #ccc",
  })) {
    frame.setAttribute(key, value);
  }
  return frame.outerHTML;
}

function Field({ label, value }: { label: string; value: string }): JSX.Element {
  return <input readOnly value={value} aria-label={label} onFocus={(event) => event.currentTarget.select()} />;
}

export function Share(): JSX.Element {
  const link = linkHere();
  const [copied, setCopied] = useState(false);
  const [showsCode, showCode] = useState(false);
  useEffect(() => {
    if (link) void copy(link).then(setCopied);
  }, [link]);
  if (!link) return <p>{say("share.too-long")}</p>;
  return (
    <div class="share">
      <p role="status">{say(copied ? "share.copied" : "share.copy")}</p>
      <Field label={say("share.link")} value={link} />
      <p class="hint">{say(location.protocol === "file:" ? "share.from-disk" : "share.about")}</p>
      <details onToggle={(event) => showCode(event.currentTarget.open)}>
        <summary>{say("present.qr")}</summary>
        {showsCode && <QrCode link={link} />}
      </details>
      <details>
        <summary>{say("embed.title")}</summary>
        <Field label={say("embed.snippet")} value={snippet(linkHere("embed") ?? link)} />
      </details>
    </div>
  );
}
