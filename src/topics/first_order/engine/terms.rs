//! Hash-consed terms. Each is stored once and known by its number, so comparing two is comparing
//! numbers, and a term that holds another twice is no larger for it. Atoms are terms here too.

use std::hash::{Hash, Hasher};

use indexmap::{Equivalent, IndexSet};
use rustc_hash::FxBuildHasher;

use crate::logic::{Atom, Formula, Name, Sign, Signature, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Id(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Head {
    Variable(u32),
    /// By its place in the signature.
    Symbol(u32),
}

pub const EQUALS: Head = Head::Symbol(0);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Literal {
    pub atom: Id,
    pub positive: bool,
}

#[derive(PartialEq, Eq)]
struct Node {
    head: Head,
    arguments: Box<[Id]>,
}

/// Looks for a node without making one.
#[derive(Hash)]
struct Probe<'a> {
    head: Head,
    arguments: &'a [Id],
}

impl Hash for Node {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Probe { head: self.head, arguments: &self.arguments }.hash(state);
    }
}

impl Equivalent<Node> for Probe<'_> {
    fn equivalent(&self, node: &Node) -> bool {
        self.head == node.head && *self.arguments == *node.arguments
    }
}

#[derive(Clone, Copy)]
pub struct Measures {
    /// The number of symbols and variables if it were written out. It saturates.
    pub size: u32,
    pub depth: u32,
    /// A bit for each variable, by its number modulo 32.
    pub variables: u32,
}

pub struct Terms {
    pub signature: Signature,
    nodes: IndexSet<Node, FxBuildHasher>,
    measures: Vec<Measures>,
    /// The number of lookups, for the meter.
    pub work: usize,
}

/// The names of a clause's variables, by their numbers.
pub type Variables = IndexSet<Name, FxBuildHasher>;

impl Id {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Terms {
    pub fn new() -> Terms {
        let signature = Signature::from_iter([Sign { name: "=".into(), arity: 2, is_predicate: true }]);
        Terms { signature, nodes: IndexSet::default(), measures: Vec::new(), work: 0 }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn make(&mut self, head: Head, arguments: &[Id]) -> Id {
        self.work += 1;
        if let Some(index) = self.nodes.get_index_of(&Probe { head, arguments }) {
            return Id(index as u32);
        }
        let variables = if let Head::Variable(number) = head { 1 << (number % 32) } else { 0 };
        self.measures.push(arguments.iter().fold(
            Measures { size: 1, depth: 0, variables },
            |whole, &argument| {
                let Measures { size, depth, variables } = self.measure(argument);
                Measures {
                    size: whole.size.saturating_add(size),
                    depth: whole.depth.max(depth + 1),
                    variables: whole.variables | variables,
                }
            },
        ));
        let (index, _) = self.nodes.insert_full(Node { head, arguments: arguments.into() });
        Id(index as u32)
    }

    pub fn variable(&mut self, number: usize) -> Id {
        self.make(Head::Variable(number as u32), &[])
    }

    pub fn symbol(&mut self, sign: Sign) -> Head {
        Head::Symbol(self.signature.insert_full(sign).0 as u32)
    }

    pub fn head(&self, term: Id) -> Head {
        self.nodes[term.index()].head
    }

    pub fn arguments(&self, term: Id) -> &[Id] {
        &self.nodes[term.index()].arguments
    }

    pub fn measure(&self, term: Id) -> Measures {
        self.measures[term.index()]
    }

    pub fn is_ground(&self, term: Id) -> bool {
        self.measure(term).variables == 0
    }

    pub fn is_variable(&self, term: Id) -> bool {
        matches!(self.head(term), Head::Variable(_))
    }

    /// The two sides, if the atom is an equation.
    pub fn sides(&self, atom: Id) -> Option<[Id; 2]> {
        (self.head(atom) == EQUALS).then(|| [self.arguments(atom)[0], self.arguments(atom)[1]])
    }

    /// Every occurrence of a subterm, outermost first.
    pub fn subterms(&self, term: Id) -> impl Iterator<Item = Id> {
        let mut pending = vec![term];
        std::iter::from_fn(move || {
            let term = pending.pop()?;
            pending.extend(self.arguments(term).iter().rev());
            Some(term)
        })
    }

    /// The same symbol, with each argument mapped.
    #[inline(always)]
    pub fn map(&mut self, term: Id, mut map: impl FnMut(&mut Terms, Id) -> Id) -> Id {
        let mut arguments = smallvec::SmallVec::<[Id; 4]>::from_slice(self.arguments(term));
        for argument in &mut arguments {
            *argument = map(self, *argument);
        }
        if *arguments == *self.arguments(term) { term } else { self.make(self.head(term), &arguments) }
    }

    /// Replaces every occurrence of `old`.
    pub fn replace(&mut self, term: Id, old: Id, new: Id) -> Id {
        if term == old {
            new
        } else if self.measure(term).depth <= self.measure(old).depth {
            term
        } else {
            self.map(term, |terms, argument| terms.replace(argument, old, new))
        }
    }

    /// Puts for each variable the value of its number.
    pub fn instantiate(&mut self, term: Id, values: &[Id]) -> Id {
        match self.head(term) {
            Head::Variable(number) => values[number as usize],
            _ if self.is_ground(term) => term,
            _ => self.map(term, |terms, argument| terms.instantiate(argument, values)),
        }
    }

    pub fn add_term(&mut self, term: &Term, variables: &mut Variables) -> Id {
        match (term, Sign::of_term(term)) {
            (Term::Variable(name), _) => self.variable(variables.insert_full(name.clone()).0),
            (_, sign) => self.add_application(sign, term.arguments(), variables),
        }
    }

    fn add_application(&mut self, sign: Option<Sign>, terms: &[Term], variables: &mut Variables) -> Id {
        let head = sign.map_or(EQUALS, |sign| self.symbol(sign));
        let mut arguments = Vec::new();
        for term in terms {
            arguments.push(self.add_term(term, variables));
        }
        self.make(head, &arguments)
    }

    /// A literal in which `≠` has been written with `¬` and `=`.
    pub fn add_literal(&mut self, literal: &Formula, variables: &mut Variables) -> Literal {
        let (atom, positive) = literal.as_literal().expect("it is a literal");
        Literal { atom: self.add_application(Sign::of_atom(atom), atom.arguments(), variables), positive }
    }

    pub fn add_clause(&mut self, literals: &[Formula]) -> (Vec<Literal>, Variables) {
        let mut variables = Variables::default();
        (literals.iter().map(|literal| self.add_literal(literal, &mut variables)).collect(), variables)
    }

    /// Writes the term out. After `room` symbols, the rest is `…`.
    pub fn write(&self, term: Id, name: &dyn Fn(usize) -> Name, room: &mut usize) -> Term {
        let Some(left) = room.checked_sub(1) else { return Term::constant("…") };
        *room = left;
        match self.head(term) {
            Head::Variable(number) => Term::Variable(name(number as usize)),
            Head::Symbol(symbol) => {
                let mut arguments = Vec::new();
                for &argument in self.arguments(term) {
                    arguments.push(self.write(argument, name, room));
                }
                Term::apply(&self.signature[symbol as usize].name, arguments)
            }
        }
    }

    pub fn term(&self, term: Id, name: &dyn Fn(usize) -> Name) -> Term {
        self.write(term, name, &mut { usize::MAX })
    }

    pub fn formula(&self, Literal { atom, positive }: Literal, name: &dyn Fn(usize) -> Name) -> Formula {
        let Head::Symbol(symbol) = self.head(atom) else { unreachable!("a variable is no atom") };
        let arguments = self.arguments(atom).iter().map(|&argument| self.term(argument, name)).collect();
        let atom = Formula::atom(Atom::apply(&self.signature[symbol as usize].name, arguments));
        if positive { atom } else { atom.negated() }
    }
}

/// The naming of variables to pass when writing a term that has none.
pub fn ground(_: usize) -> Name {
    unreachable!("the term is ground")
}
