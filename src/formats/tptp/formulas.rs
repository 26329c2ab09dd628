//! TPTP's formulas. Its grammar has no precedence: brackets go round everything but a
//! chain of `&` or of `|`. What is open waits on a stack, so deep input is harmless.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::tokens::{Kind, Scanner};
use super::{Attempt, error};
use crate::logic::parse::composed;
use crate::logic::{Atom, Connective, Formula, Junction, Name, Quantifier, Relation, Shape, Symbol, Term};
use crate::text::{MAX_NESTING, Span, message};

const CONNECTIVES: [&str; 8] = ["&", "|", "=>", "<=", "<=>", "<~>", "~|", "~&"];

/// Gives each of TPTP's symbols a name that reads back as one here, and no two the same.
#[derive(Default)]
pub struct Reader {
    names: FxHashMap<String, Name>,
    taken: FxHashSet<Name>,
}

enum Open<'a> {
    Not(Span),
    Quantifier(Quantifier, Name, Span),
    /// The whole formula, or a bracket: its connective once one is seen, and its operands so far.
    Group(Option<&'a str>, Vec<Formula>, Span),
}

impl Reader {
    pub fn formula(&mut self, scanner: &mut Scanner) -> Attempt<Formula> {
        let mut open = vec![Open::Group(None, Vec::new(), scanner.peek().span)];
        loop {
            let token = scanner.peek();
            if open.len() > MAX_NESTING + 1 {
                return error(token.span, message!("parse.too-deep", most = MAX_NESTING));
            }
            let before = open.len();
            if scanner.eat("~") {
                open.push(Open::Not(token.span));
            } else if scanner.eat("(") {
                open.push(Open::Group(None, Vec::new(), token.span));
            } else if scanner.eat("!") || scanner.eat("?") {
                scanner.expect("[")?;
                while open.len() == before || scanner.eat(",") {
                    let Term::Variable(variable) = self.term(scanner, 0)? else {
                        return error(scanner.previous, message!("tptp.variable"));
                    };
                    let quantifier = if token.text == "!" { Quantifier::Forall } else { Quantifier::Exists };
                    open.push(Open::Quantifier(quantifier, variable, token.span));
                }
                scanner.expect("]")?;
                scanner.expect(":")?;
            } else if let Some(whole) = close(self.atom(scanner)?, &mut open, scanner)? {
                return Ok(whole);
            }
        }
    }

    fn atom(&mut self, scanner: &mut Scanner) -> Attempt<Formula> {
        let start = scanner.peek().span;
        let shape = if scanner.eat("$true") || scanner.eat("$false") {
            Shape::Constant(start.of(scanner.text) == "$true")
        } else {
            match (self.term(scanner, 0)?, scanner.peek().text) {
                (left, "=" | "!=") => {
                    let relation =
                        if scanner.advance().text == "=" { Relation::Equal } else { Relation::Unequal };
                    Shape::Atom(Atom::Relation(relation, Rc::new([left, self.term(scanner, 0)?])))
                }
                (Term::Function(name, arguments), _) => Shape::Atom(Atom::apply(&name, arguments)),
                _ => return error(start, message!("tptp.not-a-formula")),
            }
        };
        Ok(Formula::at(start.to(scanner.previous), shape))
    }

    fn term(&mut self, scanner: &mut Scanner, depth: usize) -> Attempt<Term> {
        let (name, is_variable) = self.symbol(scanner, depth)?;
        let mut arguments = Vec::new();
        if !is_variable && scanner.eat("(") {
            while arguments.is_empty() || scanner.eat(",") {
                arguments.push(self.term(scanner, depth + 1)?);
            }
            scanner.expect(")")?;
        }
        Ok(if is_variable { Term::Variable(name) } else { Term::Function(name, arguments) })
    }

    /// A name, and whether it is a variable's.
    #[inline(never)] // Keeps the frames of the recursion small.
    fn symbol(&mut self, scanner: &mut Scanner, depth: usize) -> Attempt<(Name, bool)> {
        let token = scanner.peek();
        if depth > MAX_NESTING {
            return error(token.span, message!("parse.too-deep", most = MAX_NESTING));
        } else if token.text.starts_with(['$', '"']) || token.kind == Kind::Number {
            return error(token.span, message!("tptp.interpreted", name = token.text));
        } else if token.text.starts_with('_') {
            // To Prolog this is a variable, and to TPTP it is nothing.
            return Err(scanner.unexpected(message!("tptp.a-name")));
        }
        let written = scanner.name()?;
        let is_variable = token.kind == Kind::Word && token.text.starts_with(char::is_uppercase);
        let key = if is_variable { format!("?{written}") } else { format!("'{written}") };
        let known = self.names.entry(key).or_insert_with(|| {
            let mut plain: String =
                composed(&written).chars().map(|c| if c.is_alphanumeric() { c } else { '_' }).collect();
            if !plain.starts_with(|c: char| c.is_alphabetic() || c == '_') {
                plain.insert(0, '_');
            }
            while Symbol::from_word(&plain).is_some() || plain == "divides" || self.taken.contains(&*plain) {
                plain.push('_');
            }
            self.taken.insert(plain.as_str().into());
            plain.into()
        });
        Ok((known.clone(), is_variable))
    }
}

/// Closes every open construct that ends with this operand. Gives the whole formula if that ends too.
fn close<'a>(
    mut operand: Formula,
    open: &mut Vec<Open<'a>>,
    scanner: &mut Scanner<'a>,
) -> Attempt<Option<Formula>> {
    loop {
        let (shape, start) = match open.pop().expect("the whole formula is open") {
            Open::Not(start) => (Shape::Not(operand), start),
            Open::Quantifier(quantifier, variable, start) => {
                (Shape::Quantified(quantifier, variable, operand), start)
            }
            Open::Group(connective, mut operands, start) => {
                operands.push(operand);
                let next = scanner.peek();
                if CONNECTIVES.contains(&next.text) {
                    if connective.is_some_and(|first| first != next.text || !matches!(first, "&" | "|")) {
                        return error(next.span, message!("tptp.brackets", text = next.text));
                    }
                    open.push(Open::Group(Some(scanner.advance().text), operands, start));
                    return Ok(None);
                } else if open.is_empty() {
                    return Ok(Some(Formula::at(start.to(scanner.previous), joined(connective, operands))));
                }
                scanner.expect(")")?;
                (joined(connective, operands), start)
            }
        };
        operand = Formula::at(start.to(scanner.previous), shape);
    }
}

fn joined(connective: Option<&str>, operands: Vec<Formula>) -> Shape {
    let binary = |connective, [p, q]: [usize; 2]| {
        Shape::Binary(connective, [operands[p].clone(), operands[q].clone()])
    };
    match connective {
        None => operands[0].shape().clone(),
        Some("&") => Shape::Junction(Junction::And, operands.into()),
        Some("|") => Shape::Junction(Junction::Or, operands.into()),
        Some("=>") => binary(Connective::Implies, [0, 1]),
        Some("<=") => binary(Connective::Implies, [1, 0]),
        Some("<=>") => binary(Connective::Iff, [0, 1]),
        Some("<~>") => binary(Connective::Xor, [0, 1]),
        Some("~|") => binary(Connective::Nor, [0, 1]),
        Some(_) => binary(Connective::Nand, [0, 1]),
    }
}
