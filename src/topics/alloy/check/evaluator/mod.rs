//! The value of a relational expression in an instance, straight from the definitions. It works on
//! sets of tuples, and knows nothing of bounds, matrices or circuits.
//!
//! The tests in `check/tests.rs` show that it rejects spoilt instances.

mod scope;

use std::pin::Pin;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::run::Meter;
use crate::topics::alloy::syntax::relational::{
    Arithmetic, Atom, Binary, Binder, Expr, Form, Instance, Local, Nary, TupleSet, Unary,
};

const MAX_TUPLES: usize = 2_000_000;

type Value = Rc<TupleSet>;

pub struct Evaluator<'a> {
    instance: &'a Instance,
    meter: &'a Meter,
    /// Whether arithmetic wraps round. If not, it is exact, which shows whether an answer depends on overflow.
    wraps: bool,
    locals: FxHashMap<Local, Value>,
    /// The values of closed expressions, by address. The expression is held too, so that its address is not reused.
    cache: FxHashMap<usize, (Expr, Value)>,
    /// Whether a quantifier over subsets was taken as false. Only its witnesses are tried, so that may be wrong.
    pub has_guessed: bool,
}

/// A formula is true if it has the one tuple of arity 0.
fn truth(holds: bool) -> TupleSet {
    holds.then(Vec::new).into_iter().collect()
}

fn sum(set: &TupleSet) -> i64 {
    let integer = |tuple: &Vec<Atom>| if let [Atom::Integer(value)] = tuple[..] { value } else { 0 };
    set.iter().map(integer).fold(0, i64::saturating_add)
}

fn starting_with(set: &TupleSet, first: Atom) -> impl Iterator<Item = &Vec<Atom>> {
    set.range(vec![first]..).take_while(move |tuple| tuple[0] == first)
}

/// Collects the tuples, or gives `None` if there are too many.
fn collect_bounded(tuples: impl Iterator<Item = Vec<Atom>>) -> Option<TupleSet> {
    let tuples = Vec::from_iter(tuples.take(MAX_TUPLES + 1));
    (tuples.len() <= MAX_TUPLES).then(|| tuples.into_iter().collect())
}

fn join(left: &TupleSet, right: &TupleSet) -> Option<TupleSet> {
    collect_bounded(left.iter().flat_map(|tuple| {
        let (start, last) = tuple.split_at(tuple.len() - 1);
        starting_with(right, last[0]).map(move |other| [start, &other[1..]].concat())
    }))
}

fn closure(relation: &TupleSet) -> Option<TupleSet> {
    let mut paths = relation.clone();
    let mut newest = relation.clone();
    while !newest.is_empty() {
        newest = join(&newest, relation)?;
        newest.retain(|pair| paths.insert(pair.clone()));
    }
    Some(paths)
}

impl<'a> Evaluator<'a> {
    pub fn new(instance: &'a Instance, wraps: bool, meter: &'a Meter) -> Evaluator<'a> {
        Evaluator {
            instance,
            meter,
            wraps,
            locals: FxHashMap::default(),
            cache: FxHashMap::default(),
            has_guessed: false,
        }
    }

    /// `None` if some value is too large to hold.
    pub async fn holds(&mut self, formula: &Expr) -> Option<bool> {
        Some(!self.value(formula).await?.is_empty())
    }

    pub fn value<'b>(&'b mut self, expr: &'b Expr) -> Pin<Box<dyn Future<Output = Option<Value>> + 'b>> {
        Box::pin(async move {
            if let Some((_, value)) = self.cache.get(&expr.address()) {
                return Some(value.clone());
            }
            let value = match &expr.form {
                Form::Local(local) => return Some(self.locals[local].clone()),
                Form::Relation(id) => self.instance.relations[id.0].clone().into(),
                Form::Empty => Value::default(),
                Form::Number(number) => self.number(*number).into(),
                Form::Unary(operator, operand) => {
                    let operand = self.value(operand).await?;
                    self.unary(*operator, &operand)?.into()
                }
                Form::Binary(operator, left, right) => {
                    let (left, right) = (self.value(left).await?, self.value(right).await?);
                    self.meter.spend(left.len()).await;
                    self.binary(*operator, &left, &right)?.into()
                }
                Form::Nary(operator, operands) => self.nary(*operator, operands).await?.into(),
                Form::Conditional([condition, yes, no]) => {
                    let case = if self.holds(condition).await? { yes } else { no };
                    self.value(case).await?
                }
                Form::Let(bindings, body) => {
                    let mut values = Vec::new();
                    for (local, value) in bindings {
                        values.push((*local, self.value(value).await?));
                    }
                    self.locals.extend(values);
                    self.value(body).await?
                }
                Form::Bind(binder, local, domain, body) => {
                    self.bind(*binder, *local, domain, body).await?.into()
                }
            };
            self.meter.spend(8 + 4 * value.len()).await;
            if expr.free.is_empty() {
                self.cache.insert(expr.address(), (expr.clone(), value.clone()));
            }
            Some(value)
        })
    }

    fn wrapped(&self, number: i64) -> i64 {
        let unused_bits = 64 - self.instance.bitwidth.max(1);
        if self.wraps { number << unused_bits >> unused_bits } else { number }
    }

    fn number(&self, number: i64) -> TupleSet {
        (self.instance.bitwidth > 0).then(|| vec![Atom::Integer(self.wrapped(number))]).into_iter().collect()
    }

    fn unary(&self, operator: Unary, set: &TupleSet) -> Option<TupleSet> {
        Some(match operator {
            Unary::Not => truth(set.is_empty()),
            Unary::AtMost(most) => truth(set.len() <= most),
            Unary::Transpose => set.iter().map(|pair| vec![pair[1], pair[0]]).collect(),
            Unary::Closure => closure(set)?,
            Unary::Identity => set.iter().map(|atom| atom.repeat(2)).collect(),
            Unary::Count => self.number(set.len() as i64),
            Unary::Sum => self.number(sum(set)),
        })
    }

    fn binary(&self, operator: Binary, left: &TupleSet, right: &TupleSet) -> Option<TupleSet> {
        let integer = |set| self.wrapped(sum(set));
        Some(match operator {
            Binary::Iff | Binary::Equal => truth(left == right),
            Binary::Subset => truth(left.is_subset(right)),
            Binary::Less => truth(integer(left) < integer(right)),
            Binary::Arithmetic(operator) => self.number(calculate(operator, integer(left), integer(right))),
            Binary::Join => join(left, right)?,
            Binary::Product => {
                collect_bounded(left.iter().flat_map(|a| right.iter().map(|b| [&a[..], b].concat())))?
            }
            Binary::Intersection => left & right,
            Binary::Difference => left - right,
            Binary::Override => {
                let kept = left.iter().filter(|tuple| starting_with(right, tuple[0]).next().is_none());
                kept.chain(right).cloned().collect()
            }
            Binary::Domain => right.iter().filter(|tuple| left.contains(&tuple[..1])).cloned().collect(),
            Binary::Range => {
                left.iter().filter(|tuple| right.contains(&tuple[tuple.len() - 1..])).cloned().collect()
            }
        })
    }

    async fn nary(&mut self, operator: Nary, operands: &[Expr]) -> Option<TupleSet> {
        let mut union = TupleSet::new();
        let mut count = 0;
        for operand in operands {
            let value = self.value(operand).await?;
            match operator {
                Nary::And if value.is_empty() => return Some(truth(false)),
                Nary::Or if !value.is_empty() => return Some(truth(true)),
                _ => union.extend(value.iter().cloned()),
            }
            count += value.len();
        }
        Some(match operator {
            Nary::And | Nary::Or => truth(operator == Nary::And),
            Nary::Union => union,
            Nary::Disjoint => truth(union.len() == count),
        })
    }

    async fn bind(&mut self, binder: Binder, local: Local, domain: &Expr, body: &Expr) -> Option<TupleSet> {
        let domain = self.value(domain).await?;
        let instance = self.instance;
        // A witness is no more than a value that is worth trying first.
        let witnesses = instance.witnesses.iter().filter(|(variable, set)| {
            *variable == local && set.is_subset(&domain) && (binder == Binder::SomeSubset || set.len() == 1)
        });
        let hints = witnesses.map(|(_, set)| set.clone()).filter(|_| binder != Binder::Sum);
        let atoms = domain.iter().map(|atom| TupleSet::from([atom.clone()]));
        let mut total = 0i64;
        let mut collected = TupleSet::new();
        for choice in hints.chain(atoms.filter(|_| binder != Binder::SomeSubset)).map(Rc::new) {
            self.locals.insert(local, choice.clone());
            let value = self.value(body).await?;
            match binder {
                Binder::All if value.is_empty() => return Some(truth(false)),
                Binder::Some | Binder::SomeSubset if !value.is_empty() => return Some(truth(true)),
                Binder::Sum => total = total.saturating_add(sum(&value)),
                Binder::Comprehension => collected.extend(self.binary(Binary::Product, &choice, &value)?),
                _ => {}
            }
        }
        self.has_guessed |= binder == Binder::SomeSubset;
        Some(match binder {
            Binder::Sum => self.number(total),
            Binder::Comprehension => collected,
            _ => truth(binder == Binder::All),
        })
    }
}

/// Division by zero gives what Alloy's circuit happens to give.
fn calculate(operator: Arithmetic, a: i64, b: i64) -> i64 {
    match operator {
        Arithmetic::Add => a.saturating_add(b),
        Arithmetic::Subtract => a.saturating_sub(b),
        Arithmetic::Multiply => a.saturating_mul(b),
        Arithmetic::Divide => a.checked_div(b).unwrap_or(-a.signum()),
        Arithmetic::Remainder => a.checked_rem(b).unwrap_or(a),
    }
}
