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

/// Of a part: the number of clauses that it gives if it is asserted and if it is denied, or whether
/// the formula does each.
type Both<T> = [T; 2];

/// No connective multiplies out to much more than `most` clauses in the result or in a definition.
pub async fn name_parts(
    formula: &Formula,
    most: u32,
    names: &mut Names,
    meter: &Meter,
) -> (Formula, Vec<Naming>) {
    let (mut cursor, mut namings) = (Cursor::new(formula.clone()), Vec::new());
    // For each open part: how it is used, and the counts of its operands so far.
    let mut open: Vec<(Both<bool>, Vec<Both<u32>>)> = Vec::new();
    while let Some(visit) = cursor.advance() {
        meter.spend(2).await;
        if visit == Visit::Entering {
            let parent = cursor.ancestors().next_back().zip(open.last());
            let uses = parent
                .map_or([true, false], |(parent, (uses, before))| operand_uses(parent, before.len(), *uses));
            open.push((uses, Vec::new()));
            continue;
        }
        let (part, (uses, mut counts)) = (cursor.focus().clone(), open.pop().expect("it was entered"));
        let mut operands = part.operands().to_vec();
        let cost = |counts: Both<u32>, uses: Both<bool>| {
            (0..2).map(|side| counts[side] * u32::from(uses[side])).fold(0, u32::saturating_add)
        };
        let is_product = match part.shape() {
            Shape::Junction(junction, _) => uses[usize::from(*junction == Junction::And)],
            Shape::Binary(..) => true,
            _ => false,
        };
        if is_product && cost(clause_counts(&part, &counts), uses) > most {
            let mut order = Vec::from_iter(0..operands.len());
            sort_by_key(&mut order, |&index| counts[index][0].saturating_add(counts[index][1]));
            // The smallest operands stay for as long as there is room. In a long junction, few can.
            let mut kept = vec![[1, 1]; operands.len()];
            for (rank, index) in order
                .into_iter()
                .filter(|&it| cost(counts[it], operand_uses(&part, it, uses)) > 1)
                .enumerate()
            {
                let before = cost(clause_counts(&part, if rank < 64 { &kept } else { &[] }), uses);
                kept[index] = counts[index];
                let is_literal = operands[index].as_literal().is_some();
                let after = if rank < 64 { cost(clause_counts(&part, &kept), uses) } else { u32::MAX };
                if !is_literal
                    && after
                        > most
                            .max(before.saturating_add(cost(counts[index], operand_uses(&part, index, uses))))
                {
                    kept[index] = [1, 1];
                    namings.push(define(operands[index].clone(), operand_uses(&part, index, uses), names));
                    meter.spend(operands[index].size()).await;
                    operands[index] = namings[namings.len() - 1].name.clone();
                }
            }
            counts = kept;
            cursor.replace(part.with_operands(operands));
        }
        open.last_mut().into_iter().for_each(|(_, siblings)| siblings.push(clause_counts(&part, &counts)));
    }
    (cursor.focus().clone(), namings)
}

fn operand_uses(parent: &Formula, index: usize, [asserted, denied]: Both<bool>) -> Both<bool> {
    match parent.shape() {
        Shape::Binary(Connective::Iff | Connective::Xor, _) => [true, true],
        Shape::Binary(Connective::Implies, _) if index == 1 => [asserted, denied],
        Shape::Not(_) | Shape::Binary(..) => [denied, asserted],
        _ => [asserted, denied],
    }
}

fn define(body: Formula, uses: Both<bool>, names: &mut Names) -> Naming {
    let arguments = body.free_variables().into_iter().map(Term::Variable).collect();
    let name = Formula::atom(Atom::apply(&names.fresh(&[], "D"), arguments));
    let axiom = match uses {
        [true, false] => Formula::binary(Connective::Implies, name.clone(), body.clone()),
        [false, true] => Formula::binary(Connective::Implies, body.clone(), name.clone()),
        _ => Formula::binary(Connective::Iff, name.clone(), body.clone()),
    };
    Naming { name, body, axiom }
}
