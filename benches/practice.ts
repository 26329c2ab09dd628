/** The time to judge a step. */

import { run } from "../pkg/tollens.js";
import { registry } from "../www/generated/registry.ts";
import { quantile } from "./measure.ts";

export async function benchmarkPractice(): Promise<void> {
  const tools = registry.tools.filter(({ has_practice }) => has_practice);
  const rows = tools.map(({ name: tool }) => {
    const times: number[] = [];
    for (let seed = 0; seed < 15; seed++) {
      const text =
        run({ tool: "exercise", text: "", options: { for: tool, level: 1 + (seed % 3), seed } }).result ?? "";
      // All the work before a step is judged again with it, as it is in the page.
      const judge = (work: string): void => {
        const start = performance.now();
        run({ tool, text, options: { work } });
        times.push(performance.now() - start);
      };
      for (let work = ""; ; ) {
        const entry = run({ tool, text, options: { work: `${work}?;?;?` } }).practice?.hint?.entry;
        if (!entry) break;
        judge(work + entry.replace(/[∧∨<]/, (sign) => (sign === "∧" ? "∨" : sign === "∨" ? "∧" : "≤")));
        judge(work + entry);
        work += `${entry};`;
      }
    }
    const [median, most, slowest] = [0.5, 0.99, 1].map((share) => +quantile(times, share).toFixed(1));
    return { tool, steps: times.length, "median ms": median, "99% ms": most, "slowest ms": slowest };
  });
  console.table(rows);
}
