//! A Petri net in a document: its transitions, its matrix while that is small, and its invariants.

use super::Net;
use crate::report::document::logic;
use crate::report::{Grid, Outline};
use crate::text::message;

const MAX_LISTED: usize = 50;
const MAX_COLUMNS: usize = 16;

pub fn write_net(outline: &mut Outline, net: &Net) {
    let transitions = net.transitions.iter().take(MAX_LISTED);
    outline.list(
        "heading.transitions",
        transitions.map(|transition| vec![logic(&transition.node.name), logic(&transition.clause)]),
    );
    outline.more(net.transitions.len().saturating_sub(MAX_LISTED));
    if (1..=MAX_COLUMNS).contains(&net.transitions.len()) && net.places.len() <= MAX_LISTED {
        outline.heading(message!("heading.matrix"));
        outline.grid(&matrix(net));
    }
    for (list, heading) in
        [(&net.t_invariants, "heading.t-invariants"), (&net.p_invariants, "heading.p-invariants")]
    {
        let Some(list) = list else { continue };
        let key = if list.partial {
            Some("petri.partial")
        } else {
            list.minimal.is_empty().then_some("petri.none")
        };
        let rows = list.minimal.iter().take(MAX_LISTED).map(|invariant| logic(&invariant.text));
        outline.list(heading, rows.chain(key.map(|key| message!(key).to_string())).map(|row| vec![row]));
        outline.more(list.minimal.len().saturating_sub(MAX_LISTED));
    }
    if let Some(test) = &net.test {
        outline.paragraph(&test.description);
    }
    if let Some(game) = net.game.as_ref().filter(|game| !game.is_won) {
        outline.list(
            "heading.choices",
            game.choices.iter().map(|choice| vec![logic(&choice.code), choice.description.to_string()]),
        );
        outline.list("heading.hint", [vec![game.advice.to_string()]]);
    }
}

/// The incidence matrix, with the entries of an open path in brackets.
fn matrix(net: &Net) -> Grid {
    let headings = [String::new()]
        .into_iter()
        .chain(net.transitions.iter().map(|transition| transition.node.name.clone()));
    let rows = net.places.iter().enumerate().map(|(place, node)| {
        let entries = net.transitions.iter().enumerate().map(|(column, transition)| {
            let entry: i64 =
                transition.arcs.iter().filter(|&&(end, _)| end == place).map(|&(_, weight)| weight).sum();
            let is_crossed = net.path.as_ref().is_some_and(|path| path[column] == place);
            if is_crossed { format!("[{entry}]") } else { entry.to_string() }
        });
        [node.name.clone()].into_iter().chain(entries).collect()
    });
    Grid { rows: [headings.collect()].into_iter().chain(rows).collect(), hidden: 0 }
}
