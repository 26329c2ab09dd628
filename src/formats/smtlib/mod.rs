//! SMT-LIB 2, for linear arithmetic over the integers and for order over the reals. The assertions up
//! to the first `check-sat` become the premises.

mod expressions;
mod operators;
mod scope;
mod terms;
mod value;
mod write;

use expressions::{Expression, Expressions, skip};
use terms::Reader;
pub use write::write;

use crate::logic::{Document, Formula, Line, Name, Numbers};
use crate::run::Meter;
use crate::text::{Diagnostic, Message, Span, message};

pub struct Script {
    pub document: Document,
    /// The formulas that define the unknowns that stand for `ite`, `div`, `mod` and long shared terms.
    pub definitions: Vec<Formula>,
    /// Whether a defined unknown may have to be negative, even if no declared unknown is.
    pub has_signed_unknown: bool,
    /// The unknowns and the propositions that the script declares.
    pub unknowns: Vec<Name>,
    pub propositions: Vec<Name>,
    /// The sort of its numbers, and where it is first named.
    pub numbers: Option<(Numbers, Span)>,
    pub warnings: Vec<Diagnostic>,
}

type Attempt<T> = Result<T, Box<Diagnostic>>;

/// Whether the text starts with a command, after any comments.
pub fn recognise(text: &str) -> bool {
    let Some(rest) = skip(text).strip_prefix('(').map(skip) else { return false };
    let (word, after) = rest.split_at(rest.find(|c: char| !c.is_alphanumeric()).unwrap_or(rest.len()));
    let continues = |endings: &[&str]| endings.iter().any(|ending| after.starts_with(ending));
    let has_operand = after.starts_with(char::is_whitespace) && skip(after).starts_with(['(', 't', 'f']);
    match word {
        "set" => continues(&["-logic", "-info", "-option"]),
        "get" => continues(&["-info", "-option"]),
        "check" => continues(&["-sat"]),
        "declare" | "define" => continues(&["-"]),
        "assert" if has_operand => true,
        "echo" if skip(after).starts_with('"') => true,
        // These could also be atoms, as in `(push & pop) -> reset`.
        "assert" | "echo" | "push" | "pop" | "reset" | "exit" => {
            ["(check-sat", "(declare-", "(set-logic"].iter().any(|command| after.contains(command))
        }
        _ => false,
    }
}

fn refuse<T>(expression: Expression, message: Message) -> Attempt<T> {
    Err(Box::new(Diagnostic::error(expression.span(), message)))
}

fn unsupported<T>(expression: Expression) -> Attempt<T> {
    refuse(expression, message!("smt.unsupported", name = expression.quoted()))
}

fn malformed<T>(expression: Expression) -> Attempt<T> {
    refuse(expression, message!("smt.malformed", text = expression.quoted()))
}

pub async fn read(text: &str, meter: &Meter) -> Result<Script, Diagnostic> {
    let expressions = Expressions::read(text, meter).await?;
    let mut reader = Reader::default();
    let mut document = Document::default();
    let mut warnings = Vec::new();
    let mut has_check_sat = false;
    for command in expressions.commands() {
        let name = command.parts().first().and_then(|first| first.token()).unwrap_or_default();
        if name == "exit" {
            break;
        } else if has_check_sat && (name == "assert" || name.starts_with("check-sat")) {
            warnings.push(Diagnostic::warning(command.span(), message!("smt.second-check")));
            break;
        } else if !has_check_sat {
            execute(name, command, &mut reader, &mut document).map_err(|error| *error)?;
        }
        has_check_sat |= name.starts_with("check-sat");
        meter.spend(command.span().of(text).len()).await;
    }
    let Reader { definitions, has_signed_unknown, unknowns, propositions, numbers, .. } = reader;
    Ok(Script { document, definitions, has_signed_unknown, unknowns, propositions, numbers, warnings })
}

fn execute<'a>(
    name: &str,
    command: Expression<'a>,
    reader: &mut Reader<'a>,
    document: &mut Document,
) -> Attempt<()> {
    let parts = command.parts();
    let mut assert = |term: Expression<'a>| {
        let formula = reader.formula(term)?.spanning(term.span());
        let label = terms::labels(term).first().and_then(|label| label.symbol()).map(String::from);
        document.premises.push(Line { label, formula, span: term.span() });
        Ok(())
    };
    match (name, parts.get(1..).unwrap_or_default()) {
        ("assert", &[term]) => assert(term),
        ("check-sat-assuming", &[terms]) => terms.require_list()?.into_iter().try_for_each(assert),
        ("declare-fun", &[symbol, arguments, _]) if !arguments.require_list()?.is_empty() => {
            refuse(symbol, message!("arithmetic.function", name = symbol.quoted()))
        }
        ("declare-fun", &[symbol, _, sort]) | ("declare-const", &[symbol, sort]) => {
            let sort = reader.sort(sort)?;
            reader.declare(symbol, sort)
        }
        ("define-fun", &[symbol, parameters, sort, body]) => {
            reader.define_function(symbol, parameters, sort, body)
        }
        ("define-const", &[symbol, sort, body]) => reader.define_constant(symbol, sort, body),
        ("set-logic" | "set-info" | "set-option" | "echo", _) | ("check-sat", []) => Ok(()),
        _ if name.starts_with("get-") => Ok(()),
        (
            "" | "assert" | "check-sat" | "check-sat-assuming" | "declare-fun" | "declare-const"
            | "define-fun" | "define-const",
            _,
        ) => malformed(command),
        _ => unsupported(parts[0]),
    }
}
