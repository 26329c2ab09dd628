//! Naming parts of a first-order formula, where multiplying it out would give too many clauses.
//!
//! A part with the free variables `x, y` becomes `D(x, y)` for a new predicate `D`. A part that the
//! formula only asserts needs just `D(x, y) → part`, and one that it only denies needs the converse.

use crate::logic::{Atom, Connective, Formula, Junction, Names, Shape, Term};
use crate::run::{Meter, sort_by_key};
use crate::topics::normal_forms::engine::{Cursor, Visit, clause_counts};

pub struct Naming {
    pub name: Formula,
    pub body: Formula,
    /// The direction or directions of the definition that are needed. Its free variables are universal.
    pub axiom: Formula,
}

/// One value for each polarity: first for a part that is asserted, then for one that is denied.
type ByPolarity<T> = [T; 2];

/// Each operand that is weighed takes a pass over all of them, so the rest of a long junction is just named.
const MAX_WEIGHED: usize = 64;

/// No connective multiplies out to much more than `most` clauses in the result or in a definition.
pub async fn name_parts(
    formula: &Formula,
    most: u32,
    names: &mut Names,
    meter: &Meter,
) -> (Formula, Vec<Naming>) {
    let mut cursor = Cursor::new(formula.clone());
    let mut namings = Vec::new();
    // For each open part: its polarity, and the clause counts of its operands so far.
    let mut open: Vec<(ByPolarity<bool>, Vec<ByPolarity<u32>>)> = Vec::new();
    while let Some(visit) = cursor.advance() {
        meter.spend(2).await;
        if visit == Visit::Entering {
            let parent = cursor.ancestors().next_back().zip(open.last());
            let polarity = parent.map_or([true, false], |(parent, (polarity, before))| {
                operand_polarity(parent, before.len(), *polarity)
            });
            open.push((polarity, Vec::new()));
            continue;
        }
        let part = cursor.focus().clone();
        let (polarity, mut counts) = open.pop().expect("it was entered");
        let mut operands = part.operands().to_vec();

        let is_product = match part.shape() {
            Shape::Junction(junction, _) => polarity[usize::from(*junction == Junction::And)],
            Shape::Binary(..) => true,
            _ => false,
        };
        if is_product && cost(clause_counts(&part, &counts), polarity) > most {
            let mut order = Vec::from_iter(0..operands.len());
            sort_by_key(&mut order, |&index| counts[index][0].saturating_add(counts[index][1]));
            // The smallest operands stay for as long as there is room. In a long junction, few can.
            let mut kept = vec![[1, 1]; operands.len()];
            order.retain(|&index| cost(counts[index], operand_polarity(&part, index, polarity)) > 1);
            for (rank, index) in order.into_iter().enumerate() {
                let operand_polarity = operand_polarity(&part, index, polarity);
                let is_weighed = rank < MAX_WEIGHED;
                let before = cost(clause_counts(&part, if is_weighed { &kept } else { &[] }), polarity);
                let if_named = before.saturating_add(cost(counts[index], operand_polarity));
                kept[index] = counts[index];
                let if_kept = if is_weighed { cost(clause_counts(&part, &kept), polarity) } else { u32::MAX };
                if operands[index].as_literal().is_none() && if_kept > most.max(if_named) {
                    kept[index] = [1, 1];
                    let naming = define(operands[index].clone(), operand_polarity, names);
                    meter.spend(operands[index].size()).await;
                    operands[index] = naming.name.clone();
                    namings.push(naming);
                }
            }
            counts = kept;
            cursor.replace(part.with_operands(operands));
        }
        if let Some((_, siblings)) = open.last_mut() {
            siblings.push(clause_counts(&part, &counts));
        }
    }
    (cursor.focus().clone(), namings)
}

/// The number of clauses that a part gives in the polarities that it has.
fn cost(counts: ByPolarity<u32>, polarity: ByPolarity<bool>) -> u32 {
    (0..2).map(|side| counts[side] * u32::from(polarity[side])).fold(0, u32::saturating_add)
}

fn operand_polarity(
    parent: &Formula,
    index: usize,
    [asserted, denied]: ByPolarity<bool>,
) -> ByPolarity<bool> {
    match parent.shape() {
        Shape::Binary(Connective::Iff | Connective::Xor, _) => [true, true],
        Shape::Binary(Connective::Implies, _) if index == 1 => [asserted, denied],
        Shape::Not(_) | Shape::Binary(..) => [denied, asserted],
        _ => [asserted, denied],
    }
}

fn define(body: Formula, polarity: ByPolarity<bool>, names: &mut Names) -> Naming {
    let arguments = body.free_variables().into_iter().map(Term::Variable).collect();
    let name = Formula::atom(Atom::apply(&names.fresh(&[], "D"), arguments));
    let axiom = match polarity {
        [true, false] => Formula::binary(Connective::Implies, name.clone(), body.clone()),
        [false, true] => Formula::binary(Connective::Implies, body.clone(), name.clone()),
        _ => Formula::binary(Connective::Iff, name.clone(), body.clone()),
    };
    Naming { name, body, axiom }
}
