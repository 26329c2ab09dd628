//! Which unbound names are variables. Logic books say `x`, Prolog says `X`, and Russell and Norvig
//! say every name in lower case. Where the text looks like another camp's, that is offered.

use super::{Doubts, lines_of, overlap};
use crate::logic::Name;
use crate::logic::parse::{Subject, is_letter_name, is_variable_name};
use crate::text::{Diagnostic, Fix, Span, message};

/// Each is compared with all the other names.
const MAX_CANDIDATES: usize = 50;

impl Doubts<'_> {
    pub(super) fn variables(&mut self) {
        let is_unification = self.subject() == Subject::Unification;
        if self.reading.dialect.variables.is_some()
            || !(is_unification || self.subject() == Subject::FirstOrder)
        {
            return;
        }
        let roles = &self.roles;
        // `unify` takes a name on its own for a term.
        let is_term =
            |name: &Name| roles.terms.contains(name) || (is_unification && roles.propositions.contains(name));
        let unbound = Vec::from_iter(
            self.names_in_text().filter(|(name, _)| is_term(name) && !roles.bound.contains(*name)),
        );
        let find = |wanted: &dyn Fn(&Name) -> bool| {
            unbound.iter().find(|(name, _)| wanted(name)).map(|&(_, span)| span)
        };

        let is_capitalised = |name: &Name| name.starts_with(char::is_uppercase);
        let is_last_capital = |name: &Name| is_capitalised(name) && is_variable_name(&name.to_lowercase());
        let underscored = find(&|name| name.starts_with('_'));
        let capitalised = find(&is_capitalised);
        let last_letter = find(&|name| is_variable_name(name));
        let small_constant = find(&|name| name.starts_with(char::is_lowercase) && !is_variable_name(name));
        let is_symbol = |name: &&Name| !is_term(name) && !roles.propositions.contains(*name);
        let has_capital_symbols =
            self.names_in_text().map(|(name, _)| name).filter(is_symbol).any(is_capitalised);

        let capitals = || Fix::Option(message!("fix.variables.capitals"), "variables", "capitals");
        let last_letters = || Fix::Option(message!("fix.variables.u-z"), "variables", "u-z");
        let lowercase = || Fix::Option(message!("fix.variables.lowercase"), "variables", "lowercase");
        let (span, key, fixes) = if let Some(span) = underscored {
            (span, "doubt.constant-name", vec![capitals()])
        } else if is_unification {
            let capitalised_word = find(&|name| is_capitalised(name) && !is_last_capital(name));
            match (capitalised_word, capitalised, last_letter) {
                (Some(span), ..) if last_letter.is_some() || has_capital_symbols => {
                    let mut fixes = vec![last_letters()];
                    fixes.extend(small_constant.map(|_| lowercase()));
                    fixes.extend(last_letter.map(|_| capitals()));
                    (span, "doubt.variable-name", fixes)
                }
                (None, Some(_), Some(span)) => {
                    (span, "doubt.variables-of-both-cases", vec![capitals(), last_letters()])
                }
                _ => return,
            }
        } else if let Some(span) = find(&is_last_capital) {
            (span, "doubt.constant-name", vec![capitals()])
        } else if capitalised.is_some()
            && small_constant.is_some()
            && roles.bound.is_empty()
            && last_letter.is_none()
        {
            // Constants of both cases are rare. A name that a line repeats, as a rule does, may be a variable.
            let is_repeated = |&(name, span): &(&Name, Span)| {
                let line = lines_of(span, self.text);
                unbound.iter().filter(|(other, at)| *other == name && overlap(*at, line)).nth(1).is_some()
            };
            let is_candidate = |name: &Name| match has_capital_symbols {
                true => is_letter_name(name) && name.starts_with(char::is_lowercase),
                false => is_capitalised(name),
            };
            let mut candidates = unbound.iter().filter(|(name, _)| is_candidate(name)).take(MAX_CANDIDATES);
            let Some(&(_, span)) = candidates.find(|candidate| is_repeated(candidate)) else { return };
            (span, "doubt.constant-name", vec![if has_capital_symbols { lowercase() } else { capitals() }])
        } else {
            return;
        };
        if !self.is_doubted(span) {
            let warning = Diagnostic::warning(span, message!(key, text = self.quote(span)));
            self.raised.push(Diagnostic { fixes, ..warning });
        }
    }
}
