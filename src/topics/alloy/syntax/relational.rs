//! Relational logic: what an Alloy model means once its names are resolved.
//!
//! Every expression is a set of tuples of one arity. A scalar is a set of one atom, a number is the
//! scalar of that integer, and a formula has arity 0.

use std::ops::Deref;
use std::rc::Rc;

use crate::text::Span;

/// A signature, a field or an order, by its place in the model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct RelationId(pub usize);

pub const INTEGERS: RelationId = RelationId(0);

/// A variable of a quantifier or a `let`, or a parameter. No two declarations share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Local(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Not,
    /// It holds if there are at most so many tuples.
    AtMost(usize),
    Transpose,
    Closure,
    /// Each atom of a set paired with itself.
    Identity,
    Count,
    /// The sum of the integers in a set. Arithmetic takes its operands this way too.
    Sum,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Iff,
    Subset,
    Equal,
    Less,
    Arithmetic(Arithmetic),
    Join,
    Product,
    Intersection,
    Difference,
    Override,
    /// `s <: r`
    Domain,
    /// `r :> s`
    Range,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nary {
    And,
    Or,
    Union,
    /// It holds if no tuple is in two of the operands.
    Disjoint,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binder {
    All,
    Some,
    /// The variable is any subset of the domain, not one atom of it.
    SomeSubset,
    Sum,
    /// Each atom, followed by each tuple of the body. With a formula for a body, the atoms that satisfy it.
    Comprehension,
}

#[derive(Clone)]
pub enum Form {
    Relation(RelationId),
    Local(Local),
    Empty,
    Number(i64),
    Unary(Unary, Expr),
    Binary(Binary, Expr, Expr),
    Nary(Nary, Vec<Expr>),
    /// The condition, and the two cases.
    Conditional([Expr; 3]),
    /// Also a call, which binds the parameters and shares the body with every other call.
    Let(Vec<(Local, Expr)>, Expr),
    /// A quantifier, a sum or a comprehension: its variable, the variable's domain, and the body.
    Bind(Binder, Local, Expr, Expr),
}

#[derive(Clone)]
pub struct Node {
    pub form: Form,
    /// The default span if the user did not write the expression.
    pub span: Span,
    pub arity: usize,
    pub free: Vec<Local>,
    pub depth: usize,
}

#[derive(Clone)]
pub struct Expr(Rc<Node>);

impl Deref for Expr {
    type Target = Node;

    fn deref(&self) -> &Node {
        &self.0
    }
}

impl Form {
    fn operands(&self) -> Vec<&Expr> {
        match self {
            Form::Relation(_) | Form::Local(_) | Form::Empty | Form::Number(_) => Vec::new(),
            Form::Unary(_, operand) => vec![operand],
            Form::Binary(_, a, b) | Form::Bind(_, _, a, b) => vec![a, b],
            Form::Nary(_, operands) => operands.iter().collect(),
            Form::Conditional(operands) => operands.iter().collect(),
            Form::Let(bindings, body) => bindings.iter().map(|(_, value)| value).chain([body]).collect(),
        }
    }
}

impl Expr {
    pub fn new(form: Form, arity: usize) -> Expr {
        let operands = form.operands();
        let depth = 1 + operands.iter().map(|operand| operand.depth).max().unwrap_or(0);
        let mut free = Vec::from_iter(operands.iter().flat_map(|operand| &operand.free).copied());
        match &form {
            Form::Local(local) => free.push(*local),
            Form::Bind(_, bound, ..) => free.retain(|local| local != bound),
            Form::Let(bindings, _) => free.retain(|local| bindings.iter().all(|(bound, _)| bound != local)),
            _ => {}
        }
        free.sort_unstable();
        free.dedup();
        Expr(Rc::new(Node { form, span: Span::default(), arity, free, depth }))
    }

    /// The same, as written at `span`.
    #[must_use]
    pub fn at(mut self, span: Span) -> Expr {
        Rc::make_mut(&mut self.0).span = span;
        self
    }

    /// Identifies the expression among those that are alive, as a key for caches.
    pub fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    /// Whether its top is a count, a sum or arithmetic, and not a set that may happen to hold one integer.
    pub fn is_int_expression(&self) -> bool {
        match &self.form {
            Form::Unary(Unary::Count | Unary::Sum, _)
            | Form::Binary(Binary::Arithmetic(_), ..)
            | Form::Bind(Binder::Sum, ..) => true,
            Form::Conditional([_, yes, _]) => yes.is_int_expression(),
            _ => false,
        }
    }

    pub fn unary(self, operator: Unary) -> Expr {
        let arity = match operator {
            Unary::Not | Unary::AtMost(_) => 0,
            Unary::Count | Unary::Sum => 1,
            Unary::Transpose | Unary::Closure | Unary::Identity => 2,
        };
        Expr::new(Form::Unary(operator, self), arity)
    }

    pub fn binary(self, operator: Binary, right: Expr) -> Expr {
        let arity = match operator {
            Binary::Iff | Binary::Subset | Binary::Equal | Binary::Less => 0,
            Binary::Arithmetic(_) => 1,
            Binary::Join => self.arity + right.arity - 2,
            Binary::Product => self.arity + right.arity,
            Binary::Domain => right.arity,
            Binary::Intersection | Binary::Difference | Binary::Override | Binary::Range => self.arity,
        };
        Expr::new(Form::Binary(operator, self, right), arity)
    }

    /// A union needs at least one operand.
    pub fn nary(operator: Nary, operands: impl IntoIterator<Item = Expr>) -> Expr {
        let operands = Vec::from_iter(operands);
        let arity = if operator == Nary::Union { operands[0].arity } else { 0 };
        Expr::new(Form::Nary(operator, operands), arity)
    }

    pub fn bind(binder: Binder, local: Local, domain: Expr, body: Expr) -> Expr {
        let arity = body.arity + usize::from(binder == Binder::Comprehension);
        Expr::new(Form::Bind(binder, local, domain, body), arity)
    }

    pub fn with_bindings(self, bindings: Vec<(Local, Expr)>) -> Expr {
        let arity = self.arity;
        Expr::new(Form::Let(bindings, self), arity)
    }

    pub fn negated(self) -> Expr {
        let span = self.span;
        self.unary(Unary::Not).at(span)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Atom {
    Object(usize),
    Integer(i64),
}

pub type TupleSet = std::collections::BTreeSet<Vec<Atom>>;

/// A value for every relation.
pub struct Instance {
    pub relations: Vec<TupleSet>,
    /// The number of bits in an integer.
    pub bitwidth: u32,
    /// What the search chose for some of the existential variables.
    pub witnesses: Vec<(Local, TupleSet)>,
}
