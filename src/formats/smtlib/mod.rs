//! SMT-LIB 2, for linear arithmetic over the integers and for order over the reals. The assertions up
//! to the first `check-sat` become the premises.

mod expressions;
mod operators;
mod terms;
mod write;

use expressions::{Expression, Expressions, skip};
use terms::{Reader, Sort};
pub use write::write;

use crate::logic::{Document, Formula, Line, Name, Numbers};
use crate::run::Meter;
use crate::text::{Diagnostic, Span, message};

pub struct Script {
    pub document: Document,
    /// They give their values to the unknowns that stand for `ite`, `div`, `mod` and long shared terms.
    pub definitions: Vec<Formula>,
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
    let is_command = ["set-logic", "set-info", "set-option", "declare-", "define-", "check-sat"]
        .iter()
        .any(|it| rest.starts_with(it));
    is_command
        || rest.strip_prefix("assert").is_some_and(|after| {
            after.starts_with(char::is_whitespace) && skip(after).starts_with(['(', 't', 'f'])
        })
}

fn unsupported<T>(expression: Expression) -> Attempt<T> {
    Err(Box::new(Diagnostic::error(
        expression.span(),
        message!("smt.unsupported", name = expression.quoted()),
    )))
}

fn malformed<T>(expression: Expression) -> Attempt<T> {
    Err(Box::new(Diagnostic::error(expression.span(), message!("smt.malformed", text = expression.quoted()))))
}

pub async fn read(text: &str, meter: &Meter) -> Result<Script, Diagnostic> {
    let expressions = Expressions::read(text, meter).await?;
    let (mut reader, mut document, mut warnings, mut is_asked) =
        (Reader::default(), Document::default(), Vec::new(), false);
    for command in expressions.commands() {
        let parts = command.parts();
        let name = parts.first().and_then(|first| first.word()).unwrap_or_default();
        if name == "exit" {
            break;
        } else if is_asked && (name == "assert" || name.starts_with("check-sat")) {
            warnings.push(Diagnostic::warning(command.span(), message!("smt.second-check")));
            break;
        } else if !is_asked {
            obey(name, command, &mut reader, &mut document).map_err(|error| *error)?;
        }
        is_asked |= name.starts_with("check-sat");
        meter.spend(command.span().of(text).len()).await;
    }
    let Reader { definitions, unknowns, propositions, numbers, .. } = reader;
    Ok(Script { document, definitions, unknowns, propositions, numbers, warnings })
}

fn obey<'a>(
    name: &str,
    command: Expression<'a>,
    reader: &mut Reader<'a>,
    document: &mut Document,
) -> Attempt<()> {
    let parts = command.parts();
    let mut assert = |term: Expression<'a>| {
        let (formula, label) =
            (reader.formula(term)?.spanning(term.span()), terms::label(term).map(String::from));
        document.premises.push(Line { label, formula, span: term.span() });
        Ok(())
    };
    match (name, parts.get(1..).unwrap_or_default()) {
        ("assert", &[term]) => assert(term),
        ("check-sat-assuming", &[terms]) => terms.parts().into_iter().try_for_each(assert),
        ("declare-fun", &[symbol, arguments, _]) if !arguments.parts().is_empty() => Err(Box::new(
            Diagnostic::error(symbol.span(), message!("arithmetic.function", name = symbol.quoted())),
        )),
        ("declare-fun", &[symbol, _, sort]) | ("declare-const", &[symbol, sort]) => {
            let sort: Sort = reader.sort(sort)?;
            reader.declare(symbol, sort)
        }
        ("define-fun", &[symbol, parameters, sort, body]) => {
            reader.define(symbol, parameters.parts(), sort, body)
        }
        ("define-const", &[symbol, sort, body]) => reader.define(symbol, Vec::new(), sort, body),
        ("set-logic" | "set-info" | "set-option" | "echo" | "check-sat", _) => Ok(()),
        _ if name.starts_with("get-") => Ok(()),
        (
            "" | "assert" | "check-sat-assuming" | "declare-fun" | "declare-const" | "define-fun"
            | "define-const",
            _,
        ) => malformed(command),
        _ => unsupported(parts[0]),
    }
}
