//! The two ways to translate a variable's binder: Skolemizing an existential quantifier, and grounding any
//! binder over the atoms that its domain may have.

use std::rc::Rc;

use super::{Polarity, Skolem, Translated, Translator, Value};
use crate::topics::alloy::engine::{Bit, BooleanMatrix, Step};
use crate::topics::alloy::syntax::relational::{Binder, Expr, Local};

impl Translator<'_> {
    /// The solver is to find a value for the variable, so it becomes a relation like any other.
    pub(super) async fn skolemize(
        &mut self,
        binder: Binder,
        local: Local,
        domain: &BooleanMatrix,
        body: &Expr,
    ) -> Translated<Bit> {
        let factory = &mut self.factory;
        let wanted = binder != Binder::All;
        let cells = domain.cells.iter().map(|&(tuple, _)| (tuple, factory.circuit.input()));
        let matrix = Rc::new(BooleanMatrix::new(domain.arity, cells));
        let mut conditions = vec![factory.subset(&matrix, domain)];
        if binder != Binder::SomeSubset {
            conditions.push(factory.circuit.any(matrix.bits()));
            conditions.push(factory.circuit.at_most(1, &matrix.bits()));
        }
        if self.grounded.is_empty() {
            (self.tell)(&factory.circuit, Step::Skolem { local, matrix: &matrix });
        }
        self.skolems.push(Skolem { local, matrix: matrix.clone(), is_constant: self.grounded.is_empty() });
        self.locals[local.0] = Value::Relation(matrix);
        let body = self.truth(body, Polarity::Wanted(wanted)).await?;
        conditions.push(if wanted { body } else { !body });
        let found = self.factory.circuit.all(conditions);
        Ok(if wanted { found } else { !found })
    }

    /// Translates the body once for each atom that the domain may have, and combines the results.
    pub(super) async fn ground(
        &mut self,
        binder: Binder,
        local: Local,
        domain: &BooleanMatrix,
        body: &Expr,
        polarity: Polarity,
    ) -> Translated<Value> {
        let mut bits = Vec::new();
        let mut numbers = Vec::new();
        let mut cells = Vec::new();
        for &(atom, is_member) in &domain.cells {
            self.locals[local.0] = BooleanMatrix::new(1, [(atom, Bit::TRUE)]).into();
            self.grounded.push((local, atom));
            let value = self.value(body, polarity).await?;
            self.grounded.pop();
            match (binder, value) {
                (Binder::All, Value::Truth(holds)) => bits.push(self.factory.circuit.or(!is_member, holds)),
                (Binder::Some, Value::Truth(holds)) => bits.push(self.factory.circuit.and(is_member, holds)),
                (Binder::Sum, value) => {
                    let number = self.as_number(value);
                    numbers.push(
                        number.into_iter().map(|bit| self.factory.circuit.and(is_member, bit)).collect(),
                    );
                }
                (_, value) => {
                    let rest = self.as_matrix(value);
                    cells.extend(
                        self.factory.product(&BooleanMatrix::new(1, [(atom, is_member)]), &rest)?.cells,
                    );
                    self.factory.check_capacity(0, cells.len())?;
                }
            }
            self.charge().await?;
        }
        let circuit = &mut self.factory.circuit;
        Ok(match binder {
            Binder::All => Value::Truth(circuit.all(bits)),
            Binder::Some | Binder::SomeSubset => Value::Truth(circuit.any(bits)),
            Binder::Sum => Value::Number(circuit.sum(&numbers, self.bounds.bitwidth)),
            Binder::Comprehension => BooleanMatrix::new(body.arity + 1, cells).into(),
        })
    }
}
