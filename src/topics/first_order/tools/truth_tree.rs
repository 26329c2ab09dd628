//! A tableau as a drawing with numbered lines, and as the steps that write it.

use crate::logic::{Formula, Shape, Symbol, Term};
use crate::report::{Change, Step, Tone, Tree, TreeEntry, TreeNode};
use crate::text::{Message, message};
use crate::tool::Context;
use crate::topics::first_order::engine::tableau::{End, Entry, Justification, Node};

const MAX_DRAWN: usize = 400;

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
    [formula]
        .into_iter()
        .chain(inner)
        .filter_map(symbol)
        .map(|symbol| context.printer().symbol(symbol))
        .collect()
}

/// Numbers the lines from the top and from the left. Each line is a step, but a split's first lines are one.
pub fn draw(nodes: &[Node], premises: usize, context: &Context) {
    let size: usize = nodes.iter().map(|node| node.entries.len()).sum();
    let mut drawing = Drawing { context, branch: Vec::new(), count: 0 };
    // For each node: the length of the branch at its end, and the step of its split.
    let mut drawn = Vec::new();
    let mut ends = Vec::<(usize, usize)>::new();
    for node in nodes.iter().take_while(|_| size <= MAX_DRAWN || !context.quota.exceeded()) {
        let (above, split) = node.parent.map_or((0, 0), |parent| ends[parent]);
        drawing.branch.truncate(above);
        let mut entries: Vec<TreeEntry> =
            node.entries.iter().map(|entry| drawing.line(entry, split, premises)).collect();
        entries.extend(drawing.end(&node.end));
        ends.push((drawing.branch.len(), context.report().steps.len()));
        drawn.push(TreeNode { parent: node.parent, entries, source: None });
    }
    match size {
        0 => {}
        1..=MAX_DRAWN => {
            context.report().set_tree(Some(Tree { title: message!("heading.tableau"), nodes: drawn }))
        }
        _ => context.report().remarks.push(message!("remark.large-tableau", size = size, most = MAX_DRAWN)),
    }
}

struct Drawing<'a> {
    context: &'a Context,
    branch: Vec<Line>,
    /// The number of lines so far.
    count: usize,
}

struct Line {
    number: usize,
    formula: Formula,
}

impl Drawing<'_> {
    fn record(&self, rule: &'static str, title: Message, note: Message) -> usize {
        self.context.record(|| Step { rule, title, note: Some(note), phase: None, change: Change::None });
        self.context.report().steps.len()
    }

    fn print(&self, formula: &Formula) -> String {
        self.context.printer().within(160).formula(formula)
    }

    fn line(&mut self, Entry { formula, justification }: &Entry, split: usize, premises: usize) -> TreeEntry {
        self.count += 1;
        let text = self.print(formula);
        let printer = self.context.printer();
        let title = message!("rule.line", number = self.count, formula = &*text);
        let by = |line: usize| {
            format!("{} {}", self.branch[line].number, rule_name(&self.branch[line].formula, self.context))
        };
        let apply = |rule: &'static str, line: usize, term: Option<&Term>| {
            let Line { number, formula: general } = &self.branch[line];
            let term = term.map(|term| printer.within(60).cut(printer.term(term))).unwrap_or_default();
            let note = message!(
                format!("rule.line.{rule}"),
                number = *number,
                rule = rule_name(general, self.context),
                term = term
            );
            (by(line), self.record(rule, title.clone(), note))
        };
        let (note, step) = match justification {
            Justification::Premise(index) if *index < premises => {
                (message!("tableau.premise").to_string(), 0)
            }
            Justification::Premise(_) => (message!("tableau.denied").to_string(), 0),
            Justification::Case(line) => (by(*line), split),
            Justification::Equality(literal, equation) => {
                let (literal, equation) = (self.branch[*literal].number, self.branch[*equation].number);
                (
                    format!("{literal}, {equation} ="),
                    self.record(
                        "equality",
                        title,
                        message!("rule.line.equality", literal = literal, equation = equation),
                    ),
                )
            }
            Justification::Connective(line) => apply("connective", *line, None),
            Justification::Universal(line, term) => apply("universal", *line, Some(term)),
            Justification::Existential(line, term) => apply("existential", *line, Some(term)),
        };
        self.branch.push(Line { number: self.count, formula: formula.clone() });
        TreeEntry { text, tone: Tone::Plain, step, number: Some(self.count), note: Some(note) }
    }

    fn end(&self, end: &End) -> Option<TreeEntry> {
        let (text, tone, rule, lines) = match end {
            End::Split(line) => {
                let Line { number, formula } = &self.branch[*line];
                let note = message!(
                    "rule.branch.note",
                    formula = self.print(formula),
                    rule = rule_name(formula, self.context)
                );
                self.record("branch", message!("rule.branch", number = *number), note);
                return None;
            }
            End::Closed(lines) => (
                "×",
                Tone::Closed,
                "close",
                Vec::from_iter(lines.iter().map(|&line| self.branch[line].number)),
            ),
            End::Open => ("○", Tone::Open, "open", Vec::new()),
            End::Unfinished => ("⋮", Tone::Plain, "unfinished", Vec::new()),
        };
        let note = (!lines.is_empty()).then(|| Vec::from_iter(lines.iter().map(usize::to_string)).join(", "));
        let step = self.record(
            rule,
            message!(format!("rule.{rule}")),
            message!(format!("rule.{rule}.note"), lines = lines),
        );
        Some(TreeEntry { text: text.into(), tone, step, number: None, note })
    }
}
