//! Connectives and brackets, by Dijkstra's shunting yard: each connective waits on a stack until
//! something that binds less tightly arrives. There is no recursion, so deep input is harmless.

use super::mistakes::too_deep;
use super::quantifiers::Binder;
use super::token::Kind;
use super::{Attempt, MAX_NESTING, Parser};
use crate::logic::{Connective, Formula, Junction, Operator, Shape, Symbol};
use crate::text::Span;

/// A finished part of the formula.
pub struct Operand {
    pub formula: Formula,
    /// With its brackets, which the formula's own span leaves out.
    pub span: Span,
    nesting: usize,
    pub outline: Outline,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Outline {
    Tight,
    Bracketed,
    /// A connective with no brackets round it, and where its first and last operands are.
    Bare(Symbol, [Span; 2]),
}

/// Something that has begun and waits for its last operand.
enum Waiting {
    /// With the index of its token.
    Bracket(usize),
    Not(Span),
    Quantifier(Binder),
    /// With its number of operands.
    Connective(Symbol, usize),
}

#[derive(Default)]
struct Yard {
    operands: Vec<Operand>,
    waiting: Vec<Waiting>,
    /// How many brackets and how many prefixes are waiting.
    brackets: usize,
    prefixes: usize,
}

/// Negation binds tighter than any connective; a dotted quantifier, less tightly.
const PREFIX: u8 = 9;
const LOOSEST: u8 = 0;

impl Waiting {
    fn binding(&self) -> Option<u8> {
        match self {
            Waiting::Bracket(_) => None,
            Waiting::Quantifier(binder) if binder.dotted => Some(LOOSEST),
            Waiting::Not(_) | Waiting::Quantifier(_) => Some(PREFIX),
            Waiting::Connective(symbol, _) => symbol.binding(),
        }
    }
}

impl Yard {
    fn pop(&mut self) -> Operand {
        self.operands.pop().expect("an operand follows everything that waits")
    }

    fn push(&mut self, formula: Formula, span: Span, nesting: usize, outline: Outline) -> Attempt<()> {
        if nesting > MAX_NESTING {
            return Err(too_deep(Span::new(span.start(), span.start())));
        }
        self.operands.push(Operand { formula, span, nesting, outline });
        Ok(())
    }

    /// Wraps the last operand in a negation or quantifier written at `sign`. `~(…)` is one level.
    fn wrap(&mut self, sign: Span, make: impl FnOnce(Formula, Span) -> Attempt<Formula>) -> Attempt<()> {
        let operand = self.pop();
        let span = if sign < operand.span { sign.to(operand.span) } else { operand.span.to(sign) };
        let nesting = operand.nesting + usize::from(operand.outline != Outline::Bracketed);
        self.push(make(operand.formula, span)?, span, nesting, Outline::Tight)
    }

    fn negate(&mut self, sign: Span) -> Attempt<()> {
        self.wrap(sign, |operand, span| Ok(Formula::at(span, Shape::Not(operand))))
    }
}

impl Parser<'_> {
    /// Reads as long a formula as it can, and gives its span with any outer brackets.
    pub(super) fn formula(&mut self) -> Attempt<(Formula, Span)> {
        let mut yard = Yard::default();
        loop {
            self.openings(&mut yard)?;
            let atom = self.atom()?;
            yard.push(atom.clone(), atom.span(), 0, Outline::Tight)?;
            self.closings(&mut yard)?;
            let Some(symbol) = self.connective() else { break };
            self.queue(&mut yard, symbol)?;
        }
        self.reduce(&mut yard, LOOSEST)?;
        if let Some(&Waiting::Bracket(open)) = yard.waiting.last() {
            return Err(self.bracket_due(open));
        }
        let whole = yard.pop();
        self.notice_narrow_scopes(whole.span);
        Ok((whole.formula, whole.span))
    }

    /// Reads the brackets, negations and quantifiers before an atom.
    fn openings(&mut self, yard: &mut Yard) -> Attempt<()> {
        loop {
            let token = self.peek();
            let opening = match token.kind {
                _ if self.starts_quantifier() => Waiting::Quantifier(self.binder()?),
                _ if self.starts_comparison() => return Ok(()),
                Kind::Symbol(Symbol::Not | Symbol::Operator(Operator::Minus)) => {
                    Waiting::Not(self.take(Symbol::Not))
                }
                Kind::Open(..) => {
                    self.advance();
                    Waiting::Bracket(self.next - 1)
                }
                _ => return Ok(()),
            };
            *if matches!(opening, Waiting::Bracket(_)) { &mut yard.brackets } else { &mut yard.prefixes } +=
                1;
            if yard.brackets.max(yard.prefixes).max(self.bound.len()) > MAX_NESTING {
                return Err(too_deep(token.span));
            }
            yard.waiting.push(opening);
            self.next = self.past_line_break(self.next);
        }
    }

    /// Reads the primes and closing brackets after an atom.
    fn closings(&mut self, yard: &mut Yard) -> Attempt<()> {
        loop {
            match self.peek().kind {
                Kind::Prime => yard.negate(self.advance().span)?,
                Kind::Close(_) if yard.brackets > 0 => {
                    self.reduce(yard, LOOSEST)?;
                    let Some(Waiting::Bracket(open)) = yard.waiting.pop() else {
                        unreachable!("brackets are counted")
                    };
                    yard.brackets -= 1;
                    let inner = yard.pop();
                    self.notice_narrow_scopes(inner.span);
                    let span = self.tokens.get(open).span.to(self.close(open)?);
                    yard.push(inner.formula, span, inner.nesting + 1, Outline::Bracketed)?;
                }
                _ => return Ok(()),
            }
        }
    }

    /// The connective at `index`, or at the start of the next line, and the index of its token.
    pub(super) fn connective_at(&self, index: usize) -> Option<(Symbol, usize)> {
        let at = self.past_line_break(index);
        match self.kind(at) {
            Kind::Symbol(symbol) if symbol.binding().is_some() => Some((symbol, at)),
            _ if at == index && self.is_letter_v(at) => Some((Symbol::Junction(Junction::Or), at)),
            _ => None,
        }
    }

    pub(super) fn is_letter_v(&self, index: usize) -> bool {
        !self.dialect.digital
            && matches!(self.kind(index), Kind::Name(word) if matches!(&**self.tokens.word(word), "v" | "V"))
    }

    pub(super) fn starts_formula(&self, index: usize) -> bool {
        match self.kind(index) {
            Kind::Name(_) | Kind::Numeral(_) | Kind::Open(..) => true,
            Kind::Symbol(symbol) => {
                matches!(
                    symbol,
                    Symbol::Not | Symbol::Constant(_) | Symbol::Quantifier(_) | Symbol::ExistsUnique
                )
            }
            _ => false,
        }
    }

    fn connective(&mut self) -> Option<Symbol> {
        let Some((symbol, at)) = self.connective_at(self.next) else {
            return (self.dialect.digital && self.starts_formula(self.next))
                .then_some(Symbol::Junction(Junction::And));
        };
        self.next = at;
        self.take(symbol);
        self.next = self.past_line_break(self.next);
        Some(symbol)
    }

    fn queue(&mut self, yard: &mut Yard, symbol: Symbol) -> Attempt<()> {
        let binding = symbol.binding().expect("it is a connective");
        self.reduce(yard, binding + 1)?;
        match (yard.waiting.last_mut(), symbol) {
            (Some(Waiting::Connective(last, operands)), Symbol::Junction(_)) if *last == symbol => {
                *operands += 1;
                return Ok(());
            }
            (_, Symbol::Connective(Connective::Implies | Connective::Iff)) => {} // These group to the right.
            _ => self.reduce(yard, binding)?,
        }
        yard.waiting.push(Waiting::Connective(symbol, 2));
        Ok(())
    }

    /// Completes everything since the last open bracket that binds at least this tightly.
    fn reduce(&mut self, yard: &mut Yard, least: u8) -> Attempt<()> {
        while let Some(waiting) = yard.waiting.pop_if(|waiting| waiting.binding() >= Some(least)) {
            yard.prefixes -= usize::from(!matches!(waiting, Waiting::Connective(..)));
            match waiting {
                Waiting::Not(sign) => yard.negate(sign)?,
                Waiting::Quantifier(binder) => {
                    yard.wrap(binder.span, |body, span| self.quantify(binder, body, span))?
                }
                Waiting::Connective(symbol, count) => self.connect(yard, symbol, count)?,
                Waiting::Bracket(_) => unreachable!("a bracket has no binding"),
            }
        }
        Ok(())
    }

    fn connect(&mut self, yard: &mut Yard, symbol: Symbol, count: usize) -> Attempt<()> {
        let operands = yard.operands.split_off(yard.operands.len() - count);
        self.notice_grouping(symbol, &operands);
        // Each link of a chain such as `p -> q -> r` is a level, though no bracket shows it.
        let is_link = |operand: &Operand| matches!(operand.outline, Outline::Bare(own, _) if own.binding() == symbol.binding());
        let nesting = operands.iter().map(|operand| operand.nesting + usize::from(is_link(operand))).max();
        let ends = [operands[0].span, operands[count - 1].span];
        let shape = match symbol {
            Symbol::Connective(connective) => {
                Shape::Binary(connective, [0, 1].map(|side| operands[side].formula.clone()))
            }
            Symbol::Junction(junction) => {
                Shape::Junction(junction, operands.into_iter().map(|part| part.formula).collect())
            }
            _ => unreachable!("only connectives wait for two operands"),
        };
        let span = ends[0].to(ends[1]);
        yard.push(Formula::at(span, shape), span, nesting.unwrap_or(0), Outline::Bare(symbol, ends))
    }
}
