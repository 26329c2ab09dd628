/** A worker is named for the engine file that it runs. */

import { serve } from "./serve.ts";

serve(await import(`../generated/engines/${self.name}/tollens.js`));
