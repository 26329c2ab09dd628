//! The `exercise` tool, which reads no text and writes one: a random exercise for a tool that has practice.

use super::{Exercise, Generator};
use crate::logic::{Printer, Symbol};
use crate::text::message;
use crate::tool::{Context, Outcome, Setting, Tool, adapter, choice};

const FOR: Setting = Setting::Text { key: "for" };
const DEFAULT_TOOL: &str = "cnf";
const LEVEL: Setting = choice("level", &["1", "2", "3"]);
const SEED: Setting = Setting::Count { key: "seed", default: 1 };

pub const EXERCISE: Tool =
    Tool { options: &[FOR, LEVEL, SEED], reads_text: false, ..Tool::new("exercise", "", adapter!(exercise)) };

async fn exercise(context: &Context) -> Outcome {
    let options = &context.options;
    let name = if options.has(FOR) { options.text(FOR) } else { DEFAULT_TOOL };
    let Some(practice) = context.tools.iter().find(|tool| tool.name == name).and_then(|tool| tool.practice)
    else {
        let others = context.tools.iter().filter(|tool| tool.practice.is_some() && tool.name != DEFAULT_TOOL);
        let values = Vec::from_iter([DEFAULT_TOOL].into_iter().chain(others.map(Tool::name)));
        return Err(message!("option.not-a-choice", key = FOR.key(), value = name, values = values).into());
    };
    let level = options.choice(LEVEL);
    let seed = u32::try_from(options.count(SEED)).unwrap_or(u32::MAX);
    let mut generator = Generator::new(level, seed);
    let exercise = loop {
        if let Some(exercise) = (practice.exercise)(&mut generator) {
            break exercise;
        }
    };
    let summary = message!("practice.exercise", level = level, seed = seed.to_string());
    context.finish(summary).result = Some(write(&exercise, context.text_printer()));
    Ok(())
}

fn write(exercise: &Exercise, printer: Printer) -> String {
    let mut text = String::new();
    for premise in &exercise.premises {
        text += &format!("{}\n", printer.formula(premise));
    }
    if let Some(conclusion) = &exercise.conclusion {
        text += &format!("{} {}\n", printer.symbol(Symbol::Turnstile), printer.formula(conclusion));
    }
    text
}
