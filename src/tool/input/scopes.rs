//! Cutting a printed formula into its variables and what lies between them, each with its scopes.
//! The formula is printed with private characters round each variable, which tell where they are.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::logic::{Formula, Name, Shape, Term};
use crate::report::{Occurrence, Scoped};
use crate::text::Span;
use crate::tool::Context;

const BINDING: char = '\u{e000}';
const USE: char = '\u{e001}';
const END: char = '\u{e002}';

/// A larger formula is shown plain.
const MAX_SYMBOLS: usize = 200;

/// A quantifier of the printed formula.
struct Binder<'a> {
    /// With its scope, in the printed text.
    extent: Range<usize>,
    variable: &'a str,
    source: Span,
}

pub fn scoped(context: &Context, formula: &Formula) -> Option<Vec<Scoped>> {
    let terms = || formula.atoms().flat_map(|atom| atom.subterms());
    let is_quantified = |part: &&Formula| matches!(part.shape(), Shape::Quantified(..));
    let has_variables = || {
        terms().any(|term| term.symbol().is_none()) || formula.subformulas().any(|part| is_quantified(&part))
    };
    if formula.size() > MAX_SYMBOLS || terms().nth(MAX_SYMBOLS).is_some() || !has_variables() {
        return None;
    }
    let tag = |role: char, name: &Name| Name::from(format!("{role}{name}{END}"));
    let tagged = formula.fold(|part, mut operands: Vec<Formula>| match part.shape() {
        Shape::Atom(atom) => Formula::atom(atom.replace(&|term| match term {
            Term::Variable(name) => Some(Term::Variable(tag(USE, name))),
            _ => None,
        })),
        Shape::Quantified(quantifier, name, _) => {
            Formula::at(part.span(), Shape::Quantified(*quantifier, tag(BINDING, name), operands.remove(0)))
        }
        _ => part.with_operands(operands),
    });
    let print = |formula: &Formula| context.printer().within(usize::MAX).formula(formula);
    let text = print(&tagged);

    let mut quantifiers = Vec::new();
    for ((at, _), part) in text.match_indices(BINDING).zip(tagged.subformulas().filter(is_quantified)) {
        let printed = print(part);
        let start = at - printed.find(BINDING).expect("it has a variable");
        let variable = text[at..].split([BINDING, END]).nth(1).unwrap_or_default();
        quantifiers.push(Binder { extent: start..start + printed.len(), variable, source: part.span() });
    }
    let mut cuts = BTreeSet::from([0, text.len()]);
    cuts.extend(quantifiers.iter().flat_map(|quantifier| [quantifier.extent.start, quantifier.extent.end]));
    cuts.extend(text.match_indices([BINDING, USE]).map(|(at, _)| at));
    cuts.extend(text.match_indices(END).map(|(at, end)| at + end.len()));

    let piece = |(&from, &to): (&usize, &usize)| {
        let tagged = &text[from..to];
        let text = tagged.trim_matches([BINDING, USE, END]);
        let is_variable = tagged.ends_with(END);
        let scopes =
            Vec::from_iter((0..quantifiers.len()).filter(|&index| quantifiers[index].extent.contains(&from)));
        let binder =
            scopes.iter().copied().rfind(|&index| is_variable && quantifiers[index].variable == text);
        let occurrence = is_variable.then_some(match binder {
            _ if tagged.starts_with(BINDING) => Occurrence::Binding,
            Some(_) => Occurrence::Bound,
            None => Occurrence::Free,
        });
        let source = binder.and_then(|index| context.source(quantifiers[index].source));
        Scoped { text: text.into(), occurrence, binder, scopes, source }
    };
    Some(cuts.iter().zip(cuts.iter().skip(1)).map(piece).collect())
}
