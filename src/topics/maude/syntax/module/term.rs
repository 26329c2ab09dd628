//! Terms modulo the axioms. Each is built once, in a canonical form: nested uses of an associative
//! operator are flat, identities are left out, and the arguments of a commutative operator are in order.
//! So two terms are equal modulo the axioms just if they are the same object.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use num_bigint::BigUint;

use super::{Builtin, Op, Sort};
use crate::logic::Name;

#[derive(Clone)]
pub struct Term(Rc<Node>);

struct Node {
    shape: Shape,
    id: usize,
    sort: Sort,
    size: u32,
    depth: u32,
    is_ground: bool,
}

#[derive(PartialEq, Eq, Hash)]
pub enum Shape {
    Variable(Label, Sort),
    Number(BigUint),
    Apply(Op, Vec<Term>),
}

#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Label {
    Named(Name),
    Fresh(u32),
}

/// Variables, each with its value.
pub type Substitution = Vec<(Term, Term)>;

impl Term {
    /// Only the signature calls this, once for each shape.
    pub(super) fn new(shape: Shape, id: usize, sort: Sort) -> Term {
        let parts = if let Shape::Apply(_, arguments) = &shape { &arguments[..] } else { &[] };
        let size = parts.iter().fold(1u32, |sum, part| sum.saturating_add(part.0.size));
        let depth = parts.iter().map(|part| part.0.depth + 1).max().unwrap_or(0);
        let is_ground = !matches!(shape, Shape::Variable(..)) && parts.iter().all(Term::is_ground);
        Term(Rc::new(Node { shape, id, sort, size, depth, is_ground }))
    }

    /// Terms are numbered as they are built, which gives commutative arguments their order.
    pub(super) fn id(&self) -> usize {
        self.0.id
    }

    pub fn shape(&self) -> &Shape {
        &self.0.shape
    }

    /// The term's least sort.
    pub fn sort(&self) -> Sort {
        self.0.sort
    }

    pub fn size(&self) -> usize {
        self.0.size as usize
    }

    pub fn depth(&self) -> usize {
        self.0.depth as usize
    }

    pub fn is_ground(&self) -> bool {
        self.0.is_ground
    }

    pub fn label(&self) -> Option<&Label> {
        if let Shape::Variable(label, _) = self.shape() { Some(label) } else { None }
    }

    pub fn is_variable(&self) -> bool {
        self.label().is_some()
    }

    pub fn number(&self) -> Option<&BigUint> {
        if let Shape::Number(number) = self.shape() { Some(number) } else { None }
    }

    pub fn operator(&self) -> Option<&Op> {
        if let Shape::Apply(operator, _) = self.shape() { Some(operator) } else { None }
    }

    pub fn builtin(&self) -> Option<Builtin> {
        self.operator()?.builtin
    }

    pub fn arguments(&self) -> &[Term] {
        if let Shape::Apply(_, arguments) = self.shape() { arguments } else { &[] }
    }

    /// The term as a product of none, one or many under an associative operator.
    pub fn operands(&self, operator: &Op) -> &[Term] {
        match self.operator() {
            Some(head) if head == operator => self.arguments(),
            _ if operator.identity.get() == Some(self) => &[],
            _ => std::slice::from_ref(self),
        }
    }

    /// Outermost first, from left to right.
    pub fn subterms(&self) -> impl Iterator<Item = &Term> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            pending.pop().inspect(|term| pending.extend(term.arguments().iter().rev()))
        })
    }

    pub fn variables(&self) -> impl Iterator<Item = &Term> {
        (!self.is_ground()).then(|| self.subterms().filter(|term| term.is_variable())).into_iter().flatten()
    }

    pub fn mentions(&self, variable: &Term) -> bool {
        self == variable
            || !self.is_ground() && self.arguments().iter().any(|argument| argument.mentions(variable))
    }

    /// Whether an instance may lose the operator on top, because arguments become its identity.
    pub fn may_collapse(&self) -> bool {
        !self.is_ground() && self.operator().is_some_and(|operator| operator.identity.get().is_some())
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Term) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Term {}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.id.hash(state);
    }
}

/// Rewriting builds terms that are too deep to drop by recursion.
impl Drop for Node {
    fn drop(&mut self) {
        let Shape::Apply(_, pending) = &mut self.shape else { return };
        while let Some(Term(node)) = pending.pop() {
            if let Some(Node { shape: Shape::Apply(_, arguments), .. }) = &mut Rc::into_inner(node) {
                pending.append(arguments);
            }
        }
    }
}
