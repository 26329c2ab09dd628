//! A tableau by hand. The work is always on the leftmost branch that is not closed, so the lines on it
//! keep their numbers.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::logic::{Atom, Formula, Names, Printer, Quantifier, Relation, Shape, Term};
use crate::report::board::{Arrangement, Group, Kind, Section, Token};
use crate::text::{Message, message};
use crate::tool::practice::{Ending, Game, GameRule, Move};
use crate::topics::first_order::check::follows;
use crate::topics::first_order::engine::tableau::{End, Entry, Justification, Node, branches, signed};

#[derive(Clone, Copy, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Rule {
    Stack,
    Branch,
    Witness,
    Instance,
    Equals,
    Close,
    Open,
}

impl GameRule for Rule {
    fn takes(self) -> &'static [Kind] {
        match self {
            Rule::Stack | Rule::Branch | Rule::Witness => &[Kind::Line],
            Rule::Instance => &[Kind::Line, Kind::Term],
            Rule::Equals | Rule::Close => &[Kind::Line, Kind::Line],
            Rule::Open => &[],
        }
    }
}

/// The most symbols in a term. This keeps repeated substitution from making a line that nobody could read.
const MAX_TERM: usize = 40;

pub struct Tableau {
    /// Depth first.
    pub nodes: Vec<Node>,
    /// The node at the end of the current branch, and the branch's lines.
    leaf: usize,
    lines: Vec<Line>,
    printer: Printer,
}

struct Line {
    number: usize,
    formula: Formula,
}

/// The rule that takes a formula apart.
fn rule_for(formula: &Formula) -> Option<Rule> {
    match signed(formula) {
        (inner, _) if matches!(inner.shape(), Shape::Atom(_) | Shape::Constant(_)) => None,
        (inner, asserted) => Some(match inner.shape() {
            Shape::Quantified(quantifier, ..) if (*quantifier == Quantifier::Forall) == asserted => {
                Rule::Instance
            }
            Shape::Quantified(..) => Rule::Witness,
            _ if branches(formula).len() == 1 => Rule::Stack,
            _ => Rule::Branch,
        }),
    }
}

fn instance(formula: &Formula, term: &Term) -> Formula {
    let (inner, asserted) = signed(formula);
    let Shape::Quantified(_, variable, body) = inner.shape() else { return formula.clone() };
    if asserted { body.substitute(variable, term) } else { body.substitute(variable, term).negated() }
}

/// A line that is false by itself contradicts itself.
fn contradict(p: &Formula, q: &Formula) -> bool {
    let (inner, asserted) = signed(p);
    let is_false = match inner.shape() {
        Shape::Constant(value) => *value != asserted,
        Shape::Atom(Atom::Relation(Relation::Equal, sides)) => !asserted && sides[0] == sides[1],
        _ => false,
    };
    (is_false && p == q) || p.negated() == *q || q.negated() == *p
}

/// Each way to put `new` for one occurrence of `old` in a list of terms.
fn replacements(terms: &[Term], old: &Term, new: &Term) -> Vec<Vec<Term>> {
    let inside = |term: &Term| {
        let deeper = term.symbol().into_iter().flat_map(|symbol| {
            replacements(term.arguments(), old, new)
                .into_iter()
                .map(move |arguments| Term::apply(&symbol.into(), arguments))
        });
        Vec::from_iter((term == old).then(|| new.clone()).into_iter().chain(deeper))
    };
    (0..terms.len())
        .flat_map(|at| {
            inside(&terms[at]).into_iter().map(move |term| [&terms[..at], &[term], &terms[at + 1..]].concat())
        })
        .collect()
}

impl Tableau {
    pub fn new(premises: &[Formula], printer: Printer) -> Tableau {
        let entry = |(index, premise): (usize, &Formula)| Entry {
            formula: premise.clone(),
            justification: Justification::Premise(index),
        };
        let root = Node {
            parent: None,
            entries: premises.iter().enumerate().map(entry).collect(),
            end: End::Unfinished,
        };
        let mut game = Tableau { nodes: vec![root], leaf: 0, lines: Vec::new(), printer };
        game.find_branch();
        game
    }

    fn find_branch(&mut self) {
        self.leaf = self
            .nodes
            .iter()
            .position(|node| matches!(node.end, End::Unfinished | End::Open))
            .unwrap_or(self.leaf);
        let path = Vec::from_iter(std::iter::successors(Some(self.leaf), |&node| self.nodes[node].parent));
        let entries = self
            .nodes
            .iter()
            .enumerate()
            .flat_map(|(index, node)| node.entries.iter().map(move |entry| (index, entry)));
        self.lines = entries
            .zip(1..)
            .filter(|((node, _), _)| path.contains(node))
            .map(|((_, entry), number)| Line { number, formula: entry.formula.clone() })
            .collect();
    }

    fn formulas(&self) -> impl Iterator<Item = &Formula> {
        self.lines.iter().map(|line| &line.formula)
    }

    fn has(&self, formula: &Formula) -> bool {
        self.formulas().any(|line| line == formula)
    }

    fn new_constant(&self) -> Term {
        Term::constant(Names::of(self.formulas()).fresh(&["a", "b", "c", "d", "e"], "a"))
    }

    /// The closed terms of the branch, or else a first constant.
    fn terms(&self) -> Vec<Term> {
        let terms = self.formulas().flat_map(Formula::atoms).flat_map(Atom::subterms);
        let closed = IndexSet::<_, FxBuildHasher>::from_iter(
            terms.filter(|term| term.subterms().all(|part| part.symbol().is_some())),
        );
        if closed.is_empty() { vec![self.new_constant()] } else { closed.into_iter().cloned().collect() }
    }

    /// What an equation makes of a literal, that is not on the branch yet. The shortest comes first.
    fn substituted(&self, equation: usize, literal: usize) -> Option<Formula> {
        let Shape::Atom(Atom::Relation(Relation::Equal, sides)) = self.lines[equation].formula.shape() else {
            return None;
        };
        let (atom, asserted) = self.lines[literal].formula.as_literal()?;
        let ways = [(0, 1), (1, 0)]
            .into_iter()
            .flat_map(|(old, new)| replacements(atom.arguments(), &sides[old], &sides[new]));
        let results = ways
            .map(|terms| Formula::atom(Atom::apply(&atom.symbol().into(), terms)))
            .map(|result| if asserted { result } else { result.negated() });
        results.filter(|result| !self.has(result)).min_by_key(weight)
    }

    fn write(
        &mut self,
        formulas: Vec<Formula>,
        justification: impl Fn() -> Justification,
    ) -> Result<Message, Message> {
        if formulas.iter().any(|formula| {
            formula.atoms().flat_map(Atom::arguments).any(|term| term.subterms().count() > MAX_TERM)
        }) {
            return Err(message!("play.long-term", most = MAX_TERM));
        }
        let description = Vec::from_iter(
            formulas.iter().map(|formula| message!("quoted", text = self.printer.formula(formula))),
        );
        self.nodes[self.leaf]
            .entries
            .extend(formulas.into_iter().map(|formula| Entry { formula, justification: justification() }));
        Ok(message!("play.lines", lines = description))
    }

    fn take_apart(&mut self, rule: Rule, line: usize, term: Option<Term>) -> Result<Message, Message> {
        let formula = self.lines[line].formula.clone();
        match rule_for(&formula) {
            None => Err(message!("play.literal")),
            Some(needed) if needed != rule => Err(message!(format!("play.needs.{}", <&str>::from(needed)))),
            Some(Rule::Stack) => self.write(branches(&formula).remove(0), || Justification::Connective(line)),
            Some(Rule::Branch) => {
                let case = |formulas: Vec<Formula>| {
                    let entries = formulas
                        .into_iter()
                        .map(|formula| Entry { formula, justification: Justification::Case(line) });
                    Node { parent: Some(self.leaf), entries: entries.collect(), end: End::Unfinished }
                };
                let cases = Vec::from_iter(branches(&formula).into_iter().map(case));
                let description = message!("play.branch", count = cases.len());
                self.nodes[self.leaf].end = End::Split(line);
                self.nodes.splice(self.leaf + 1..self.leaf + 1, cases);
                Ok(description)
            }
            Some(_) => {
                let is_universal = term.is_some();
                let term = term.unwrap_or_else(|| self.new_constant());
                let justification =
                    if is_universal { Justification::Universal } else { Justification::Existential };
                self.write(vec![instance(&formula, &term)], || justification(line, term.clone()))
            }
        }
    }

    /// Some move that adds to the branch or closes it, the most promising first.
    fn useful_move(&self) -> Option<Move<Rule>> {
        let lines = 0..self.lines.len();
        let terms = self.terms();
        let line = |at: usize| &self.lines[at].formula;
        let pairs = || lines.clone().flat_map(|b| lines.clone().map(move |a| (a, b)));
        let is_due = |at: usize, rule| match rule {
            _ if rule_for(line(at)) != Some(rule) => false,
            Rule::Witness => !terms.iter().any(|term| self.has(&instance(line(at), term))),
            _ => !branches(line(at)).iter().any(|case| case.iter().all(|part| self.has(part))),
        };
        let first = |rule, is_good: &dyn Fn(usize) -> bool| {
            lines.clone().find(|&at| is_due(at, rule) && is_good(at)).map(|at| (rule, vec![at]))
        };
        let closes_a_case = |at| {
            branches(line(at)).concat().iter().any(|new| self.formulas().any(|old| contradict(old, new)))
        };
        let instantiate = |most: usize| {
            let choices = (0..terms.len())
                .filter(|&term| terms[term].subterms().count() <= most)
                .flat_map(|term| lines.clone().map(move |at| (at, term)));
            let mut due = choices.filter(|&(at, term)| {
                rule_for(line(at)) == Some(Rule::Instance) && !self.has(&instance(line(at), &terms[term]))
            });
            due.next().map(|(at, term)| (Rule::Instance, vec![at, term]))
        };
        let shortens = |&(a, b): &(usize, usize)| {
            a != b && self.substituted(a, b).is_some_and(|result| weight(&result) <= weight(line(b)))
        };
        (pairs()
            .find(|&(a, b)| contradict(line(a), line(b)))
            .map(|(a, b)| (Rule::Close, vec![a.min(b), a.max(b)])))
        .or_else(|| first(Rule::Stack, &|_| true))
        .or_else(|| first(Rule::Branch, &closes_a_case))
        .or_else(|| first(Rule::Witness, &|_| terms.len() < 3))
        .or_else(|| pairs().find(shortens).map(|(a, b)| (Rule::Equals, vec![a, b])))
        .or_else(|| instantiate(1))
        .or_else(|| first(Rule::Branch, &|_| true))
        .or_else(|| first(Rule::Witness, &|_| true))
        .or_else(|| instantiate(usize::MAX))
        .or_else(|| {
            let literals = Vec::from_iter(
                self.formulas()
                    .filter(|formula| formula.as_literal().is_some())
                    .map(|literal| vec![literal.clone()]),
            );
            let pair =
                pairs().filter(|_| follows(&literals, &[])).find(|&(a, b)| self.substituted(a, b).is_some());
            pair.map(|(a, b)| (Rule::Equals, vec![a, b]))
        })
    }
}

fn weight(literal: &Formula) -> usize {
    literal.atoms().flat_map(Atom::subterms).count()
}

impl Game for Tableau {
    type Rule = Rule;

    fn rules(&self) -> &'static [Rule] {
        use Rule::*;
        let has = |wanted: fn(&Shape) -> bool| {
            self.nodes[0]
                .entries
                .iter()
                .flat_map(|entry| entry.formula.subformulas())
                .any(|part| wanted(part.shape()))
        };
        if has(|shape| matches!(shape, Shape::Atom(Atom::Relation(Relation::Equal, _)))) {
            &[Stack, Branch, Witness, Instance, Equals, Close, Open]
        } else if has(|shape| matches!(shape, Shape::Quantified(..))) {
            &[Stack, Branch, Witness, Instance, Close, Open]
        } else {
            &[Stack, Branch, Close, Open]
        }
    }

    fn board(&self) -> Vec<Section> {
        let line = |(index, Line { number, formula }): (usize, &Line)| {
            Group::new(Some(*number), [Token::new(self.printer.formula(formula), Kind::Line, number, index)])
        };
        let term = |(index, term): (usize, Term)| {
            Group::new(
                None,
                [Token::new(self.printer.term(&term), Kind::Term, Printer::ASCII.term(&term), index)],
            )
        };
        let terms = self.terms().into_iter().enumerate().filter(|_| self.rules().contains(&Rule::Instance));
        vec![
            Section::new("board.branch", Arrangement::Lines, self.lines.iter().enumerate().map(line)),
            Section::new("board.terms", Arrangement::Flow, terms.map(term)),
        ]
    }

    fn play(&mut self, rule: Rule, tokens: &[usize]) -> Result<Message, Message> {
        let description = match (rule, tokens) {
            (Rule::Close, &[a, b]) if contradict(&self.lines[a].formula, &self.lines[b].formula) => {
                self.nodes[self.leaf].end = End::Closed(if a == b { vec![a] } else { vec![a, b] });
                message!("play.close")
            }
            (Rule::Close, _) => return Err(message!("play.no-contradiction")),
            (Rule::Open, _) if self.useful_move().is_some() => return Err(message!("play.not-open")),
            (Rule::Open, _) => {
                self.nodes[self.leaf].end = End::Open;
                message!("rule.open.note")
            }
            (Rule::Equals, &[a, b]) => {
                let substitution = [(a, b), (b, a)].into_iter().find_map(|(equation, literal)| {
                    Some((self.substituted(equation, literal)?, equation, literal))
                });
                let (formula, equation, literal) =
                    substitution.ok_or_else(|| message!("play.no-substitution"))?;
                self.write(vec![formula], || Justification::Equality(literal, equation))?
            }
            _ => {
                self.take_apart(rule, tokens[0], tokens.get(1).map(|&term| self.terms().swap_remove(term)))?
            }
        };
        self.find_branch();
        Ok(description)
    }

    fn advice(&self) -> Move<Rule> {
        self.useful_move().unwrap_or((Rule::Open, Vec::new()))
    }

    fn ending(&self) -> Option<Ending> {
        match self.nodes[self.leaf].end {
            End::Unfinished => None,
            End::Open => Some(Ending::Model),
            _ => Some(Ending::NoModel),
        }
    }
}
