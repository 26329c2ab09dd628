//! Why a run ended without an answer. These become `unknown`, never a verdict.

/// The most memory that the engine may hold.
pub const MAX_MEMORY_BYTES: usize = 1 << 30;

/// A size that an engine refuses to pass. Each carries the bound that was met.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    InputSymbols(usize),
    TableAtoms {
        found: usize,
        most: usize,
    },
    FormulaSize(usize),
    NormalFormSize {
        parts: usize,
        literals: usize,
    },
    Minimization(usize),
    Resolvents(usize),
    Prefix(usize),
    Instances {
        level: u32,
        most: usize,
    },
    TableauLines(usize),
    Elimination(usize),
    Alternations(usize),
    Simplex(usize),
    Branching(usize),
    Matrix(usize),
    Gates(usize),
    Rewrites(usize),
    /// The size of a term that rewriting makes.
    Rewritten(usize),
    Term {
        size: usize,
        depth: usize,
    },
    /// In bits.
    Number(u64),
    Matching(usize),
    Summands(usize),
    Diophantine(usize),
    Choices(usize),
    Unifiers(usize),
    Constraints(usize),
    /// Unification has met an operator that is associative but not commutative.
    Associativity,
    States {
        count: usize,
        depth: usize,
    },
    /// Every first-order search has met its limits. There is no model of up to `size` elements.
    Search {
        size: u32,
        is_saturated: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The caller asked for the report before the run was over.
    Stopped,
    Time,
    Memory,
    /// The solver has had as many conflicts as it was allowed.
    Conflicts(u64),
    Size(Limit),
}
