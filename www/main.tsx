import { render } from "preact";
import { keepAnswering } from "./engine/answer.ts";
import { App } from "./shell/App.tsx";
import { adoptLanguage } from "./state/language.ts";
import { readLink } from "./state/link.ts";
import { startNavigation } from "./state/navigation.ts";
import { prepareForOffline } from "./state/offline.ts";
import { installTopics } from "./state/topics.ts";
// The order of these three is that of the cascade: each descriptor imports its topic's styles.
import "./styles/before-topics.css";
import { descriptors } from "./topics/descriptors.ts";
import "./styles/after-topics.css";

installTopics(descriptors);

void adoptLanguage(readLink(location.hash).lang).then(() => {
  startNavigation();
  keepAnswering();
  render(<App />, document.getElementById("app") ?? document.body);
  prepareForOffline();
});
