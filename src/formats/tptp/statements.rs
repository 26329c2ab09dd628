//! TPTP's statements: a formula with its name and its role, or an `include`.

use super::formulas::Reader;
use super::tokens::{Kind, Scanner};
use super::{Attempt, LANGUAGES, error};
use crate::logic::{Formula, Junction, Shape};
use crate::text::{Diagnostic, Span, message};

/// The roles of formulas that are taken to be true.
const PREMISES: [&str; 10] = [
    "axiom",
    "hypothesis",
    "definition",
    "assumption",
    "lemma",
    "theorem",
    "corollary",
    "negated_conjecture",
    "plain",
    "unknown",
];
const CONJECTURES: [&str; 2] = ["conjecture", "question"];

pub enum Statement {
    Formula { name: String, is_conjecture: bool, formula: Formula, span: Span, warning: Option<Diagnostic> },
    Include { file: String, selection: Option<Vec<String>>, span: Span },
}

pub fn statement(scanner: &mut Scanner, reader: &mut Reader) -> Attempt<Statement> {
    let first = scanner.peek();
    match first.text {
        "fof" | "cnf" | "include" => scanner.advance(),
        word if LANGUAGES.contains(&word) => {
            return error(first.span, message!("tptp.language", name = word));
        }
        _ => return Err(scanner.unexpected(message!("tptp.a-statement"))),
    };
    scanner.expect("(")?;
    let name = scanner.name()?;
    let statement = if first.text == "include" {
        let selection = if scanner.eat(",") { Some(selection(scanner)?) } else { None };
        Statement::Include { file: name, selection, span: first.span.to(scanner.peek().span) }
    } else {
        scanner.expect(",")?;
        let is_conjecture = CONJECTURES.contains(&role(scanner)?);
        scanner.expect(",")?;
        let start = scanner.peek().span;
        let formula = reader.formula(scanner)?;
        let span = start.to(scanner.previous);
        let warning =
            if first.text == "cnf" { warn_unless_clause(&formula) } else { warn_unless_sentence(&formula) };
        skip_annotations(scanner);
        Statement::Formula { name, is_conjecture, formula: formula.universal_closure(), span, warning }
    };
    scanner.expect(")")?;
    scanner.expect(".")?;
    Ok(statement)
}

fn selection(scanner: &mut Scanner) -> Attempt<Vec<String>> {
    let mut names = Vec::new();
    scanner.expect("[")?;
    while names.is_empty() || scanner.eat(",") {
        names.push(scanner.name()?);
    }
    scanner.expect("]")?;
    Ok(names)
}

/// A role that is not known is refused: a mistyped conjecture must not become a premise.
fn role<'a>(scanner: &mut Scanner<'a>) -> Attempt<&'a str> {
    let token = scanner.peek();
    let known = || PREMISES.into_iter().chain(CONJECTURES);
    if known().any(|role| role == token.text) {
        return Ok(scanner.advance().text);
    }
    let error = Diagnostic::error(token.span, message!("tptp.role", name = scanner.name()?));
    Err(Box::new(error.suggesting(token.text, known())))
}

/// A free variable in `fof` is most often a missing bracket, as in `! [X] : p(X) => q(X)`.
fn warn_unless_sentence(formula: &Formula) -> Option<Diagnostic> {
    let variable = formula.free_variables().into_iter().next()?;
    Some(Diagnostic::warning(formula.span(), message!("tptp.free", name = &*variable)))
}

fn warn_unless_clause(formula: &Formula) -> Option<Diagnostic> {
    let is_misplaced = |part: &&Formula| match part.shape() {
        Shape::Atom(_) | Shape::Constant(_) | Shape::Junction(Junction::Or, _) => false,
        Shape::Not(operand) => !operand.operands().is_empty(),
        _ => true,
    };
    formula
        .subformulas()
        .find(is_misplaced)
        .map(|part| Diagnostic::warning(part.span(), message!("tptp.clause")))
}

/// Whatever follows the formula is a remark on where it came from.
fn skip_annotations(scanner: &mut Scanner) {
    let mut depth = usize::from(scanner.peek().text == ",");
    while depth > 0 && scanner.peek().kind != Kind::End && (depth > 1 || scanner.peek().text != ")") {
        let text = scanner.advance().text;
        depth = depth + usize::from(text == "(") - usize::from(text == ")");
    }
}
