//! Reading expressions by precedence climbing. Formulas and relations share one grammar; their types
//! tell them apart later.

use super::tokens::{Cursor, Parsed, Token};
use super::{Declaration, Kind, MAX_DEPTH, Node, Sign};
use crate::text::{Diagnostic, Span, message};

/// How tightly operators bind, from the loosest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[rustfmt::skip]
enum Level {
    Any, Or, Iff, Implies, And, Not, Comparison, Multiplicity, Union, Times, Count, Override,
    Intersection, Arrow, Domain, Range, Join, Closure,
}

const MULTIPLICITIES: &[Sign] = &[Sign::Set, Sign::One, Sign::Lone, Sign::Some];

fn infix_level(sign: Sign) -> Option<Level> {
    Some(match sign {
        Sign::Or => Level::Or,
        Sign::Iff => Level::Iff,
        Sign::Implies => Level::Implies,
        Sign::And => Level::And,
        Sign::In | Sign::Equal | Sign::Less | Sign::Greater | Sign::AtMost | Sign::AtLeast => {
            Level::Comparison
        }
        Sign::Union | Sign::Minus | Sign::Add | Sign::Subtract => Level::Union,
        Sign::Multiply | Sign::Divide | Sign::Remainder => Level::Times,
        Sign::Override => Level::Override,
        Sign::Intersection => Level::Intersection,
        Sign::Arrow => Level::Arrow,
        Sign::Domain => Level::Domain,
        Sign::Range => Level::Range,
        Sign::Join | Sign::OpenSquare => Level::Join,
        _ => return None,
    })
}

fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::error(span, message!("parse.too-deep", most = MAX_DEPTH))
}

impl Node {
    pub(super) fn new(kind: Kind, span: Span) -> Parsed<Node> {
        let deepest = |nodes: &[Node]| nodes.iter().map(|node| node.depth).max().unwrap_or(0);
        let below = match &kind {
            Kind::Name(_) | Kind::Whole(_) | Kind::Number(_) => 0,
            Kind::Prefix(_, operand) => operand.depth,
            Kind::Infix(_, nodes) | Kind::Block(nodes) | Kind::Disjoint(nodes) => deepest(nodes),
            Kind::Arrow(_, nodes) | Kind::Let(_, nodes) => deepest(&nodes[..]),
            Kind::Conditional(nodes) => deepest(&nodes[..]),
            Kind::Quantified(_, declarations, body) => {
                declarations.iter().fold(body.depth, |depth, it| it.names.len() + depth.max(it.bound.depth))
            }
        };
        if below < MAX_DEPTH { Ok(Node { kind, span, depth: below + 1 }) } else { Err(too_deep(span)) }
    }

    fn chained(mut self, sign: Sign, right: Node, span: Span) -> Parsed<Node> {
        match &mut self.kind {
            Kind::Infix(own @ (Sign::And | Sign::Or | Sign::Union), operands) if *own == sign => {
                (self.span, self.depth) = (span, self.depth.max(right.depth + 1));
                operands.push(right);
                Ok(self)
            }
            _ => Node::new(Kind::Infix(sign, vec![self, right]), span),
        }
    }

    fn prefixed(self, sign: Sign, span: Span) -> Parsed<Node> {
        Node::new(Kind::Prefix(sign, Box::new(self)), span)
    }
}

impl Cursor<'_> {
    pub(super) fn expression(&mut self) -> Parsed<Node> {
        self.above(Level::Any)
    }

    /// An expression whose operators all bind more tightly than `floor`.
    fn above(&mut self, floor: Level) -> Parsed<Node> {
        let start = self.span();
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(too_deep(start));
        }
        let mut left = self.operand()?;
        while let Some((sign, level)) = self.next_infix().filter(|&(_, level)| level > floor) {
            left = self.infix(left, sign, level, start)?;
        }
        self.depth -= 1;
        Ok(left)
    }

    /// It looks past the `not` of `not in`, and past the multiplicity before an arrow.
    fn next_infix(&self) -> Option<(Sign, Level)> {
        let known = |ahead| self.sign(ahead).and_then(|sign| Some((sign, infix_level(sign)?)));
        match self.sign(0)? {
            Sign::Not => known(1).filter(|&(_, level)| level == Level::Comparison),
            sign if MULTIPLICITIES.contains(&sign) => known(1).filter(|&(sign, _)| sign == Sign::Arrow),
            _ => known(0),
        }
    }

    fn infix(&mut self, mut left: Node, sign: Sign, level: Level, start: Span) -> Parsed<Node> {
        let (is_negated, before, opener) = (self.take(Sign::Not), self.take_any(MULTIPLICITIES), self.span());
        self.advance();
        match sign {
            Sign::Arrow => {
                let multiplicities =
                    [before, self.take_any(MULTIPLICITIES)].map(|it| it.unwrap_or(Sign::Set));
                let right = self.above(Level::Intersection)?;
                Node::new(Kind::Arrow(multiplicities, Box::new([left, right])), self.since(start))
            }
            Sign::OpenSquare => {
                for argument in self.arguments(opener)? {
                    left = Node::new(Kind::Infix(Sign::Join, vec![argument, left]), self.since(start))?;
                }
                Ok(Node { span: self.since(start), ..left })
            }
            Sign::Join if self.take_any(&[Sign::Sum, Sign::Int]).is_some() => {
                left.prefixed(Sign::Sum, self.since(start))
            }
            Sign::Implies => {
                let right = self.above(Level::Iff)?;
                let kind = match self.take(Sign::Else) {
                    true => Kind::Conditional(Box::new([left, right, self.above(Level::Iff)?])),
                    false => Kind::Infix(sign, vec![left, right]),
                };
                Node::new(kind, self.since(start))
            }
            _ => {
                let right = self.above(level)?;
                let node = left.chained(sign, right, self.since(start))?;
                if is_negated { node.prefixed(Sign::Not, self.since(start)) } else { Ok(node) }
            }
        }
    }

    fn arguments(&mut self, opener: Span) -> Parsed<Vec<Node>> {
        let mut arguments = Vec::new();
        while self.sign(0) != Some(Sign::CloseSquare) && (arguments.is_empty() || self.take(Sign::Comma)) {
            arguments.push(self.expression()?);
        }
        self.close(Sign::CloseSquare, opener)?;
        Ok(arguments)
    }

    fn operand(&mut self) -> Parsed<Node> {
        let start = self.span();
        let kind = match self.peek(0) {
            Token::Name => Kind::Name(self.name()?.text),
            Token::Number => Kind::Number(self.number()?.into()),
            Token::Text => {
                return Err(Diagnostic::error(start, message!("alloy.unsupported", text = "String")));
            }
            Token::Sign(Sign::OpenBrace) if !self.declares(1) => return self.block(),
            Token::Sign(Sign::OpenRound) => {
                self.advance();
                let inner = self.expression()?;
                self.close(Sign::CloseRound, start)?;
                return Ok(Node { span: self.since(start), ..inner });
            }
            Token::Sign(sign) => self.after(sign)?,
            Token::End => return Err(self.unexpected("syntax.an-expression", "")),
        };
        Node::new(kind, self.since(start))
    }

    /// What starts with this sign, which is the next token.
    fn after(&mut self, sign: Sign) -> Parsed<Kind> {
        use Sign::{All, Lone, No, One, OpenBrace, OpenSquare, Sum};
        let (start, then) = (self.span(), self.peek(1));
        let level = match sign {
            All | OpenBrace => return self.quantified(sign),
            Sign::Some | No | One | Lone | Sum if self.declares(1) => return self.quantified(sign),
            Sign::Let => return self.definitions(),
            Sign::At if self.take(sign) => return Ok(Kind::Whole(self.name()?.text)),
            Sign::Minus if then == Token::Number && self.take(sign) => {
                return Ok(Kind::Number((-self.number()?).into()));
            }
            Sign::Disj if self.take(sign) => {
                self.expect(OpenSquare)?;
                return Ok(Kind::Disjoint(self.arguments(start)?));
            }
            Sum | Sign::Int
                if then == Token::Sign(OpenSquare) && self.take(sign) && self.take(OpenSquare) =>
            {
                let operand = self.expression()?;
                self.close(Sign::CloseSquare, start)?;
                return Ok(Kind::Prefix(Sum, Box::new(operand)));
            }
            Sign::Not => Level::Not,
            Sign::Some | No | One | Lone | Sign::Set => Level::Multiplicity,
            Sign::Count | Sum | Sign::Int => Level::Count,
            Sign::Transpose | Sign::Closure | Sign::Star => Level::Closure,
            _ => return Err(self.unexpected("syntax.an-expression", "")),
        };
        self.advance();
        Ok(Kind::Prefix(if sign == Sign::Int { Sum } else { sign }, Box::new(self.above(level)?)))
    }

    /// Whether the tokens from `ahead` on are like `disj a, b:`.
    fn declares(&self, mut ahead: usize) -> bool {
        ahead += usize::from(self.sign(ahead) == Some(Sign::Disj));
        while self.peek(ahead) == Token::Name && self.sign(ahead + 1) == Some(Sign::Comma) {
            ahead += 2;
        }
        self.peek(ahead) == Token::Name && self.sign(ahead + 1) == Some(Sign::Colon)
    }

    fn quantified(&mut self, sign: Sign) -> Parsed<Kind> {
        let start = self.span();
        self.advance();
        let mut declarations = vec![self.declaration()?];
        while self.take(Sign::Comma) {
            declarations.push(self.declaration()?);
        }
        let is_bare = sign == Sign::OpenBrace && self.sign(0) == Some(Sign::CloseBrace);
        let body = if is_bare { Node::new(Kind::Block(Vec::new()), Span::default())? } else { self.body()? };
        if sign == Sign::OpenBrace {
            self.close(Sign::CloseBrace, start)?;
        }
        Ok(Kind::Quantified(sign, declarations, Box::new(body)))
    }

    /// `let a = b, c = d | e` is two of them, one inside the other.
    fn definitions(&mut self) -> Parsed<Kind> {
        let mut definitions = Vec::new();
        while self.take(if definitions.is_empty() { Sign::Let } else { Sign::Comma }) {
            let name = self.name()?;
            self.expect(Sign::Equal)?;
            definitions.push((name, self.expression()?));
        }
        let mut body = self.body()?;
        for (name, value) in definitions.into_iter().rev() {
            let span = self.since(name.span);
            body = Node::new(Kind::Let(name, Box::new([value, body])), span)?;
        }
        Ok(body.kind)
    }

    fn body(&mut self) -> Parsed<Node> {
        if self.sign(0) == Some(Sign::OpenBrace) {
            return self.block();
        }
        self.expect(Sign::Bar)?;
        self.expression()
    }

    pub(super) fn block(&mut self) -> Parsed<Node> {
        let (start, mut lines) = (self.span(), Vec::new());
        self.expect(Sign::OpenBrace)?;
        while !matches!(self.peek(0), Token::End | Token::Sign(Sign::CloseBrace)) {
            lines.push(self.expression()?);
        }
        self.close(Sign::CloseBrace, start)?;
        Node::new(Kind::Block(lines), self.since(start))
    }

    pub(super) fn declaration(&mut self) -> Parsed<Declaration> {
        let start = self.span();
        self.take(Sign::Private);
        let (names_differ, names) = (self.take(Sign::Disj), self.names(Sign::Comma)?);
        let is_definition = self.take(Sign::Equal);
        if !is_definition {
            self.expect(Sign::Colon)?;
        }
        let (owners_differ, bound) = (self.take(Sign::Disj), self.bound()?);
        Ok(Declaration { names, names_differ, owners_differ, is_definition, bound, span: self.since(start) })
    }

    /// Here `some A, b: B` is a multiplicity and the next declaration, and no quantifier.
    pub(super) fn bound(&mut self) -> Parsed<Node> {
        let start = self.span();
        match self.take_any(MULTIPLICITIES) {
            Some(sign) => self.above(Level::Multiplicity)?.prefixed(sign, self.since(start)),
            None => self.expression(),
        }
    }
}
