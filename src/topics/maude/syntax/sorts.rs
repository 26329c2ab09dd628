//! The sorts that some modules declare, and their order.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use super::module::{Sort, Sorts};
use super::outline::Unit;
use super::tokens::{Phrase, Token, unsupported};
use crate::text::{Diagnostic, Span, message};

const MAX_SORTS: usize = 200;

fn unknown_sort<'a>(name: &str, span: Span, known: impl Iterator<Item = &'a str>) -> Diagnostic {
    Diagnostic::error(span, message!("maude.unknown-sort", text = name)).suggesting(name, known)
}

pub fn sort(phrase: &mut Phrase, sorts: &Sorts) -> Result<Sort, Diagnostic> {
    if phrase.word(0) == "[" {
        return Err(unsupported(phrase.tokens[0].span, "kinds"));
    }
    let Token { text, span } = phrase.name()?;
    sorts.named(text).ok_or_else(|| unknown_sort(text, *span, sorts.all().map(|known| sorts.name(known))))
}

pub fn sorts(units: &[&Unit]) -> Result<Sorts, Diagnostic> {
    let mut names = IndexSet::<&str, FxBuildHasher>::default();
    for mut statement in units.iter().flat_map(|unit| unit.statements_of(&["sort", "sorts"])) {
        while !statement.is_empty() {
            names.insert(&statement.name()?.text);
            if names.len() > MAX_SORTS {
                return Err(Diagnostic::error(
                    statement.lead.span,
                    message!("maude.too-many.sorts", most = MAX_SORTS),
                ));
            }
        }
    }
    let mut inclusions = IndexMap::<[Sort; 2], Span, FxBuildHasher>::default();
    for statement in units.iter().flat_map(|unit| unit.statements_of(&["subsort", "subsorts"])) {
        statement.split("<")?;
        let mut below = Vec::new();
        for level in statement.tokens.split(|token| token.text == "<") {
            let find = |token: &Token| {
                names
                    .get_index_of(&*token.text)
                    .ok_or_else(|| unknown_sort(&token.text, token.span, names.iter().copied()))
            };
            let level: IndexSet<usize, FxBuildHasher> = level.iter().map(find).collect::<Result<_, _>>()?;
            if level.is_empty() {
                return Err(Diagnostic::error(statement.span(), message!("maude.subsort")));
            }
            let pairs =
                below.iter().flat_map(|&small| level.iter().map(move |&large| [Sort(small), Sort(large)]));
            inclusions.extend(pairs.map(|pair| (pair, statement.span())));
            below = level.into_iter().collect();
        }
    }
    Sorts::new(names.into_iter().map(String::from).collect(), &Vec::from_iter(inclusions.keys().copied()))
        .map_err(|index| Diagnostic::error(inclusions[index], message!("maude.cycle")))
}
