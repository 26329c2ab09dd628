//! One way of reading the whole text, and the search for a better one where ours makes no sense.

use rustc_hash::FxHashSet;
use strum::IntoEnumIterator;

use super::habits::{Habit, is_product_dot, written_out};
use super::token::{Kind, Replacement, Tokens};
use super::{Conventions, Dialect, Parser, Seen, Subject, is_variable_name, lexer, phrases, punctuation};
use crate::logic::{Atom, Document, Formula, Name, Shape, Symbol, Term};
use crate::run::{Limit, Meter, finish, sort_by_key};
use crate::text::{Diagnostic, Fix, Severity, message};

/// Every combination of this many habits is tried.
const MAX_HABITS: usize = 4;

pub struct Reading<'a> {
    pub text: &'a str,
    pub dialect: Dialect,
    pub tokens: Tokens,
    pub document: Document,
    pub diagnostics: Vec<Diagnostic>,
    pub seen: Seen,
}

/// What each name of a document is used as.
#[derive(Default)]
pub struct Roles {
    pub propositions: FxHashSet<Name>,
    pub predicates: FxHashSet<Name>,
    /// Variables and constants, whether bound or not.
    pub terms: FxHashSet<Name>,
    pub bound: FxHashSet<Name>,
    pub has_relations: bool,
}

impl Roles {
    pub fn of(document: &Document) -> Roles {
        let mut roles = Roles::default();
        for formula in document.formulas().flat_map(Formula::subformulas) {
            match formula.shape() {
                Shape::Quantified(_, variable, _) => {
                    roles.bound.insert(variable.clone());
                    roles.terms.insert(variable.clone());
                }
                Shape::Atom(atom) => {
                    match atom {
                        Atom::Proposition(name) => _ = roles.propositions.insert(name.clone()),
                        Atom::Predicate(name, _) => _ = roles.predicates.insert(name.clone()),
                        Atom::Relation(..) => roles.has_relations = true,
                    }
                    roles.terms.extend(atom.subterms().filter_map(Term::name).cloned());
                }
                _ => {}
            }
        }
        roles
    }
}

impl<'a> Reading<'a> {
    pub async fn of_text(text: &'a str, dialect: Dialect, meter: &Meter) -> Result<Reading<'a>, Limit> {
        let mut tokens = lexer::tokenize(text, dialect.digital, meter).await?;
        punctuation::read_prover9_lists(&mut tokens);
        punctuation::read_moduli(&mut tokens);
        phrases::read_phrases(text, &mut tokens, dialect.strict.is_some());
        punctuation::read_slashes(&mut tokens, dialect.is_arithmetic());
        Ok(Reading::of_tokens(text, tokens, dialect, meter).await)
    }

    async fn of_tokens(text: &'a str, tokens: Tokens, dialect: Dialect, meter: &Meter) -> Reading<'a> {
        let mut parser = Parser::new(text, &tokens, dialect, Conventions::default());
        let mut document = parser.document(meter).await;
        // What `Fa`, `a ∈ b` and `x : T` mean depends on the whole text, so that takes a second pass.
        let seen = &parser.seen;
        let conventions = Conventions {
            compact_atoms: seen.quantifier && seen.compact_atom && !seen.bracketed_predicate,
            type_is_domain: seen.types.first().and_then(Term::name).is_some_and(|name| {
                let occurrences =
                    (0..tokens.list.len()).filter(|&at| tokens.name_at(at) == Some(name)).count();
                seen.types.iter().all(|other| other.name() == Some(name)) && occurrences == seen.types.len()
            }),
            sets_are_terms: !seen.sets.is_empty() && {
                let terms = Roles::of(&document).terms;
                let is_term = |name: &Name| terms.contains(name) || is_variable_name(name);
                seen.sets.iter().any(|set| set.name().is_none_or(is_term))
            },
        };
        if conventions != Conventions::default() {
            parser = Parser::new(text, &tokens, dialect, conventions);
            document = parser.document(meter).await;
        }
        let Parser { diagnostics, seen, .. } = parser;
        Reading { text, dialect, tokens, document, diagnostics, seen }
    }

    pub fn errors(&self) -> usize {
        self.diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Error).count()
    }

    /// How many names are read as propositions though they stand for things.
    pub fn misfits(&self) -> usize {
        let roles = Roles::of(&self.document);
        let is_beside_dot = |name: &Name| {
            let is_dot = |index| {
                is_product_dot(self.tokens.get(index).span.of(self.text))
                    || self.tokens.kind(index) == Kind::Dot
            };
            (0..self.tokens.list.len()).any(|at| {
                self.tokens.name_at(at) == Some(name) && (is_dot(at + 1) || (at > 0 && is_dot(at - 1)))
            })
        };
        let is_factor = |name: &&Name| {
            let may_be_number =
                self.dialect.is_arithmetic() || (roles.has_relations && is_variable_name(name));
            may_be_number && is_beside_dot(name)
        };
        let factors = roles.propositions.iter().take(MAX_FACTORS).filter(is_factor).count();
        roles.propositions.intersection(&roles.terms).count() + factors
    }

    /// The reading with other tokens in some places.
    pub fn with(&self, mut replacements: Vec<Replacement>) -> Reading<'a> {
        let mut tokens = self.tokens.clone();
        sort_by_key(&mut replacements, |replacement| replacement.indices.start);
        tokens.replace(replacements);
        finish(Reading::of_tokens(self.text, tokens, self.dialect, &Meter::default()))
    }

    /// The reading of a short text, if it has no errors.
    pub fn faultless(text: &'a str, dialect: Dialect) -> Option<Reading<'a>> {
        finish(Reading::of_text(text, dialect, &Meter::default()))
            .ok()
            .filter(|reading| reading.errors() == 0)
    }

    pub fn in_digital_notation(&self) -> Option<Reading<'a>> {
        let is_possible = !self.dialect.digital
            && matches!(self.dialect.subject, Subject::Propositions | Subject::FirstOrder)
            && !self.tokens.list.iter().any(|token| token.kind.is_quantifier());
        is_possible.then(|| Reading::faultless(self.text, Dialect { digital: true, ..self.dialect }))?
    }

    /// The habits that would change anything, each with its changes.
    pub fn habits(&mut self) -> Vec<(Habit, Vec<Replacement>)> {
        let fits = |habit: &Habit| match self.dialect.subject {
            _ if self.dialect.digital => *habit == Habit::Ties,
            _ if self.seen.function_name || self.document.function.is_some() => !habit.rereads_relations(),
            Subject::Propositions => *habit != Habit::DotProducts,
            // Where `x` stands as a formula, as in Prover9's `x v y = y v x`, the `=` may well be meant.
            Subject::FirstOrder => *habit != Habit::EqualsAsIff || !self.has_variable_as_operand(),
            Subject::Arithmetic(_) | Subject::Unification => !habit.rereads_relations(),
        };
        let habits = Vec::from_iter(Habit::iter().filter(fits));
        let changes = habits.into_iter().map(|habit| {
            (habit, habit.replacements(self.text, &mut self.tokens, self.dialect.is_arithmetic()))
        });
        changes.filter(|(_, replacements)| !replacements.is_empty()).collect()
    }

    /// Whether a name such as `x` stands before a sign for "and" or "or".
    fn has_variable_as_operand(&self) -> bool {
        let tokens = &self.tokens;
        let is_junction = |index: usize| {
            matches!(tokens.kind(index), Kind::Symbol(Symbol::Junction(_))) || tokens.is_letter_v(index)
        };
        (0..tokens.list.len()).any(|at| {
            tokens.name_at(at).is_some_and(|name| is_variable_name(name))
                && !tokens.is_letter_v(at)
                && is_junction(at + 1)
        })
    }

    /// This reading if it makes sense, and otherwise that in the fewest habits that has the fewest faults.
    pub fn or_better(mut self) -> Reading<'a> {
        let misfits = self.misfits();
        let mut fewest_faults = self.errors() + misfits;
        if fewest_faults == 0 {
            return self;
        }
        // `F(A, B) = A'B + AB'` has said which letters are atoms.
        if let Some(digital) = self.seen.function_name.then(|| self.in_digital_notation()).flatten() {
            return digital;
        }
        let mut habits = self.habits();
        // A first-order tool takes relations seriously, even between names that are propositions too.
        habits.retain(|(habit, _)| {
            self.errors() > 0 || self.dialect.subject == Subject::Propositions || !habit.rereads_relations()
        });
        habits.truncate(MAX_HABITS);
        let mut combinations = Vec::from_iter(1..1u32 << habits.len());
        sort_by_key(&mut combinations, |combination| combination.count_ones());
        let mut best = None;
        for combination in combinations {
            let chosen = habits
                .iter()
                .enumerate()
                .filter(|(bit, _)| combination >> bit & 1 == 1)
                .map(|(_, habit)| habit);
            let mut other = self.with(chosen.clone().flat_map(|(_, changes)| changes.clone()).collect());
            let other_misfits = other.misfits();
            if other_misfits <= misfits && other.errors() + other_misfits < fewest_faults {
                fewest_faults = other.errors() + other_misfits;
                other.diagnostics.extend(chosen.filter_map(|(habit, changes)| self.notice(*habit, changes)));
                best = Some(other);
            }
        }
        best.unwrap_or(self)
    }

    /// Tells that the text was read in this habit.
    fn notice(&self, habit: Habit, changes: &[Replacement]) -> Option<Diagnostic> {
        let (span, meant) = written_out(&changes[0], self.text, &self.tokens);
        let message = message!("notice.read-as", text = span.of(self.text), meant = meant.trim());
        (habit != Habit::Ties).then(|| Diagnostic::info(span, message).with(self.writing_out(habit, changes)))
    }

    /// The fix that says in our notation what the text means in a habit.
    pub fn writing_out(&self, habit: Habit, changes: &[Replacement]) -> Fix {
        let mut edits =
            Vec::from_iter(changes.iter().map(|change| written_out(change, self.text, &self.tokens)));
        sort_by_key(&mut edits, |&(span, _)| span);
        edits.dedup();
        let label = match habit {
            Habit::Ties => message!("fix.ties"),
            Habit::Rules => message!("fix.rules"),
            _ => message!("fix.write", text = edits[0].1.trim()),
        };
        Fix::Edit(label, edits)
    }
}

/// Each is looked for in the whole text.
const MAX_FACTORS: usize = 100;
