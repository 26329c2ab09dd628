//! The steps of an elimination, in words.

use crate::logic::{Piece, Printer};
use crate::report::{self, Change, Endpoint};
use crate::text::{Message, message};
use crate::topics::arithmetic::engine::decide::TheoryConflict;
use crate::topics::arithmetic::engine::{Bound, Domain, Rule, Step};
use crate::topics::normal_forms::engine::Excerpt;

/// The most bounds on a side of a number line, and the most members of a list.
const MAX_DRAWN: usize = 6;
const MAX_LISTED: usize = 24;

pub fn numbers(domain: Domain) -> Message {
    message!(match domain {
        Domain::Rationals => "numbers.rationals",
        Domain::Integers => "numbers.integers",
        Domain::Naturals => "numbers.naturals",
    })
}

fn items(texts: impl ExactSizeIterator<Item = String>) -> Change {
    let hidden = texts.len().saturating_sub(MAX_LISTED);
    Change::Items {
        items: texts.take(MAX_LISTED).map(|text| Piece { text, marked: false }).collect(),
        hidden,
    }
}

pub fn phrase(step: Step, domain: Domain, printer: Printer) -> report::Step {
    let term = |term| printer.within(80).cut(printer.term(term));
    let side = |is_low| if is_low { "low" } else { "high" };
    let (rule, title, note, change) = match &step {
        Step::Rewrite { rule, variable, before, after } => {
            let name: &'static str = rule.into();
            let x = variable.as_deref().unwrap_or_default();
            let differs = matches!(rule, Rule::Tidy | Rule::Normalise) && domain != Domain::Rationals;
            let note =
                message!(format!("eliminate.{name}.{}", if differs { "integers" } else { "note" }), x = x);
            let print = |excerpt: &Excerpt| printer.marked(&excerpt.formula, &excerpt.marks);
            let change =
                Change::Rewrite { before: print(before), after: print(after), whole: before.is_whole };
            (name, message!(format!("eliminate.{name}"), x = x), note, change)
        }
        Step::Bounds { variable, lower, upper } => {
            let ends = |bounds: &[Bound]| {
                bounds
                    .iter()
                    .take(MAX_DRAWN)
                    .map(|bound| Endpoint {
                        term: printer.within(30).cut(printer.term(&bound.term)),
                        strict: bound.is_strict,
                    })
                    .collect()
            };
            let hidden = [lower, upper].iter().map(|bounds| bounds.len().saturating_sub(MAX_DRAWN)).sum();
            let change = Change::Bounds {
                variable: variable.to_string(),
                lower: ends(lower),
                upper: ends(upper),
                hidden,
            };
            let note =
                message!("eliminate.bounds.note", x = &**variable, lower = lower.len(), upper = upper.len());
            ("bounds", message!("eliminate.bounds", x = &**variable), note, change)
        }
        Step::Infinity { variable, is_low, formula } => {
            let key = format!("eliminate.infinity.{}", side(*is_low));
            let change = items([printer.within(600).formula(formula)].into_iter());
            ("infinity", message!(key.clone()), message!(key + ".note", x = &**variable), change)
        }
        Step::Boundary { variable, is_low, points, conditions, period } => {
            let points_note = if points.is_empty() {
                "eliminate.boundary.none".into()
            } else {
                format!("eliminate.boundary.{}", side(*is_low))
            };
            let conditions = Vec::from_iter(
                conditions
                    .iter()
                    .take(MAX_DRAWN)
                    .map(|condition| message!("quoted", text = printer.within(80).formula(condition))),
            );
            let period_note =
                if conditions.is_empty() { "eliminate.period.none" } else { "eliminate.period" };
            let note = message!(
                period_note,
                rest = message!(points_note, x = &**variable),
                conditions = conditions,
                period = period.to_string()
            );
            ("boundary", message!("eliminate.boundary"), note, items(points.iter().map(term)))
        }
    };
    report::Step { rule, title, note: Some(note), phase: None, change }
}

pub fn conflict(
    TheoryConflict { literals, is_trichotomy }: TheoryConflict,
    printer: Printer,
) -> report::Step {
    let rule = if is_trichotomy { "apart" } else { "no-solution" };
    let change = items(literals.iter().map(|literal| printer.within(200).formula(literal)));
    let note = message!(format!("eliminate.{rule}.note"), count = literals.len());
    report::Step { rule, title: message!(format!("eliminate.{rule}")), note: Some(note), phase: None, change }
}
