//! Connectives and brackets, by Dijkstra's shunting yard: each connective waits on a stack until
//! something that binds less tightly arrives. There is no recursion, so deep input is harmless.

use super::mistakes::too_deep;
use super::quantifiers::Binder;
use super::token::Kind;
use super::{Attempt, Parser};
use crate::logic::{Connective, Defined, Formula, Junction, Operator, Shape, Symbol};
use crate::text::{MAX_NESTING, Span};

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
    /// An `if` whose `then` is still to come. Like a bracket, it holds its operand together.
    If(Span),
    /// The same after its `then`.
    Then(Span),
    /// `both` or `either`, which hold together one junction.
    Correlative(Junction, Span),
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
const PREFIX: u8 = u8::MAX;
const LOOSEST: u8 = 0;

const IMPLIES: Symbol = Symbol::Connective(Connective::Implies);

/// The connectives take the even levels, which leaves room for what binds just less tightly than each.
fn level(connective: Symbol) -> u8 {
    2 * connective.precedence().expect("it is a connective")
}

impl Waiting {
    fn binding(&self) -> Option<u8> {
        match self {
            Waiting::Bracket(_) | Waiting::If(_) => None,
            Waiting::Quantifier(binder) if binder.dotted => Some(LOOSEST),
            Waiting::Not(_) | Waiting::Quantifier(_) => Some(PREFIX),
            Waiting::Connective(symbol, _) => Some(level(*symbol)),
            Waiting::Then(_) => Some(level(IMPLIES) - 1),
            Waiting::Correlative(junction, _) => Some(level(Symbol::Junction(*junction)) - 1),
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
            if self.peek().kind == Kind::Then {
                self.then(&mut yard)?;
                continue;
            }
            let Some(symbol) = self.connective(yard.brackets == 0) else { break };
            self.queue(&mut yard, symbol)?;
        }
        self.reduce(&mut yard, LOOSEST)?;
        match yard.waiting.last() {
            Some(&Waiting::Bracket(open)) => return Err(self.bracket_due(open)),
            Some(&Waiting::If(word)) => return Err(self.then_due(word)),
            _ => {}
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
                Kind::If => Waiting::If(self.advance().span),
                Kind::Correlative(junction) => Waiting::Correlative(junction, self.advance().span),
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
                    let open = match yard.waiting.pop() {
                        Some(Waiting::Bracket(open)) => open,
                        Some(Waiting::If(word)) => return Err(self.then_due(word)),
                        _ => unreachable!("brackets are counted"),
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

    /// Ends the condition of an `if`.
    fn then(&mut self, yard: &mut Yard) -> Attempt<()> {
        self.reduce(yard, LOOSEST)?;
        let Some(&Waiting::If(word)) = yard.waiting.last() else { return Err(self.if_due()) };
        yard.waiting.pop();
        yard.waiting.push(Waiting::Then(word));
        self.next = self.past_line_break(self.next + 1);
        Ok(())
    }

    /// The connective at `index`, or at the start of the next line, and the index of its token.
    pub(super) fn connective_at(&self, index: usize) -> Option<(Symbol, usize)> {
        let at = self.past_line_break(index);
        match self.kind(at) {
            _ if self.chain_links.binary_search(&at).is_ok() => None,
            Kind::Symbol(symbol) if symbol.precedence().is_some() => Some((symbol, at)),
            Kind::Dot if at == index && self.is_dot_for_and(at) => {
                Some((Symbol::Junction(Junction::And), at))
            }
            _ if at == index && self.is_letter_v(at) => Some((Symbol::Junction(Junction::Or), at)),
            _ => None,
        }
    }

    /// `A.B` and `A . B`. A dot with a space only after it ends a sentence, unless it is within brackets.
    fn is_dot_for_and(&self, dot: usize) -> bool {
        let is_even = self.tokens.touches_next(dot - 1) == self.tokens.touches_next(dot);
        let is_inside_brackets = || {
            let mut depth = 0;
            self.tokens.rest_of_line(dot).any(|at| {
                depth += i32::from(matches!(self.kind(at), Kind::Open(..)));
                depth -= i32::from(matches!(self.kind(at), Kind::Close(_)));
                depth < 0
            })
        };
        let is_spot = self.tokens.get(dot).span.of(self.text) != "?";
        is_spot
            && !self.dialect.is_arithmetic()
            && self.tokens.starts_operand(dot + 1)
            && (is_even || self.dialect.digital || is_inside_brackets())
    }

    pub(super) fn is_letter_v(&self, index: usize) -> bool {
        !self.dialect.digital && self.tokens.is_letter_v(index)
    }

    fn connective(&mut self, is_outermost: bool) -> Option<Symbol> {
        let Some((symbol, at)) = self.connective_at(self.next) else {
            return (self.dialect.digital && self.tokens.starts_formula(self.next))
                .then_some(Symbol::Junction(Junction::And));
        };
        if is_outermost && symbol == Symbol::Connective(Connective::Iff) {
            self.outer_iffs.push(at);
        }
        self.next = at;
        self.take(symbol);
        self.next = self.past_line_break(self.next);
        Some(symbol)
    }

    fn queue(&mut self, yard: &mut Yard, symbol: Symbol) -> Attempt<()> {
        // `if p then q and if q then r` is two conditionals.
        let is_in_consequent = || {
            yard.waiting
                .iter()
                .rev()
                .take_while(|waiting| waiting.binding().is_some())
                .any(|waiting| matches!(waiting, Waiting::Then(_)))
        };
        if matches!(symbol, Symbol::Junction(_)) && self.peek().kind == Kind::If && is_in_consequent() {
            self.reduce(yard, level(IMPLIES) - 1)?;
        }
        self.reduce(yard, level(symbol) + 1)?;
        match (yard.waiting.last_mut(), symbol) {
            (Some(Waiting::Connective(last, operands)), Symbol::Junction(_)) if *last == symbol => {
                *operands += 1;
                return Ok(());
            }
            (_, Symbol::Connective(Connective::Implies | Connective::Iff)) => {} // These group to the right.
            _ => self.reduce(yard, level(symbol))?,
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
                    self.notice_wide_scope(&binder, yard.operands.last().expect("a quantifier has a body"));
                    yard.wrap(binder.span, |body, span| self.quantify(binder, body, span))?
                }
                Waiting::Connective(symbol, count) => self.connect(yard, symbol, count)?,
                Waiting::Then(word) => {
                    let [consequent, antecedent] = [yard.pop(), yard.pop()];
                    let span = word.to(consequent.span);
                    let nesting = antecedent.nesting.max(consequent.nesting) + 1;
                    let shape = Shape::Binary(Connective::Implies, [antecedent.formula, consequent.formula]);
                    yard.push(Formula::at(span, shape), span, nesting, Outline::Tight)?
                }
                Waiting::Correlative(_, word) => yard.wrap(word, |junction, _| Ok(junction))?,
                Waiting::Bracket(_) | Waiting::If(_) => unreachable!("these have no binding"),
            }
        }
        Ok(())
    }

    fn connect(&mut self, yard: &mut Yard, symbol: Symbol, count: usize) -> Attempt<()> {
        let operands = yard.operands.split_off(yard.operands.len() - count);
        self.notice_grouping(symbol, &operands);
        // Each link of a chain such as `p -> q -> r` is a level, though no bracket shows it.
        let is_link = |operand: &Operand| matches!(operand.outline, Outline::Bare(inner, _) if inner.precedence() == symbol.precedence());
        let nesting = operands.iter().map(|operand| operand.nesting + usize::from(is_link(operand))).max();
        let ends = [operands[0].span, operands[count - 1].span];
        let span = ends[0].to(ends[1]);
        let pair = || [0, 1].map(|side| operands[side].formula.clone());
        let shape = match symbol {
            Symbol::Connective(connective) => Shape::Binary(connective, pair()),
            Symbol::Defined(defined) => definition(defined, pair(), span),
            Symbol::Junction(junction) => {
                Shape::Junction(junction, operands.into_iter().map(|part| part.formula).collect())
            }
            _ => unreachable!("only connectives wait for two operands"),
        };
        yard.push(Formula::at(span, shape), span, nesting.unwrap_or(0), Outline::Bare(symbol, ends))
    }
}

fn definition(connective: Defined, [left, right]: [Formula; 2], span: Span) -> Shape {
    match connective {
        Defined::Converse => Shape::Binary(Connective::Implies, [right, left]),
        Defined::NotImplies => {
            Shape::Not(Formula::at(span, Shape::Binary(Connective::Implies, [left, right])))
        }
        Defined::NotIff => Shape::Binary(Connective::Xor, [left, right]),
        Defined::Xnor => Shape::Binary(Connective::Iff, [left, right]),
        Defined::Unless => Shape::Junction(Junction::Or, Box::new([left, right])),
    }
}
