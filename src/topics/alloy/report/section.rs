//! A report on several commands. Each has its own answer, which stands whatever becomes of the others.

use serde::Serialize;

use super::{Command, document};
use crate::report::{Outline, Position, Report, Section, Span, Verdict, reason_for};
use crate::run::Stop;
use crate::text::message;
use crate::topics::sat::report::Heat;

#[derive(Clone, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct CommandsSection {
    /// The commands that were run.
    #[serde(skip_serializing_if = "Option::is_none")]
    commands: Option<Vec<Command>>,
    /// All the commands of the model, as one would write them.
    menu: Vec<String>,
    /// The index of the command that `core` and `heat` are about.
    #[serde(skip_serializing_if = "Option::is_none")]
    focus: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    core: Option<Vec<Span>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    heat: Option<Vec<Heat>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    conflicts: Option<u64>,
}

impl Command {
    pub fn give_up(&mut self, stop: Stop) {
        if self.verdict == Verdict::Unknown && self.findings.reason.is_none() {
            let reason = reason_for(stop);
            self.summary = message!("summary.unknown", reason = reason.clone());
            self.findings.reason = Some(reason);
        }
    }
}

impl CommandsSection {
    pub fn new(menu: Vec<String>, commands: Vec<Command>) -> CommandsSection {
        CommandsSection { menu, commands: Some(commands), ..CommandsSection::default() }
    }

    pub fn commands(&self) -> &[Command] {
        self.commands.as_deref().unwrap_or_default()
    }

    pub fn update(&mut self, slot: usize, change: impl FnOnce(&mut Command)) {
        change(&mut self.commands.as_mut().expect("they are listed first")[slot]);
        self.refocus();
    }

    /// Leaves only the menu, for a model in which an error has come to light.
    pub fn without_commands(self) -> CommandsSection {
        CommandsSection { menu: self.menu, ..CommandsSection::default() }
    }

    /// The report's own `core` and `heat` are those of one command: the first that is being worked on
    /// at length, or else the first of all.
    fn refocus(&mut self) {
        let commands = self.commands.as_deref().unwrap_or_default();
        let focus = commands.iter().find(|command| command.findings.heat.is_some()).or(commands.first());
        self.focus = focus.map(|command| command.index);
        self.core = focus.and_then(|command| command.findings.core.clone());
        self.heat = focus.and_then(|command| command.findings.heat.clone());
        self.conflicts = focus.map(|_| commands.iter().map(|command| command.findings.conflicts).sum());
    }

    /// Gives the report its verdict, from those of the commands.
    pub fn sum_up(&mut self, report: &mut Report) {
        let Some(commands) = &self.commands else { return };
        let count = |verdict| commands.iter().filter(|command| command.verdict == verdict).count();
        let [sat, unsat, unknown] = [Verdict::Sat, Verdict::Unsat, Verdict::Unknown].map(count);
        let key = if unknown > 0 { "summary.commands.unknown" } else { "summary.commands" };
        report.summary = Some(match &commands[..] {
            [only] => only.summary.clone(),
            _ => message!(key, count = commands.len(), sat = sat, unknown = unknown),
        });
        report.verdict = Verdict::Done;
        report.checked = commands.iter().all(|command| command.checked);
        report.check = report.checked.then(|| {
            message!(match (sat, unsat) {
                (_, 0) => "check.alloy.instance",
                (0, _) => "check.alloy.proof",
                _ => "check.alloy.both",
            })
        });
        self.refocus();
    }
}

impl Section for CommandsSection {
    fn position(&self) -> Position {
        Position::Details
    }

    fn write(&self, outline: &mut Outline, _: &Report) {
        let has_several = self.commands().len() > 1;
        for command in self.commands() {
            document::write_command(outline, &self.menu[command.index], command, has_several);
        }
    }

    fn shorten(&mut self, most: usize) {
        self.core.iter_mut().for_each(|core| core.truncate(most));
        self.heat.iter_mut().for_each(|heat| heat.truncate(most));
    }

    fn give_up(&mut self, stop: Stop, report: &mut Report) {
        for command in self.commands.iter_mut().flatten() {
            command.give_up(stop);
        }
        // A run that is only paused is not done.
        if stop != Stop::Stopped {
            self.sum_up(report);
        }
    }
}
