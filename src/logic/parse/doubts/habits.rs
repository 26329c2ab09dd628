//! Texts that make sense both in our notation and in another habit.

use super::Doubts;
use crate::logic::Name;
use crate::logic::parse::habits::Habit;
use crate::logic::parse::token::{Kind, Replacement};
use crate::logic::parse::{Subject, is_compact, is_letter_name, is_variable_name};
use crate::text::{Diagnostic, Fix, message};

impl<'a> Doubts<'a> {
    /// Warns if the text makes sense in a habit too, and shows some sign of being written in it.
    pub(super) fn habit(&mut self, habit: Habit, changes: &[Replacement]) {
        let tokens = &self.reading.tokens;
        let changes =
            Vec::from_iter(changes.iter().filter(|change| !self.is_innocent(habit, change)).cloned());
        let Some(evidence) = changes.iter().find(|change| self.is_evidence(habit, change)) else { return };
        let span = tokens.get(evidence.indices.start).span.to(tokens.get(evidence.indices.end - 1).span);
        let other = self.reading.with(changes.clone());
        let is_no_worse = other.errors() <= self.reading.errors()
            && other.misfits() <= self.reading.misfits()
            && other.seen.unused.len() <= self.reading.seen.unused.len();
        if is_no_worse && !self.is_doubted(span) {
            let name: &str = habit.into();
            let warning =
                Diagnostic::warning(span, message!(format!("doubt.{name}"), text = self.quote(span)));
            let mut warning = warning.with(self.reading.writing_out(habit, &changes));
            if habit == Habit::EqualsAsIff && self.subject() == Subject::Propositions {
                warning = warning.with(Fix::Tool("prove"));
            }
            self.raised.push(warning);
        }
    }

    /// `eve` and `ivy` are words, unless their letters are atoms too.
    fn is_innocent(&self, habit: Habit, change: &Replacement) -> bool {
        let mut parts = change
            .by
            .iter()
            .filter_map(|token| if let Kind::Name(word) = token.kind { Some(word) } else { None });
        let is_vowel = |word| {
            let name = self.reading.tokens.word(word);
            name.len() == 1
                && "aeiouy".contains(&name.to_lowercase())
                && !self.roles.propositions.contains(name)
        };
        habit == Habit::GluedOr && parts.all(is_vowel)
    }

    /// Whether this place suggests that the text is written in the habit.
    fn is_evidence(&self, habit: Habit, change: &Replacement) -> bool {
        let tokens = &self.reading.tokens;
        let index = change.indices.start;
        let is_propositional = self.subject() == Subject::Propositions;
        let neighbours = [self.head_before(index), tokens.name_at(change.indices.end)];
        let has_neighbour = |test: &dyn Fn(&Name) -> bool| neighbours.into_iter().flatten().any(test);
        let is_formula =
            |name: &Name| self.roles.predicates.contains(name) || self.roles.propositions.contains(name);
        let is_short_compact = |name: &Name| is_compact(name) && name.len() <= 3;
        let is_capital = |name: &Name| is_letter_name(name) && name.starts_with(char::is_uppercase);
        let looks_like_formula = |name: &Name| is_formula(name) || is_capital(name) || is_short_compact(name);
        match habit {
            Habit::GluedOr => tokens.name_at(index).is_some_and(is_formula),
            Habit::LetterQuantifiers | Habit::CommaInIndex | Habit::Ties => true,
            // Hurley's `•` is "and" wherever that makes sense.
            Habit::DotProducts if !self.roles.has_relations || self.written(index) == "•" => false,
            Habit::DotProducts => {
                let is_small_atom = |name: &Name| is_formula(name) && name.starts_with(char::is_lowercase);
                self.reading.dialect.is_arithmetic() || has_neighbour(&is_small_atom)
            }
            Habit::EqualsAsIff if is_propositional => true,
            Habit::EqualsAsIff => {
                let is_predicate = |name: &Name| is_short_compact(name) || matches!(&**name, "P" | "Q");
                has_neighbour(&is_formula) || (!self.roles.bound.is_empty() && has_neighbour(&is_predicate))
            }
            Habit::AnglesAsArrows if is_propositional => !has_neighbour(&|name| is_variable_name(name)),
            Habit::AnglesAsArrows => has_neighbour(&looks_like_formula),
            // `x<-y` compares.
            Habit::Rules if self.written(index) == "<" => {
                is_propositional || !tokens.touches_next(index + 1) || has_neighbour(&looks_like_formula)
            }
            Habit::Rules => true,
        }
    }

    /// The name of the operand that ends just before `index`: `P` for `P(x)`.
    fn head_before(&self, index: usize) -> Option<&'a Name> {
        let tokens = &self.reading.tokens;
        let last = index.checked_sub(1)?;
        tokens.name_at(tokens.opening(last).map_or(Some(last), |open| open.checked_sub(1))?)
    }
}
