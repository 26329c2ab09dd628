//! Learning a clause from a conflict.
//!
//! Start with the clause that is false. While it has several literals of the current level, resolve
//! away the latest of them with its reason. The one that remains is the negation of the *first unique
//! implication point* (UIP): every path from the decision to the conflict passes through it. Each
//! resolvent is false too, so after jumping back to its second highest level it forces that literal.

use super::Solver;
use super::database::ClauseRef;
use crate::logic::{Literal, Variable};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    None,
    /// The variable is or was in the resolvent.
    Seen,
    /// Minimisation has found that it follows from the resolvent's literals, or that it does not.
    Implied,
    Independent,
}

/// The working of the latest analysis. It is kept to spare allocations.
#[derive(Default)]
pub struct Analysis {
    /// The learnt clause, with the negated UIP first.
    pub learnt: Vec<Literal>,
    /// The false clause, and then each reason that was resolved with it.
    pub chain: Vec<ClauseRef>,
    /// The variables that are left out of the learnt clause because their values follow anyway.
    pub dropped: Vec<Variable>,
    pub marks: Vec<Mark>,
    /// Every variable that has a mark.
    marked: Vec<Variable>,
    /// The stack of minimisation's depth-first search.
    pub stack: Vec<(Variable, usize)>,
    /// For each level, the conflict in which it was last counted.
    counted: Vec<u64>,
}

impl Analysis {
    pub fn grow(&mut self, variables: usize) {
        self.marks.resize(variables, Mark::None);
    }

    #[inline(always)]
    pub fn mark(&mut self, variable: Variable, mark: Mark) {
        self.marks[variable.index()] = mark;
        self.marked.push(variable);
    }

    pub fn clear_marks(&mut self) {
        for variable in &self.marked {
            self.marks[variable.index()] = Mark::None;
        }
        self.marked.clear();
    }

    /// The clause without its repeats, unless it is always true.
    pub fn without_repeats(&mut self, clause: &[Literal]) -> Option<&mut [Literal]> {
        self.learnt.clear();
        let mut is_tautology = false;
        for &literal in clause {
            // Here the marks only tell the two signs apart.
            let sign = if literal.is_positive() { Mark::Seen } else { Mark::Implied };
            match self.marks[literal.variable().index()] {
                Mark::None => {
                    self.mark(literal.variable(), sign);
                    self.learnt.push(literal);
                }
                earlier => is_tautology |= earlier != sign,
            }
        }
        self.clear_marks();
        (!is_tautology).then_some(&mut self.learnt)
    }
}

impl Solver {
    /// Leaves the first-UIP clause in `analysis.learnt`, without its literals of level 0.
    pub(super) fn analyse(&mut self, conflict: ClauseRef) {
        let analysis = &mut self.analysis;
        let trail = &self.trail;
        analysis.learnt.clear();
        analysis.chain.clear();
        analysis.dropped.clear();
        let mut clause = conflict;
        let mut position = trail.literals.len();
        // The resolvent's literals of the current level are only marked and counted.
        let mut at_current_level = 0;
        let uip = loop {
            analysis.chain.push(clause);
            self.clauses.bump(clause);
            for &literal in self.clauses.literals(clause) {
                let variable = literal.variable();
                if analysis.marks[variable.index()] != Mark::None {
                    continue;
                }
                analysis.mark(variable, Mark::Seen);
                match trail.origin(variable).level {
                    0 => {
                        analysis.dropped.push(variable);
                        continue;
                    }
                    level if level == trail.level() => at_current_level += 1,
                    _ => analysis.learnt.push(literal),
                }
                self.vsids.bump(variable);
            }
            position -= 1;
            while analysis.marks[trail.literals[position].variable().index()] == Mark::None {
                position -= 1;
            }
            let latest = trail.literals[position];
            at_current_level -= 1;
            if at_current_level == 0 {
                break latest;
            }
            clause = trail.origin(latest.variable()).reason.expect("the decision is the earliest");
        };
        analysis.learnt.insert(0, !uip);
        self.work += 4 * analysis.chain.len() + 4 * analysis.learnt.len();
    }

    /// The second highest level in the learnt clause. Its literal is put second, to be watched.
    pub(super) fn backjump_level(&mut self) -> u32 {
        let learnt = &mut self.analysis.learnt;
        let levels = (1..learnt.len()).map(|at| (self.trail.origin(learnt[at].variable()).level, at));
        let Some((level, at)) = levels.max() else { return 0 };
        learnt.swap(1, at);
        level
    }

    /// The glue, or literal block distance (LBD): the number of levels in the learnt clause. The fewer,
    /// the more often the clause will be of use.
    pub(super) fn glue(&mut self) -> u32 {
        let Analysis { learnt, counted, .. } = &mut self.analysis;
        counted.resize(counted.len().max(self.trail.level() as usize + 1), 0);
        let mut glue = 0;
        for literal in learnt.iter() {
            let last_counted = &mut counted[self.trail.origin(literal.variable()).level as usize];
            glue += u32::from(*last_counted != self.conflicts);
            *last_counted = self.conflicts;
        }
        glue
    }

    /// An assumption that has turned out false, with the earlier ones that made it so.
    pub(super) fn failed_assumptions(&mut self, failed: Literal) -> Vec<Literal> {
        let mut blamed = vec![failed];
        let mut pending = vec![failed.variable()];
        while let Some(variable) = pending.pop() {
            let origin = self.trail.origin(variable);
            if origin.level > 0 && self.analysis.marks[variable.index()] == Mark::None {
                self.analysis.mark(variable, Mark::Seen);
                match origin.reason {
                    Some(reason) => {
                        pending.extend(self.clauses.literals(reason).iter().map(|literal| literal.variable()))
                    }
                    None => blamed.push(self.trail.literals[origin.position as usize]),
                }
            }
        }
        self.analysis.clear_marks();
        blamed
    }
}
