//! The truth of a sentence in a finite structure, and the reason for it.
//!
//! A quantifier is tried by writing each element in place of its variable. An element is written as
//! a variable of its name, which cannot be mistaken, since a sentence has no free ones of its own.

use crate::logic::{
    Atom, Connective, Element, Formula, Name, Quantifier, Relation, Shape, Sign, Structure, Term,
};
use crate::run::{Meter, Recorder};

/// A claim. Those that follow it at a greater depth are its reasons.
pub struct Step {
    pub formula: Formula,
    pub value: bool,
    pub depth: usize,
    pub reason: Reason,
}

pub enum Reason {
    /// The atom with its terms worked out.
    Atom(Atom),
    Connective,
    /// The witness of a true `∃`, or the counterexample to a false `∀`.
    Decisive {
        variable: Name,
        element: Name,
    },
    /// Every element gives the same value.
    Unanimous {
        variable: Name,
    },
}

/// A formula that waits for the value of its part at `index`.
struct Frame {
    formula: Formula,
    index: usize,
    /// Whether an odd number of the earlier parts is true.
    odd: bool,
    /// The value of the part that would settle the formula's.
    settling: Option<bool>,
}

#[derive(Clone, Copy)]
pub struct Evaluator<'a> {
    pub structure: &'a Structure,
    pub meter: &'a Meter,
}

impl Evaluator<'_> {
    fn element(self, element: Element) -> Term {
        Term::Variable(self.structure.domain[element as usize].clone())
    }

    fn denotations(self, terms: &[Term]) -> Vec<Element> {
        let mut elements = Vec::new();
        for term in terms {
            elements.push(match (term, Sign::of_term(term)) {
                (Term::Variable(name), _) => {
                    self.structure.domain.get_index_of(name).expect("it is an element") as Element
                }
                (_, sign) => {
                    self.structure.value(&sign.expect("it has a symbol"), &self.denotations(term.arguments()))
                }
            });
        }
        elements
    }

    /// A formula's operand or instance at `index`, and the value of it that would settle the formula's.
    fn part(self, formula: &Formula, index: usize) -> Option<(Formula, Option<bool>)> {
        Some(match formula.shape() {
            Shape::Quantified(quantifier, variable, body) if index < self.structure.domain.len() => (
                body.substitute(variable, &self.element(index as Element)),
                Some(*quantifier == Quantifier::Exists),
            ),
            Shape::Quantified(..) => return None,
            Shape::Junction(junction, operands) => (operands.get(index)?.clone(), Some(!junction.identity())),
            Shape::Binary(connective, sides) => {
                let settling = match connective {
                    Connective::Implies => Some(index == 1),
                    Connective::Nand | Connective::Nor => Some(*connective == Connective::Nor),
                    Connective::Iff | Connective::Xor => None,
                };
                (sides.get(index)?.clone(), settling)
            }
            _ => (formula.operands().get(index)?.clone(), None),
        })
    }

    /// `odd` tells whether an odd number of the parts is true, if none has settled it.
    fn conclude(self, formula: &Formula, is_settled: bool, odd: bool) -> bool {
        match formula.shape() {
            Shape::Constant(value) => *value,
            Shape::Atom(atom) => match (self.denotations(atom.arguments()), Sign::of_atom(atom)) {
                (arguments, Some(sign)) => self.structure.value(&sign, &arguments) == 1,
                (sides, None) => (sides[0] == sides[1]) == matches!(atom, Atom::Relation(Relation::Equal, _)),
            },
            Shape::Not(_) | Shape::Binary(Connective::Iff, _) => !odd,
            Shape::Binary(Connective::Xor, _) => odd,
            Shape::Binary(connective, _) => is_settled != (*connective == Connective::Nor),
            Shape::Junction(junction, _) => is_settled != junction.identity(),
            Shape::Quantified(quantifier, ..) => is_settled == (*quantifier == Quantifier::Exists),
        }
    }

    /// The value, and the index of the part that settles it, if one does.
    pub async fn evaluate(self, sentence: &Formula) -> (bool, Option<usize>) {
        let mut above: Vec<Frame> = Vec::new();
        let mut formula = sentence.clone();
        let mut index = 0;
        let mut odd = false;
        let mut is_settled = false;
        loop {
            if !is_settled && let Some((part, settling)) = self.part(&formula, index) {
                let is_instance = matches!(formula.shape(), Shape::Quantified(..));
                self.meter.spend(if is_instance { 4 * part.size() } else { 4 }).await;
                above.push(Frame { formula, index, odd, settling });
                formula = part;
                index = 0;
                odd = false;
                continue;
            }
            let value = self.conclude(&formula, is_settled, odd);
            let Some(parent) = above.pop() else {
                return (value, is_settled.then(|| index - 1));
            };
            formula = parent.formula;
            index = parent.index + 1;
            odd = parent.odd != value;
            is_settled = parent.settling == Some(value);
        }
    }

    /// Records the value, and then those of the one part that settles it or else of all its parts.
    pub async fn explain(self, sentence: &Formula, steps: &mut Recorder<'_, Step>) {
        // Each formula whose parts are being told, with the indices of those still to come.
        let mut above: Vec<(Formula, std::ops::Range<usize>)> = Vec::new();
        let mut next = Some(sentence.clone());
        while let Some(formula) = next.filter(|_| steps.is_on()) {
            let (value, settling) = self.evaluate(&formula).await;
            let reason = match (formula.shape(), settling) {
                (Shape::Atom(atom), _) => {
                    let arguments =
                        self.denotations(atom.arguments()).into_iter().map(|element| self.element(element));
                    Reason::Atom(Atom::apply(&atom.symbol().into(), arguments.collect()))
                }
                (Shape::Quantified(_, variable, _), Some(index)) => Reason::Decisive {
                    variable: variable.clone(),
                    element: self.structure.domain[index].clone(),
                },
                (Shape::Quantified(_, variable, _), None) => Reason::Unanimous { variable: variable.clone() },
                _ => Reason::Connective,
            };
            steps.record(|| Step { formula: formula.clone(), value, depth: above.len(), reason });
            above.push((formula, settling.map_or(0..usize::MAX, |index| index..index + 1)));
            next = None;
            while next.is_none()
                && let Some((parent, indices)) = above.last_mut()
            {
                next = indices.next().and_then(|index| self.part(parent, index)).map(|(part, _)| part);
                if next.is_none() {
                    above.pop();
                }
            }
        }
    }
}
