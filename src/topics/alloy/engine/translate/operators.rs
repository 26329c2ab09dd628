//! The operators, on operands that are translated already. A number stays in bits for as long as it
//! can, and becomes a set of one integer only where a set is due.

use std::rc::Rc;

use super::{Translated, Translator, Value};
use crate::topics::alloy::engine::integers::{Number, constant};
use crate::topics::alloy::engine::{Bit, BooleanMatrix};
use crate::topics::alloy::syntax::relational::{Atom, Binary, INTEGERS, Unary};

impl From<BooleanMatrix> for Value {
    fn from(matrix: BooleanMatrix) -> Value {
        Value::Relation(Rc::new(matrix))
    }
}

impl Translator<'_> {
    fn integer(&self, atom: u64, condition: Bit) -> Option<Number> {
        let Atom::Integer(value) = self.bounds.atom(atom) else { return None };
        Some(constant(value, condition, self.bounds.bitwidth))
    }

    pub(super) fn as_matrix(&mut self, value: Value) -> Rc<BooleanMatrix> {
        match value {
            Value::Relation(matrix) => matrix,
            Value::Truth(bit) => Rc::new(BooleanMatrix::new(0, [(0, bit)])),
            Value::Number(number) => {
                let bounds = self.bounds;
                let cell = |&atom: &u64| {
                    let candidate = self.integer(atom, Bit::TRUE).expect("it is an integer");
                    (atom, self.factory.circuit.equal(&number, &candidate))
                };
                Rc::new(BooleanMatrix::new(1, bounds.upper[INTEGERS.0].iter().map(cell)))
            }
        }
    }

    pub(super) fn as_number(&mut self, value: Value) -> Number {
        if let Value::Number(number) = value {
            return number;
        }
        let set = self.as_matrix(value);
        let members = Vec::from_iter(set.cells.iter().filter_map(|&(atom, bit)| self.integer(atom, bit)));
        self.factory.circuit.sum(&members, self.bounds.bitwidth)
    }

    pub(super) async fn unary(&mut self, operator: Unary, operand: Value) -> Translated<Value> {
        if operator == Unary::Sum {
            return Ok(Value::Number(self.as_number(operand)));
        }
        let mut matrix = self.as_matrix(operand);
        let bitwidth = self.bounds.bitwidth;
        let size = self.factory.size;
        Ok(match operator {
            Unary::AtMost(most) => {
                self.factory.check_capacity(0, most.saturating_mul(matrix.cells.len()))?;
                Value::Truth(self.factory.circuit.at_most(most, &matrix.bits()))
            }
            Unary::Transpose => self.factory.transpose(&matrix).into(),
            Unary::Identity => {
                BooleanMatrix::new(2, matrix.cells.iter().map(|&(atom, bit)| (atom * size + atom, bit)))
                    .into()
            }
            Unary::Count => {
                let ones = Vec::from_iter(matrix.cells.iter().map(|&(_, bit)| constant(1, bit, bitwidth)));
                Value::Number(self.factory.circuit.sum(&ones, bitwidth))
            }
            Unary::Closure => {
                for atom in self.factory.intermediate_atoms(&matrix) {
                    matrix = Rc::new(self.factory.add_paths_through(&matrix, atom)?);
                    self.charge().await?;
                }
                Value::Relation(matrix)
            }
            Unary::Not | Unary::Sum => unreachable!("they are translated before"),
        })
    }

    pub(super) fn binary(&mut self, operator: Binary, left: Value, right: Value) -> Translated<Value> {
        let circuit = &mut self.factory.circuit;
        match (operator, &left, &right) {
            (Binary::Iff, Value::Truth(a), Value::Truth(b)) => return Ok(Value::Truth(circuit.iff(*a, *b))),
            (Binary::Equal, Value::Number(a), Value::Number(b)) => {
                return Ok(Value::Truth(circuit.equal(a, b)));
            }
            (Binary::Less | Binary::Arithmetic(_), ..) => {
                let (a, b) = (self.as_number(left), self.as_number(right));
                return Ok(match operator {
                    Binary::Arithmetic(operator) => {
                        Value::Number(self.factory.circuit.calculate(operator, &a, &b))
                    }
                    _ => Value::Truth(self.factory.circuit.less(&a, &b)),
                });
            }
            _ => {}
        }
        let (left, right) = (&*self.as_matrix(left), &*self.as_matrix(right));
        let size = self.factory.size;
        let factory = &mut self.factory;
        Ok(match operator {
            Binary::Subset => Value::Truth(factory.subset(left, right)),
            Binary::Equal => {
                let inclusions = [factory.subset(left, right), factory.subset(right, left)];
                Value::Truth(factory.circuit.all(inclusions))
            }
            Binary::Join => factory.join(left, right)?.into(),
            Binary::Product => factory.product(left, right)?.into(),
            Binary::Intersection => factory.filter(left, |tuple| right.get(tuple)).into(),
            Binary::Difference => factory.filter(left, |tuple| !right.get(tuple)).into(),
            Binary::Override => factory.overriding(left, right).into(),
            Binary::Domain => factory.restrict_domain(right, |atom| left.get(atom)).into(),
            Binary::Range => factory.filter(left, |tuple| right.get(tuple % size)).into(),
            Binary::Iff | Binary::Less | Binary::Arithmetic(_) => unreachable!("they are translated above"),
        })
    }

    pub(super) fn conditional(&mut self, condition: Bit, yes: Value, no: Value) -> Value {
        match (yes, no) {
            (Value::Truth(yes), Value::Truth(no)) => {
                Value::Truth(self.factory.circuit.ite(condition, yes, no))
            }
            (Value::Number(yes), Value::Number(no)) => {
                Value::Number(self.factory.circuit.ite_number(condition, &yes, &no))
            }
            (yes, no) => {
                let (yes, no) = (self.as_matrix(yes), self.as_matrix(no));
                let cases =
                    [self.factory.filter(&yes, |_| condition), self.factory.filter(&no, |_| !condition)];
                self.factory.union(yes.arity, &cases).into()
            }
        }
    }
}
