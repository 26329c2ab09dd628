//! Reading the text, whatever its format, and telling the report how it was understood.

mod foreign;
mod formulas;
pub mod links;
mod scopes;
pub mod symbols;

use super::{Context, Outcome};
use crate::check::{evaluate, satisfies};
use crate::formats::dimacs::{self, Dimacs};
use crate::formats::smtlib;
use crate::logic::parse::NumberSet;
use crate::logic::{Atom, Atoms, Clauses, Document, Formula, Junction, Line, Printer, Variable};
use crate::report::{self, Assignment, ModelSection, Report, Verdict};
use crate::text::{Diagnostic, Fix, Message, Span, message};

/// How many lines of the input, and how many values of a model, are displayed.
const SHOWN: usize = 100;

/// A model of up to this many atoms is spelt out in the summary.
const IN_SENTENCE: usize = 6;

/// A DIMACS file with more clauses than this gets no `reading`, which would only repeat it.
const MAX_DIMACS_READING: usize = 10_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    Propositional,
    /// The same, for a tool that makes use of don't-cares.
    BooleanFunction,
    /// First-order, for a tool that has no need to know which symbol is which.
    Quantified,
    /// The same, where what looks like an atom is a term too.
    Terms,
    FirstOrder,
    /// The tool itself says which symbols it knows.
    Arithmetic(NumberSet),
}

impl Language {
    fn is_propositional(self) -> bool {
        matches!(self, Language::Propositional | Language::BooleanFunction)
    }
}

pub struct Input {
    pub content: Content,
    /// The user's atoms come first; a tool may add names after them.
    pub atoms: Atoms,
    own_atoms: usize,
    /// The user knows the atoms by their numbers.
    pub is_numbered: bool,
}

pub enum Content {
    Formulas(Document),
    /// Kept as clauses, since a file of millions would not fit as formulas.
    Dimacs(Dimacs),
}

impl Input {
    pub async fn read(context: &Context, language: Language) -> Outcome<Input> {
        Input::read_from(&context.text, context, language).await
    }

    /// `text` is the context's, perhaps with parts blanked out.
    pub async fn read_from(text: &str, context: &Context, language: Language) -> Outcome<Input> {
        if smtlib::recognise(text) {
            let error = Diagnostic::error(Span::default(), message!("input.smtlib"));
            return Err(error.with(Fix::Tool("presburger")).with(Fix::Tool("dlo")).into());
        }
        let (content, atoms) = if dimacs::recognise(&context.text) {
            read_dimacs(context).await?
        } else {
            let (document, atoms) = formulas::read(text, context, language).await?;
            (Content::Formulas(document), atoms)
        };
        let is_numbered = matches!(content, Content::Dimacs(_));
        Ok(Input { content, own_atoms: atoms.len(), atoms, is_numbered })
    }

    /// For clauses that were read from some other format.
    pub async fn of_clauses(context: &Context, clauses: Clauses, spans: Vec<Span>, atoms: Atoms) -> Input {
        let file = Dimacs { variables: atoms.len(), clauses, spans, warnings: Vec::new() };
        show_clauses(context, &file, &atoms).await;
        Input { content: Content::Dimacs(file), own_atoms: atoms.len(), atoms, is_numbered: false }
    }

    pub async fn document(&self, context: &Context) -> Document {
        match &self.content {
            Content::Formulas(document) => document.clone(),
            Content::Dimacs(file) => {
                let mut premises = Vec::new();
                for line in clause_lines(file, &self.atoms) {
                    context.meter.spend(line.formula.size()).await;
                    premises.push(line);
                }
                Document { premises, ..Document::default() }
            }
        }
    }

    /// The number of premises, if the text is an argument.
    pub fn premises(&self) -> Option<usize> {
        match &self.content {
            Content::Formulas(document) => document.conclusion.as_ref().map(|_| document.premises.len()),
            Content::Dimacs(_) => None,
        }
    }

    fn values<'a>(&'a self, model: &'a [bool]) -> impl Iterator<Item = (&'a Atom, bool)> {
        self.atoms.iter().zip(model.iter().copied()).take(self.own_atoms)
    }

    /// Has a propositional model checked, and gives the verdict.
    pub fn satisfiable(&self, context: &Context, model: &[bool]) -> Outcome {
        let printer = context.printer();
        let holds = match &self.content {
            Content::Formulas(document) => {
                document.constraints().all(|formula| evaluate(&formula, &self.atoms, model))
            }
            Content::Dimacs(file) => satisfies(&file.clauses, model),
        };
        let (verdict, summary) = match self.premises() {
            Some(_) => (Verdict::Invalid, self.phrase_counterexample(model, printer)),
            None => {
                let lines = context.report().line_count;
                (
                    Verdict::Sat,
                    message!("summary.sat", model = self.phrase_model(model, printer), lines = lines),
                )
            }
        };
        let mut report = context.conclude(verdict, summary, holds.into(), message!("check.model"))?;
        self.write_model(model, printer, &mut report);
        if let Content::Formulas(document) = &self.content {
            let failures = (0..document.links.len())
                .filter_map(|index| self.failed_link(&document.links, index, model, printer));
            report.remarks.extend(failures.take(links::MAX_FAILURES));
        }
        Ok(())
    }

    /// Says so, if the two sides of a derivation's link differ in this model.
    pub fn failed_link(
        &self,
        all: &[Formula],
        index: usize,
        model: &[bool],
        printer: Printer,
    ) -> Option<Message> {
        let [left, right] = [0, 1].map(|side| evaluate(&all[index].operands()[side], &self.atoms, model));
        (left != right)
            .then(|| links::phrase_failure(all, index, left, self.phrase_values(model, printer), printer))
    }

    /// Writes the values of the user's own atoms.
    pub fn write_model(&self, model: &[bool], printer: Printer, report: &mut Report) {
        let key = |index: usize, atom| match self.is_numbered {
            true => (index + 1).to_string(),
            false => Printer::ASCII.atom(atom),
        };
        let all =
            self.values(model).enumerate().map(|(index, (atom, value))| (key(index, atom), value)).collect();
        // In a puzzle few atoms are true, and they are the solution.
        let only_true =
            self.own_atoms > SHOWN && self.values(model).filter(|&(_, value)| value).count() <= SHOWN;
        let shown = self.values(model).filter(|&(_, value)| value || !only_true).take(SHOWN);
        let values: Vec<_> = shown.map(|(atom, value)| (printer.atom(atom), value)).collect();
        let displayed_model = (self.own_atoms > IN_SENTENCE).then(|| Assignment {
            hidden: self.own_atoms - values.len(),
            values,
            only_true,
        });
        report.put(ModelSection { model: Some(all), displayed_model });
    }

    /// "with `p` false and `q` true", if that is short enough for a sentence.
    pub fn phrase_model(&self, model: &[bool], printer: Printer) -> Message {
        if self.own_atoms <= IN_SENTENCE {
            self.phrase_values(model, printer)
        } else {
            message!("model.below")
        }
    }

    fn phrase_values(&self, model: &[bool], printer: Printer) -> Message {
        let phrase = |(atom, value)| {
            message!(if value { "model.true" } else { "model.false" }, atom = printer.atom(atom))
        };
        match self.own_atoms {
            0 => message!("model.no-atoms"),
            1..=SHOWN => message!("model.with", values = self.values(model).map(phrase).collect::<Vec<_>>()),
            _ => message!("model.below"),
        }
    }

    /// " (with `p` false and `q` true)", or nothing if there are too many atoms.
    pub fn phrase_few_values(&self, model: &[bool], printer: Printer) -> Message {
        match self.own_atoms {
            1..=IN_SENTENCE => message!("model.such-as", model = self.phrase_model(model, printer)),
            _ => message!("verbatim", text = ""),
        }
    }

    /// The sentence for an argument that this model refutes.
    pub fn phrase_counterexample(&self, model: &[bool], printer: Printer) -> Message {
        let key = match self.premises() {
            Some(0) => "summary.invalid.no-premises",
            Some(1) => "summary.invalid.one-premise",
            Some(2) => "summary.invalid.two-premises",
            _ => "summary.invalid.more-premises",
        };
        message!(key, model = self.phrase_model(model, printer))
    }
}

async fn read_dimacs(context: &Context) -> Outcome<(Content, Atoms)> {
    let mut file = dimacs::read(&context.text, &context.meter).await?;
    file.warnings.drain(..).for_each(|warning| context.diagnose(warning));
    let mut atoms = Atoms::default();
    for variable in (0..file.variables).map(Variable::new) {
        atoms.add(&Atom::Proposition(format!("x_{}", variable.index() + 1).into()));
        context.meter.spend(4).await;
    }
    show_clauses(context, &file, &atoms).await;
    Ok((Content::Dimacs(file), atoms))
}

async fn show_clauses(context: &Context, file: &Dimacs, atoms: &Atoms) {
    let in_full = file.clauses.len() <= MAX_DIMACS_READING;
    let premises = clause_lines(file, atoms).take(if in_full { usize::MAX } else { SHOWN }).collect();
    show(context, &Document { premises, ..Document::default() }, false).await;
    let mut report = context.report();
    report.line_count = file.clauses.len();
    report.reading.retain(|_| in_full);
}

fn clause_lines(file: &Dimacs, atoms: &Atoms) -> impl Iterator<Item = Line> {
    let line = |(clause, &span)| Line {
        label: None,
        formula: atoms.join(Junction::Or, clause).spanning(span),
        span,
    };
    file.clauses.iter().zip(&file.spans).map(line)
}

pub async fn show(context: &Context, document: &Document, with_scopes: bool) {
    let count = document.lines().count();
    for (index, line) in document.lines().enumerate() {
        let conclusion = index == document.premises.len();
        if index < SHOWN || conclusion {
            let span = context.locate(line.span);
            let parts = document.stages().unwrap_or_else(|| vec![&line.formula]);
            let pieces =
                (with_scopes && parts.len() == 1).then(|| scopes::scoped(context, &line.formula)).flatten();
            let printed = parts.iter().take(SHOWN).map(|part| context.printer().within(600).formula(part));
            let formula = Vec::from_iter(printed).join("  ⇔  ");
            context.report().lines.push(report::Line {
                pieces,
                span,
                label: line.label.clone(),
                formula,
                conclusion,
            });
        }
        context.report().reading.push(Printer::ASCII.formula(&line.formula));
        context.report().line_count = count;
        context.meter.spend(line.formula.size()).await;
    }
}
