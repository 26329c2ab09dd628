//! Finding the symbols that are used in two ways, and where in the text each use is.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::logic::{Formula, Shape, Sign};
use crate::text::{Diagnostic, Severity, Span, message};

const MAX_CLASHES: usize = 6;

/// Each symbol, with the place where it is first used.
pub fn first_uses<'a>(
    formulas: impl Iterator<Item = &'a Formula>,
    text: &str,
) -> IndexMap<Sign, Span, FxBuildHasher> {
    let mut uses = IndexMap::default();
    for formula in formulas.flat_map(Formula::subformulas) {
        let Shape::Atom(atom) = formula.shape() else { continue };
        for (index, sign) in Sign::all_in(atom).enumerate() {
            uses.entry(sign).or_insert_with_key(|sign: &Sign| {
                let earlier =
                    Sign::all_in(atom).take(index.min(1000)).filter(|other| other.name == sign.name).count();
                find(&sign.name, earlier, formula.span(), text)
            });
        }
    }
    uses
}

/// Terms do not know their places, so the name is looked for in its atom's text.
pub fn find(name: &str, earlier: usize, atom: Span, text: &str) -> Span {
    let (written, is_part) = (atom.of(text), |c: char| c.is_alphanumeric() || c == '_' || c == '\'');
    let is_whole = |&at: &usize| {
        !name.starts_with(is_part)
            || !written[..at].ends_with(is_part) && !written[at + name.len()..].starts_with(is_part)
    };
    let found = (written.len() < 10_000)
        .then(|| written.match_indices(name).map(|(at, _)| at).filter(is_whole).nth(earlier));
    found.flatten().map_or(atom, |at| Span::new(atom.start() + at, atom.start() + at + name.len()))
}

/// Two diagnostics for each clash, one at either place. A minus may have one argument or two.
pub fn clashes(
    uses: &IndexMap<Sign, Span, FxBuildHasher>,
    severity: Severity,
    line_of: impl Fn(Span) -> u32,
) -> Vec<Diagnostic> {
    let describe = |sign: &Sign| match (sign.is_predicate, sign.arity) {
        (true, 0) => message!("sign.proposition"),
        (false, 0) => message!("sign.constant"),
        (true, arity) => message!("sign.predicate", arity = arity),
        (false, arity) => message!("sign.function", arity = arity),
    };
    let mut first = FxHashMap::default();
    let pairs = uses.iter().filter_map(|own| {
        Some((*first.entry(&own.0.name).or_insert(own), own)).filter(|(a, b)| a != b && &*a.0.name != "-")
    });
    let both_ways = pairs.take(MAX_CLASHES).flat_map(|(a, b)| [(a, b), (b, a)]);
    let diagnostic = |((sign, &span), (other, &there)): ((&Sign, &Span), (&Sign, &Span))| {
        let message = message!(
            "sign.clash",
            name = &*sign.name,
            here = describe(sign),
            there = describe(other),
            line = line_of(there)
        );
        Diagnostic { severity, ..Diagnostic::error(span, message) }
    };
    both_ways.map(diagnostic).collect()
}
