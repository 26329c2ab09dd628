//! Reading a goal. A new line is one more `&`, which binds less tightly than anything.

mod terms;
mod tokens;

use strum::IntoEnumIterator;

use self::terms::expect_sort;
use self::tokens::{Class, Token, tokens};
use super::{Constraint, Goal, Kind, Shape, Sort, Term};
use crate::text::{Argument, Diagnostic, MAX_NESTING, Span, message};

const MAX_BYTES: usize = 8 << 20;

/// What is joined by `&` outside all brackets, and the claim after `|-`.
pub struct Problem {
    pub premises: Vec<(Goal, Span)>,
    pub claim: Option<(Goal, Span)>,
}

struct Parser<'t> {
    tokens: Vec<Token<'t>>,
    /// For each opening bracket, the index of its partner.
    partners: Vec<usize>,
    at: usize,
    depth: usize,
    anonymous: u32,
}

type Parsed<T> = Result<(T, Span), Diagnostic>;

pub fn read(text: &str) -> Result<Problem, Diagnostic> {
    if text.len() > MAX_BYTES {
        return Err(Diagnostic::error(Span::default(), message!("request.too-long", most = MAX_BYTES >> 20)));
    }
    let tokens = tokens(text)?;
    let mut partners = vec![tokens.len(); tokens.len()];
    let mut open = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        match &*token.text {
            "(" => open.push(index),
            ")" => {
                if let Some(opener) = open.pop() {
                    partners[opener] = index;
                }
            }
            _ => {}
        }
    }
    if tokens.is_empty() {
        return Err(Diagnostic::error(Span::default(), message!("sets.empty")));
    }
    let mut parser = Parser { tokens, partners, at: 0, depth: 0, anonymous: 0 };
    let premises = if parser.word(0) == "|-" { Vec::new() } else { parser.lines()? };
    let claim = if parser.eat("|-") { Some(joined(parser.lines()?, Goal::All)) } else { None };
    match parser.word(0) {
        "" => Ok(Problem { premises, claim }),
        _ => Err(parser.expected(message!("sets.a-connective"))),
    }
}

fn joined(mut parts: Vec<(Goal, Span)>, join: fn(Vec<Goal>) -> Goal) -> (Goal, Span) {
    if parts.len() == 1 {
        return parts.remove(0);
    }
    let (_, first) = parts[0];
    let (_, last) = parts[parts.len() - 1];
    (join(parts.into_iter().map(|(goal, _)| goal).collect()), first.to(last))
}

/// The constraint that an infix sign stands for, and whether it is the positive one.
fn relation(word: &str) -> Option<(Kind, bool)> {
    let among = |kind: Kind| Some((kind, kind.signs()?.iter().position(|&sign| sign == word)? == 0));
    matches!(word, "⊆" | "⊈").then_some((Kind::Subset, word == "⊆")).or_else(|| Kind::iter().find_map(among))
}

impl Parser<'_> {
    fn word(&self, ahead: usize) -> &str {
        self.tokens.get(self.at + ahead).map_or("", |token| &token.text)
    }

    fn eat(&mut self, word: &str) -> bool {
        let is_there = self.word(0) == word;
        self.at += usize::from(is_there);
        is_there
    }

    fn since(&self, start: usize) -> Span {
        self.tokens[start].span.to(self.tokens[self.at - 1].span)
    }

    fn expected(&self, wanted: impl Into<Argument>) -> Diagnostic {
        let (key, token) = match self.tokens.get(self.at) {
            Some(next) => ("syntax.due", next),
            None => ("syntax.due-after", &self.tokens[self.at - 1]),
        };
        Diagnostic::error(token.span, message!(key, wanted = wanted.into(), text = &*token.text))
    }

    fn expect(&mut self, word: &str) -> Result<(), Diagnostic> {
        if self.eat(word) { Ok(()) } else { Err(self.expected(format!("`{word}`"))) }
    }

    #[inline(never)]
    fn within_limit(&self, depth: usize) -> Result<(), Diagnostic> {
        let error = || {
            Diagnostic::error(self.tokens[self.at - 1].span, message!("syntax.too-deep", most = MAX_NESTING))
        };
        if depth > MAX_NESTING { Err(error()) } else { Ok(()) }
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T, Diagnostic>) -> Result<T, Diagnostic> {
        self.depth += 1;
        self.within_limit(self.depth)?;
        read(self).inspect(|_| self.depth -= 1)
    }

    fn lines(&mut self) -> Result<Vec<(Goal, Span)>, Diagnostic> {
        let mut parts = Vec::new();
        loop {
            parts.extend(self.conjuncts()?);
            let is_ended = self.eat(".");
            if !self
                .tokens
                .get(self.at)
                .is_some_and(|next| (is_ended || next.starts_line) && next.text != "|-")
            {
                return Ok(parts);
            }
        }
    }

    /// A disjunction is a single conjunct.
    fn conjuncts(&mut self) -> Result<Vec<(Goal, Span)>, Diagnostic> {
        let mut cases = Vec::new();
        let mut parts = Vec::new();
        loop {
            parts.push(self.atom()?);
            if self.eat("or") {
                cases.push(joined(std::mem::take(&mut parts), Goal::All));
            } else if !self.eat("&") {
                break;
            }
        }
        if cases.is_empty() {
            return Ok(parts);
        }
        cases.push(joined(parts, Goal::All));
        Ok(vec![joined(cases, Goal::Any)])
    }

    fn atom(&mut self) -> Parsed<Goal> {
        let start = self.at;
        let is_negated = self.word(1) == "(" && self.eat("neg");
        let after = self.partners.get(self.at).and_then(|&partner| self.tokens.get(partner + 1));
        let is_term = after
            .is_some_and(|token| relation(&token.text).is_some() || ["+", "-", "*"].contains(&&*token.text));
        if !is_term && self.eat("(") {
            let (goal, _) = joined(self.nested(Self::conjuncts)?, Goal::All);
            self.expect(")")?;
            return Ok((if is_negated { goal.negated() } else { goal }, self.since(start)));
        }
        let goal = match self.word(0) {
            "true" | "false" if relation(self.word(1)).is_none() => {
                if self.eat("true") {
                    Goal::All(Vec::new())
                } else {
                    self.at += 1;
                    Goal::Any(Vec::new())
                }
            }
            word if self.word(1) == "(" && word != "int" && self.tokens[start].class != Class::Sign => {
                self.named()?.into()
            }
            _ => self.infix()?.into(),
        };
        Ok((goal, self.since(start)))
    }

    fn named(&mut self) -> Result<Constraint, Diagnostic> {
        let start = self.at;
        let name = self.word(0).to_string();
        let kinds = || Kind::iter().filter(|kind| kind.signs().is_none());
        let known = Vec::from_iter(kinds().flat_map(|kind| {
            [true, false]
                .map(|holds| (format!("{}{}", if holds { "" } else { "n" }, <&str>::from(kind)), kind, holds))
        }));
        let Some(&(_, kind, holds)) = known.iter().find(|(known, ..)| *known == name) else {
            // These constraints have a name that is far from the one that comes to mind.
            let usual = [
                ("union", "un"),
                ("intersection", "inters"),
                ("domain", "dom"),
                ("range", "ran"),
                ("card", "size"),
                ("ring", "rimg"),
                ("disjoint", "disj"),
            ];
            let error =
                Diagnostic::error(self.tokens[start].span, message!("sets.unknown", text = name.as_str()));
            return Err(error.suggesting(
                usual.iter().find(|(guess, _)| *guess == name).map_or(&name, |&(_, meant)| meant),
                known.iter().map(|(known, ..)| &**known),
            ));
        };
        self.at += 2;
        let arguments = self.terms(&[")"])?;
        self.expect(")")?;
        if arguments.len() != kind.sorts().len() {
            let error = message!(
                "syntax.arguments",
                text = name,
                wanted = kind.sorts().len(),
                found = arguments.len()
            );
            return Err(Diagnostic::error(self.since(start), error));
        }
        if kind == Kind::Size {
            expect_sort(&arguments[1], Sort::Any)?;
        }
        constraint(kind, holds, arguments)
    }

    fn infix(&mut self) -> Result<Constraint, Diagnostic> {
        let left = self.sum()?;
        let (kind, holds) =
            relation(self.word(0)).ok_or_else(|| self.expected(message!("sets.a-relation")))?;
        self.at += 1;
        let sides = vec![left, self.sum()?];
        let is_calculated = kind == Kind::Equal
            && sides.iter().any(|(side, _)| matches!(side.shape(), Shape::Arithmetic(..)));
        constraint(if is_calculated { Kind::Is } else { kind }, holds, sides)
    }
}

fn constraint(kind: Kind, holds: bool, arguments: Vec<(Term, Span)>) -> Result<Constraint, Diagnostic> {
    arguments.iter().zip(kind.sorts()).try_for_each(|(argument, &sort)| expect_sort(argument, sort))?;
    Ok(Constraint::new(kind, holds, arguments.into_iter().map(|(term, _)| term).collect()))
}
