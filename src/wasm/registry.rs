//! What the engine has: enough for an interface to offer every tool and colour every symbol.

use std::collections::BTreeMap;

use serde::Serialize;
use strum::IntoEnumIterator;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::to_js;
use crate::Tool;
use crate::logic::{Connective, Junction, Notation, Quantifier, SPELLINGS, Symbol};
use crate::tool::{COMMON, Setting};

/// What the engine has: enough for an interface to offer every tool and colour every symbol.
#[derive(Serialize, Tsify)]
struct Registry {
    #[tsify(type = "Tool[]")]
    tools: &'static [Tool],
    /// The options of every tool.
    #[tsify(type = "Setting[]")]
    options: &'static [Setting],
    symbols: Vec<Spellings>,
    /// For each displayed notation: the name of each common symbol, and what to type for it.
    #[tsify(type = "Record<string, [string, string][]>")]
    palettes: BTreeMap<&'static str, Vec<(&'static str, String)>>,
}

#[derive(Serialize, Tsify)]
struct Spellings {
    #[tsify(type = r#""connective" | "constant" | "quantifier" | "relation" | "turnstile""#)]
    role: &'static str,
    spellings: Vec<&'static str>,
}

/// The tools, their options, and the spellings of the symbols.
#[wasm_bindgen(unchecked_return_type = "Registry")]
pub fn registry() -> Result<JsValue, JsValue> {
    let symbols = SPELLINGS.iter().map(|(symbol, spellings)| Spellings {
        role: match symbol {
            Symbol::Not | Symbol::Junction(_) | Symbol::Connective(_) | Symbol::Operator(_) => "connective",
            Symbol::Defined(_) => "connective",
            Symbol::Constant(_) | Symbol::EmptyClause => "constant",
            Symbol::Quantifier(_) | Symbol::ExistsUnique | Symbol::NotExists => "quantifier",
            Symbol::Relation(_) | Symbol::Member(_) => "relation",
            Symbol::Turnstile => "turnstile",
        },
        spellings: spellings.split(' ').collect(),
    });
    to_js(&Registry {
        tools: crate::tools(),
        options: COMMON,
        symbols: symbols.collect(),
        palettes: Notation::iter().map(|notation| (notation.into(), palette(notation))).collect(),
    })
}

fn palette(notation: Notation) -> Vec<(&'static str, String)> {
    let keys = [
        ("not", Symbol::Not),
        ("and", Symbol::Junction(Junction::And)),
        ("or", Symbol::Junction(Junction::Or)),
        ("implies", Symbol::Connective(Connective::Implies)),
        ("iff", Symbol::Connective(Connective::Iff)),
        ("xor", Symbol::Connective(Connective::Xor)),
        ("true", Symbol::Constant(true)),
        ("false", Symbol::Constant(false)),
        ("forall", Symbol::Quantifier(Quantifier::Forall)),
        ("exists", Symbol::Quantifier(Quantifier::Exists)),
        ("therefore", Symbol::Turnstile),
    ];
    let typed = |symbol: Symbol| match notation.spell(symbol) {
        text if symbol.precedence().is_some() => format!(" {text} "),
        text if symbol == Symbol::Turnstile || Symbol::from_word(text).is_some() => format!("{text} "),
        text => text.into(),
    };
    keys.into_iter().map(|(name, symbol)| (name, typed(symbol))).collect()
}
