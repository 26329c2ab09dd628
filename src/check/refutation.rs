//! Replaying a proof that some clauses have no model.
//!
//! Clauses are numbered from 0, the input first. To check a lemma, assume that it is false. Each of
//! its antecedents in turn must then force a literal, until one has no literal left.

use crate::logic::{Clauses, Literal};
use crate::run::Meter;

/// Whether every lemma follows from its antecedents and the last is the empty clause.
pub async fn refutes<'a, Antecedents: IntoIterator<Item = usize>>(
    input: &'a Clauses,
    variables: usize,
    lemmas: impl Iterator<Item = (&'a [Literal], Antecedents)>,
    meter: &Meter,
) -> bool {
    let mut derived: Vec<&[Literal]> = Vec::new();
    // A literal is false if it carries the number of the lemma being checked.
    let mut false_in = vec![usize::MAX; 2 * variables];
    for (number, (lemma, antecedents)) in lemmas.enumerate() {
        lemma.iter().for_each(|literal| false_in[literal.index()] = number);
        let (mut contradiction, mut work) = (false, 1);
        for id in antecedents {
            let clause =
                if id < input.len() { Some(&input[id]) } else { derived.get(id - input.len()).copied() };
            let Some(clause) = clause else { return false };
            work += clause.len();
            let mut open = clause.iter().filter(|literal| false_in[literal.index()] != number);
            match open.next() {
                None => contradiction = true,
                Some(&forced) if open.all(|&other| other == forced) => false_in[(!forced).index()] = number,
                Some(_) => return false,
            }
        }
        if !contradiction {
            return false;
        }
        derived.push(lemma);
        meter.spend(work).await;
    }
    derived.last().is_some_and(|last| last.is_empty())
}
