/** A worker is named for the volume of the engine that it runs. */

import { serve } from "./serve.ts";

serve(await import(`../generated/${self.name}/tollens.js`));
