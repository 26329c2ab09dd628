//! From expressions to gates. A relation becomes a matrix, a number its bits, and a formula one gate.
//! A quantifier is grounded over the atoms that its domain may have, unless it can be Skolemized.
//!
//! Wherever a formula is required as one conjunct among others, its gate is labelled with its place in
//! the text. These *parts* are what a core blames. To drop a part is to require less, never more.

mod operators;
mod quantifiers;

use std::pin::Pin;
use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::integers::{Number, constant};
use super::matrix::MatrixFactory;
use super::{Bit, BooleanMatrix, Bounds, Circuit, Step};
use crate::run::{Limit, Meter, limit};
use crate::text::Span;
use crate::topics::alloy::syntax::relational::{Binder, Expr, Form, Local, Nary, Unary};

const MAX_GATES: usize = 6_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct PartId(pub u32);

pub enum TranslationError {
    /// A quantifier over sets that is universal in its context, and so cannot be Skolemized.
    HigherOrder(Span),
    /// A number in a scope that has no integers.
    NoIntegers(Span),
    TooLarge(Limit),
}

impl From<Limit> for TranslationError {
    fn from(limit: Limit) -> TranslationError {
        TranslationError::TooLarge(limit)
    }
}

type Translated<T> = Result<T, TranslationError>;

#[derive(Clone, PartialEq, Eq)]
enum Value {
    Truth(Bit),
    Number(Number),
    Relation(Rc<BooleanMatrix>),
}

/// Which value of a formula helps to satisfy the whole. Under `iff` or in a comprehension, either may.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Polarity {
    Wanted(bool),
    Both,
}

impl Polarity {
    fn flipped(self) -> Polarity {
        if let Polarity::Wanted(value) = self { Polarity::Wanted(!value) } else { self }
    }
}

/// The new relation that stands for an existential variable.
pub struct Skolem {
    pub local: Local,
    pub matrix: Rc<BooleanMatrix>,
    /// Whether it depends on no universal variable.
    pub is_constant: bool,
}

/// An expression's latest translation, with the values that its free variables had.
struct CacheEntry {
    polarity: Polarity,
    arguments: Vec<Value>,
    value: Value,
}

pub struct Translator<'a> {
    pub factory: MatrixFactory,
    pub relations: Vec<Rc<BooleanMatrix>>,
    pub skolems: Vec<Skolem>,
    pub parts: IndexSet<Span, FxBuildHasher>,
    bounds: &'a Bounds,
    locals: Vec<Value>,
    /// The variables that are being grounded, with the atom that each one has now.
    grounded: Vec<(Local, u64)>,
    cache: FxHashMap<usize, CacheEntry>,
    /// The spans whose matrices have been reported as steps.
    reported: FxHashSet<Span>,
    meter: &'a Meter,
    tell: &'a mut dyn FnMut(&Circuit, Step),
}

impl<'a> Translator<'a> {
    /// Each tuple between a relation's bounds gets an input of the circuit.
    pub fn new(
        bounds: &'a Bounds,
        arities: impl Iterator<Item = usize>,
        locals: usize,
        meter: &'a Meter,
        tell: &'a mut dyn FnMut(&Circuit, Step),
    ) -> Translator<'a> {
        let mut circuit = Circuit::new();
        let mut matrix = |(index, arity): (usize, usize)| {
            let is_certain = |tuple| bounds.lower[index].binary_search(tuple).is_ok();
            let cells = bounds.upper[index]
                .iter()
                .map(|tuple| (*tuple, if is_certain(tuple) { Bit::TRUE } else { circuit.input() }));
            let matrix = Rc::new(BooleanMatrix::new(arity, cells));
            tell(&circuit, Step::Relation { index, matrix: &matrix });
            matrix
        };
        let relations = arities.enumerate().map(&mut matrix).collect();
        Translator {
            factory: MatrixFactory { circuit, size: bounds.universe_size() },
            relations,
            skolems: Vec::new(),
            parts: IndexSet::default(),
            bounds,
            locals: vec![Value::Truth(Bit::FALSE); locals],
            grounded: Vec::new(),
            cache: FxHashMap::default(),
            reported: FxHashSet::default(),
            meter,
            tell,
        }
    }

    /// The gate that must be true for the formula to hold.
    pub async fn require(&mut self, formula: &Expr) -> Translated<Bit> {
        let bit = self.truth(formula, Polarity::Wanted(true)).await?;
        Ok(self.label(formula.span, bit))
    }

    /// Makes the bit a part, unless the user did not write it.
    fn label(&mut self, span: Span, bit: Bit) -> Bit {
        if span == Span::default() {
            return bit;
        }
        let (index, _) = self.parts.insert_full(span);
        self.factory.circuit.part(PartId(index as u32), bit)
    }

    async fn truth(&mut self, formula: &Expr, polarity: Polarity) -> Translated<Bit> {
        let Value::Truth(bit) = self.value(formula, polarity).await? else { unreachable!("it has arity 0") };
        Ok(bit)
    }

    async fn matrix(&mut self, expr: &Expr) -> Translated<Rc<BooleanMatrix>> {
        let value = self.value(expr, Polarity::Both).await?;
        Ok(self.as_matrix(value))
    }

    fn value<'b>(
        &'b mut self,
        expr: &'b Expr,
        polarity: Polarity,
    ) -> Pin<Box<dyn Future<Output = Translated<Value>> + 'b>> {
        Box::pin(async move {
            let polarity = if expr.arity == 0 { polarity } else { Polarity::Both };
            let arguments = || expr.free.iter().map(|local| &self.locals[local.0]);
            match (&expr.form, self.cache.get(&expr.address())) {
                (Form::Local(local), _) => return Ok(self.locals[local.0].clone()),
                (Form::Relation(id), _) => return Ok(Value::Relation(self.relations[id.0].clone())),
                (_, Some(entry)) if entry.polarity == polarity && entry.arguments.iter().eq(arguments()) => {
                    return Ok(entry.value.clone());
                }
                _ => {}
            }
            let arguments = arguments().cloned().collect();
            let value = self.translate(expr, polarity).await?;
            if let (
                Value::Relation(matrix),
                Form::Unary(..) | Form::Binary(..) | Form::Nary(..) | Form::Bind(..),
            ) = (&value, &expr.form)
                && expr.span != Span::default()
                && self.reported.insert(expr.span)
            {
                let atoms = Vec::from_iter(
                    self.grounded.iter().copied().filter(|(local, _)| expr.free.contains(local)),
                );
                (self.tell)(
                    &self.factory.circuit,
                    Step::Expression { span: expr.span, matrix, atoms: &atoms },
                );
            }
            self.cache.insert(expr.address(), CacheEntry { polarity, arguments, value: value.clone() });
            self.charge().await?;
            Ok(value)
        })
    }

    /// Charges the meter for the gates made since the last call, and fails if there are too many.
    async fn charge(&mut self) -> Translated<()> {
        self.meter.spend(8 + std::mem::take(&mut self.factory.circuit.wires)).await;
        if self.factory.circuit.size() > MAX_GATES {
            Err(limit!("limit.gates", most = MAX_GATES).into())
        } else {
            Ok(())
        }
    }

    async fn translate(&mut self, expr: &Expr, polarity: Polarity) -> Translated<Value> {
        if self.bounds.bitwidth == 0 && (expr.is_int_expression() || matches!(expr.form, Form::Number(_))) {
            return Err(TranslationError::NoIntegers(expr.span));
        }
        Ok(match &expr.form {
            Form::Local(_) | Form::Relation(_) => unreachable!("they have their values"),
            Form::Empty => BooleanMatrix::new(expr.arity, []).into(),
            Form::Number(number) => Value::Number(constant(*number, Bit::TRUE, self.bounds.bitwidth)),
            Form::Unary(Unary::Not, operand) => Value::Truth(!self.truth(operand, polarity.flipped()).await?),
            Form::Unary(operator, operand) => {
                let operand = self.value(operand, Polarity::Both).await?;
                self.unary(*operator, operand).await?
            }
            Form::Binary(operator, left, right) => {
                let (left, right) =
                    (self.value(left, Polarity::Both).await?, self.value(right, Polarity::Both).await?);
                self.binary(*operator, left, right)?
            }
            Form::Nary(operator @ (Nary::And | Nary::Or), operands) => {
                Value::Truth(self.junction(*operator == Nary::And, operands, polarity).await?)
            }
            Form::Nary(operator, operands) => {
                let mut matrices = Vec::new();
                for operand in operands {
                    matrices.push(self.matrix(operand).await?);
                }
                let matrices = matrices.iter().map(Rc::as_ref);
                match operator {
                    Nary::Union => self.factory.union(expr.arity, matrices).into(),
                    _ => Value::Truth(self.factory.disjoint(matrices)),
                }
            }
            Form::Conditional([condition, yes, no]) => {
                let condition = self.truth(condition, Polarity::Both).await?;
                let (yes, no) = (self.value(yes, polarity).await?, self.value(no, polarity).await?);
                self.conditional(condition, yes, no)
            }
            Form::Let(bindings, body) => {
                let mut values = Vec::new();
                for (local, value) in bindings {
                    values.push((local, self.value(value, Polarity::Both).await?));
                }
                for (local, value) in values {
                    self.locals[local.0] = value;
                }
                self.value(body, polarity).await?
            }
            Form::Bind(binder, local, domain, body) => {
                let domain = self.matrix(domain).await?;
                let is_universal = *binder == Binder::All;
                let is_existential = body.arity == 0 && polarity == Polarity::Wanted(!is_universal);
                match binder {
                    Binder::SomeSubset if !is_existential => {
                        return Err(TranslationError::HigherOrder(expr.span));
                    }
                    _ if is_existential && (self.grounded.is_empty() || *binder == Binder::SomeSubset) => {
                        Value::Truth(self.skolemize(*binder, *local, &domain, body).await?)
                    }
                    _ => self.ground(*binder, *local, &domain, body, polarity).await?,
                }
            }
        })
    }

    /// An `or` is handled as the negated `and` of the negations.
    async fn junction(&mut self, is_and: bool, operands: &[Expr], polarity: Polarity) -> Translated<Bit> {
        // One operand alone is required either way.
        let is_and = if let ([_], Polarity::Wanted(value)) = (operands, polarity) { value } else { is_and };
        let signed = |bit: Bit| if is_and { bit } else { !bit };
        let mut bits = Vec::new();
        for operand in operands {
            let bit = signed(self.truth(operand, polarity).await?);
            bits.push(if polarity == Polarity::Wanted(is_and) { self.label(operand.span, bit) } else { bit });
            if bits.last() == Some(&Bit::FALSE) {
                break;
            }
        }
        Ok(signed(self.factory.circuit.all(bits)))
    }
}
