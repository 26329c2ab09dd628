//! Reading a goal. A new line is one more `&`, which binds less tightly than anything.

use strum::IntoEnumIterator;

use super::MAX_NESTING;
use super::tokens::{Class, Token, tokens};
use crate::logic::Operator;
use crate::logic::sets::{Constraint, Goal, Kind, Shape, Sort, Term, Variable};
use crate::text::{Argument, Diagnostic, Span, message};

const MAX_BYTES: usize = 8 << 20;
const MAX_DIGITS: usize = 1000;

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
    let (mut partners, mut open) = (vec![tokens.len(); tokens.len()], Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        match &*token.text {
            "(" => open.push(index),
            ")" => open.pop().into_iter().for_each(|it| partners[it] = index),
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
        _ => Err(parser.due(message!("sets.a-connective"))),
    }
}

fn joined(mut parts: Vec<(Goal, Span)>, join: fn(Vec<Goal>) -> Goal) -> (Goal, Span) {
    let span = parts[0].1.to(parts[parts.len() - 1].1);
    if parts.len() == 1 { parts.remove(0) } else { (join(parts.into_iter().map(|it| it.0).collect()), span) }
}

fn relation(word: &str) -> Option<(Kind, bool)> {
    let among = |kind: Kind| Some((kind, kind.signs()?.iter().position(|&sign| sign == word)? == 0));
    matches!(word, "⊆" | "⊈").then_some((Kind::Subset, word == "⊆")).or_else(|| Kind::iter().find_map(among))
}

fn expect_sort((term, span): &(Term, Span), sort: Sort) -> Result<(), Diagnostic> {
    let key = match (term.shape(), sort) {
        (Shape::Arithmetic(..), Sort::Any) => "sets.arithmetic-inside",
        (Shape::Variable(_), _) | (_, Sort::Any) => return Ok(()),
        (Shape::Integer(_) | Shape::Arithmetic(..), Sort::Integer) => return Ok(()),
        (Shape::Set(_) | Shape::Interval(_), Sort::Set | Sort::Relation) => return Ok(()),
        (_, Sort::Integer) => "sets.not-an-integer",
        (Shape::Constant(_), _) => "sets.constant-not-a-set",
        _ => "sets.not-a-set",
    };
    Err(Diagnostic::error(*span, message!(key, text = crate::logic::sets::spell(term, 60))))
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

    fn due(&self, wanted: impl Into<Argument>) -> Diagnostic {
        let (key, token) = self
            .tokens
            .get(self.at)
            .map_or_else(|| ("syntax.due-after", &self.tokens[self.at - 1]), |it| ("syntax.due", it));
        Diagnostic::error(token.span, message!(key, wanted = wanted.into(), text = &*token.text))
    }

    fn expect(&mut self, word: &str) -> Result<(), Diagnostic> {
        if self.eat(word) { Ok(()) } else { Err(self.due(format!("`{word}`"))) }
    }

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
            if !self.tokens.get(self.at).is_some_and(|it| (is_ended || it.starts_line) && it.text != "|-") {
                return Ok(parts);
            }
        }
    }

    /// A disjunction is a single conjunct.
    fn conjuncts(&mut self) -> Result<Vec<(Goal, Span)>, Diagnostic> {
        let (mut cases, mut parts) = (Vec::new(), Vec::new());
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
        let is_term =
            after.is_some_and(|it| relation(&it.text).is_some() || ["+", "-", "*"].contains(&&*it.text));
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
        let (start, name) = (self.at, self.word(0).to_string());
        let kinds = || Kind::iter().filter(|kind| kind.signs().is_none());
        let known = Vec::from_iter(kinds().flat_map(|kind| {
            [true, false]
                .map(|holds| (format!("{}{}", if holds { "" } else { "n" }, <&str>::from(kind)), kind, holds))
        }));
        let Some(&(_, kind, holds)) = known.iter().find(|it| it.0 == name) else {
            // These have a name that is far from the one that comes to mind.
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
                usual.iter().find(|it| it.0 == name).map_or(&name, |it| it.1),
                known.iter().map(|it| &*it.0),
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
        let (kind, holds) = relation(self.word(0)).ok_or_else(|| self.due(message!("sets.a-relation")))?;
        self.at += 1;
        let sides = vec![left, self.sum()?];
        let is_calculated =
            kind == Kind::Equal && sides.iter().any(|it| matches!(it.0.shape(), Shape::Arithmetic(..)));
        constraint(if is_calculated { Kind::Is } else { kind }, holds, sides)
    }

    fn terms(&mut self, ends: &[&str]) -> Result<Vec<(Term, Span)>, Diagnostic> {
        let mut terms = Vec::new();
        while if terms.is_empty() { !ends.contains(&self.word(0)) } else { self.eat(",") } {
            terms.push(self.sum()?);
        }
        Ok(terms)
    }

    fn sum(&mut self) -> Parsed<Term> {
        let (mut total, mut product) = (None, self.term()?);
        loop {
            let operator = ["+", "-", "*"]
                .iter()
                .position(|&sign| sign == self.word(0) && !self.tokens[self.at].starts_line);
            let operator = operator.map(|index| [Operator::Plus, Operator::Minus, Operator::Times][index]);
            if operator != Some(Operator::Times)
                && let Some((before, left)) = total.take()
            {
                product = self.calculated(before, [left, product])?;
            }
            let Some(operator) = operator else { return Ok(product) };
            self.at += 1;
            let next = self.term()?;
            match operator {
                Operator::Times => product = self.calculated(operator, [product, next])?,
                _ => total = Some((operator, std::mem::replace(&mut product, next))),
            }
        }
    }

    fn calculated(&self, operator: Operator, sides: [(Term, Span); 2]) -> Parsed<Term> {
        sides.iter().try_for_each(|side| expect_sort(side, Sort::Integer))?;
        let (span, term) = (sides[0].1.to(sides[1].1), Term::arithmetic(operator, sides.map(|it| it.0)));
        if term.as_integer().is_some_and(|it| it.bits() > 4 * MAX_DIGITS as u64) {
            return Err(Diagnostic::error(span, message!("syntax.large-number")));
        }
        self.within_limit(term.depth()).map(|()| (term, span))
    }

    fn term(&mut self) -> Parsed<Term> {
        let start = self.at;
        let Some(class) = self.tokens.get(start).map(|it| it.class) else {
            return Err(self.due(message!("sets.a-term")));
        };
        let (word, is_applied) =
            (self.word(0).to_string(), self.word(1) == "(" && !self.tokens[start + 1].starts_line);
        if class == Class::Sign && !["(", "[", "{", "-", "∅"].contains(&&*word)
            || ["or", "in", "nin", "neq", "is"].contains(&&*word)
        {
            return Err(self.due(message!("sets.a-term")));
        }
        self.at += 1;
        let term = match (class, &*word) {
            (Class::Sign, _) | (_, "int") if class == Class::Sign || is_applied => {
                self.nested(|it| it.compound(&word, start))?
            }
            (Class::Number, digits) => {
                let value = digits.parse::<num_bigint::BigInt>().ok().filter(|_| digits.len() <= MAX_DIGITS);
                Term::integer(
                    value.ok_or_else(|| {
                        Diagnostic::error(self.since(start), message!("syntax.large-number"))
                    })?,
                )
            }
            _ if is_applied => {
                return Err(Diagnostic::error(self.since(start), message!("sets.no-functions", text = word)));
            }
            (Class::Variable, "_") => {
                self.anonymous += 1;
                Term::new(Shape::Variable(Variable::Fresh { number: self.anonymous, generation: 0 }))
            }
            (Class::Variable, name) => Term::new(Shape::Variable(Variable::Named(name.into()))),
            (_, name) => Term::new(Shape::Constant(name.into())),
        };
        Ok((term, self.since(start)))
    }

    /// What follows its first token.
    fn compound(&mut self, first: &str, start: usize) -> Result<Term, Diagnostic> {
        match first {
            "∅" => Ok(Term::listing([])),
            "-" => {
                let sides = [(Term::integer(0), self.since(start)), self.term()?];
                Ok(self.calculated(Operator::Minus, sides)?.0)
            }
            "(" => {
                let (inner, _) = self.sum()?;
                if self.word(0) == "," {
                    return Err(Diagnostic::error(self.tokens[start].span, message!("sets.pair")));
                }
                self.expect(")").map(|()| inner)
            }
            "{" => self.braces(),
            _ => {
                let is_interval = first == "int" && self.eat("(");
                let parts = self.terms(&["]"])?;
                self.expect(if is_interval { ")" } else { "]" })?;
                for part in &parts {
                    expect_sort(part, Sort::Any).and_then(|()| {
                        expect_sort(part, if is_interval { Sort::Integer } else { Sort::Any })
                    })?;
                }
                match &parts[..] {
                    [(low, _), (high, _)] if is_interval => Ok(Term::interval([low.clone(), high.clone()])),
                    [(a, _), (b, _)] => Ok(Term::pair(a, b)),
                    _ if is_interval => Err(Diagnostic::error(
                        self.since(start),
                        message!("syntax.arguments", text = "int", wanted = 2usize, found = parts.len()),
                    )),
                    _ => Err(Diagnostic::error(self.since(start), message!("sets.pair"))),
                }
            }
        }
    }

    /// Several rests can follow each other, as long as only the last is not known.
    fn braces(&mut self) -> Result<Term, Diagnostic> {
        let (listed, mut runs, mut rest) = (self.terms(&["}", "/"])?, Vec::new(), None::<Term>);
        listed.iter().try_for_each(|element| expect_sort(element, Sort::Any))?;
        let mut elements = Vec::from_iter(listed.into_iter().map(|it| it.0));
        while rest.is_none() && self.eat("/") {
            let more = self.term()?;
            expect_sort(&more, Sort::Set)?;
            match more.0.as_set().filter(|set| set.rest.is_none()) {
                Some(set) => {
                    (_, _) = (elements.extend_from_slice(&set.elements), runs.extend_from_slice(&set.runs))
                }
                None => rest = Some(more.0),
            }
        }
        self.expect("}").map(|()| Term::set(elements, runs, rest))
    }
}

fn constraint(kind: Kind, holds: bool, arguments: Vec<(Term, Span)>) -> Result<Constraint, Diagnostic> {
    arguments.iter().zip(kind.sorts()).try_for_each(|(argument, &sort)| expect_sort(argument, sort))?;
    Ok(Constraint::new(kind, holds, arguments.into_iter().map(|it| it.0).collect()))
}
