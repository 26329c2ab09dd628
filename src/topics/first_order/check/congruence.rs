//! Checking one step of a first-order proof by congruence closure, whatever its rule is called.
//!
//! The step says which instances of its premises it uses, so its variables can be taken for
//! constants. Assume that its conclusion is false. The instances must then force one literal after
//! another until something is contradicted, where equal terms may stand for each other.

use rustc_hash::FxHashMap;

use crate::logic::{Atom, Formula, Relation, Term};

/// Terms and atoms, in classes that are known to be equal. An atom is a term that may equal `TRUE`.
struct Classes<'a> {
    /// Each is a kind of symbol, a symbol and its arguments.
    nodes: Vec<Node<'a>>,
    numbers: FxHashMap<Node<'a>, usize>,
    parents: Vec<usize>,
    different: Vec<[usize; 2]>,
}

type Node<'a> = (Kind, &'a str, Vec<usize>);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Kind {
    Variable,
    Function,
    Predicate,
}

/// Two nodes, and whether they are said to be equal.
type Claim = ([usize; 2], bool);

const TRUE: usize = 0;

/// Clauses are lists of literals. Anything else in them makes the answer no.
pub fn follows(premises: &[Vec<Formula>], conclusion: &[Formula]) -> bool {
    let mut classes = Classes {
        nodes: Vec::new(),
        numbers: FxHashMap::default(),
        parents: Vec::new(),
        different: Vec::new(),
    };
    classes.number((Kind::Predicate, "", Vec::new()));
    let all = premises.iter().map(Vec::as_slice).chain([conclusion]);
    let claims: Option<Vec<Vec<Claim>>> =
        all.map(|clause| clause.iter().map(|literal| classes.claim(literal)).collect()).collect();
    let Some(mut premises) = claims else { return false };
    let conclusion = premises.pop().unwrap_or_default();
    for (sides, equal) in conclusion {
        classes.assume((sides, !equal));
    }
    loop {
        let waiting = premises.len();
        premises.retain(|clause| {
            let mut open = clause.iter().filter(|&&claim| !classes.refutes(claim));
            match (open.next().copied(), open.next()) {
                (None, _) => classes.assume(([TRUE, TRUE], false)),
                (Some(forced), None) => classes.assume(forced),
                _ => return true,
            }
            false
        });
        if classes.different.iter().any(|&[a, b]| classes.root(a) == classes.root(b)) {
            return true;
        } else if premises.len() == waiting {
            return false;
        }
    }
}

impl<'a> Classes<'a> {
    fn number(&mut self, node: Node<'a>) -> usize {
        *self.numbers.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            self.parents.push(self.parents.len());
            self.parents.len() - 1
        })
    }

    fn terms(&mut self, terms: &'a [Term]) -> Vec<usize> {
        let mut numbers = Vec::new();
        for term in terms {
            let node = match (term, term.symbol()) {
                (Term::Variable(name), _) => (Kind::Variable, &**name, Vec::new()),
                (_, symbol) => (Kind::Function, symbol.unwrap_or_default(), self.terms(term.arguments())),
            };
            numbers.push(self.number(node));
        }
        numbers
    }

    fn claim(&mut self, literal: &'a Formula) -> Option<Claim> {
        let (atom, positive) = literal.as_literal()?;
        let arguments = self.terms(atom.arguments());
        Some(match atom {
            Atom::Relation(Relation::Equal, _) => ([arguments[0], arguments[1]], positive),
            _ => ([self.number((Kind::Predicate, atom.symbol(), arguments)), TRUE], positive),
        })
    }

    fn root(&self, mut node: usize) -> usize {
        while self.parents[node] != node {
            node = self.parents[node];
        }
        node
    }

    fn refutes(&self, (sides, equal): Claim) -> bool {
        let roots = |sides: [usize; 2]| sides.map(|side| self.root(side));
        let [a, b] = roots(sides);
        if equal {
            self.different.iter().any(|&known| [[a, b], [b, a]].contains(&roots(known)))
        } else {
            a == b
        }
    }

    fn assume(&mut self, (sides, equal): Claim) {
        if !equal {
            return self.different.push(sides);
        }
        // Equal arguments give equal values, which may be arguments in their turn.
        let mut changed = self.merge(sides) && !sides.contains(&TRUE);
        while changed {
            changed = false;
            let mut seen = FxHashMap::default();
            for node in 0..self.nodes.len() {
                let (kind, symbol, arguments) = &self.nodes[node];
                let key =
                    (*kind, *symbol, Vec::from_iter(arguments.iter().map(|&argument| self.root(argument))));
                changed |= self.merge([node, *seen.entry(key).or_insert(node)]);
            }
        }
    }

    fn merge(&mut self, sides: [usize; 2]) -> bool {
        let [a, b] = sides.map(|side| self.root(side));
        self.parents[a.max(b)] = a.min(b);
        a != b
    }
}
