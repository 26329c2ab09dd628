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
    let written = atom.of(text);
    let is_part = |c: char| c.is_alphanumeric() || c == '_' || c == '\'';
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
    let diagnostic = |(sign, &span): (&Sign, &Span), (other, &there): (&Sign, &Span)| {
        let message = message!(
            "sign.clash",
            name = &*sign.name,
            here = describe(sign),
            there = describe(other),
            line = line_of(there)
        );
        Diagnostic { severity, ..Diagnostic::error(span, message) }
    };
    let mut first_of_name = FxHashMap::default();
    let mut diagnostics = Vec::new();
    for later @ (sign, _) in uses {
        let first = *first_of_name.entry(&sign.name).or_insert(later);
        if first != later && &*sign.name != "-" && diagnostics.len() < 2 * MAX_CLASHES {
            diagnostics.extend([diagnostic(first, later), diagnostic(later, first)]);
        }
    }
    diagnostics
}
