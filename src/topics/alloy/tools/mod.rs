//! The `alloy` tool. The commands take turns, so a hard one does not keep the others from their answers.
//!
//! `search` solves one command. `instance` has what it finds checked and shows it, with a `graph`, and `cores`
//! explains why it finds nothing. `stages` words the translation, and `excerpts` finds the text for its parts.

mod cores;
mod excerpts;
mod graph;
mod instance;
mod search;
mod stages;

use std::cell::RefCell;

use crate::report::{Step, Verdict};
use crate::run::{Runner, Stop, race_in_turns};
use crate::text::{Diagnostic, Span, message};
use crate::tool::{COMMAND, Context, Failure, Outcome, Setting, choice};
use crate::topics::alloy::engine::Bounds;
use crate::topics::alloy::report::{self, CommandsSection, Findings};
use crate::topics::alloy::syntax::{Command, Model, Resolver, parse};
use crate::topics::sat::tools::CONFLICTS;

const INSTANCE: Setting = Setting::Count { key: "instance", default: 1 };
const EVALUATE: Setting = Setting::Text { key: "evaluate" };
const CORE: Setting = choice("core", &["auto", "minimal", "one-step"]);
/// A model has few parts and many clauses for each, so it takes more learnt clauses to cover its core.
const ACTIVE: Setting = Setting::Count { key: "active", default: 10_000 };
const TRACE: Setting = Setting::Count { key: "trace", default: 20_000 };

pub const OPTIONS: &[Setting] = &[COMMAND, INSTANCE, EVALUATE, CORE, ACTIVE, CONFLICTS, TRACE];

/// The length of a command's turn, in slices.
const TURN: usize = 1000;

/// One command, as it is being run.
#[derive(Clone, Copy)]
struct Task<'a, 'm> {
    context: &'a Context,
    model: &'a Model,
    /// Resolves the expression of the option `evaluate`.
    resolver: &'a RefCell<Resolver<'m>>,
    command: &'a Command,
    /// The span of each token of the text.
    tokens: &'a [Span],
    /// The command's place in the report.
    slot: usize,
}

pub async fn alloy(context: &Context) -> Outcome {
    let module = parse(&context.text)?;
    let mut resolver = Resolver::new(&module)?;
    for warning in resolver.warnings.drain(..) {
        context.diagnose(warning);
    }
    let model = &resolver.model.clone();
    let resolver = &RefCell::new(resolver);
    let chosen = match context.options.command(model.commands.len(), "alloy.no-command")? {
        Some(index) => index..index + 1,
        None => 0..model.commands.len(),
    };
    for command in &model.commands[chosen.clone()] {
        Bounds::measure(model, &command.scope).map_err(|message| Diagnostic::error(command.span, message))?;
    }
    let menu = model.commands.iter().map(|command| heading(model, command)).collect();
    let pending = chosen.clone().map(|index| pending(context, &model.commands[index], index)).collect();
    context.report().put(CommandsSection::new(menu, pending));

    let runner = |(slot, command)| -> Runner<Failure> {
        let task = Task { context, model, resolver, command, tokens: &module.tokens, slot };
        Box::pin(async move {
            match task.run().await {
                Err(Failure::Stopped(stop)) => task.give_up(stop),
                outcome => return outcome.err(),
            }
            None
        })
    };
    let failure = race_in_turns(model.commands[chosen].iter().enumerate().map(runner).collect(), TURN).await;
    let mut section = context.report().take::<CommandsSection>().expect("it is put there first");
    if let Some(failure) = failure {
        context.take_back_steps(0);
        context.report().exports = None;
        context.report().put(section.without_commands());
        return Err(failure);
    }
    section.sum_up(&mut context.report());
    context.report().put(section);
    Ok(())
}

/// As in `check Safe for 3`.
fn heading(model: &Model, command: &Command) -> String {
    let verb = if command.is_check { "check" } else { "run" };
    let name = if command.name.starts_with(&format!("{verb}$")) { "{…}" } else { &command.name };
    format!("{verb} {name} {}", command.scope.spell(model))
}

fn pending(context: &Context, command: &Command, index: usize) -> report::Command {
    report::Command {
        name: command.name.clone(),
        index,
        verdict: Verdict::Unknown,
        is_check: command.is_check,
        span: context.locate(command.span),
        summary: message!("summary.pending"),
        remarks: Vec::new(),
        checked: false,
        findings: Findings::default(),
    }
}

impl Task<'_, '_> {
    fn update(&self, change: impl FnOnce(&mut report::Command)) {
        self.context
            .report()
            .section_mut::<CommandsSection>()
            .expect("it is put there first")
            .update(self.slot, change);
    }

    fn give_up(&self, stop: Stop) {
        self.update(|command| command.give_up(stop));
    }

    /// The message key for a check or for a run, whichever this is.
    fn key(&self, stem: &str) -> String {
        format!("alloy.{}.{stem}", if self.command.is_check { "check" } else { "run" })
    }

    fn answer(&self, verdict: Verdict, checked: bool) {
        let name = self.command.name.as_str();
        let scope = self.command.scope.spell(self.model);
        let key = self.key(if verdict == Verdict::Sat { "sat" } else { "unsat" });
        let as_expected = self.command.expects_instance.map(|expected| expected == (verdict == Verdict::Sat));
        self.update(|command| {
            command.verdict = verdict;
            command.checked = checked;
            command.summary = message!(key, name = name, scope = scope);
            command.remarks = Vec::new();
            if as_expected == Some(false) {
                command.remarks.push(message!("alloy.unexpected"));
            }
            command.findings =
                Findings { conflicts: command.findings.conflicts, as_expected, ..Findings::default() };
        });
    }

    /// Records a step, for the first command only.
    fn record(&self, phase: &'static str, describe: impl FnOnce() -> Step) {
        if self.slot == 0 {
            self.context.record(|| Step { phase: Some(message!(phase)), ..describe() });
        }
    }
}
