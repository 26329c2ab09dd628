//! The `tableau` tool. A tree that cannot close may never end, so a model is searched for meanwhile.

use std::cell::RefCell;

use super::prove::{Doubt, Found};
use super::theory::Theory;
use crate::check::{Move, is_closed_tableau};
use crate::first_order::tableau::{self, End, Entry, Justification, Node, Strategy};
use crate::logic::{Formula, Shape, Symbol};
use crate::report::{Change, Step, Tone, Tree, TreeEntry, TreeNode};
use crate::run::{Limit, Runner, Work, race};
use crate::text::{Message, message};
use crate::tools::context::{Context, Outcome};

const STRATEGIES: [Strategy; 3] = [
    Strategy { eager_terms: 4, longest: usize::MAX },
    Strategy { eager_terms: 0, longest: usize::MAX },
    Strategy { eager_terms: 10, longest: usize::MAX },
];

const MAX_DRAWN: usize = 400;
/// Of a branch that goes on for ever, this many lines are drawn, if this many slices of work make them.
const GLIMPSE: usize = 16;
const PATIENCE: usize = 20;

pub async fn tableau(context: &Context) -> Outcome {
    let (theory, doubt, meter) = (&Theory::read(context).await?, &Doubt::default(), &context.meter);
    let (open, limit) = (&RefCell::new(None), &RefCell::new(None::<Limit>));
    let grow = |strategy| -> Runner<Found<Vec<Node>>> {
        Box::pin(async move {
            let nodes = tableau::tableau(&theory.sentences, strategy, meter)
                .await
                .map_err(|met| limit.replace(Some(met)))
                .ok()?;
            if nodes.iter().all(|node| matches!(node.end, End::Split(_) | End::Closed(_))) {
                return Some(Found::Proof(nodes));
            } else if nodes.iter().any(|node| node.end == End::Open) {
                doubt.is_saturated.set(true);
                open.borrow_mut().get_or_insert(nodes);
            }
            None
        })
    };
    let tries = if theory.is_propositional() { 1 } else { STRATEGIES.len() };
    let mut runners = Vec::from_iter(STRATEGIES[..tries].iter().copied().map(grow));
    runners.insert(1, doubt.finder(theory, context));
    match race(runners).await.ok_or_else(|| limit.take().unwrap_or(doubt.limit()))? {
        Found::Proof(nodes) => {
            meter.announce(Work::Checking);
            let check = is_closed_tableau(&theory.sentences, &moves(&nodes), meter).await;
            draw(&nodes, theory, context);
            theory.refuted(&premises_used(&nodes, theory.sentences.len()), check, "check.tableau", context)
        }
        Found::Model(model) => {
            let longest =
                if theory.is_propositional() { usize::MAX } else { theory.sentences.len() + GLIMPSE };
            let glimpse: Runner<_> = Box::pin(async {
                tableau::tableau(&theory.sentences, Strategy { eager_terms: 0, longest }, meter)
                    .await
                    .ok()
                    .map(Some)
            });
            let impatience: Runner<_> = Box::pin(async {
                meter.pass(PATIENCE).await;
                Some(None)
            });
            let nodes = match open.take() {
                Some(nodes) => nodes,
                None => race(vec![glimpse, impatience]).await.flatten().unwrap_or_default(),
            };
            draw(&nodes, theory, context);
            match nodes.iter().position(|node| node.end == End::Open).filter(|_| theory.is_propositional()) {
                Some(leaf) => theory.input.satisfiable(context, &read_off(&nodes, leaf, theory)),
                None => theory.satisfiable(model, context).await,
            }
        }
    }
}

/// The atoms on an open branch are true, and the others may as well be false.
fn read_off(nodes: &[Node], leaf: usize, theory: &Theory) -> Vec<bool> {
    let mut model = vec![false; theory.input.atoms.len()];
    let branch =
        std::iter::successors(Some(leaf), |&node| nodes[node].parent).flat_map(|node| &nodes[node].entries);
    for literal in branch.filter_map(|entry| theory.input.atoms.literal(&entry.formula)) {
        model[literal.variable().index()] = literal.is_positive();
    }
    model
}

fn moves(nodes: &[Node]) -> Vec<Move> {
    let mut cases: Vec<Vec<Vec<Formula>>> = vec![Vec::new(); nodes.len()];
    for node in nodes {
        let opening = node.entries.iter().filter(|it| matches!(it.justification, Justification::Case(_)));
        node.parent
            .iter()
            .for_each(|&parent| cases[parent].push(opening.clone().map(|it| it.formula.clone()).collect()));
    }
    let line = |Entry { formula, justification }: &Entry| match justification {
        Justification::Premise(_) => Some(Move::Premise(formula.clone())),
        Justification::Rule(line, term) => Some(Move::Line(formula.clone(), vec![*line], term.clone())),
        Justification::Equality(literal, equation) => {
            Some(Move::Line(formula.clone(), vec![*literal, *equation], None))
        }
        Justification::Case(_) => None,
    };
    let end = |end: &End, cases| match end {
        End::Split(line) => Move::Split(*line, cases),
        End::Closed(lines) => Move::Close(lines.clone()),
        End::Open | End::Unfinished => Move::Close(Vec::new()),
    };
    nodes
        .iter()
        .zip(cases)
        .flat_map(|(node, cases)| node.entries.iter().filter_map(line).chain([end(&node.end, cases)]))
        .collect()
}

/// The premises are the first lines of every branch.
fn premises_used(nodes: &[Node], premises: usize) -> Vec<usize> {
    let cited = moves(nodes).into_iter().flat_map(|step| match step {
        Move::Premise(_) => Vec::new(),
        Move::Line(_, lines, _) | Move::Close(lines) => lines,
        Move::Split(line, _) => vec![line],
    });
    cited.filter(|&line| line < premises).collect()
}

/// `¬→`, for the rule that takes this formula apart.
fn rule_name(formula: &Formula, context: &Context) -> String {
    let symbol = |formula: &Formula| match formula.shape() {
        Shape::Not(_) => Some(Symbol::Not),
        Shape::Junction(junction, _) => Some(Symbol::Junction(*junction)),
        Shape::Binary(connective, _) => Some(Symbol::Connective(*connective)),
        Shape::Quantified(quantifier, ..) => Some(Symbol::Quantifier(*quantifier)),
        Shape::Constant(_) | Shape::Atom(_) => None,
    };
    let inner = formula.operands().first().filter(|_| symbol(formula) == Some(Symbol::Not));
    [formula].into_iter().chain(inner).filter_map(symbol).map(|it| context.printer().symbol(it)).collect()
}

/// Numbers the lines from the top and from the left. Each line is a step, but a split's first lines are one.
fn draw(nodes: &[Node], theory: &Theory, context: &Context) {
    let size: usize = nodes.iter().map(|node| node.entries.len()).sum();
    let mut artist = Artist { context, branch: Vec::new(), count: 0 };
    // For each node: the length of the branch at its end, and the step of its split.
    let (mut drawn, mut ends) = (Vec::new(), Vec::<(usize, usize)>::new());
    for node in nodes.iter().take_while(|_| size <= MAX_DRAWN || !context.quota.exceeded()) {
        let (above, split) = node.parent.map_or((0, 0), |parent| ends[parent]);
        artist.branch.truncate(above);
        let mut entries: Vec<TreeEntry> =
            node.entries.iter().map(|entry| artist.line(entry, split, theory)).collect();
        entries.extend(artist.end(&node.end));
        ends.push((artist.branch.len(), context.report().steps.len()));
        drawn.push(TreeNode { parent: node.parent, entries, source: None });
    }
    match size {
        0 => {}
        1..=MAX_DRAWN => {
            context.report().tree = Some(Tree { title: message!("heading.tableau"), nodes: drawn })
        }
        _ => context.report().remarks.push(message!("remark.large-tableau", size = size, most = MAX_DRAWN)),
    }
}

struct Artist<'a> {
    context: &'a Context,
    /// The number and the formula of each line on the branch.
    branch: Vec<(usize, Formula)>,
    count: usize,
}

impl Artist<'_> {
    fn tell(&self, rule: &'static str, title: Message, note: Message) -> usize {
        self.context.record(|| Step { rule, title, note: Some(note), phase: None, change: Change::None });
        self.context.report().steps.len()
    }

    fn print(&self, formula: &Formula) -> String {
        self.context.printer().within(160).formula(formula)
    }

    fn line(&mut self, Entry { formula, justification }: &Entry, split: usize, theory: &Theory) -> TreeEntry {
        self.count += 1;
        let (text, printer) = (self.print(formula), self.context.printer());
        let title = message!("rule.line", number = self.count, formula = &*text);
        let by = |line: usize| {
            format!("{} {}", self.branch[line].0, rule_name(&self.branch[line].1, self.context))
        };
        let (note, step) = match justification {
            Justification::Premise(index) if *index < theory.document.premises.len() => {
                (message!("tableau.premise").to_string(), 0)
            }
            Justification::Premise(_) => (message!("tableau.denied").to_string(), 0),
            Justification::Case(line) => (by(*line), split),
            Justification::Equality(literal, equation) => {
                let (literal, equation) = (self.branch[*literal].0, self.branch[*equation].0);
                (
                    format!("{literal}, {equation} ="),
                    self.tell(
                        "equality",
                        title,
                        message!("rule.line.equality", literal = literal, equation = equation),
                    ),
                )
            }
            Justification::Rule(line, term) => {
                let (number, general) = &self.branch[*line];
                let is_universal = matches!(general.shape(), Shape::Not(_))
                    != (general.subformulas().find_map(|it| it.prefix().0.first().map(|it| it.0))
                        == Some(crate::logic::Quantifier::Forall));
                let rule = match term {
                    None => "connective",
                    Some(_) if is_universal => "universal",
                    Some(_) => "existential",
                };
                let term =
                    term.as_ref().map(|it| printer.within(60).cut(printer.term(it))).unwrap_or_default();
                let note = message!(
                    format!("rule.line.{rule}"),
                    number = *number,
                    rule = rule_name(general, self.context),
                    term = term
                );
                (by(*line), self.tell(rule, title, note))
            }
        };
        self.branch.push((self.count, formula.clone()));
        TreeEntry { text, tone: Tone::Plain, step, number: Some(self.count), note: Some(note) }
    }

    fn end(&self, end: &End) -> Option<TreeEntry> {
        let (text, tone, rule, lines) = match end {
            End::Split(line) => {
                let (number, formula) = &self.branch[*line];
                let note = message!(
                    "rule.branch.note",
                    formula = self.print(formula),
                    rule = rule_name(formula, self.context)
                );
                self.tell("branch", message!("rule.branch", number = *number), note);
                return None;
            }
            End::Closed(lines) => {
                ("×", Tone::Closed, "close", Vec::from_iter(lines.iter().map(|&line| self.branch[line].0)))
            }
            End::Open => ("○", Tone::Open, "open", Vec::new()),
            End::Unfinished => ("⋮", Tone::Plain, "unfinished", Vec::new()),
        };
        let note = (!lines.is_empty()).then(|| Vec::from_iter(lines.iter().map(usize::to_string)).join(", "));
        let step = self.tell(
            rule,
            message!(format!("rule.{rule}")),
            message!(format!("rule.{rule}.note"), lines = lines),
        );
        Some(TreeEntry { text: text.into(), tone, step, number: None, note })
    }
}
