//! Terms, and the atomic formulas that are made from them.
//!
//! Where arithmetic has no meaning, `+` and `<` are symbols like any other. `symbol`, `arguments` and
//! `apply` give that view, in which each is named by its ASCII sign.

use std::rc::Rc;

use super::{Notation, Symbol};

pub type Name = Rc<str>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    Variable(Name),
    /// A constant is a function of no arguments.
    Function(Name, Vec<Term>),
    /// As written: `12`, `0.5` or `1/3`.
    Numeral(Name),
    Negative(Box<Term>),
    Arithmetic(Operator, Box<[Term; 2]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Operator {
    Plus,
    Minus,
    Times,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::EnumIter)]
pub enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Divides,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Atom {
    Proposition(Name),
    Predicate(Name, Rc<Vec<Term>>),
    Relation(Relation, Rc<[Term; 2]>),
}

impl Term {
    pub fn constant(name: impl Into<Name>) -> Term {
        Term::Function(name.into(), Vec::new())
    }

    /// The name of a variable or a constant.
    pub fn name(&self) -> Option<&Name> {
        match self {
            Term::Variable(name) => Some(name),
            Term::Function(name, arguments) if arguments.is_empty() => Some(name),
            _ => None,
        }
    }

    /// The function symbol on top. A variable has none.
    pub fn symbol(&self) -> Option<&str> {
        match self {
            Term::Variable(_) => None,
            Term::Function(name, _) | Term::Numeral(name) => Some(name),
            Term::Negative(_) => Some("-"),
            Term::Arithmetic(operator, _) => Some(Notation::Ascii.spell(Symbol::Operator(*operator))),
        }
    }

    pub fn arguments(&self) -> &[Term] {
        match self {
            Term::Variable(_) | Term::Numeral(_) => &[],
            Term::Function(_, arguments) => arguments,
            Term::Negative(term) => std::slice::from_ref(term),
            Term::Arithmetic(_, sides) => &sides[..],
        }
    }

    pub fn apply(symbol: &Name, mut arguments: Vec<Term>) -> Term {
        let operator = match (&**symbol, arguments.len()) {
            (_, 0) if symbol.starts_with(|c: char| c.is_ascii_digit()) => {
                return Term::Numeral(symbol.clone());
            }
            ("-", 1) => return Term::Negative(Box::new(arguments.remove(0))),
            ("+", 2) => Operator::Plus,
            ("-", 2) => Operator::Minus,
            ("*", 2) => Operator::Times,
            _ => return Term::Function(symbol.clone(), arguments),
        };
        Term::Arithmetic(operator, arguments.try_into().expect("there are two"))
    }

    /// Every occurrence of a subterm, outermost first, from left to right.
    pub fn subterms(&self) -> impl Iterator<Item = &Term> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let term = pending.pop()?;
            pending.extend(term.arguments().iter().rev());
            Some(term)
        })
    }

    pub fn mentions(&self, variable: &str) -> bool {
        matches!(self, Term::Variable(name) if **name == *variable)
            || self.arguments().iter().any(|argument| argument.mentions(variable))
    }

    /// Replaces the outermost subterms for which `by` has something, all at once.
    pub fn replace(&self, by: &dyn Fn(&Term) -> Option<Term>) -> Term {
        if let Some(replacement) = by(self) {
            return replacement;
        }
        let mut arguments = Vec::with_capacity(self.arguments().len());
        for argument in self.arguments() {
            arguments.push(argument.replace(by));
        }
        self.with_arguments(arguments)
    }

    #[inline(never)] // Keeps the frames of the recursion small.
    fn with_arguments(&self, mut arguments: Vec<Term>) -> Term {
        match self {
            Term::Variable(_) | Term::Numeral(_) => self.clone(),
            Term::Function(name, _) => Term::Function(name.clone(), arguments),
            Term::Negative(_) => Term::Negative(Box::new(arguments.remove(0))),
            Term::Arithmetic(operator, _) => {
                Term::Arithmetic(*operator, arguments.try_into().expect("there are two"))
            }
        }
    }
}

impl Relation {
    fn symbol(self) -> &'static str {
        if self == Relation::Divides { "divides" } else { Notation::Ascii.spell(Symbol::Relation(self)) }
    }
}

impl Atom {
    pub fn equation(left: Term, right: Term) -> Atom {
        Atom::Relation(Relation::Equal, Rc::new([left, right]))
    }

    pub fn symbol(&self) -> &str {
        match self {
            Atom::Proposition(name) | Atom::Predicate(name, _) => name,
            Atom::Relation(relation, _) => relation.symbol(),
        }
    }

    pub fn arguments(&self) -> &[Term] {
        match self {
            Atom::Proposition(_) => &[],
            Atom::Predicate(_, arguments) => arguments,
            Atom::Relation(_, sides) => &sides[..],
        }
    }

    pub fn apply(symbol: &Name, arguments: Vec<Term>) -> Atom {
        let relation =
            <Relation as strum::IntoEnumIterator>::iter().find(|relation| relation.symbol() == &**symbol);
        match (relation, arguments.len()) {
            (_, 0) => Atom::Proposition(symbol.clone()),
            (Some(relation), 2) => {
                Atom::Relation(relation, Rc::new(arguments.try_into().expect("there are two")))
            }
            _ => Atom::Predicate(symbol.clone(), Rc::new(arguments)),
        }
    }

    pub fn subterms(&self) -> impl Iterator<Item = &Term> {
        self.arguments().iter().flat_map(Term::subterms)
    }

    pub fn replace(&self, by: &dyn Fn(&Term) -> Option<Term>) -> Atom {
        let inside = |term: &Term| term.replace(by);
        match self {
            Atom::Proposition(_) => self.clone(),
            Atom::Predicate(name, terms) => {
                Atom::Predicate(name.clone(), Rc::new(terms.iter().map(inside).collect()))
            }
            Atom::Relation(relation, sides) => {
                Atom::Relation(*relation, Rc::new(sides.each_ref().map(inside)))
            }
        }
    }
}
