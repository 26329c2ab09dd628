//! An order-sorted signature, which builds the terms over it. It puts each in canonical form and keeps one
//! copy of it (hash consing).

use std::borrow::Borrow;
use std::cell::RefCell;
use std::hash::{Hash, Hasher};

use num_bigint::BigUint;
use rustc_hash::FxHashSet;

use super::{Builtin, Label, Op, Shape, Sort, Sorts, Substitution, Term};

/// The sorts `Zero`, `NzNat` and `Nat`.
#[derive(Clone, Copy)]
pub struct Naturals {
    pub zero: Sort,
    pub positive: Sort,
    pub all: Sort,
}

/// A term that is found by its shape.
#[derive(PartialEq, Eq)]
struct Entry(Term);

impl Hash for Entry {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.shape().hash(state);
    }
}

impl Borrow<Shape> for Entry {
    fn borrow(&self) -> &Shape {
        self.0.shape()
    }
}

/// A signature, with the terms that have been built over it.
pub struct Signature {
    pub sorts: Sorts,
    pub operators: Vec<Op>,
    /// Present if the naturals are built in.
    pub naturals: Option<Naturals>,
    built: RefCell<FxHashSet<Entry>>,
}

impl Signature {
    pub fn new(sorts: Sorts, operators: Vec<Op>, naturals: Option<Naturals>) -> Signature {
        Signature { sorts, operators, naturals, built: RefCell::default() }
    }

    fn build(&self, shape: Shape) -> Term {
        let mut built = self.built.borrow_mut();
        if let Some(Entry(known)) = built.get(&shape) {
            return known.clone();
        }
        let sort = match &shape {
            Shape::Variable(_, sort) => *sort,
            Shape::Number(number) => {
                let naturals = self.naturals.expect("numerals come with the naturals");
                if number.bits() > 0 { naturals.positive } else { naturals.zero }
            }
            Shape::Apply(operator, arguments) => self.sort_of(operator, arguments),
        };
        let term = Term::new(shape, built.len(), sort);
        built.insert(Entry(term.clone()));
        term
    }

    fn sort_of(&self, operator: &Op, arguments: &[Term]) -> Sort {
        let sorts = arguments.iter().map(Term::sort);
        match operator.is_associative {
            true => sorts.reduce(|a, b| operator.result(&[a, b], &self.sorts)).expect("it has arguments"),
            false => operator.result(&Vec::from_iter(sorts), &self.sorts),
        }
    }

    pub fn variable(&self, label: Label, sort: Sort) -> Term {
        self.build(Shape::Variable(label, sort))
    }

    /// The next variable after the `used` ones.
    pub fn fresh(&self, used: &mut u32, sort: Sort) -> Term {
        *used += 1;
        self.variable(Label::Fresh(*used), sort)
    }

    pub fn number(&self, number: impl Into<BigUint>) -> Term {
        self.build(Shape::Number(number.into()))
    }

    pub fn truth(&self, value: bool) -> Term {
        self.compute(if value { Builtin::True } else { Builtin::False }, Vec::new())
    }

    pub fn compute(&self, builtin: Builtin, arguments: Vec<Term>) -> Term {
        let operator = self.operators.iter().find(|operator| operator.builtin == Some(builtin));
        self.apply(operator.expect("it comes with the sorts of its arguments"), arguments)
    }

    /// An associative operator takes any number of arguments: none only if it has an identity.
    pub fn apply(&self, operator: &Op, mut arguments: Vec<Term>) -> Term {
        if let (Some(Builtin::Successor), Some(number)) =
            (operator.builtin, arguments.first().and_then(Term::number))
        {
            return self.number(number + 1u8);
        }
        let identity = operator.identity.get();
        if operator.is_associative && arguments.iter().any(|argument| argument.operator() == Some(operator)) {
            arguments = arguments.iter().flat_map(|argument| argument.operands(operator)).cloned().collect();
        }
        arguments.retain(|argument| Some(argument) != identity);
        if arguments.len() < 2 && operator.arity() == 2 {
            return arguments.pop().or(identity.cloned()).expect("an empty product needs an identity");
        }
        if operator.is_commutative {
            arguments.sort_by_key(Term::id);
        }
        self.build(Shape::Apply(operator.clone(), arguments))
    }

    /// Replaces the outermost subterms that are not ground and for which `by` has a replacement.
    pub fn replace(&self, term: &Term, by: &mut dyn FnMut(&Term) -> Option<Term>) -> Term {
        if term.is_ground() {
            return term.clone();
        }
        if let Some(replacement) = by(term) {
            return replacement;
        }
        let mut arguments = Vec::with_capacity(term.arguments().len());
        for argument in term.arguments() {
            arguments.push(self.replace(argument, by));
        }
        self.with_arguments(term, arguments)
    }

    pub fn with_arguments(&self, term: &Term, arguments: Vec<Term>) -> Term {
        match term.operator() {
            Some(operator) if arguments != term.arguments() => self.apply(operator, arguments),
            _ => term.clone(),
        }
    }

    pub fn substitute(&self, term: &Term, bindings: &[(Term, Term)]) -> Term {
        self.replace(term, &mut |part| {
            bindings.iter().find(|(variable, _)| variable == part).map(|(_, value)| value.clone())
        })
    }

    /// Gives the terms variables that nothing else has.
    pub fn renamed<const N: usize>(&self, terms: [&Term; N], used: &mut u32) -> [Term; N] {
        let mut names = Substitution::new();
        for variable in terms.iter().flat_map(|term| term.variables()) {
            if names.iter().all(|(renamed, _)| renamed != variable) {
                names.push((variable.clone(), self.fresh(used, variable.sort())));
            }
        }
        terms.map(|term| self.substitute(term, &names))
    }

    pub fn fits(&self, term: &Term, sort: Sort) -> bool {
        self.sorts.fits(term.sort(), sort)
    }

    /// The argument that `s` has, or would have if a numeral were written with it.
    pub fn predecessor(&self, term: &Term) -> Option<Term> {
        match term.number() {
            Some(number) => (number.bits() > 0).then(|| self.number(number - 1u8)),
            None => (term.builtin() == Some(Builtin::Successor)).then(|| term.arguments()[0].clone()),
        }
    }

    /// The least number of symbols in an instance, counting none that the axioms can add or remove.
    pub fn weight(&self, term: &Term) -> usize {
        let identities = || self.operators.iter().filter_map(|operator| operator.identity.get());
        let symbol_weight = |part: &Term| match part.shape() {
            Shape::Variable(_, sort) => usize::from(!identities().any(|identity| self.fits(identity, *sort))),
            _ if identities().any(|identity| identity == part) => 0,
            Shape::Number(number) => {
                let is_zero = |identity: &Term| identity.number().is_some_and(|value| value.bits() == 0);
                let zero = usize::from(!identities().any(is_zero));
                usize::try_from(number).unwrap_or(usize::MAX).saturating_add(zero)
            }
            Shape::Apply(operator, _) => {
                usize::from(!operator.is_associative && operator.identity.get().is_none())
            }
        };
        term.subterms().map(symbol_weight).fold(0, usize::saturating_add)
    }
}
