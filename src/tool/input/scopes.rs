//! Cutting a printed formula into its variables and what lies between them, each with its scopes.
//! The formula is printed with private characters round each variable, which tell where they are.

use crate::logic::{Formula, Name, Shape, Term};
use crate::report::{Occurrence, Scoped};
use crate::tool::Context;

const BINDING: char = '\u{e000}';
const USE: char = '\u{e001}';
const END: char = '\u{e002}';

/// A larger formula is shown plain.
const MAX_SYMBOLS: usize = 200;

pub fn scoped(context: &Context, formula: &Formula) -> Option<Vec<Scoped>> {
    let terms = || formula.atoms().flat_map(|atom| atom.subterms());
    let is_quantified = |part: &&Formula| matches!(part.shape(), Shape::Quantified(..));
    let has_variables =
        || terms().any(|term| term.symbol().is_none()) || formula.subformulas().any(|it| is_quantified(&it));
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

    // Each quantifier's extent in the text, its variable, and its place in the source.
    let extent = |((at, _), part): ((usize, &str), &Formula)| {
        let own = print(part);
        let start = at - own.find(BINDING).expect("it has a variable");
        (start..start + own.len(), text[at..].split([BINDING, END]).nth(1).unwrap_or_default(), part.span())
    };
    let quantifiers: Vec<_> =
        text.match_indices(BINDING).zip(tagged.subformulas().filter(is_quantified)).map(extent).collect();
    let mut cuts = std::collections::BTreeSet::from([0, text.len()]);
    cuts.extend(quantifiers.iter().flat_map(|(extent, ..)| [extent.start, extent.end]));
    cuts.extend(
        text.match_indices([BINDING, USE])
            .map(|(at, _)| at)
            .chain(text.match_indices(END).map(|(at, it)| at + it.len())),
    );

    let piece = |(&from, &to): (&usize, &usize)| {
        let (raw, scopes) = (
            &text[from..to],
            Vec::from_iter((0..quantifiers.len()).filter(|&it| quantifiers[it].0.contains(&from))),
        );
        let text = raw.trim_matches([BINDING, USE, END]);
        let binder = scopes.iter().copied().rfind(|&it| raw.ends_with(END) && quantifiers[it].1 == text);
        let occurrence = raw.ends_with(END).then_some(match binder {
            _ if raw.starts_with(BINDING) => Occurrence::Binding,
            Some(_) => Occurrence::Bound,
            None => Occurrence::Free,
        });
        Scoped {
            text: text.into(),
            occurrence,
            binder,
            scopes,
            source: binder.and_then(|it| context.source(quantifiers[it].2)),
        }
    };
    Some(cuts.iter().zip(cuts.iter().skip(1)).map(piece).collect())
}
