//! Terms and goals as {log} writes them.

use std::fmt::{self, Display, Formatter, Write};

use super::{Constraint, Goal, Shape, Term, Variable};
use crate::logic::Operator;

/// Writes at most about `room` bytes of an item, and then an ellipsis.
pub fn spell(item: &impl Display, room: usize) -> String {
    struct Limited {
        text: String,
        room: usize,
    }
    impl Write for Limited {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            if self.text.len() >= self.room { Err(fmt::Error) } else { self.text.write_str(text) }
        }
    }
    let mut output = Limited { text: String::new(), room };
    if write!(output, "{item}").is_err() { output.text + "…" } else { output.text }
}

fn list(f: &mut Formatter, terms: &[Term]) -> fmt::Result {
    for (index, term) in terms.iter().enumerate() {
        f.write_str(if index > 0 { "," } else { "" })?;
        term.fmt(f)?;
    }
    Ok(())
}

impl Display for Term {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let within = |f: &mut Formatter, open: &str, terms: &[Term], close: &str| {
            f.write_str(open).and_then(|()| list(f, terms)).and_then(|()| f.write_str(close))
        };
        match self.shape() {
            Shape::Integer(value) => value.fmt(f),
            Shape::Constant(name) | Shape::Variable(Variable::Named(name)) => f.write_str(name),
            Shape::Variable(Variable::Fresh { number, .. }) => write!(f, "_N{number}"),
            Shape::Pair(parts) => within(f, "[", parts, "]"),
            Shape::Interval(ends) => within(f, "int(", ends, ")"),
            Shape::Arithmetic(operator, sides) => {
                let sign = [" + ", " - ", " * "][*operator as usize];
                for (side, after) in sides.iter().zip([sign, ""]) {
                    let binds =
                        *operator == Operator::Times || *operator == Operator::Minus && after.is_empty();
                    let is_sum =
                        matches!(side.shape(), Shape::Arithmetic(Operator::Plus | Operator::Minus, _));
                    let [open, close] = if binds && is_sum { ["(", ")"] } else { ["", ""] };
                    within(f, open, std::slice::from_ref(side), close).and_then(|()| f.write_str(after))?;
                }
                Ok(())
            }
            Shape::Set(set) => {
                // Each run is one more rest, so that it is not spelt out.
                let mut rests =
                    Vec::from_iter(set.runs.iter().map(|[low, high]| format!("int({low},{high})")));
                rests.extend(set.rest.iter().map(Term::to_string));
                match (&set.elements[..], &rests[..]) {
                    ([], [only]) => f.write_str(only),
                    (elements, _) => within(
                        f,
                        "{",
                        elements,
                        &(rests.iter().flat_map(|rest| ["/", rest]).collect::<String>() + "}"),
                    ),
                }
            }
        }
    }
}

impl Display for Constraint {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        if let Some(signs) = self.kind.signs() {
            return write!(
                f,
                "{} {} {}",
                self.arguments[0],
                signs[usize::from(!self.holds)],
                self.arguments[1]
            );
        }
        write!(f, "{}{}(", if self.holds { "" } else { "n" }, <&str>::from(self.kind))?;
        list(f, &self.arguments).and_then(|()| f.write_str(")"))
    }
}

impl Display for Goal {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let (parts, sign, unit) = match self {
            Goal::Atom(constraint) => return constraint.fmt(f),
            Goal::All(parts) => (parts, " & ", "true"),
            Goal::Any(parts) => (parts, " or ", "false"),
        };
        for (index, part) in parts.iter().enumerate() {
            let is_bracketed = matches!((self, part), (Goal::All(_), Goal::Any(inner)) if inner.len() > 1);
            f.write_str(if index > 0 { sign } else { "" })?;
            if is_bracketed { write!(f, "({part})") } else { part.fmt(f) }?;
        }
        f.write_str(if parts.is_empty() { unit } else { "" })
    }
}
