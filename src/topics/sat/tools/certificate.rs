//! A refutation in the formats that other proof checkers read, as text. Both go with the DIMACS file
//! of the same clauses. DRAT lists the lemmas; LRAT numbers them and adds their antecedents. Each
//! lemma is deleted after its last use, which keeps a checker quick.

use std::fmt::Write;

use crate::formats::dimacs::{numbers, write_numbers};
use crate::logic::Literal;

#[derive(Clone, Copy, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Format {
    Drat,
    Lrat,
}

/// Antecedents count the input clauses from 0, and the lemmas after them.
pub fn write<'a, Lemmas, Antecedents>(format: Format, inputs: usize, lemmas: impl Fn() -> Lemmas) -> String
where
    Lemmas: Iterator<Item = (&'a [Literal], Antecedents)>,
    Antecedents: Iterator<Item = usize>,
{
    let mut literals = Vec::new();
    let mut last_uses = Vec::new();
    for (index, (lemma, antecedents)) in lemmas().enumerate() {
        literals.push(lemma);
        last_uses.push(None);
        for used in antecedents.filter_map(|id| id.checked_sub(inputs)) {
            last_uses[used] = Some(index);
        }
    }
    let mut text = String::new();
    for (index, (lemma, antecedents)) in lemmas().enumerate() {
        let number = inputs + index + 1;
        let antecedents = Vec::from_iter(antecedents);
        let mut spent = Vec::new();
        for used in antecedents.iter().filter_map(|id| id.checked_sub(inputs)) {
            // Checkers keep a unit clause as an assignment, and some warn if it is deleted.
            if !lemma.is_empty() && literals[used].len() > 1 && last_uses[used] == Some(index) {
                last_uses[used] = None;
                spent.push(used);
            }
        }
        if format == Format::Drat {
            write_numbers(&mut text, numbers(lemma));
            for used in spent {
                text += "d ";
                write_numbers(&mut text, numbers(literals[used]));
            }
        } else {
            let hints = antecedents.iter().map(|&id| id as i64 + 1);
            write_numbers(
                &mut text,
                [number as i64].into_iter().chain(numbers(lemma)).chain([0]).chain(hints),
            );
            if !spent.is_empty() {
                _ = write!(text, "{number} d ");
                write_numbers(&mut text, spent.iter().map(|&used| (inputs + used + 1) as i64));
            }
        }
    }
    text
}
