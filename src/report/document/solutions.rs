//! Solutions in a document, with the open states of a search and the answers to other commands.

use super::outline::Outline;
use super::{Layout, logic};
use crate::report::{Bindings, Report, Solution};
use crate::text::{Message, message};

fn spell(bindings: &Bindings) -> impl Iterator<Item = String> {
    bindings.iter().map(|(variable, term)| logic(format!("{variable} = {term}")))
}

impl Outline {
    pub fn solutions(&mut self, report: &Report) {
        if report.solutions_complete.is_some() {
            self.listed(Some(message!("heading.solutions")), report.solutions.as_deref());
        }
        if let Some(frontier) = &report.frontier {
            self.list("heading.frontier", frontier.states.iter().map(|state| vec![logic(state)]));
            self.more(frontier.hidden);
        }
        for (index, query) in
            report.queries.iter().flatten().enumerate().filter(|it| Some(it.0) != report.focus)
        {
            self.0.push(super::Block::Heading(format!("{}. {}", index + 1, logic(&query.text))));
            self.paragraph(&query.summary);
            self.0.extend(query.result.iter().map(|result| super::Block::Display(logic(result))));
            self.listed(None, query.solutions.as_deref());
        }
    }

    fn listed(&mut self, heading: Option<Message>, solutions: Option<&[Solution]>) {
        let rows =
            solutions.unwrap_or_default().iter().zip(1..).flat_map(|(solution, number): (_, usize)| {
                let parts = Vec::from_iter(
                    spell(&solution.bindings).chain(solution.constraints.iter().flatten().map(logic)),
                );
                let own =
                    if parts.is_empty() { message!("solution.any").to_string() } else { parts.join(", ") };
                let witness = solution.witness.as_ref().filter(|&witness| *witness != solution.bindings);
                let witness = witness.map(|it| {
                    format!("{} {}", message!("solution.witness"), Vec::from_iter(spell(it)).join(", "))
                });
                [vec![number.to_string(), own]]
                    .into_iter()
                    .chain(witness.map(|line| vec![String::new(), line]))
            });
        self.table(heading, Layout::List, rows);
    }
}
