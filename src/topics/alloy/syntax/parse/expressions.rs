//! Reading expressions by precedence climbing. Formulas and relations share one grammar; their types
//! tell them apart later.

use super::tokens::{Cursor, Parsed, Token};
use super::{Declaration, Kind, MAX_DEPTH, Node, Symbol};
use crate::text::{Diagnostic, Span, message};

/// How tightly operators bind, from the loosest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[rustfmt::skip]
enum Level {
    Any, Or, Iff, Implies, And, Not, Comparison, Multiplicity, Union, Times, Count, Override,
    Intersection, Arrow, Domain, Range, Join, Closure,
}

const MULTIPLICITIES: &[Symbol] = &[Symbol::Set, Symbol::One, Symbol::Lone, Symbol::Some];

fn infix_level(symbol: Symbol) -> Option<Level> {
    Some(match symbol {
        Symbol::Or => Level::Or,
        Symbol::Iff => Level::Iff,
        Symbol::Implies => Level::Implies,
        Symbol::And => Level::And,
        Symbol::In | Symbol::Equal | Symbol::Less | Symbol::Greater | Symbol::AtMost | Symbol::AtLeast => {
            Level::Comparison
        }
        Symbol::Union | Symbol::Minus | Symbol::Add | Symbol::Subtract => Level::Union,
        Symbol::Multiply | Symbol::Divide | Symbol::Remainder => Level::Times,
        Symbol::Override => Level::Override,
        Symbol::Intersection => Level::Intersection,
        Symbol::Arrow => Level::Arrow,
        Symbol::Domain => Level::Domain,
        Symbol::Range => Level::Range,
        Symbol::Join | Symbol::OpenSquare => Level::Join,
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
                declarations.iter().fold(body.depth, |depth, declaration| {
                    declaration.names.len() + depth.max(declaration.bound.depth)
                })
            }
        };
        if below < MAX_DEPTH { Ok(Node { kind, span, depth: below + 1 }) } else { Err(too_deep(span)) }
    }

    /// Joins two operands. A chain of `and`, of `or` or of `+` stays one node, so that its length costs no depth.
    fn chained(mut self, symbol: Symbol, right: Node, span: Span) -> Parsed<Node> {
        match &mut self.kind {
            Kind::Infix(operator @ (Symbol::And | Symbol::Or | Symbol::Union), operands)
                if *operator == symbol =>
            {
                self.span = span;
                self.depth = self.depth.max(right.depth + 1);
                operands.push(right);
                Ok(self)
            }
            _ => Node::new(Kind::Infix(symbol, vec![self, right]), span),
        }
    }

    fn prefixed(self, symbol: Symbol, span: Span) -> Parsed<Node> {
        Node::new(Kind::Prefix(symbol, Box::new(self)), span)
    }
}

impl Cursor<'_> {
    pub(super) fn expression(&mut self) -> Parsed<Node> {
        self.expression_above(Level::Any)
    }

    /// An expression whose operators all bind more tightly than `floor`.
    fn expression_above(&mut self, floor: Level) -> Parsed<Node> {
        let start = self.span();
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(too_deep(start));
        }
        let mut left = self.operand()?;
        while let Some((symbol, level)) = self.next_infix().filter(|&(_, level)| level > floor) {
            left = self.infix(left, symbol, level, start)?;
        }
        self.depth -= 1;
        Ok(left)
    }

    /// The next infix operator. It looks past the `not` of `not in`, and past the multiplicity before an arrow.
    fn next_infix(&self) -> Option<(Symbol, Level)> {
        let operator_at = |ahead| self.symbol(ahead).and_then(|symbol| Some((symbol, infix_level(symbol)?)));
        match self.symbol(0)? {
            Symbol::Not => operator_at(1).filter(|&(_, level)| level == Level::Comparison),
            symbol if MULTIPLICITIES.contains(&symbol) => {
                operator_at(1).filter(|&(symbol, _)| symbol == Symbol::Arrow)
            }
            _ => operator_at(0),
        }
    }

    fn infix(&mut self, mut left: Node, symbol: Symbol, level: Level, start: Span) -> Parsed<Node> {
        let is_negated = self.take(Symbol::Not);
        let left_multiplicity = self.take_any(MULTIPLICITIES);
        let opener = self.span();
        self.advance();
        match symbol {
            Symbol::Arrow => {
                let multiplicities = [left_multiplicity, self.take_any(MULTIPLICITIES)]
                    .map(|written| written.unwrap_or(Symbol::Set));
                let right = self.expression_above(Level::Intersection)?;
                Node::new(Kind::Arrow(multiplicities, Box::new([left, right])), self.since(start))
            }
            Symbol::OpenSquare => {
                for argument in self.arguments(opener)? {
                    left = Node::new(Kind::Infix(Symbol::Join, vec![argument, left]), self.since(start))?;
                }
                Ok(Node { span: self.since(start), ..left })
            }
            Symbol::Join if self.take_any(&[Symbol::Sum, Symbol::Int]).is_some() => {
                left.prefixed(Symbol::Sum, self.since(start))
            }
            Symbol::Implies => {
                let right = self.expression_above(Level::Iff)?;
                let kind = if self.take(Symbol::Else) {
                    Kind::Conditional(Box::new([left, right, self.expression_above(Level::Iff)?]))
                } else {
                    Kind::Infix(symbol, vec![left, right])
                };
                Node::new(kind, self.since(start))
            }
            _ => {
                let right = self.expression_above(level)?;
                let node = left.chained(symbol, right, self.since(start))?;
                if is_negated { node.prefixed(Symbol::Not, self.since(start)) } else { Ok(node) }
            }
        }
    }

    fn arguments(&mut self, opener: Span) -> Parsed<Vec<Node>> {
        let mut arguments = Vec::new();
        while self.symbol(0) != Some(Symbol::CloseSquare)
            && (arguments.is_empty() || self.take(Symbol::Comma))
        {
            arguments.push(self.expression()?);
        }
        self.close(Symbol::CloseSquare, opener)?;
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
            Token::Symbol(Symbol::OpenBrace) if !self.is_at_declaration(1) => return self.block(),
            Token::Symbol(Symbol::OpenRound) => {
                self.advance();
                let inner = self.expression()?;
                self.close(Symbol::CloseRound, start)?;
                return Ok(Node { span: self.since(start), ..inner });
            }
            Token::Symbol(symbol) => self.prefix(symbol)?,
            Token::End => return Err(self.unexpected("syntax.an-expression", "")),
        };
        Node::new(kind, self.since(start))
    }

    /// An operand that starts with this symbol, which is the next token.
    fn prefix(&mut self, symbol: Symbol) -> Parsed<Kind> {
        use Symbol::{All, Lone, No, One, OpenBrace, OpenSquare, Sum};
        let start = self.span();
        let second = self.peek(1);
        let level = match symbol {
            All | OpenBrace => return self.quantified(symbol),
            Symbol::Some | No | One | Lone | Sum if self.is_at_declaration(1) => {
                return self.quantified(symbol);
            }
            Symbol::Let => return self.definitions(),
            Symbol::At if self.take(symbol) => return Ok(Kind::Whole(self.name()?.text)),
            Symbol::Minus if second == Token::Number && self.take(symbol) => {
                return Ok(Kind::Number((-self.number()?).into()));
            }
            Symbol::Disj if self.take(symbol) => {
                self.expect(OpenSquare)?;
                return Ok(Kind::Disjoint(self.arguments(start)?));
            }
            Sum | Symbol::Int
                if second == Token::Symbol(OpenSquare) && self.take(symbol) && self.take(OpenSquare) =>
            {
                let operand = self.expression()?;
                self.close(Symbol::CloseSquare, start)?;
                return Ok(Kind::Prefix(Sum, Box::new(operand)));
            }
            Symbol::Not => Level::Not,
            Symbol::Some | No | One | Lone | Symbol::Set => Level::Multiplicity,
            Symbol::Count | Sum | Symbol::Int => Level::Count,
            Symbol::Transpose | Symbol::Closure | Symbol::Star => Level::Closure,
            _ => return Err(self.unexpected("syntax.an-expression", "")),
        };
        self.advance();
        Ok(Kind::Prefix(
            if symbol == Symbol::Int { Sum } else { symbol },
            Box::new(self.expression_above(level)?),
        ))
    }

    /// Whether the tokens from `ahead` on are like `disj a, b:`.
    fn is_at_declaration(&self, mut ahead: usize) -> bool {
        ahead += usize::from(self.symbol(ahead) == Some(Symbol::Disj));
        while self.peek(ahead) == Token::Name && self.symbol(ahead + 1) == Some(Symbol::Comma) {
            ahead += 2;
        }
        self.peek(ahead) == Token::Name && self.symbol(ahead + 1) == Some(Symbol::Colon)
    }

    fn quantified(&mut self, symbol: Symbol) -> Parsed<Kind> {
        let start = self.span();
        self.advance();
        let mut declarations = vec![self.declaration()?];
        while self.take(Symbol::Comma) {
            declarations.push(self.declaration()?);
        }
        let is_bare = symbol == Symbol::OpenBrace && self.symbol(0) == Some(Symbol::CloseBrace);
        let body = if is_bare { Node::new(Kind::Block(Vec::new()), Span::default())? } else { self.body()? };
        if symbol == Symbol::OpenBrace {
            self.close(Symbol::CloseBrace, start)?;
        }
        Ok(Kind::Quantified(symbol, declarations, Box::new(body)))
    }

    /// `let a = b, c = d | e` is read as two `let`s, one inside the other.
    fn definitions(&mut self) -> Parsed<Kind> {
        let mut definitions = Vec::new();
        while self.take(if definitions.is_empty() { Symbol::Let } else { Symbol::Comma }) {
            let name = self.name()?;
            self.expect(Symbol::Equal)?;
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
        if self.symbol(0) == Some(Symbol::OpenBrace) {
            return self.block();
        }
        self.expect(Symbol::Bar)?;
        self.expression()
    }

    pub(super) fn block(&mut self) -> Parsed<Node> {
        let start = self.span();
        let mut lines = Vec::new();
        self.expect(Symbol::OpenBrace)?;
        while !matches!(self.peek(0), Token::End | Token::Symbol(Symbol::CloseBrace)) {
            lines.push(self.expression()?);
        }
        self.close(Symbol::CloseBrace, start)?;
        Node::new(Kind::Block(lines), self.since(start))
    }

    pub(super) fn declaration(&mut self) -> Parsed<Declaration> {
        let start = self.span();
        self.take(Symbol::Private);
        let names_differ = self.take(Symbol::Disj);
        let names = self.names(Symbol::Comma)?;
        let is_definition = self.take(Symbol::Equal);
        if !is_definition {
            self.expect(Symbol::Colon)?;
        }
        let owners_differ = self.take(Symbol::Disj);
        let bound = self.bound()?;
        Ok(Declaration { names, names_differ, owners_differ, is_definition, bound, span: self.since(start) })
    }

    /// A declaration's bound. In `a: some A, b: B`, `some` is a multiplicity and starts no quantifier.
    pub(super) fn bound(&mut self) -> Parsed<Node> {
        let start = self.span();
        match self.take_any(MULTIPLICITIES) {
            Some(symbol) => self.expression_above(Level::Multiplicity)?.prefixed(symbol, self.since(start)),
            None => self.expression(),
        }
    }
}
