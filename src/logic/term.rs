//! Terms, and the atomic formulas that are made from them.

use std::rc::Rc;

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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Plus,
    Minus,
    Times,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
    fn arguments(&self) -> &[Term] {
        match self {
            Term::Variable(_) | Term::Numeral(_) => &[],
            Term::Function(_, arguments) => arguments,
            Term::Negative(term) => std::slice::from_ref(term),
            Term::Arithmetic(_, sides) => &sides[..],
        }
    }

    pub fn mentions(&self, variable: &str) -> bool {
        matches!(self, Term::Variable(name) if **name == *variable)
            || self.arguments().iter().any(|argument| argument.mentions(variable))
    }

    fn substitute(&self, variable: &str, by: &Term) -> Term {
        let inside = |term: &Term| term.substitute(variable, by);
        match self {
            Term::Variable(name) if **name == *variable => by.clone(),
            Term::Variable(_) | Term::Numeral(_) => self.clone(),
            Term::Function(name, arguments) => {
                Term::Function(name.clone(), arguments.iter().map(inside).collect())
            }
            Term::Negative(term) => Term::Negative(Box::new(inside(term))),
            Term::Arithmetic(operator, sides) => {
                Term::Arithmetic(*operator, Box::new(sides.each_ref().map(inside)))
            }
        }
    }
}

impl Atom {
    pub fn arguments(&self) -> &[Term] {
        match self {
            Atom::Proposition(_) => &[],
            Atom::Predicate(_, arguments) => arguments,
            Atom::Relation(_, sides) => &sides[..],
        }
    }

    pub fn substitute(&self, variable: &str, by: &Term) -> Atom {
        let inside = |term: &Term| term.substitute(variable, by);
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
