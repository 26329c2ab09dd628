//! Binary decision diagrams. Each truth function has exactly one, so two formulas are equivalent
//! exactly when they come to the same node. Every operation gives `None` once the budget is spent.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

/// `combine` recurses once for each variable, and must fit in a browser's stack.
const MAX_VARIABLES: u32 = 500;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Node(u32);

/// Tests a variable, and goes on to one node if it is false and to another if it is true.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Test {
    variable: u32,
    outcomes: [Node; 2],
}

/// A connective, as its values for the operands 00, 01, 10 and 11.
pub type TruthTable = [bool; 4];

pub struct Diagrams {
    /// The first two are the constants, and test nothing.
    tests: IndexSet<Test, FxBuildHasher>,
    known: FxHashMap<(TruthTable, Node, Node), Node>,
    budget: usize,
}

impl Node {
    pub fn constant(value: bool) -> Node {
        Node(value.into())
    }
}

impl Diagrams {
    pub fn new(budget: usize) -> Diagrams {
        let constants =
            [false, true].map(|value| Test { variable: u32::MAX, outcomes: [Node::constant(value); 2] });
        Diagrams { tests: constants.into_iter().collect(), known: FxHashMap::default(), budget }
    }

    pub fn budget(&self) -> usize {
        self.budget
    }

    pub fn variable(&mut self, variable: u32) -> Option<Node> {
        (variable < MAX_VARIABLES).then(|| self.node(variable, [false, true].map(Node::constant)))
    }

    fn node(&mut self, variable: u32, outcomes: [Node; 2]) -> Node {
        if outcomes[0] == outcomes[1] {
            outcomes[0]
        } else {
            Node(self.tests.insert_full(Test { variable, outcomes }).0 as u32)
        }
    }

    /// Shannon's expansion on the first variable that either operand tests.
    pub fn combine(&mut self, table: TruthTable, p: Node, q: Node) -> Option<Node> {
        let depends_on_other = |when_false: bool, when_true: bool, other| match (when_false, when_true) {
            (false, true) => Some(other),
            _ => (when_false == when_true).then_some(Node::constant(when_false)),
        };
        let (i, j) = (p.0 as usize, q.0 as usize);
        let immediate = match (i, j) {
            (0..2, 0..2) => Some(Node::constant(table[2 * i + j])),
            (0..2, _) => depends_on_other(table[2 * i], table[2 * i + 1], q),
            (_, 0..2) => depends_on_other(table[j], table[2 + j], p),
            _ => None,
        };
        if let Some(node) = immediate.or_else(|| self.known.get(&(table, p, q)).copied()) {
            return Some(node);
        }
        self.budget = self.budget.checked_sub(1)?;
        let variable = self.tests[i].variable.min(self.tests[j].variable);
        let [p_if, q_if] = [p, q].map(|node| match self.tests[node.0 as usize] {
            test if test.variable == variable => test.outcomes,
            _ => [node; 2],
        });
        let outcomes = [self.combine(table, p_if[0], q_if[0])?, self.combine(table, p_if[1], q_if[1])?];
        let node = self.node(variable, outcomes);
        self.known.insert((table, p, q), node);
        Some(node)
    }

    /// The variables that the node's value depends on.
    pub fn support(&mut self, node: Node) -> Option<FxHashSet<u32>> {
        let (mut pending, mut seen) = (vec![node], FxHashSet::default());
        while let Some(node) = pending.pop() {
            if node.0 > 1 && seen.insert(node) {
                self.budget = self.budget.checked_sub(1)?;
                pending.extend(self.tests[node.0 as usize].outcomes);
            }
        }
        Some(seen.iter().map(|node| self.tests[node.0 as usize].variable).collect())
    }

    /// How many of `rows` rows make the node true. `rows` is 2 to the number of variables or more.
    pub fn count(&self, node: Node, rows: u64) -> u64 {
        let mut counts = vec![0, rows];
        for test in self.tests.iter().skip(2) {
            counts.push(test.outcomes.iter().map(|outcome| counts[outcome.0 as usize]).sum::<u64>() / 2);
        }
        counts[node.0 as usize]
    }
}
