//! Clauses such as `<p, q -: r>`, which says that `p` and `q` together imply `r`. A line
//! `places p, q, r` fixes the order of the places, and may name some that are in no clause.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::net::{Label, Net, Transition};
use super::{NetFile, is_name, lines, name_of, span_of, words};
use crate::logic::Variable;
use crate::text::{Diagnostic, message};

const OPENERS: [&str; 2] = ["<", "⟨"];
const CLOSERS: [&str; 2] = [">", "⟩"];
const ARROWS: [&str; 3] = ["-:", "->", "→"];

pub fn recognise(text: &str) -> bool {
    let mut first = lines(text).flat_map(words).skip_while(|&word| word == "{");
    match (first.next(), first.next()) {
        (Some("places"), Some(next)) => {
            is_name(next) && !["and", "or", "xor", "iff", "implies", "v"].contains(&next)
        }
        (first, _) => first.is_some_and(|word| OPENERS.contains(&word)),
    }
}

pub fn read(text: &str) -> Result<NetFile, Diagnostic> {
    let mut places = IndexMap::<_, _, FxBuildHasher>::default();
    let mut transitions = Vec::new();
    // The clause that is being read: its opening bracket, its literals, and whether its arrow has come.
    let mut open = None::<(&str, Vec<_>, bool)>;
    for line in lines(text) {
        let is_list = open.is_none() && words(line).next() == Some("places");
        for word in words(line).skip(usize::from(is_list)) {
            let span = span_of(text, word);
            let mut place = || {
                let entry = places.entry(name_of(word));
                let index = entry.index();
                entry.or_insert(span);
                Variable::new(index)
            };
            match &mut open {
                _ if word == "," => {}
                None if is_list && is_name(word) => _ = place(),
                None if ["{", "}", ";"].contains(&word) => {}
                None if OPENERS.contains(&word) => open = Some((word, Vec::new(), false)),
                Some((_, literals, is_after_arrow)) if is_name(word) => {
                    literals.push(place().literal(*is_after_arrow))
                }
                Some((_, _, is_after_arrow @ false)) if ARROWS.contains(&word) => *is_after_arrow = true,
                Some((opener, literals, true)) if CLOSERS.contains(&word) => {
                    let label = Label { span: span_of(text, opener).to(span), ..Label::default() };
                    transitions.push(Transition::of_clause(label, literals));
                    open = None;
                }
                _ => {
                    let sign =
                        open.map_or("<", |(_, _, is_after_arrow)| if is_after_arrow { ">" } else { "-:" });
                    let wanted = message!("quoted", text = sign);
                    return Err(Diagnostic::error(
                        span,
                        message!("syntax.due", wanted = wanted, text = word),
                    ));
                }
            }
        }
    }
    if let Some((opener, ..)) = open {
        return Err(Diagnostic::error(span_of(text, opener), message!("parse.unclosed", wanted = ">")));
    }
    let places = places.into_iter().map(|(name, span)| Label { name, span, at: None }).collect();
    Ok(NetFile { net: Net { places, transitions }, flaw: None, is_matrix: false })
}
