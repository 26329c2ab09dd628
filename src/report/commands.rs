//! A report on several commands. Each has its own answer, which stands whatever becomes of the others.

use super::{Command, Report, Verdict, explain};
use crate::run::Stop;
use crate::text::message;

impl Command {
    pub fn give_up(&mut self, stop: Stop) {
        if self.verdict == Verdict::Unknown && self.findings.reason.is_none() {
            let (_, reason, _) = explain(stop);
            self.summary = message!("summary.unknown", reason = reason.clone());
            self.findings.reason = Some(reason);
        }
    }
}

impl Report {
    /// The report's own `core` and `heat` are those of one command: the first that is being worked on
    /// at length, or else the first of all.
    pub(crate) fn focus_on_command(&mut self) {
        let commands = self.commands.as_deref().unwrap_or_default();
        let focus = commands.iter().find(|it| it.findings.heat.is_some()).or(commands.first());
        let findings = focus.map(|it| &it.findings);
        self.focus = focus.map(|it| it.index);
        self.core = findings.and_then(|it| it.core.clone());
        self.heat = findings.and_then(|it| it.heat.clone());
        self.conflicts = focus.map(|_| commands.iter().map(|it| it.findings.conflicts).sum());
        self.changes += 1;
    }

    pub(crate) fn forget_commands(&mut self) {
        (self.commands, self.exports) = (None, None);
        self.focus_on_command();
    }

    pub(crate) fn sum_up_commands(&mut self) {
        let Some(commands) = &self.commands else { return };
        let count = |verdict| commands.iter().filter(|it| it.verdict == verdict).count();
        let [sat, unsat, unknown] = [Verdict::Sat, Verdict::Unsat, Verdict::Unknown].map(count);
        let key = if unknown > 0 { "summary.commands.unknown" } else { "summary.commands" };
        self.summary = Some(match &commands[..] {
            [only] => only.summary.clone(),
            _ => message!(key, count = commands.len(), sat = sat, unknown = unknown),
        });
        (self.verdict, self.checked) = (Verdict::Done, commands.iter().all(|it| it.checked));
        self.check = self.checked.then(|| {
            message!(match (sat, unsat) {
                (_, 0) => "check.alloy.instance",
                (0, _) => "check.alloy.proof",
                _ => "check.alloy.both",
            })
        });
        self.focus_on_command();
    }
}
