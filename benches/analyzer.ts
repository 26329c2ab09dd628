/** Comparisons with the Alloy Analyzer: its recorded verdicts, and its time on every command of some models. */

import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fail, root } from "../scripts/shell.ts";
import { geometricMean, quantile } from "./measure.ts";
import { commandLine, measure, peer, scratch } from "./programs.ts";

const SECONDS = 60;
const RUNS = 3;

interface Command {
  file: string;
  index: number;
}

interface Answer {
  verdict: string;
  milliseconds: number;
}

/** `Analyzer.java` exits at a command that takes too long, and is then started again with the rest. */
function analyze(jar: string, commands: Command[], runs: number): Answer[] {
  peer("javac", "default-jdk-headless");
  const answers: Answer[] = [];
  while (answers.length < commands.length) {
    const rest = commands.slice(answers.length).flatMap(({ file, index }) => [file, String(index)]);
    const args = ["-cp", jar, join(root, "benches", "Analyzer.java"), String(SECONDS), String(runs), ...rest];
    const output = execFileSync("java", args, { encoding: "utf8", stdio: "pipe", maxBuffer: 1e9 });
    const lines = [...output.matchAll(/^(sat|unsat|unknown|error) (\S+)$/gm)];
    if (lines.length === 0) fail(`The Analyzer gave no answer for ${rest[0]}.`);
    answers.push(...lines.map(([, verdict = "", time]) => ({ verdict, milliseconds: Number(time) })));
  }
  return answers;
}

/** The tests take these verdicts on trust, since they run without the Analyzer. */
export function compareRecordedVerdicts(jar: string): void {
  const table = readFileSync(join(root, "src", "topics", "alloy", "tests", "verdicts.txt"), "utf8");
  const rows = [...table.matchAll(/^(?!--)(.+?): (.+)$/gm)].map(([, recorded = "", model = ""], row) => {
    const file = join(scratch, `row${row}.als`);
    writeFileSync(file, model);
    return { recorded, model, commands: recorded.split(" ").map((_, index) => ({ file, index })) };
  });
  const commands = rows.flatMap((row) => row.commands);
  const verdicts = analyze(jar, commands, 1).map((answer) => answer.verdict);
  const corrections = rows.flatMap(({ recorded, model, commands }) => {
    const given = verdicts.splice(0, commands.length).join(" ");
    return given === recorded ? [] : [`${given}: ${model}`];
  });
  if (corrections.length > 0) fail(`The Analyzer's verdicts are:\n${corrections.join("\n")}`);
  console.log(`The Analyzer confirms all ${commands.length} recorded verdicts, on ${rows.length} models.`);
}

function argumentsFor({ file, index }: Command, core: string): string[] {
  const options = [`command=${index}`, `core=${core}`, `seconds=${SECONDS}`];
  return ["alloy", file, "--json", ...options.flatMap((option) => ["-o", option])];
}

/** The least processor time of a whole process, which other work on the machine hardly changes. */
function solve(tollens: string, command: Command, core: string): Answer {
  const timed = ["-c", 'LC_ALL=C TIMEFORMAT="%3U %3S"; time "$@"', "bash", tollens, ...argumentsFor(command, core)];
  let least = Infinity;
  for (let run = 1; ; run++) {
    const { stdout, stderr } = spawnSync("bash", timed, { encoding: "utf8", maxBuffer: 1e9 });
    const [user = Number.NaN, system = Number.NaN] = stderr.trim().split(/\s/).slice(-2).map(Number);
    const verdict: string = JSON.parse(stdout).commands?.[0].verdict ?? "error";
    least = Math.min(least, 1000 * (user + system));
    if (verdict === "unknown") return { verdict, milliseconds: 1000 * SECONDS };
    if (run === RUNS || least > 2000) return { verdict, milliseconds: least };
  }
}

function commandsOf(tollens: string, file: string): Command[] {
  const args = [...argumentsFor({ file, index: 0 }, "one-step"), "-o", "conflicts=1"];
  const report = JSON.parse(spawnSync(tollens, args, { encoding: "utf8", maxBuffer: 1e9 }).stdout);
  const menu: string[] = report.menu ?? [];
  if (menu.length === 0) console.log(`Not measured: ${file}. ${report.diagnostics.at(-1)?.message}`);
  return menu.map((_, index) => ({ file, index }));
}

export function race(folder: string, jar: string): void {
  const tollens = commandLine();
  const names = readdirSync(folder).filter((name) => name.endsWith(".als"));
  const commands = names.flatMap((name) => commandsOf(tollens, join(folder, name)));
  const answers = analyze(jar, commands, RUNS);
  const rows = commands.flatMap((command, at) => {
    const name = `${basename(command.file)} ${command.index}`;
    const theirs = answers[at] ?? fail(`${name} has no answer.`);
    const bare = solve(tollens, command, "one-step");
    const verdicts = [theirs.verdict, bare.verdict];
    if (verdicts.includes("error")) {
      console.log(`Not measured: ${name}. The Analyzer says ${theirs.verdict}, and Tollens ${bare.verdict}.`);
      return [];
    }
    if (verdicts.includes("sat") && verdicts.includes("unsat")) fail(`${name} differs.`);
    // Only a command without an instance has a core.
    const hasCore = bare.verdict === "unsat";
    const explained = (hasCore ? solve(tollens, command, "auto") : bare).milliseconds;
    const megabytes = bare.verdict === "unknown" ? 0 : measure(tollens, argumentsFor(command, "auto")).megabytes;
    const times = { alloy: theirs.milliseconds, answer: bare.milliseconds, explained };
    return [{ name, verdicts: verdicts.join(" "), ...times, megabytes }];
  });
  console.log(`Milliseconds of processor time, for ${rows.length} commands:`);
  console.table(rows);
  for (const key of ["answer", "explained"] as const) {
    const ratios = rows.map((row) => row[key] / row.alloy);
    const [mean, median, worst] = [geometricMean(ratios), quantile(ratios, 0.5), Math.max(...ratios)].map((ratio) =>
      ratio.toFixed(2),
    );
    const slower = ratios.filter((ratio) => ratio > 1).length;
    console.log(`${key} over Alloy: geometric mean ${mean}, median ${median}, worst ${worst}; slower on ${slower}`);
  }
}
