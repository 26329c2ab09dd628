//! A walk over a formula that may replace the part it stands on (Huet's zipper).
//!
//! The cursor visits every part twice, entering and leaving. Replacing costs nothing until the walk
//! climbs out again, so a pass over a formula takes linear time however much it rewrites.

use crate::logic::{Formula, Path, Shape};

/// Steps show as much of the formula around the rewritten part as fits in this many nodes.
const CONTEXT: usize = 300;
const MAX_MARKS: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visit {
    Entering,
    Leaving,
}

/// A formula, or the part of a large one where something happened, with marks.
#[derive(Clone, Debug)]
pub struct Excerpt {
    pub formula: Formula,
    pub marks: Vec<Path>,
    pub is_whole: bool,
}

struct Ancestor {
    formula: Formula,
    /// As rewritten so far.
    operands: Vec<Formula>,
    index: usize,
    /// The size of this ancestor without the operand at `index`.
    rest: usize,
}

impl Ancestor {
    fn around(ancestors: &[Ancestor], part: &Formula) -> Formula {
        ancestors.iter().rev().fold(part.clone(), |part, ancestor| {
            let mut operands = ancestor.operands.clone();
            operands[ancestor.index] = part;
            ancestor.formula.with_operands(operands)
        })
    }
}

pub struct Cursor {
    focus: Formula,
    ancestors: Vec<Ancestor>,
    last: Option<Visit>,
    /// The size of everything outside the focus, and the number of negations above it.
    outside: usize,
    negations: usize,
}

impl Cursor {
    pub fn new(formula: Formula) -> Cursor {
        Cursor { focus: formula, ancestors: Vec::new(), last: None, outside: 0, negations: 0 }
    }

    pub fn focus(&self) -> &Formula {
        &self.focus
    }

    pub fn replace(&mut self, formula: Formula) {
        self.focus = formula;
    }

    /// Makes the walk go through the focus once more.
    pub fn enter_again(&mut self) {
        self.last = Some(Visit::Entering);
    }

    /// The formula as rewritten so far.
    pub fn whole(&self) -> Formula {
        Ancestor::around(&self.ancestors, &self.focus)
    }

    /// The formulas above the focus, outermost first, as they were when the walk entered them.
    pub fn ancestors(&self) -> impl ExactSizeIterator<Item = &Formula> + DoubleEndedIterator {
        self.ancestors.iter().map(|ancestor| &ancestor.formula)
    }

    pub fn is_negated(&self) -> bool {
        self.negations % 2 == 1
    }

    pub fn whole_size(&self) -> usize {
        self.outside.saturating_add(self.focus.size())
    }

    /// Moves on. When the walk is over, the focus is the whole formula.
    pub fn advance(&mut self) -> Option<Visit> {
        self.last = Some(match self.last {
            None => Visit::Entering,
            Some(Visit::Entering) => self.descend(),
            Some(Visit::Leaving) => self.sidestep_or_climb()?,
        });
        self.last
    }

    fn descend(&mut self) -> Visit {
        let Some(first) = self.focus.operands().first().cloned() else { return Visit::Leaving };
        let formula = std::mem::replace(&mut self.focus, first);
        let rest = formula.size() - self.focus.size();
        self.outside += rest;
        self.negations += usize::from(matches!(formula.shape(), Shape::Not(_)));
        self.ancestors.push(Ancestor { operands: formula.operands().to_vec(), formula, index: 0, rest });
        Visit::Entering
    }

    fn sidestep_or_climb(&mut self) -> Option<Visit> {
        let mut parent = self.ancestors.pop()?;
        parent.operands[parent.index] = self.focus.clone();
        parent.index += 1;
        self.outside -= parent.rest;
        let Some(next) = parent.operands.get(parent.index) else {
            self.negations -= usize::from(matches!(parent.formula.shape(), Shape::Not(_)));
            self.focus = parent.formula.with_operands(parent.operands);
            return Some(Visit::Leaving);
        };
        parent.rest = parent.rest + self.focus.size() - next.size();
        self.outside += parent.rest;
        self.focus = next.clone();
        self.ancestors.push(parent);
        Some(Visit::Entering)
    }

    /// The focus and its replacement, each with its marks, set in the same surroundings.
    pub fn excerpts(&self, before: Vec<Path>, replacement: &Formula, after: Vec<Path>) -> [Excerpt; 2] {
        let mut size = self.focus.size();
        let fits = |ancestor: &&Ancestor| {
            size = size.saturating_add(ancestor.rest);
            size <= CONTEXT
        };
        let hidden = self.ancestors.len() - self.ancestors.iter().rev().take_while(fits).count();
        let shown = &self.ancestors[hidden..];
        [(&self.focus, before), (replacement, after)].map(|(part, marks)| Excerpt {
            formula: Ancestor::around(shown, part),
            marks: (marks.into_iter().take(MAX_MARKS))
                .map(|mark| shown.iter().map(|ancestor| ancestor.index).chain(mark).collect())
                .collect(),
            is_whole: hidden == 0,
        })
    }
}
