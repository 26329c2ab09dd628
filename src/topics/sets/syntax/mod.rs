//! Constraints, and the goals that are made of them. `parse` reads them and `print` writes them.

mod parse;
mod print;
mod term;

use std::ops::Not;
use std::rc::Rc;

pub use parse::read;
pub use print::spell;
pub use term::{Run, Set, Shape, Term, Variable};

#[derive(Clone, Copy, PartialEq, Eq, Hash, strum::EnumIter, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
#[rustfmt::skip]
pub enum Kind {
    Equal, In, Is, Less, AtMost,
    Set, Integer, Pair, Subset, Disj, Rel, Pfun, Apply,
    Un, Inters, Diff, Size, Dom, Ran, Comp, Inv, Id, Dres, Dares, Rres, Rares, Rimg, Oplus,
}

/// What an argument must be. With anything else, a constraint and its negation both fail; but a set that is
/// no relation satisfies the negation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    Any,
    Integer,
    Set,
    Relation,
}

impl Kind {
    pub fn sorts(self) -> &'static [Sort] {
        use Sort::{Any, Integer, Relation, Set};
        match self {
            Kind::Equal => &[Any, Any],
            Kind::In => &[Any, Set],
            Kind::Is | Kind::Less | Kind::AtMost => &[Integer, Integer],
            Kind::Set | Kind::Integer | Kind::Pair => &[Any],
            Kind::Subset | Kind::Disj => &[Set, Set],
            Kind::Rel | Kind::Pfun => &[Relation],
            Kind::Apply => &[Relation, Any, Any],
            Kind::Un | Kind::Inters | Kind::Diff => &[Set, Set, Set],
            Kind::Size => &[Set, Integer],
            Kind::Dom | Kind::Ran => &[Relation, Set],
            Kind::Comp | Kind::Oplus => &[Relation, Relation, Relation],
            Kind::Inv => &[Relation, Relation],
            Kind::Id => &[Set, Relation],
            Kind::Dres | Kind::Dares => &[Set, Relation, Relation],
            Kind::Rres | Kind::Rares => &[Relation, Set, Relation],
            Kind::Rimg => &[Relation, Set, Set],
        }
    }

    /// Whether the last argument is a function of the others.
    pub fn is_operation(self) -> bool {
        self as u8 >= Kind::Un as u8
    }

    pub fn is_comparison(self) -> bool {
        matches!(self, Kind::Is | Kind::Less | Kind::AtMost)
    }

    /// The infix signs of the constraint and of its negation, if it is written between two terms.
    pub fn signs(self) -> Option<[&'static str; 2]> {
        Some(match self {
            Kind::Equal => ["=", "neq"],
            Kind::In => ["in", "nin"],
            Kind::Is => ["is", "=\\="],
            Kind::Less => ["<", ">="],
            Kind::AtMost => ["=<", ">"],
            _ => return None,
        })
    }

    pub fn of<const N: usize>(self, arguments: [&Term; N]) -> Constraint {
        Constraint::new(self, true, arguments.into_iter().cloned().collect())
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Constraint {
    pub kind: Kind,
    /// False for the negation.
    pub holds: bool,
    pub arguments: Rc<[Term]>,
}

impl Constraint {
    /// The sides of an equation are put in order, with a variable first.
    pub fn new(kind: Kind, holds: bool, mut arguments: Vec<Term>) -> Constraint {
        if kind == Kind::Equal {
            arguments.sort_by(|a, b| (!a.is_variable(), a).cmp(&(!b.is_variable(), b)));
        }
        Constraint { kind, holds, arguments: arguments.into() }
    }

    pub fn map(&self, change: impl FnMut(&Term) -> Term) -> Constraint {
        Constraint::new(self.kind, self.holds, self.arguments.iter().map(change).collect())
    }

    pub fn mentions(&self, variable: &Term) -> bool {
        self.arguments.iter().any(|argument| argument.mentions(variable))
    }

    /// Each argument with the sort that it must have.
    pub fn sorted(&self) -> impl Iterator<Item = (&Term, Sort)> {
        self.arguments.iter().zip(self.kind.sorts().iter().copied())
    }
}

impl Not for Constraint {
    type Output = Constraint;

    fn not(self) -> Constraint {
        Constraint { holds: !self.holds, ..self }
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Goal {
    Atom(Constraint),
    All(Vec<Goal>),
    Any(Vec<Goal>),
}

impl From<Constraint> for Goal {
    fn from(constraint: Constraint) -> Goal {
        Goal::Atom(constraint)
    }
}

impl Goal {
    pub fn all(parts: impl IntoIterator<Item = Constraint>) -> Goal {
        Goal::All(parts.into_iter().map(Goal::Atom).collect())
    }

    pub fn any(parts: impl IntoIterator<Item = Constraint>) -> Goal {
        Goal::Any(parts.into_iter().map(Goal::Atom).collect())
    }

    pub fn constraints(&self) -> impl Iterator<Item = &Constraint> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            loop {
                match pending.pop()? {
                    Goal::Atom(constraint) => return Some(constraint),
                    Goal::All(parts) | Goal::Any(parts) => pending.extend(parts.iter().rev()),
                }
            }
        })
    }

    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.constraints().flat_map(|constraint| &*constraint.arguments)
    }

    pub fn mentions(&self, variable: &Term) -> bool {
        match self {
            Goal::Atom(constraint) => constraint.mentions(variable),
            Goal::All(parts) | Goal::Any(parts) => parts.iter().any(|part| part.mentions(variable)),
        }
    }

    pub fn map(&self, change: &mut dyn FnMut(&Term) -> Term) -> Goal {
        match self {
            Goal::Atom(constraint) => constraint.map(change).into(),
            Goal::All(parts) => Goal::All(parts.iter().map(|part| part.map(change)).collect()),
            Goal::Any(parts) => Goal::Any(parts.iter().map(|part| part.map(change)).collect()),
        }
    }

    pub fn negated(&self) -> Goal {
        match self {
            Goal::Atom(constraint) => (!constraint.clone()).into(),
            Goal::All(parts) => Goal::Any(parts.iter().map(Goal::negated).collect()),
            Goal::Any(parts) => Goal::All(parts.iter().map(Goal::negated).collect()),
        }
    }
}

/// The variables that the form of a term gives a sort: the rests of sets, and whatever is calculated with.
pub fn sorts_within(term: &Term) -> impl Iterator<Item = (&Term, Sort)> {
    let parts =
        (!term.is_ground()).then(|| term.subterms()).into_iter().flatten().flat_map(|part| {
            match part.shape() {
                Shape::Set(set) => set.rest.iter().map(|rest| (rest, Sort::Set)).collect(),
                Shape::Interval(ends) | Shape::Arithmetic(_, ends) => {
                    ends.iter().map(|end| (end, Sort::Integer)).collect()
                }
                _ => Vec::new(),
            }
        });
    parts.filter(|(part, _)| part.is_variable())
}
