//! What each token can mean in a module.

use indexmap::IndexMap;
use num_bigint::BigUint;
use rustc_hash::FxBuildHasher;

use super::algebra::{Algebra, Label, Mark, Op, Term};
use super::outline::Unit;
use super::sorts::sort;
use crate::text::{Diagnostic, message};

const MAX_DIGITS: usize = 10_000;

type Index<T> = IndexMap<String, T, FxBuildHasher>;

pub struct Vocabulary<'a> {
    pub algebra: &'a Algebra,
    variables: Index<Term>,
    by_name: Index<Vec<Op>>,
    /// The mixfix operators that begin with each token.
    opening: Index<Vec<Op>>,
    /// Those that have it after their first argument. Under `""` are those that have another argument there.
    following: Index<Vec<Op>>,
}

impl<'a> Vocabulary<'a> {
    /// With the variables of this unit alone: they are not imported. `built_in` leaves out the user's operators.
    pub fn new(algebra: &'a Algebra, unit: &Unit, built_in: bool) -> Result<Vocabulary<'a>, Diagnostic> {
        let (variables, by_name, opening, following) = Default::default();
        let mut own = Vocabulary { algebra, variables, by_name, opening, following };
        let kinds = |it: &Op| {
            Vec::from_iter(
                it.ranks[0].arguments.iter().chain([&it.ranks[0].result]).map(|&it| algebra.sorts.kind(it)),
            )
        };
        let is_hidden = |it: &Op| {
            it.builtin.is_some()
                && algebra.operators.iter().any(|other| {
                    other.builtin.is_none() && other.name == it.name && kinds(other) == kinds(it)
                })
        };
        for operator in
            algebra.operators.iter().filter(|it| if built_in { it.builtin.is_some() } else { !is_hidden(it) })
        {
            own.by_name.entry(operator.name.clone()).or_default().push(operator.clone());
            let list = match &operator.syntax[..] {
                [] => continue,
                [Mark::Token(first), ..] => own.opening.entry(first.clone()),
                [_, Mark::Token(second), ..] => own.following.entry(second.clone()),
                _ => own.following.entry(String::new()),
            };
            list.or_default().push(operator.clone());
        }
        for statement in unit.of(&["var", "vars"]) {
            let [mut names, mut rest] = statement.split(":")?;
            let sort = sort(&mut rest, &algebra.sorts)?;
            rest.end()?;
            while !names.is_empty() {
                let name = names.name()?;
                let variable = algebra.variable(Label::Named(name.text.as_ref().into()), sort);
                if *own.variables.entry(name.text.to_string()).or_insert(variable.clone()) != variable {
                    return Err(Diagnostic::error(
                        name.span,
                        message!("syntax.declared-twice", text = &*name.text),
                    ));
                }
            }
        }
        Ok(own)
    }

    /// The variables, numerals and constants that are written so.
    pub fn leaves(&self, word: &str) -> Vec<Term> {
        let algebra = self.algebra;
        let inline = word.rsplit_once(':').filter(|(name, _)| !name.is_empty());
        let inline = inline.and_then(|(name, sort)| {
            Some(algebra.variable(Label::Named(name.into()), algebra.sorts.named(sort)?))
        });
        let is_numeral = algebra.naturals.is_some()
            && word.len() <= MAX_DIGITS
            && word.bytes().all(|it| it.is_ascii_digit());
        let numeral = is_numeral.then(|| word.parse::<BigUint>().ok()).flatten().map(|it| algebra.number(it));
        let constants =
            self.named(word).iter().filter(|it| it.arity() == 0).map(|it| algebra.apply(it, Vec::new()));
        // A user who declares `0` again means the same number.
        let constants = constants.filter(|it| {
            numeral.as_ref().is_none_or(|own| !algebra.fits(it, algebra.sorts.kind(own.sort())))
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
