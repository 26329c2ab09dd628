//! Reduced ordered binary decision diagrams (BDDs). Each truth function has exactly one, so two formulas are
//! equivalent exactly when they come to the same node. Every operation gives `None` once the budget is spent.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

/// `apply` recurses once for each variable, and must fit in a browser's stack.
const MAX_VARIABLES: u32 = 500;

/// A BDD, by the index of its root in the manager.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bdd(u32);

/// Tests a variable, and goes on to the low child if it is false and to the high child if it is true.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct BddNode {
    variable: u32,
    children: [Bdd; 2],
}

/// A connective, as its values for the operands 00, 01, 10 and 11.
pub type TruthTable = [bool; 4];

pub struct BddManager {
    /// The unique table. The first two nodes are the constants, and test nothing.
    nodes: IndexSet<BddNode, FxBuildHasher>,
    /// The computed table: the results of `apply` so far.
    computed: FxHashMap<(TruthTable, Bdd, Bdd), Bdd>,
    budget: usize,
}

impl Bdd {
    pub fn constant(value: bool) -> Bdd {
        Bdd(value.into())
    }
}

impl BddManager {
    pub fn new(budget: usize) -> BddManager {
        let constants =
            [false, true].map(|value| BddNode { variable: u32::MAX, children: [Bdd::constant(value); 2] });
        BddManager { nodes: constants.into_iter().collect(), computed: FxHashMap::default(), budget }
    }

    pub fn budget(&self) -> usize {
        self.budget
    }

    pub fn variable(&mut self, variable: u32) -> Option<Bdd> {
        (variable < MAX_VARIABLES).then(|| self.node(variable, [false, true].map(Bdd::constant)))
    }

    /// The one node with this test and these children. A test that decides nothing is left out.
    fn node(&mut self, variable: u32, children: [Bdd; 2]) -> Bdd {
        if children[0] == children[1] {
            children[0]
        } else {
            let (index, _) = self.nodes.insert_full(BddNode { variable, children });
            Bdd(index as u32)
        }
    }

    /// Bryant's Apply: Shannon's expansion on the first variable that either operand tests.
    pub fn apply(&mut self, table: TruthTable, p: Bdd, q: Bdd) -> Option<Bdd> {
        let depends_on_other = |when_false: bool, when_true: bool, other| match (when_false, when_true) {
            (false, true) => Some(other),
            _ => (when_false == when_true).then_some(Bdd::constant(when_false)),
        };
        let (i, j) = (p.0 as usize, q.0 as usize);
        let immediate = match (i, j) {
            (0..2, 0..2) => Some(Bdd::constant(table[2 * i + j])),
            (0..2, _) => depends_on_other(table[2 * i], table[2 * i + 1], q),
            (_, 0..2) => depends_on_other(table[j], table[2 + j], p),
            _ => None,
        };
        if let Some(node) = immediate.or_else(|| self.computed.get(&(table, p, q)).copied()) {
            return Some(node);
        }
        self.budget = self.budget.checked_sub(1)?;
        let variable = self.nodes[i].variable.min(self.nodes[j].variable);
        let [p_cofactors, q_cofactors] = [p, q].map(|node| match self.nodes[node.0 as usize] {
            root if root.variable == variable => root.children,
            _ => [node; 2],
        });
        let children = [
            self.apply(table, p_cofactors[0], q_cofactors[0])?,
            self.apply(table, p_cofactors[1], q_cofactors[1])?,
        ];
        let node = self.node(variable, children);
        self.computed.insert((table, p, q), node);
        Some(node)
    }

    /// The variables that the node's value depends on.
    pub fn support(&mut self, node: Bdd) -> Option<FxHashSet<u32>> {
        let mut pending = vec![node];
        let mut seen = FxHashSet::default();
        while let Some(node) = pending.pop() {
            if node.0 > 1 && seen.insert(node) {
                self.budget = self.budget.checked_sub(1)?;
                pending.extend(self.nodes[node.0 as usize].children);
            }
        }
        Some(seen.iter().map(|node| self.nodes[node.0 as usize].variable).collect())
    }

    /// How many of `rows` rows make the node true. `rows` is 2 to the number of variables or more.
    pub fn sat_count(&self, node: Bdd, rows: u64) -> u64 {
        let mut counts = vec![0, rows];
        for inner in self.nodes.iter().skip(2) {
            counts.push(inner.children.iter().map(|child| counts[child.0 as usize]).sum::<u64>() / 2);
        }
        counts[node.0 as usize]
    }
}
