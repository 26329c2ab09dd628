//! Having the stages of a Skolem form checked, and its new symbols shown.

use rustc_hash::FxHashSet;

use crate::check::{Abbreviations, Check, equivalent};
use crate::logic::{Name, Quantifier};
use crate::text::{Message, message};
use crate::tool::Context;
use crate::topics::first_order::check::{is_prenex_form, is_skolem_form};
use crate::topics::first_order::engine::{Link, SkolemSymbol, Stages};
use crate::topics::first_order::report::{Skolem, SkolemSection};

const SHOWN_SYMBOLS: usize = 100;

/// `taken` has the names that a Skolem symbol may not have.
pub async fn check(stages: &Stages, taken: &mut FxHashSet<Name>, context: &Context) -> Check {
    let mut check = Check::Confirmed;
    let mut before = &stages.start;
    for (link, after) in &stages.later {
        check = check.max(match link {
            Link::Equivalent => equivalent(before, after, &Abbreviations::default(), &context.meter).await,
            Link::Prenex => is_prenex_form(before, after).into(),
            Link::Skolem(symbols) => is_skolem_form(before, after, symbols, taken).into(),
            Link::Matrix => {
                let (prefix, matrix) = before.prefix();
                (matrix == after && prefix.iter().all(|(quantifier, _)| *quantifier == Quantifier::Forall))
                    .into()
            }
        });
        context.meter.spend(8 * before.size()).await;
        before = after;
    }
    check
}

pub fn show<'a>(symbols: impl Iterator<Item = &'a SkolemSymbol>, context: &Context) {
    let quoted = |names: &[Name]| -> Vec<Message> {
        names.iter().take(20).map(|name| message!("quoted", text = &**name)).collect()
    };
    let row = |symbol: &SkolemSymbol| {
        let key = if symbol.arguments.is_empty() { "skolem.constant" } else { "skolem.function" };
        let mut reason = message!(key, variable = &*symbol.variable, arguments = quoted(&symbol.arguments));
        if !symbol.ignored.is_empty() {
            reason = message!("skolem.ignored", rest = reason, ignored = quoted(&symbol.ignored));
        }
        Skolem { term: context.printer().term(&symbol.term()), variable: symbol.variable.to_string(), reason }
    };
    let rows: Vec<Skolem> = symbols.take(SHOWN_SYMBOLS).map(row).collect();
    if !rows.is_empty() {
        context.report().put(SkolemSection { skolem: rows });
    }
}
