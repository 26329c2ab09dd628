import { render } from "preact";
import { keepAnswering } from "./engine/answer.ts";
import { App } from "./shell/App.tsx";
import { adoptLanguage } from "./state/language.ts";
import { readLink } from "./state/link.ts";
import { startNavigation } from "./state/navigation.ts";
import { prepareForOffline } from "./state/offline.ts";
import "./styles/index.css";

void adoptLanguage(readLink(location.hash).lang).then(() => {
  startNavigation();
  keepAnswering();
  render(<App />, document.getElementById("app") ?? document.body);
  prepareForOffline();
});
