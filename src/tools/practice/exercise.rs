//! The `exercise` tool, which reads no text and writes one.

use crate::logic::{Formula, Notation, Printer, Symbol};
use crate::practice::exercise;
use crate::report::Verdict;
use crate::text::message;
use crate::tools::context::{Context, Outcome};
use crate::tools::options::{Setting, choice};

const FOR: Setting = choice(
    "for",
    &["cnf", "table", "nnf", "dnf", "dp", "dpll", "cdcl", "resolution", "prenex", "skolem", "tableau", "dlo"],
);
const LEVEL: Setting = choice("level", &["1", "2", "3"]);
const SEED: Setting = Setting::Count { key: "seed", default: 1 };

pub const OPTIONS: &[Setting] = &[FOR, LEVEL, SEED];

pub async fn exercise(context: &Context) -> Outcome {
    let options = &context.options;
    let (level, seed) = (options.choice(LEVEL), options.count(SEED).min(u32::MAX as usize) as u64);
    let made = exercise::exercise(options.choice(FOR), level, seed);
    // Digital notation would have to be asked for again to read the text back.
    let printer = Printer::new(
        Some(options.display()).filter(|&it| it != Notation::Digital).unwrap_or(Notation::Unicode),
    );
    let conclusion = |it: &Formula| format!("{} {}", printer.symbol(Symbol::Turnstile), printer.formula(it));
    let lines =
        made.premises.iter().map(|it| printer.formula(it)).chain(made.conclusion.iter().map(conclusion));
    let summary = message!("practice.exercise", level = level, seed = seed.to_string());
    let mut report = context.report();
    (report.verdict, report.summary, report.result) =
        (Verdict::Done, Some(summary), Some(lines.map(|it| it + "\n").collect()));
    Ok(())
}
