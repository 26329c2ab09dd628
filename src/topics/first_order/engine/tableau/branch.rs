//! The branch that is being worked on. Everything in it only grows, so going back to a split is
//! cutting each list to the length that it had there.
//!
//! Equations are used from their greater side to their smaller. A literal that one can rewrite is set
//! aside for its rewritten form, so that equal terms end up written alike.

use rustc_hash::FxHashMap;

use super::rules::{Kind, Sentence, Table};
use crate::topics::first_order::engine::terms::{Id, Literal};

/// Lines are cited by their depth.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reason {
    Premise(usize),
    Connective(usize),
    /// The first lines of a branch.
    Case(usize),
    Universal(usize, Id),
    Existential(usize, Id),
    /// A literal, and the equation that rewrites it.
    Equality(usize, usize),
}

#[derive(Clone, Copy)]
pub struct Line {
    pub sentence: Sentence,
    pub reason: Reason,
}

/// How far the work on a branch has come.
#[derive(Clone, Copy, Default)]
pub struct Progress {
    /// The lines that have been looked at, and the terms that have been taken into use.
    pub lines_seen: usize,
    pub terms_seen: usize,
    /// This many universal lines have each been instantiated with this many of the terms in use.
    pub lines_instantiated: usize,
    pub terms_instantiated: usize,
    /// The splitting lines before this one are all satisfied.
    pub settled: usize,
}

/// A point to go back to: the length that each of the branch's lists had there.
#[derive(Clone, Copy)]
pub struct Mark {
    pub lines: usize,
    splitting: usize,
    universal: usize,
    terms: usize,
    in_use: usize,
    literals: usize,
    rewritten: usize,
    equations: usize,
    progress: Progress,
}

pub struct Branch {
    pub table: Table,
    pub lines: Vec<Line>,
    /// For each sentence, its line.
    depths: Vec<Option<usize>>,
    pub progress: Progress,
    pub splitting: Vec<usize>,
    pub universal: Vec<usize>,
    /// The ground terms that have occurred, and those that universal lines are instantiated with.
    pub terms: indexmap::IndexSet<Id, rustc_hash::FxBuildHasher>,
    pub in_use: Vec<Id>,
    literals: Vec<(usize, Literal)>,
    /// The literals that have been set aside, by their lines.
    rewritten: indexmap::IndexSet<usize, rustc_hash::FxBuildHasher>,
    /// For a term, its smaller equal and the line that says so.
    equations: indexmap::IndexMap<Id, (Id, usize), rustc_hash::FxBuildHasher>,
    normal_forms: FxHashMap<Id, Id>,
    /// The lines that contradict each other, once some do.
    pub closure: Option<Vec<usize>>,
}

impl Reason {
    pub fn cited(self) -> Vec<usize> {
        match self {
            Reason::Premise(_) => Vec::new(),
            Reason::Connective(line)
            | Reason::Case(line)
            | Reason::Universal(line, _)
            | Reason::Existential(line, _) => vec![line],
            Reason::Equality(literal, equation) => vec![literal, equation],
        }
    }
}

impl Branch {
    pub fn new() -> Branch {
        Branch {
            table: Table::new(),
            lines: Vec::new(),
            depths: Vec::new(),
            progress: Progress::default(),
            splitting: Vec::new(),
            universal: Vec::new(),
            terms: Default::default(),
            in_use: Vec::new(),
            literals: Vec::new(),
            rewritten: Default::default(),
            equations: Default::default(),
            normal_forms: FxHashMap::default(),
            closure: None,
        }
    }

    pub fn mark(&self) -> Mark {
        Mark {
            lines: self.lines.len(),
            splitting: self.splitting.len(),
            universal: self.universal.len(),
            terms: self.terms.len(),
            in_use: self.in_use.len(),
            literals: self.literals.len(),
            rewritten: self.rewritten.len(),
            equations: self.equations.len(),
            progress: self.progress,
        }
    }

    pub fn go_back(&mut self, mark: Mark) {
        for (depth, line) in self.lines.iter().enumerate().skip(mark.lines) {
            self.depths[line.sentence].take_if(|first| *first == depth);
        }
        self.lines.truncate(mark.lines);
        self.splitting.truncate(mark.splitting);
        self.universal.truncate(mark.universal);
        self.terms.truncate(mark.terms);
        self.in_use.truncate(mark.in_use);
        self.literals.truncate(mark.literals);
        self.rewritten.truncate(mark.rewritten);
        if self.equations.len() > mark.equations {
            self.equations.truncate(mark.equations);
            self.normal_forms = FxHashMap::default();
        }
        self.progress = mark.progress;
        self.closure = None;
    }

    pub fn depth(&self, sentence: Sentence) -> Option<usize> {
        *self.depths.get(sentence)?
    }

    /// A sentence that is on the branch already is not written again, unless it opens a branch.
    pub fn add(&mut self, sentence: Sentence, reason: Reason) {
        let opposite = self.table.opposite(sentence);
        let depth = self.lines.len();
        if matches!(reason, Reason::Case(_) | Reason::Premise(_))
            || (self.depth(sentence).is_none() && self.closure.is_none())
        {
            self.depths.resize(self.table.len(), None);
            self.depths[sentence].get_or_insert(depth);
            self.lines.push(Line { sentence, reason });
            self.closure = self.closure.take().or(self.depth(opposite).map(|other| vec![other, depth]));
        }
    }

    /// Takes in the literal on a line.
    pub fn assume(&mut self, depth: usize, literal: Literal) {
        let terms = &self.table.terms;
        let parts = Vec::from_iter(terms.subterms(literal.atom).skip(1));
        self.table.terms.work += parts.len();
        if let Some([left, right]) =
            self.table.terms.sides(literal.atom).filter(|[left, right]| left == right)
        {
            self.closure = (!literal.positive).then(|| vec![depth]);
            self.terms.extend([left, right]);
        } else if let Some(&term) = parts.iter().find(|&part| self.equations.contains_key(part)) {
            self.rewrite(depth, literal, term);
        } else {
            self.terms.extend(parts.into_iter().rev());
            self.literals.push((depth, literal));
            if let Some(sides) = self.table.terms.sides(literal.atom).filter(|_| literal.positive) {
                self.orient(depth, sides);
            }
        }
    }

    /// Terms are ordered by size, then by symbol, and then by their arguments.
    fn is_greater(&self, mut s: Id, mut t: Id) -> bool {
        let terms = &self.table.terms;
        while terms.measure(s).size == terms.measure(t).size && terms.head(s) == terms.head(t) {
            let mut pairs = terms.arguments(s).iter().zip(terms.arguments(t));
            (s, t) = pairs.find(|(a, b)| a != b).map(|(&a, &b)| (a, b)).expect("they differ");
        }
        (terms.measure(s).size, terms.head(s)) > (terms.measure(t).size, terms.head(t))
    }

    fn orient(&mut self, depth: usize, [left, right]: [Id; 2]) {
        let [greater, smaller] = if self.is_greater(left, right) { [left, right] } else { [right, left] };
        self.equations.insert(greater, (smaller, depth));
        self.normal_forms = FxHashMap::default();
        self.table.terms.work += self.literals.len();
        for at in 0..self.literals.len() - 1 {
            let (line, literal) = self.literals[at];
            if self.table.terms.subterms(literal.atom).any(|part| part == greater)
                && self.rewritten.insert(line)
            {
                self.rewrite(line, literal, greater);
            }
        }
    }

    fn rewrite(&mut self, depth: usize, literal: Literal, term: Id) {
        let (smaller, equation) = self.equations[&term];
        let atom = self.table.terms.replace(literal.atom, term, smaller);
        let sentence = self.table.literal(Literal { atom, ..literal });
        self.add(sentence, Reason::Equality(depth, equation));
    }

    /// What the equations would rewrite a term or an atom to.
    pub fn normal_form(&mut self, term: Id) -> Id {
        if self.equations.is_empty() {
            return term;
        } else if let Some(&known) = self.normal_forms.get(&term) {
            return known;
        }
        let mut arguments = self.table.terms.arguments(term).to_vec();
        for argument in &mut arguments {
            *argument = self.normal_form(*argument);
        }
        let inside = self.table.terms.make(self.table.terms.head(term), &arguments);
        let normal =
            self.equations.get(&inside).copied().map_or(inside, |(smaller, _)| self.normal_form(smaller));
        *self.normal_forms.entry(term).or_insert(normal)
    }

    /// Whether the branch makes a sentence true or false, looking `ahead` this many connectives.
    pub fn value(&mut self, sentence: Sentence, ahead: usize) -> Option<bool> {
        let opposite = self.table.opposite(sentence);
        match (self.depth(sentence), self.depth(opposite)) {
            (Some(_), _) => return Some(true),
            (_, Some(_)) => return Some(false),
            _ => {}
        }
        match self.table.kind(sentence) {
            Kind::Literal(literal) => match self.normal_form(literal.atom) {
                atom if self.table.terms.sides(atom).is_some_and(|[left, right]| left == right) => {
                    Some(literal.positive)
                }
                atom if atom == literal.atom => None,
                atom => {
                    let normal = self.table.literal(Literal { atom, ..literal });
                    self.value(normal, 0)
                }
            },
            Kind::Connective(branches) if ahead > 0 => self
                .open_branches(&branches, ahead - 1)
                .map_or(Some(true), |open| (open == 0).then_some(false)),
            _ => None,
        }
    }

    /// How many of these branches would not close at once; or `None` if one holds already.
    pub fn open_branches(&mut self, branches: &[Vec<Sentence>], ahead: usize) -> Option<usize> {
        let mut open = 0;
        for sentences in branches {
            let mut all_true = true;
            let mut none_false = true;
            for &sentence in sentences {
                let value = self.value(sentence, ahead);
                all_true &= value == Some(true);
                none_false &= value != Some(false);
            }
            if all_true {
                return None;
            }
            open += usize::from(none_false);
        }
        self.table.terms.work += branches.len() / 2;
        Some(open)
    }
}
