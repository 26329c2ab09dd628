//! The minimal T- and P-invariants with their steps, and the test of a given vector.

use num_traits::One;

use super::moves::code;
use super::{Board, VECTOR};
use crate::report::{Change, Grid, Step};
use crate::run::{Recorder, within};
use crate::text::message;
use crate::tool::{Failure, Outcome};
use crate::topics::petri::check::{is_invariant, replay};
use crate::topics::petri::engine::{self, Elimination, Vector};
use crate::topics::petri::report::{Invariant, Invariants, Validity, VectorTest};

/// How much work the list of invariants may take.
struct Effort {
    /// How many rows the algorithm may add to the matrix's own.
    spare_rows: usize,
    /// In slices.
    budget: u64,
}

const IN_PASSING: Effort = Effort { spare_rows: 100, budget: 150 };
const ON_REQUEST: Effort = Effort { spare_rows: 1000, budget: 5000 };
/// The budget for testing a vector, in slices.
const TEST_BUDGET: u64 = 1000;
const MAX_FIRINGS: usize = 500;
/// The largest table that a step shows.
const MAX_ROWS: usize = 16;
const MAX_COLUMNS: usize = 14;

impl Board<'_> {
    fn node(&self, index: usize, is_transition: bool) -> &str {
        if is_transition { self.transition(index) } else { self.place(index) }
    }

    /// As in `2·t1 + t3`.
    pub(super) fn sum(&self, vector: &Vector, of_transitions: bool) -> String {
        let terms = vector.0.iter().map(|(index, weight)| match self.node(*index, of_transitions) {
            name if weight.is_one() => name.into(),
            name => format!("{weight}·{name}"),
        });
        let text = Vec::from_iter(terms).join(" + ").replace("+ -", "− ");
        self.context.printer().within(400).cut(if text.is_empty() { "0".into() } else { text })
    }

    pub(super) fn invariant(&self, vector: &Vector, of_transitions: bool) -> Invariant {
        let weights = vector.0.iter().map(|(index, weight)| (*index, weight.to_string())).collect();
        Invariant { text: self.sum(vector, of_transitions), weights }
    }

    pub(super) async fn list_invariants(&self, has_steps: bool) -> Outcome {
        let context = self.context;
        let Effort { spare_rows, budget } = if has_steps { ON_REQUEST } else { IN_PASSING };
        for of_transitions in [true, false] {
            let matrix = self.net.incidence(of_transitions);
            let columns = if of_transitions { self.net.places.len() } else { self.net.transitions.len() };
            let mut steps = if has_steps {
                Recorder::new(&context.quota, |step| self.tell(&step, columns, of_transitions))
            } else {
                Recorder::off()
            };
            let search = engine::minimal_invariants(
                &matrix,
                columns,
                matrix.len() + spare_rows,
                &context.meter,
                &mut steps,
            );
            let (found, is_complete) = within(budget, search).await.unwrap_or_default();
            if !found.iter().all(|vector| is_invariant(&matrix, &vector.0)) {
                return Err(Failure::Refuted);
            }
            let minimal = found.iter().map(|vector| self.invariant(vector, of_transitions)).collect();
            let list = Some(Invariants { minimal, partial: !is_complete });
            self.update(|net| if of_transitions { net.t_invariants = list } else { net.p_invariants = list });
        }
        Ok(())
    }

    fn tell(&self, step: &Elimination, columns: usize, of_transitions: bool) {
        let Elimination { column, positive, negative, rows, new } = step;
        let (rule, title, note) = match column {
            None => ("matrix", message!("rule.petri.matrix"), message!("rule.petri.matrix.note")),
            Some(column) => {
                let key = if positive * negative == 0 {
                    "rule.petri.annul.one-sided"
                } else {
                    "rule.petri.annul.note"
                };
                let note = message!(
                    key,
                    positive = *positive,
                    negative = *negative,
                    new = *new,
                    count = positive + negative
                );
                ("annul", message!("rule.petri.annul", name = self.node(*column, !of_transitions)), note)
            }
        };
        let shown = &rows[rows.len().saturating_sub(MAX_ROWS)..];
        let names = (0..columns).map(|column| self.node(column, !of_transitions).to_string());
        let body = shown.iter().map(|row| {
            let entries =
                (0..columns).map(|column| row.effect.get(column).map_or("0".into(), ToString::to_string));
            [self.sum(&row.weights, of_transitions)].into_iter().chain(entries).collect()
        });
        let change = if columns <= MAX_COLUMNS && !rows.is_empty() {
            let headings = [String::new()].into_iter().chain(names).collect();
            let table = [headings].into_iter().chain(body).collect();
            let marked = (shown.len().saturating_sub(*new)..shown.len()).collect();
            Change::Matrix { grid: Grid { rows: table, hidden: rows.len() - shown.len() }, marked }
        } else {
            Change::None
        };
        let phase = message!(if of_transitions { "heading.t-invariants" } else { "heading.p-invariants" });
        self.context
            .report()
            .steps
            .push(Step { phase: Some(phase), ..Step::new(rule, title, Some(note), change) });
    }

    pub(super) async fn test_vector(&self, is_satisfiable: bool) -> Outcome {
        let text = self.context.options.text(VECTOR);
        if !text.trim().is_empty() {
            let test = self.judge(text, is_satisfiable).await?;
            self.update(|net| net.test = Some(test));
        }
        Ok(())
    }

    async fn judge(&self, text: &str, is_satisfiable: bool) -> Outcome<VectorTest> {
        let net = &*self.net;
        let count = self.net.transitions.len();
        let words =
            text.split(|c: char| c.is_whitespace() || ",;[]()".contains(c)).filter(|word| !word.is_empty());
        let counts = words.map(str::parse::<u64>).collect::<Result<Vec<_>, _>>().unwrap_or_default();
        let vector = Vector::new(counts.iter().copied().enumerate());
        if counts.len() != count || vector.0.is_empty() {
            let description = message!("petri.test.unreadable", count = count);
            return Ok(VectorTest { outcome: Validity::Unreadable, description, moves: None });
        }
        let effects = vector.0.iter().flat_map(|(at, times)| {
            net.transitions[*at].arcs().map(move |(place, weight)| (place, times * weight))
        });
        let effect = Vector::new(effects);
        let total = counts.iter().copied().fold(0, u64::saturating_add);
        let search = engine::realisation(
            net,
            counts.iter().map(|&times| times as usize).collect(),
            &self.context.meter,
        );
        let (outcome, key, moves) = if !effect.0.is_empty() {
            (Validity::NotInvariant, "petri.test.not-invariant", None)
        } else if is_satisfiable {
            (Validity::Invalid, "petri.test.satisfiable", None)
        } else if total > MAX_FIRINGS as u64 {
            (Validity::Unknown, "petri.test.unknown", None)
        } else {
            match within(TEST_BUDGET, search).await {
                Some(Ok(Some(moves))) if replay(net, &moves) != Some(Vec::new()) => {
                    return Err(Failure::Refuted);
                }
                Some(Ok(Some(moves))) => (
                    Validity::Valid,
                    "petri.test.valid",
                    Some(Vec::from_iter(moves.iter().map(code)).join(" ")),
                ),
                Some(Ok(None)) => (Validity::Invalid, "petri.test.invalid", None),
                _ => (Validity::Unknown, "petri.test.unknown", None),
            }
        };
        let description = message!(key, vector = self.sum(&vector, true), effect = self.sum(&effect, false));
        Ok(VectorTest { outcome, description, moves })
    }
}
