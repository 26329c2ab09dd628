//! Shortening a learnt clause. A literal can go if its falsity follows from that of the others: if
//! every path back through its reasons ends at one of them, or at level 0.

use super::Solver;
use super::analyse::Mark;
use crate::logic::Variable;

impl Solver {
    pub(super) fn minimise(&mut self) {
        let mut learnt = std::mem::take(&mut self.analysis.learnt);
        let levels = learnt.iter().fold(0, |bits, literal| bits | self.level_bit(literal.variable()));
        let uip = learnt[0];
        learnt.retain(|&literal| {
            let is_redundant = literal != uip && self.is_implied(literal.variable(), levels);
            if is_redundant {
                self.analysis.dropped.push(literal.variable());
            }
            !is_redundant
        });
        self.analysis.learnt = learnt;
    }

    /// A path that enters a level with no literal in the clause is bound to end at that level's
    /// decision. One bit for each level tells that cheaply.
    fn level_bit(&self, variable: Variable) -> u64 {
        1 << (self.trail.origin(variable).level % 64)
    }

    /// Whether the value of `start` follows from the clause's other literals. The depth-first search
    /// leaves its findings as marks, so that later calls need not repeat it.
    fn is_implied(&mut self, start: Variable, levels: u64) -> bool {
        self.analysis.stack.clear();
        let mut variable = start;
        // The index of the next literal to look at in the variable's reason.
        let mut next = 0;
        'descend: while let Some(reason) = self.trail.origin(variable).reason {
            let literals = self.clauses.literals(reason);
            while let Some(cause) = literals.get(next).map(|literal| literal.variable()) {
                next += 1;
                match self.analysis.marks[cause.index()] {
                    Mark::Seen | Mark::Implied => {}
                    Mark::Independent => break 'descend,
                    Mark::None if cause == variable || self.trail.origin(cause).level == 0 => {}
                    Mark::None if self.level_bit(cause) & levels == 0 => break 'descend,
                    Mark::None => {
                        self.analysis.stack.push((variable, next));
                        (variable, next) = (cause, 0);
                        continue 'descend;
                    }
                }
            }
            let Some(above) = self.analysis.stack.pop() else { return true };
            self.analysis.mark(variable, Mark::Implied);
            (variable, next) = above;
        }
        while let Some((above, _)) = self.analysis.stack.pop() {
            self.analysis.mark(variable, Mark::Independent);
            variable = above;
        }
        false
    }
}
