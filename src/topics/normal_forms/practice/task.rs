//! What a student is asked to do with a formula, line by line.

use super::{Finding, HintRecorder, Judge};
use crate::logic::{Formula, Shape, Sign};
use crate::run::BoxFuture;
use crate::text::{Diagnostic, message};
use crate::tool::input::symbols;

pub trait Task {
    /// Whether the line has the form that is asked for.
    fn is_done(&self, line: &Formula) -> bool;

    /// Does the task as the tool itself would, for the sake of hints. What comes of it does not matter.
    fn solve<'a>(&'a self, line: Formula, recorder: &'a HintRecorder) -> BoxFuture<'a, Option<()>>;

    /// The line that an entry stands for, if it is in the task's language. `formula` is the entry as it was parsed.
    fn accept(&self, entry: &str, formula: Formula, before: &Formula) -> Result<Formula, Diagnostic> {
        let clash = formula.subformulas().find_map(|part| symbol_clash(part, entry, [before, &formula]));
        clash.map_or(Ok(formula), Err)
    }

    /// Whether one line may follow another. Unless the task knows better, they must be equivalent.
    fn judge<'a>(
        &'a self,
        judge: &'a mut Judge,
        before: &'a Formula,
        after: &'a Formula,
    ) -> BoxFuture<'a, Finding> {
        Box::pin(judge.equivalence(before, after))
    }

    /// Whether a comparison such as `a = b` is an atom like any other.
    fn is_propositional(&self) -> bool {
        false
    }

    /// The key of the sentence which says that a right line is not the last.
    fn unfinished_key(&self) -> &'static str {
        "practice.not-yet"
    }
}

/// The error if `part` is an atom with a symbol that these lines use in two ways. A minus may have one argument or two.
pub(super) fn symbol_clash(part: &Formula, entry: &str, lines: [&Formula; 2]) -> Option<Diagnostic> {
    let Shape::Atom(atom) = part.shape() else { return None };
    let signature = Sign::signature(lines);
    let clashes = |sign: &Sign| {
        &*sign.name != "-" && signature.iter().any(|other| other.name == sign.name && other != sign)
    };
    let sign = Sign::all_in(atom).find(clashes)?;
    let span = symbols::find(&sign.name, 0, part.span(), entry);
    Some(Diagnostic::error(span, message!("practice.clash", name = &*sign.name)))
}
