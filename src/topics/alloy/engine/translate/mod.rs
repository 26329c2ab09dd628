//! From expressions to gates. A relation becomes a matrix, a number its bits, and a formula one gate.
//! A quantifier is spelt out over the atoms that its domain may have, unless it can be Skolemized.
//!
//! Wherever a formula is required as one conjunct among others, its gate is labelled with its place in
//! the text. These *parts* are what a core blames. To drop a part is to require less, never more.

mod operators;

use std::pin::Pin;
use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::integers::{Number, constant};
use super::matrix::Algebra;
use super::{Bit, Bounds, Circuit, Matrix, Step};
use crate::run::{Limit, Meter, limit};
use crate::text::Span;
use crate::topics::alloy::syntax::relational::{Binder, Expr, Form, Local, Many, Unary};

const MAX_GATES: usize = 6_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct PartId(pub u32);

pub enum Fault {
    /// A quantifier over sets that says "for all" where it stands.
    HigherOrder(Span),
    /// A number in a scope that has no integers.
    NoIntegers(Span),
    TooLarge(Limit),
}

impl From<Limit> for Fault {
    fn from(limit: Limit) -> Fault {
        Fault::TooLarge(limit)
    }
}

type Translated<T> = Result<T, Fault>;

#[derive(Clone, PartialEq, Eq)]
enum Value {
    Truth(Bit),
    Number(Number),
    Relation(Rc<Matrix>),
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
    pub matrix: Rc<Matrix>,
    /// It depends on no universal variable.
    pub is_constant: bool,
}

/// An expression's latest translation, with the values that its free variables had.
struct Memo {
    polarity: Polarity,
    arguments: Vec<Value>,
    value: Value,
}

pub struct Translator<'a> {
    pub algebra: Algebra,
    pub relations: Vec<Rc<Matrix>>,
    pub skolems: Vec<Skolem>,
    pub parts: IndexSet<Span, FxBuildHasher>,
    bounds: &'a Bounds,
    locals: Vec<Value>,
    /// The variables that are being spelt out, with the atom that each one has now.
    loops: Vec<(Local, u64)>,
    memos: FxHashMap<usize, Memo>,
    /// The places whose matrices have been told.
    told: FxHashSet<Span>,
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
                .map(|it| (*it, if is_certain(it) { Bit::TRUE } else { circuit.input() }));
            let matrix = Rc::new(Matrix::new(arity, cells));
            tell(&circuit, Step::Relation { index, matrix: &matrix });
            matrix
        };
        let relations = arities.enumerate().map(&mut matrix).collect();
        let (algebra, locals) =
            (Algebra { circuit, size: bounds.size() }, vec![Value::Truth(Bit::FALSE); locals]);
        let (skolems, parts, loops, memos, told) = Default::default();
        Translator { algebra, relations, skolems, parts, bounds, locals, loops, memos, told, meter, tell }
    }

    /// The gate that must be true for the formula to hold.
    pub async fn require(&mut self, formula: &Expr) -> Translated<Bit> {
        let bit = self.truth(formula, Polarity::Wanted(true)).await?;
        Ok(self.label(formula.span, bit))
    }

    fn label(&mut self, span: Span, bit: Bit) -> Bit {
        match span == Span::default() {
            true => bit,
            false => self.algebra.circuit.part(PartId(self.parts.insert_full(span).0 as u32), bit),
        }
    }

    async fn truth(&mut self, formula: &Expr, polarity: Polarity) -> Translated<Bit> {
        let Value::Truth(bit) = self.value(formula, polarity).await? else { unreachable!("it has arity 0") };
        Ok(bit)
    }

    async fn matrix(&mut self, expr: &Expr) -> Translated<Rc<Matrix>> {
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
            match (&expr.form, self.memos.get(&expr.address())) {
                (Form::Local(local), _) => return Ok(self.locals[local.0].clone()),
                (Form::Relation(id), _) => return Ok(Value::Relation(self.relations[id.0].clone())),
                (_, Some(memo)) if memo.polarity == polarity && memo.arguments.iter().eq(arguments()) => {
                    return Ok(memo.value.clone());
                }
                _ => {}
            }
            let arguments = arguments().cloned().collect();
            let value = self.afresh(expr, polarity).await?;
            if let (
                Value::Relation(matrix),
                Form::Unary(..) | Form::Binary(..) | Form::Many(..) | Form::Bind(..),
            ) = (&value, &expr.form)
                && expr.span != Span::default()
                && self.told.insert(expr.span)
            {
                let atoms =
                    Vec::from_iter(self.loops.iter().copied().filter(|(local, _)| expr.free.contains(local)));
                (self.tell)(
                    &self.algebra.circuit,
                    Step::Expression { span: expr.span, matrix, atoms: &atoms },
                );
            }
            self.memos.insert(expr.address(), Memo { polarity, arguments, value: value.clone() });
            self.pause().await?;
            Ok(value)
        })
    }

    async fn pause(&mut self) -> Translated<()> {
        self.meter.spend(8 + std::mem::take(&mut self.algebra.circuit.wires)).await;
        if self.algebra.circuit.size() > MAX_GATES {
            Err(limit!("limit.gates", most = MAX_GATES).into())
        } else {
            Ok(())
        }
    }

    async fn afresh(&mut self, expr: &Expr, polarity: Polarity) -> Translated<Value> {
        if self.bounds.width == 0 && (expr.is_calculated() || matches!(expr.form, Form::Number(_))) {
            return Err(Fault::NoIntegers(expr.span));
        }
        Ok(match &expr.form {
            Form::Local(_) | Form::Relation(_) => unreachable!("they have their values"),
            Form::Empty => Matrix::new(expr.arity, []).into(),
            Form::Number(number) => Value::Number(constant(*number, Bit::TRUE, self.bounds.width)),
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
            Form::Many(operator @ (Many::And | Many::Or), operands) => {
                Value::Truth(self.junction(*operator == Many::And, operands, polarity).await?)
            }
            Form::Many(operator, operands) => {
                let mut matrices = Vec::new();
                for operand in operands {
                    matrices.push(self.matrix(operand).await?);
                }
                match (operator, matrices.iter().map(Rc::as_ref)) {
                    (Many::Union, all) => self.algebra.union(expr.arity, all).into(),
                    (_, all) => Value::Truth(self.algebra.disjoint(all)),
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
                values.into_iter().for_each(|(local, value)| self.locals[local.0] = value);
                self.value(body, polarity).await?
            }
            Form::Bind(binder, local, domain, body) => {
                let (domain, is_universal) = (self.matrix(domain).await?, *binder == Binder::All);
                let is_existential = body.arity == 0 && polarity == Polarity::Wanted(!is_universal);
                match binder {
                    Binder::SomeSubset if !is_existential => return Err(Fault::HigherOrder(expr.span)),
                    _ if is_existential && (self.loops.is_empty() || *binder == Binder::SomeSubset) => {
                        Value::Truth(self.skolemize(*binder, *local, &domain, body).await?)
                    }
                    _ => self.spell_out(*binder, *local, &domain, body, polarity).await?,
                }
            }
        })
    }

    /// An `or` is handled as the negated `and` of the negations.
    async fn junction(&mut self, is_and: bool, operands: &[Expr], polarity: Polarity) -> Translated<Bit> {
        // One operand alone is required either way.
        let is_and = if let ([_], Polarity::Wanted(value)) = (operands, polarity) { value } else { is_and };
        let (signed, mut bits) = (|bit: Bit| if is_and { bit } else { !bit }, Vec::new());
        for operand in operands {
            let bit = signed(self.truth(operand, polarity).await?);
            bits.push(if polarity == Polarity::Wanted(is_and) { self.label(operand.span, bit) } else { bit });
            if bits.last() == Some(&Bit::FALSE) {
                break;
            }
        }
        Ok(signed(self.algebra.circuit.all(bits)))
    }

    /// The solver is to find a value for the variable, so it becomes a relation like any other.
    async fn skolemize(
        &mut self,
        binder: Binder,
        local: Local,
        domain: &Matrix,
        body: &Expr,
    ) -> Translated<Bit> {
        let (algebra, wanted) = (&mut self.algebra, binder != Binder::All);
        let matrix = Rc::new(Matrix::new(
            domain.arity,
            domain.cells.iter().map(|cell| (cell.0, algebra.circuit.input())),
        ));
        let mut conditions = vec![algebra.subset(&matrix, domain)];
        if binder != Binder::SomeSubset {
            conditions
                .extend([algebra.circuit.any(matrix.bits()), algebra.circuit.at_most(1, &matrix.bits())]);
        }
        if self.loops.is_empty() {
            (self.tell)(&algebra.circuit, Step::Skolem { local, matrix: &matrix });
        }
        self.skolems.push(Skolem { local, matrix: matrix.clone(), is_constant: self.loops.is_empty() });
        self.locals[local.0] = Value::Relation(matrix);
        let body = self.truth(body, Polarity::Wanted(wanted)).await?;
        conditions.push(if wanted { body } else { !body });
        let found = self.algebra.circuit.all(conditions);
        Ok(if wanted { found } else { !found })
    }

    async fn spell_out(
        &mut self,
        binder: Binder,
        local: Local,
        domain: &Matrix,
        body: &Expr,
        polarity: Polarity,
    ) -> Translated<Value> {
        let (mut bits, mut numbers, mut cells) = (Vec::new(), Vec::new(), Vec::new());
        for &(atom, is_member) in &domain.cells {
            self.locals[local.0] = Matrix::new(1, [(atom, Bit::TRUE)]).into();
            self.loops.push((local, atom));
            let value = self.value(body, polarity).await?;
            self.loops.pop();
            match (binder, value) {
                (Binder::All, Value::Truth(holds)) => bits.push(self.algebra.circuit.or(!is_member, holds)),
                (Binder::Some, Value::Truth(holds)) => bits.push(self.algebra.circuit.and(is_member, holds)),
                (Binder::Sum, value) => {
                    let number = self.as_number(value);
                    numbers.push(
                        number.into_iter().map(|bit| self.algebra.circuit.and(is_member, bit)).collect(),
                    );
                }
                (_, value) => {
                    let rest = self.as_matrix(value);
                    cells.extend(self.algebra.product(&Matrix::new(1, [(atom, is_member)]), &rest)?.cells);
                    self.algebra.make_room(0, cells.len())?;
                }
            }
            self.pause().await?;
        }
        let circuit = &mut self.algebra.circuit;
        Ok(match binder {
            Binder::All => Value::Truth(circuit.all(bits)),
            Binder::Some | Binder::SomeSubset => Value::Truth(circuit.any(bits)),
            Binder::Sum => Value::Number(circuit.total(&numbers, self.bounds.width)),
            Binder::Collect => Matrix::new(body.arity + 1, cells).into(),
        })
    }
}
