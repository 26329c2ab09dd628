//! What each token can mean in a module.

use indexmap::IndexMap;
use num_bigint::BigUint;
use rustc_hash::FxBuildHasher;

use super::module::{Label, Mark, Op, Signature, Term};
use super::outline::Unit;
use super::sorts::sort;
use crate::text::{Diagnostic, message};

const MAX_DIGITS: usize = 10_000;

type Index<T> = IndexMap<String, T, FxBuildHasher>;

pub struct Vocabulary<'a> {
    pub signature: &'a Signature,
    variables: Index<Term>,
    by_name: Index<Vec<Op>>,
    /// The mixfix operators that begin with each token.
    opening: Index<Vec<Op>>,
    /// The mixfix operators that have each token after their first argument, or under `""` another argument.
    following: Index<Vec<Op>>,
}

impl<'a> Vocabulary<'a> {
    /// The vocabulary has the variables of this unit alone: they are not imported. `built_in` leaves out the
    /// user's operators.
    pub fn new(signature: &'a Signature, unit: &Unit, built_in: bool) -> Result<Vocabulary<'a>, Diagnostic> {
        let mut vocabulary = Vocabulary {
            signature,
            variables: Index::default(),
            by_name: Index::default(),
            opening: Index::default(),
            following: Index::default(),
        };
        let kinds = |operator: &Op| {
            let rank = &operator.ranks[0];
            Vec::from_iter(
                rank.arguments.iter().chain([&rank.result]).map(|&sort| signature.sorts.kind(sort)),
            )
        };
        let is_hidden = |operator: &Op| {
            operator.builtin.is_some()
                && signature.operators.iter().any(|other| {
                    other.builtin.is_none() && other.name == operator.name && kinds(other) == kinds(operator)
                })
        };
        let is_visible =
            |operator: &&Op| if built_in { operator.builtin.is_some() } else { !is_hidden(operator) };
        for operator in signature.operators.iter().filter(is_visible) {
            vocabulary.by_name.entry(operator.name.clone()).or_default().push(operator.clone());
            let list = match &operator.syntax[..] {
                [] => continue,
                [Mark::Token(first), ..] => vocabulary.opening.entry(first.clone()),
                [_, Mark::Token(second), ..] => vocabulary.following.entry(second.clone()),
                _ => vocabulary.following.entry(String::new()),
            };
            list.or_default().push(operator.clone());
        }
        for statement in unit.statements_of(&["var", "vars"]) {
            let [mut names, mut rest] = statement.split(":")?;
            let sort = sort(&mut rest, &signature.sorts)?;
            rest.end()?;
            while !names.is_empty() {
                let name = names.name()?;
                let variable = signature.variable(Label::Named(name.text.as_ref().into()), sort);
                if *vocabulary.variables.entry(name.text.to_string()).or_insert(variable.clone()) != variable
                {
                    return Err(Diagnostic::error(
                        name.span,
                        message!("syntax.declared-twice", text = &*name.text),
                    ));
                }
            }
        }
        Ok(vocabulary)
    }

    /// The variables, numerals and constants that are written so.
    pub fn leaves(&self, word: &str) -> Vec<Term> {
        let signature = self.signature;
        let inline = word.rsplit_once(':').filter(|(name, _)| !name.is_empty());
        let inline = inline.and_then(|(name, sort)| {
            Some(signature.variable(Label::Named(name.into()), signature.sorts.named(sort)?))
        });
        let is_numeral = signature.naturals.is_some()
            && word.len() <= MAX_DIGITS
            && word.bytes().all(|byte| byte.is_ascii_digit());
        let numeral =
            is_numeral.then(|| word.parse::<BigUint>().ok()).flatten().map(|value| signature.number(value));
        let constants = self
            .named(word)
            .iter()
            .filter(|operator| operator.arity() == 0)
            .map(|operator| signature.apply(operator, Vec::new()));
        // A user who declares `0` again means the same number.
        let constants = constants.filter(|constant| {
            numeral
                .as_ref()
                .is_none_or(|numeral| !signature.fits(constant, signature.sorts.kind(numeral.sort())))
        });
        constants.chain(numeral.clone()).chain(inline).chain(self.variables.get(word).cloned()).collect()
    }

    pub fn named(&self, word: &str) -> &[Op] {
        self.by_name.get(word).map_or(&[], Vec::as_slice)
    }

    pub fn opening(&self, word: &str) -> &[Op] {
        self.opening.get(word).map_or(&[], Vec::as_slice)
    }

    pub fn following(&self, word: &str) -> impl Iterator<Item = &Op> {
        [word, ""]
            .into_iter()
            .filter(|_| !word.is_empty())
            .filter_map(|key| self.following.get(key))
            .flatten()
    }

    /// Every token that was declared.
    pub fn words(&self) -> impl Iterator<Item = &str> {
        let marks = self.by_name.values().flatten().flat_map(|operator| &operator.syntax);
        let marks = marks.filter_map(|mark| if let Mark::Token(word) = mark { Some(word) } else { None });
        self.variables.keys().chain(self.by_name.keys()).chain(marks).map(String::as_str)
    }
}
