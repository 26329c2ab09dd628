//! The operators, on operands that are translated already. A number stays in bits for as long as it
//! can, and becomes a set of one integer only where a set is due.

use std::rc::Rc;

use super::{Translated, Translator, Value};
use crate::topics::alloy::engine::integers::{Number, constant};
use crate::topics::alloy::engine::{Bit, Matrix};
use crate::topics::alloy::syntax::relational::{Atom, Binary, INTEGERS, Unary};

impl From<Matrix> for Value {
    fn from(matrix: Matrix) -> Value {
        Value::Relation(Rc::new(matrix))
    }
}

impl Translator<'_> {
    fn integer(&self, atom: u64, condition: Bit) -> Option<Number> {
        let Atom::Integer(value) = self.bounds.atom(atom) else { return None };
        Some(constant(value, condition, self.bounds.width))
    }

    pub(super) fn as_matrix(&mut self, value: Value) -> Rc<Matrix> {
        match value {
            Value::Relation(matrix) => matrix,
            Value::Truth(bit) => Rc::new(Matrix::new(0, [(0, bit)])),
            Value::Number(number) => {
                let bounds = self.bounds;
                let cell = |&atom: &u64| {
                    let candidate = self.integer(atom, Bit::TRUE).expect("it is an integer");
                    (atom, self.algebra.circuit.same(&number, &candidate))
                };
                Rc::new(Matrix::new(1, bounds.upper[INTEGERS.0].iter().map(cell)))
            }
        }
    }

    pub(super) fn as_number(&mut self, value: Value) -> Number {
        if let Value::Number(number) = value {
            return number;
        }
        let set = self.as_matrix(value);
        let members = Vec::from_iter(set.cells.iter().filter_map(|&(atom, bit)| self.integer(atom, bit)));
        self.algebra.circuit.total(&members, self.bounds.width)
    }

    pub(super) async fn unary(&mut self, operator: Unary, operand: Value) -> Translated<Value> {
        if operator == Unary::Sum {
            return Ok(Value::Number(self.as_number(operand)));
        }
        let (mut matrix, width, size) = (self.as_matrix(operand), self.bounds.width, self.algebra.size);
        Ok(match operator {
            Unary::AtMost(most) => {
                self.algebra.make_room(0, most.saturating_mul(matrix.cells.len()))?;
                Value::Truth(self.algebra.circuit.at_most(most, &matrix.bits()))
            }
            Unary::Transpose => self.algebra.transpose(&matrix).into(),
            Unary::Identity => {
                Matrix::new(2, matrix.cells.iter().map(|&(atom, bit)| (atom * size + atom, bit))).into()
            }
            Unary::Count => {
                let ones = Vec::from_iter(matrix.cells.iter().map(|&(_, bit)| constant(1, bit, width)));
                Value::Number(self.algebra.circuit.total(&ones, width))
            }
            Unary::Closure => {
                for atom in self.algebra.waypoints(&matrix) {
                    matrix = Rc::new(self.algebra.through(&matrix, atom)?);
                    self.pause().await?;
                }
                Value::Relation(matrix)
            }
            Unary::Not | Unary::Sum => unreachable!("they are translated before"),
        })
    }

    pub(super) fn binary(&mut self, operator: Binary, left: Value, right: Value) -> Translated<Value> {
        let circuit = &mut self.algebra.circuit;
        match (operator, &left, &right) {
            (Binary::Iff, Value::Truth(a), Value::Truth(b)) => return Ok(Value::Truth(circuit.iff(*a, *b))),
            (Binary::Equal, Value::Number(a), Value::Number(b)) => {
                return Ok(Value::Truth(circuit.same(a, b)));
            }
            (Binary::Less | Binary::Arithmetic(_), ..) => {
                let (a, b) = (self.as_number(left), self.as_number(right));
                return Ok(match operator {
                    Binary::Arithmetic(operator) => {
                        Value::Number(self.algebra.circuit.calculate(operator, &a, &b))
                    }
                    _ => Value::Truth(self.algebra.circuit.less(&a, &b)),
                });
            }
            _ => {}
        }
        let (left, right) = (&*self.as_matrix(left), &*self.as_matrix(right));
        let (size, algebra) = (self.algebra.size, &mut self.algebra);
        Ok(match operator {
            Binary::Subset => Value::Truth(algebra.subset(left, right)),
            Binary::Equal => {
                let inclusions = [algebra.subset(left, right), algebra.subset(right, left)];
                Value::Truth(algebra.circuit.all(inclusions))
            }
            Binary::Join => algebra.join(left, right)?.into(),
            Binary::Product => algebra.product(left, right)?.into(),
            Binary::Intersection => algebra.filter(left, |tuple| right.get(tuple)).into(),
            Binary::Difference => algebra.filter(left, |tuple| !right.get(tuple)).into(),
            Binary::Override => algebra.overriding(left, right).into(),
            Binary::Domain => algebra.restrict_domain(right, |atom| left.get(atom)).into(),
            Binary::Range => algebra.filter(left, |tuple| right.get(tuple % size)).into(),
            Binary::Iff | Binary::Less | Binary::Arithmetic(_) => unreachable!("they are translated above"),
        })
    }

    pub(super) fn conditional(&mut self, condition: Bit, yes: Value, no: Value) -> Value {
        match (yes, no) {
            (Value::Truth(yes), Value::Truth(no)) => {
                Value::Truth(self.algebra.circuit.choose(condition, yes, no))
            }
            (Value::Number(yes), Value::Number(no)) => {
                Value::Number(self.algebra.circuit.choose_number(condition, &yes, &no))
            }
            (yes, no) => {
                let (yes, no) = (self.as_matrix(yes), self.as_matrix(no));
                let cases =
                    [self.algebra.filter(&yes, |_| condition), self.algebra.filter(&no, |_| !condition)];
                self.algebra.union(yes.arity, &cases).into()
            }
        }
    }
}
