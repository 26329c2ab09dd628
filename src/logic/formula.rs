//! Formulas: immutable trees that share their parts, so that a rewrite copies only what it changes.
//!
//! Conjunctions and disjunctions take any number of operands: a long chain is wide, not deep.
//! Every node knows its size and its hash. Equality ignores where in the text a formula came from.
//! Nothing here recurses, not even dropping, because a browser gives a worker very little stack.

use std::hash::{BuildHasher, Hash, Hasher};
use std::rc::Rc;

use rustc_hash::FxBuildHasher;
use strum::IntoStaticStr;

use super::{Atom, Name};
use crate::text::Span;

#[derive(Clone, Debug)]
pub struct Formula(Rc<Node>);

#[derive(Debug)]
struct Node {
    shape: Shape,
    span: Span,
    size: u32,
    hash: u32,
}

#[derive(Clone, Debug, Hash)]
pub enum Shape {
    Constant(bool),
    Atom(Atom),
    Not(Formula),
    /// Always two operands or more.
    Junction(Junction, Box<[Formula]>),
    Binary(Connective, [Formula; 2]),
    Quantified(Quantifier, Name, Formula),
}

/// And and or obey the same laws with true and false exchanged, so most code treats them as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Junction {
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Connective {
    Implies,
    Iff,
    Xor,
    Nand,
    Nor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Quantifier {
    Forall,
    Exists,
}

impl Junction {
    pub fn dual(self) -> Junction {
        match self {
            Junction::And => Junction::Or,
            Junction::Or => Junction::And,
        }
    }

    /// The constant that changes nothing as an operand, and the value of no operands at all.
    pub fn identity(self) -> bool {
        self == Junction::And
    }
}

impl Quantifier {
    pub fn dual(self) -> Quantifier {
        match self {
            Quantifier::Forall => Quantifier::Exists,
            Quantifier::Exists => Quantifier::Forall,
        }
    }
}

impl Shape {
    fn operands(&self) -> &[Formula] {
        match self {
            Shape::Constant(_) | Shape::Atom(_) => &[],
            Shape::Not(operand) | Shape::Quantified(_, _, operand) => std::slice::from_ref(operand),
            Shape::Junction(_, operands) => operands,
            Shape::Binary(_, operands) => operands,
        }
    }
}

impl Formula {
    pub fn at(span: Span, shape: Shape) -> Formula {
        let size = shape.operands().iter().fold(1u32, |sum, operand| sum.saturating_add(operand.0.size));
        let hash = FxBuildHasher.hash_one(&shape) as u32;
        Formula(Rc::new(Node { shape, span, size, hash }))
    }

    pub fn new(shape: Shape) -> Formula {
        Formula::at(Span::default(), shape)
    }

    pub fn constant(value: bool) -> Formula {
        Formula::new(Shape::Constant(value))
    }

    pub fn atom(atom: Atom) -> Formula {
        Formula::new(Shape::Atom(atom))
    }

    /// Joins any number of operands: one stands for itself, and none for the identity.
    pub fn join(junction: Junction, operands: impl IntoIterator<Item = Formula>) -> Formula {
        let operands: Box<[Formula]> = operands.into_iter().collect();
        match &*operands {
            [] => Formula::constant(junction.identity()),
            [only] => only.clone(),
            _ => Formula::new(Shape::Junction(junction, operands)),
        }
    }

    pub fn binary(connective: Connective, left: Formula, right: Formula) -> Formula {
        Formula::new(Shape::Binary(connective, [left, right]))
    }

    pub fn quantified(quantifier: Quantifier, variable: Name, body: Formula) -> Formula {
        Formula::new(Shape::Quantified(quantifier, variable, body))
    }

    pub fn negated(&self) -> Formula {
        Formula::new(Shape::Not(self.clone()))
    }

    pub fn spanning(&self, span: Span) -> Formula {
        Formula::at(span, self.shape().clone())
    }

    pub fn shape(&self) -> &Shape {
        &self.0.shape
    }

    /// Where the user wrote it; empty for a formula that an engine made.
    pub fn span(&self) -> Span {
        self.0.span
    }

    /// The number of nodes, counting a shared part as often as it is printed.
    pub fn size(&self) -> usize {
        self.0.size as usize
    }

    pub fn operands(&self) -> &[Formula] {
        self.shape().operands()
    }

    /// The operands if this is that junction, and otherwise the formula alone.
    pub fn operands_of(&self, junction: Junction) -> &[Formula] {
        match self.shape() {
            Shape::Junction(outer, operands) if *outer == junction => operands,
            _ => std::slice::from_ref(self),
        }
    }

    /// Like [`Formula::operands_of`], looking through any brackets.
    pub fn flattened(&self, junction: Junction) -> Vec<&Formula> {
        let mut flat = Vec::new();
        let mut pending = vec![self];
        while let Some(formula) = pending.pop() {
            match formula.operands_of(junction) {
                [only] => flat.push(only),
                operands => pending.extend(operands.iter().rev()),
            }
        }
        flat
    }

    /// The same connective over other operands.
    pub fn with_operands(&self, operands: Vec<Formula>) -> Formula {
        if self.operands().len() == operands.len()
            && self.operands().iter().zip(&operands).all(|(a, b)| a.is(b))
        {
            return self.clone();
        }
        let operand = |index: usize| operands[index].clone();
        let shape = match self.shape() {
            Shape::Constant(_) | Shape::Atom(_) => return self.clone(),
            Shape::Not(_) => Shape::Not(operand(0)),
            Shape::Binary(connective, _) => Shape::Binary(*connective, [operand(0), operand(1)]),
            Shape::Quantified(quantifier, name, _) => {
                Shape::Quantified(*quantifier, name.clone(), operand(0))
            }
            Shape::Junction(junction, _) => return Formula::join(*junction, operands),
        };
        Formula::at(self.span(), shape)
    }

    /// Whether the two are the very same node, which is quicker to tell than equality.
    pub fn is(&self, other: &Formula) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// The atom and its sign, if this is a literal.
    pub fn as_literal(&self) -> Option<(&Atom, bool)> {
        let (inner, positive) = match self.shape() {
            Shape::Not(operand) => (operand, false),
            _ => (self, true),
        };
        match inner.shape() {
            Shape::Atom(atom) => Some((atom, positive)),
            _ => None,
        }
    }

    /// Every occurrence of a subformula, outermost first, from left to right.
    pub fn subformulas(&self) -> impl Iterator<Item = &Formula> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let formula = pending.pop()?;
            pending.extend(formula.operands().iter().rev());
            Some(formula)
        })
    }

    /// Structural recursion: `combine` gets each subformula with the results for its operands.
    pub fn fold<T>(&self, mut combine: impl FnMut(&Formula, Vec<T>) -> T) -> T {
        let mut pending = vec![(self, 0)];
        let mut results = Vec::new();
        while let Some((formula, done)) = pending.pop() {
            match formula.operands().get(done) {
                Some(operand) => pending.extend([(formula, done + 1), (operand, 0)]),
                None => {
                    let operands = results.split_off(results.len() - done);
                    results.push(combine(formula, operands));
                }
            }
        }
        results.pop().expect("the root has a result")
    }
}

impl PartialEq for Formula {
    fn eq(&self, other: &Formula) -> bool {
        let same_node = |(a, b): (&Formula, &Formula)| match (a.shape(), b.shape()) {
            (Shape::Constant(a), Shape::Constant(b)) => a == b,
            (Shape::Atom(a), Shape::Atom(b)) => a == b,
            (Shape::Not(_), Shape::Not(_)) => true,
            (Shape::Junction(a, left), Shape::Junction(b, right)) => a == b && left.len() == right.len(),
            (Shape::Binary(a, _), Shape::Binary(b, _)) => a == b,
            (Shape::Quantified(a, x, _), Shape::Quantified(b, y, _)) => a == b && x == y,
            _ => false,
        };
        self.is(other)
            || (self.0.hash == other.0.hash && self.subformulas().zip(other.subformulas()).all(same_node))
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        // Small trees are shallow, and can be left to the compiler's recursion.
        if self.size < 64 {
            return;
        }
        let mut orphans = Vec::new();
        let mut shape = std::mem::replace(&mut self.shape, Shape::Constant(true));
        loop {
            orphans.extend(shape.operands().iter().filter(|operand| operand.size() >= 64).cloned());
            shape = Shape::Constant(true);
            let Some(mut orphan) = orphans.pop() else { return };
            if let Some(node) = Rc::get_mut(&mut orphan.0) {
                std::mem::swap(&mut shape, &mut node.shape);
            }
        }
    }
}

impl Eq for Formula {}

impl Hash for Formula {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u32(self.0.hash);
    }
}
