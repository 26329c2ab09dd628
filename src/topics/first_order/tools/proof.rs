//! A first-order refutation: replayed by the checker, and shown with its unifiers.

use super::theory::Theory;
use crate::check::Check;
use crate::logic::{Fate, Formula, Name, Piece, Shape, Symbol, Term};
use crate::report::{Change, Clause, Step};
use crate::run::{Meter, work};
use crate::text::{Message, message};
use crate::tool::{Context, Outcome};
use crate::topics::first_order::check::follows;
use crate::topics::first_order::engine::{Inference, Rule};
use crate::topics::sat::report::{ProofLine, Refutation, RefutationSection};

const MAX_LINES: usize = 500;
pub const MAX_CLAUSES: usize = 60;

pub struct Proof<'a> {
    pub context: &'a Context,
    pub theory: &'a Theory,
    pub lines: Vec<Inference>,
}

/// A clause with the number 0 is shown without one.
pub fn show_clause(context: &Context, number: usize, literals: &[Formula], fate: Fate) -> Clause {
    let texts = literals.iter().take(24).map(|literal| context.printer().within(300).formula(literal));
    let texts = texts.chain((literals.len() > 24).then(|| "…".into()));
    Clause { number, fate, literals: texts.map(|text| Piece { text, marked: false }).collect(), source: None }
}

/// Whether the lines are a refutation of the clauses.
pub async fn replay(lines: &[Inference], clauses: &[Vec<Formula>], meter: &Meter) -> bool {
    for (index, Inference { literals, rule, premises }) in lines.iter().enumerate() {
        let instance = |(line, values): &(usize, Vec<(Name, Term)>)| {
            let value = |term: &Term| {
                let Term::Variable(variable) = term else { return None };
                values.iter().find(|(name, _)| name == variable).map(|(_, value)| value.clone())
            };
            let literals = &lines[..index].get(*line)?.literals;
            Some(
                literals
                    .iter()
                    .map(|literal| literal.map_atoms(&|atom| Shape::Atom(atom.replace(&value))))
                    .collect(),
            )
        };
        let is_right = match rule {
            Rule::Given(clause) => clauses.get(*clause) == Some(literals),
            _ => premises
                .iter()
                .map(instance)
                .collect::<Option<Vec<_>>>()
                .is_some_and(|instances| follows(&instances, literals)),
        };
        meter.spend(100 * (1 + premises.len())).await;
        if !is_right {
            return false;
        }
    }
    lines.last().is_some_and(|last| last.literals.is_empty())
}

impl Proof<'_> {
    fn origins(&self) -> impl Iterator<Item = (usize, bool)> {
        self.lines.iter().filter_map(|line| self.origin(line))
    }

    fn origin(&self, line: &Inference) -> Option<(usize, bool)> {
        let Rule::Given(clause) = line.rule else { return None };
        Some(self.theory.origins[clause])
    }

    /// `step_of` tells the step at which each line is there.
    pub async fn conclude(&self, step_of: impl Fn(usize) -> usize) -> Outcome {
        let context = self.context;
        let theory = self.theory;
        context.meter.announce(work!("work.checking"));
        let mut translated: Vec<usize> = self.origins().map(|(sentence, _)| sentence).collect();
        translated.dedup();
        let check = Check::from(replay(&self.lines, &theory.clauses, &context.meter).await)
            .max(theory.check_translation(&translated, context).await);
        let used: Vec<usize> =
            self.origins().filter(|(_, defines)| !defines).map(|(sentence, _)| sentence).collect();
        theory.refuted(&used, check, "check.first-order-proof", context)?;
        let line = |(index, line): (usize, &Inference)| {
            let how = self.justify(line);
            let with = self.unifier(line);
            ProofLine {
                number: index + 1,
                formula: self.set(&line.literals),
                justification: with
                    .map_or(how.clone(), |with| message!("proof.with", how = how, with = with)),
                premises: self.cited(line),
                step: step_of(index),
                source: self.clause(index, Fate::Kept).source,
            }
        };
        let lines = self.lines.iter().enumerate().take(MAX_LINES).map(line).collect();
        let refutation = Refutation { lines, hidden: self.lines.len().saturating_sub(MAX_LINES) };
        context.report().put(RefutationSection { refutation });
        Ok(())
    }

    fn set(&self, literals: &[Formula]) -> String {
        let texts =
            show_clause(self.context, 0, literals, Fate::Kept).literals.into_iter().map(|piece| piece.text);
        match literals {
            [] => self.context.printer().symbol(Symbol::EmptyClause).into(),
            _ => format!("{{{}}}", Vec::from_iter(texts).join(", ")),
        }
    }

    pub fn clause(&self, index: usize, fate: Fate) -> Clause {
        let source = self
            .origin(&self.lines[index])
            .map(|(sentence, _)| self.context.locate(self.theory.spans[sentence]));
        Clause { source, ..show_clause(self.context, index + 1, &self.lines[index].literals, fate) }
    }

    /// The numbers of its premises, each once.
    fn cited(&self, line: &Inference) -> Vec<usize> {
        let mut numbers: Vec<usize> = line.premises.iter().map(|(premise, _)| premise + 1).collect();
        numbers.dedup();
        numbers
    }

    fn justify(&self, line: &Inference) -> Message {
        let numbers: Vec<usize> = line.premises.iter().map(|(premise, _)| premise + 1).collect();
        if let Some((sentence, defines)) = self.origin(line) {
            let key = match defines {
                true => "proof.definition",
                false if sentence == self.theory.document.premises.len() => "proof.denied",
                false => "proof.given",
            };
            return message!(key, line = self.context.locate(self.theory.spans[sentence]).line);
        }
        let rule: &'static str = line.rule.into();
        let mut others = numbers.get(1..).unwrap_or_default().to_vec();
        others.dedup();
        let first = numbers.first().copied().unwrap_or(0);
        message!(
            format!("proof.{rule}"),
            first = first,
            others = others,
            numbers = numbers.iter().copied().take(12).collect::<Vec<_>>()
        )
    }

    /// "`{x ↦ a}` in 2", for each premise whose variables do not simply stay.
    fn unifier(&self, line: &Inference) -> Option<Message> {
        let printer = self.context.printer();
        let part = |(premise, values): &(usize, Vec<(Name, Term)>)| {
            let changes = |(name, value): &&(Name, Term)| {
                *value != Term::Variable(name.clone())
                    && self.lines[*premise].literals.iter().any(|literal| literal.has_free(name))
            };
            let bind = |(name, value): &(Name, Term)| {
                message!("binding", variable = &**name, term = printer.within(120).cut(printer.term(value)))
                    .to_string()
            };
            let bindings = Vec::from_iter(values.iter().filter(changes).take(12).map(bind));
            let key = if line.premises.len() == 1 { "proof.substitution" } else { "proof.substitution.in" };
            (!bindings.is_empty())
                .then(|| message!(key, bindings = bindings.join(", "), number = premise + 1))
        };
        let parts: Vec<Message> = line.premises.iter().filter_map(part).take(4).collect();
        (!parts.is_empty()).then(|| message!("verbatim", text = parts))
    }

    /// The step that derives a line.
    pub fn step(&self, index: usize) -> Step {
        let line = &self.lines[index];
        let rule: &'static str = line.rule.into();
        let note = message!(format!("proof.{rule}.note"));
        let note =
            self.unifier(line).map_or(note.clone(), |with| message!("proof.put", with = with, rest = note));
        let premises =
            self.cited(line).into_iter().take(12).map(|number| self.clause(number - 1, Fate::Kept)).collect();
        let yields = self.clause(index, if line.literals.is_empty() { Fate::Empty } else { Fate::Added });
        Step {
            rule,
            title: self.justify(line),
            note: Some(note),
            phase: None,
            change: Change::numbered(premises, Some(yields)),
        }
    }
}
