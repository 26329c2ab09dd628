//! Checking a first-order model by Tarski's definition of truth, with values for the variables.

use crate::check::apply_connective;
use crate::logic::{Atom, Element, Formula, Name, Quantifier, Relation, Shape, Sign, Structure, Term};
use crate::run::Meter;

/// The formula is closed, and the structure has a table for each of its symbols.
pub async fn is_true_in(sentence: &Formula, structure: &Structure, meter: &Meter) -> bool {
    // Each formula under way, with how many operands or elements it has tried, and the value that came before
    // the last, which for a binary connective is that of its first side.
    let mut pending = vec![(sentence, 0, false)];
    let mut values = Vec::<(&Name, Element)>::new();
    let mut last = false;
    while let Some((formula, tried, first)) = pending.pop() {
        meter.spend(2).await;
        // Either the operand to evaluate next, or the formula's value.
        let next = match formula.shape() {
            Shape::Constant(value) => Err(*value),
            Shape::Atom(atom) => Err(holds(atom, structure, &values)),
            Shape::Not(operand) => {
                if tried == 0 {
                    Ok(operand)
                } else {
                    Err(!last)
                }
            }
            Shape::Binary(connective, sides) => {
                sides.get(tried).ok_or(apply_connective(*connective, first, last))
            }
            Shape::Junction(junction, _) if tried > 0 && last != junction.identity() => Err(last),
            Shape::Junction(_, operands) => operands.get(tried).ok_or(last),
            Shape::Quantified(quantifier, variable, body) => {
                if tried > 0 {
                    values.pop();
                }
                if tried == structure.domain.len()
                    || (tried > 0 && last == (*quantifier == Quantifier::Exists))
                {
                    Err(last)
                } else {
                    values.push((variable, tried as Element));
                    Ok(body)
                }
            }
        };
        match next {
            Ok(operand) => pending.extend([(formula, tried + 1, last), (operand, 0, false)]),
            Err(value) => last = value,
        }
    }
    last
}

fn holds(atom: &Atom, structure: &Structure, values: &[(&Name, Element)]) -> bool {
    let arguments = denotations(atom.arguments(), structure, values);
    match Sign::of_atom(atom) {
        Some(sign) => structure.value(&sign, &arguments) == 1,
        None => (arguments[0] == arguments[1]) == matches!(atom, Atom::Relation(Relation::Equal, _)),
    }
}

fn denotations(terms: &[Term], structure: &Structure, values: &[(&Name, Element)]) -> Vec<Element> {
    let mut elements = Vec::new();
    for term in terms {
        elements.push(match Sign::of_term(term) {
            Some(sign) => structure.value(&sign, &denotations(term.arguments(), structure, values)),
            None => values.iter().rfind(|(name, _)| term.mentions(name)).expect("the formula is closed").1,
        });
    }
    elements
}
