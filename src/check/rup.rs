//! Checking a proof that some clauses have no model, by reverse unit propagation (RUP) with hints, as in LRAT.
//!
//! Clauses are numbered from 0, the input first. To check a lemma, assume that it is false. Each of
//! its antecedents in turn must then be a unit clause and force a literal, until one has no literal left.
//!
//! A proof too long to keep is checked in instalments, each carrying some lemmas over to the next.

use crate::logic::{Clauses, Literal};
use crate::run::Meter;

pub struct RupChecker<'a> {
    input: &'a Clauses,
    variables: usize,
    /// The lemmas that were checked in an earlier instalment. They are numbered right after the input.
    carried: Clauses,
}

impl<'a> RupChecker<'a> {
    pub fn new(input: &'a Clauses, variables: usize) -> RupChecker<'a> {
        RupChecker { input, variables, carried: Clauses::default() }
    }

    /// Whether every lemma follows from its antecedents and the last is the empty clause.
    pub async fn refutes<'b, Antecedents: IntoIterator<Item = usize>>(
        &'b self,
        lemmas: impl Iterator<Item = (&'b [Literal], Antecedents)>,
        meter: &Meter,
    ) -> bool {
        self.check_lemmas(lemmas, meter).await.is_some_and(|derived| derived.ends_empty())
    }

    /// The lemmas of an instalment, if they all follow.
    pub async fn check_lemmas<'b, Antecedents: IntoIterator<Item = usize>>(
        &self,
        lemmas: impl Iterator<Item = (&'b [Literal], Antecedents)>,
        meter: &Meter,
    ) -> Option<CheckedLemmas> {
        let mut derived = self.carried.clone();
        // A literal is false if it carries the number of the lemma being checked.
        let mut false_in = vec![0u32; 2 * self.variables];
        for ((lemma, antecedents), number) in lemmas.zip(1..) {
            for literal in lemma {
                false_in[literal.index()] = number;
            }
            let mut has_conflict = false;
            let mut work = 1;
            for id in antecedents {
                let clause = match id.checked_sub(self.input.len()) {
                    None => &self.input[id],
                    Some(index) if index < derived.len() => &derived[index],
                    Some(_) => return None,
                };
                work += 1;
                let mut forced = None;
                for &literal in clause {
                    if false_in[literal.index()] == number {
                        continue;
                    }
                    if forced.is_some_and(|other| other != literal) {
                        return None;
                    }
                    forced = Some(literal);
                }
                match forced {
                    Some(forced) => false_in[(!forced).index()] = number,
                    None => has_conflict = true,
                }
            }
            if !has_conflict {
                return None;
            }
            derived.push(lemma);
            meter.spend(work).await;
        }
        Some(CheckedLemmas(derived))
    }

    /// Starts the next instalment with the lemmas of these numbers.
    pub fn carry(&mut self, CheckedLemmas(derived): CheckedLemmas, kept: impl Iterator<Item = usize>) {
        self.carried = Clauses::default();
        for id in kept {
            self.carried.push(&derived[id - self.input.len()]);
        }
    }
}

/// Lemmas that the checker has confirmed. Nothing else can make one of these.
pub struct CheckedLemmas(Clauses);

impl CheckedLemmas {
    fn ends_empty(&self) -> bool {
        self.0.len().checked_sub(1).is_some_and(|last| self.0[last].is_empty())
    }
}
