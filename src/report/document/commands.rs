//! The commands of an Alloy model in a document, each with its instance, core or hottest parts.

use super::outline::Outline;
use super::{Block, Layout, logic, steps};
use crate::report::{Evaluation, Instance, Report};
use crate::text::message;

const MAX_TUPLES: usize = 100;

impl Outline {
    pub fn commands(&mut self, report: &Report) {
        let (Some(commands), Some(menu)) = (&report.commands, &report.menu) else { return };
        for command in commands {
            let findings = &command.findings;
            self.0.push(Block::Heading(logic(&menu[command.index])));
            let summary = Some(&command.summary).filter(|_| commands.len() > 1);
            let smaller = findings.smaller.as_ref().map(|smaller| &smaller.description);
            summary
                .into_iter()
                .chain(&command.remarks)
                .chain(smaller)
                .for_each(|sentence| self.paragraph(sentence));
            findings.instance.iter().for_each(|instance| self.instance(instance));
            let lines = findings.core_lines.iter().map(|(line, text)| {
                vec![message!("part.line", line = line.to_string()).to_string(), logic(text)]
            });
            self.table(None, Layout::List, lines);
            self.table(None, Layout::List, findings.hottest.iter().flatten().map(|it| vec![steps::part(it)]));
        }
    }

    fn instance(&mut self, instance: &Instance) {
        let rows = instance.relations.iter().map(|relation| {
            let tuples = relation.tuples.iter().take(MAX_TUPLES).map(|tuple| tuple.join(" -> "));
            let tuples =
                Vec::from_iter(tuples.chain((relation.tuples.len() > MAX_TUPLES).then(|| "…".into())));
            vec![logic(&relation.name), logic(format!("{{{}}}", tuples.join(", ")))]
        });
        self.table(None, Layout::List, rows);
        match &instance.evaluation {
            Some(Evaluation::Value(value)) => {
                self.paragraph(message!("alloy.evaluate.value", value = value.as_str()))
            }
            Some(Evaluation::Error(error)) => self.paragraph(error),
            None => {}
        }
    }
}
