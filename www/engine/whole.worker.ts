/** The worker of the single file, which has the whole engine inside it. */

import address from "../../pkg/tollens_bg.wasm?url&inline";
import * as engine from "../generated/unstarted.js";
import { serve } from "./serve.ts";

const binary = atob(address.slice(address.indexOf(",") + 1));
const bytes = new Uint8Array(binary.length);
for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
engine.initSync({ module: bytes }).open_whole();
serve(engine);
