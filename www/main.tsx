import { render } from "preact";
import { keepAnswering } from "./engine/answer.ts";
import { App } from "./shell/App.tsx";
import { startNavigation } from "./state/navigation.ts";
import "./styles/index.css";

startNavigation();
keepAnswering();
render(<App />, document.getElementById("app") ?? document.body);
