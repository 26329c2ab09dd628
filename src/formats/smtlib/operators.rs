//! SMT-LIB's operators, said with the connectives and with `+`, `−` and `*`.

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::expressions::Expression;
use super::terms::Reader;
use super::value::{Denotation, Value};
use super::{Attempt, malformed, refuse, unsupported};
use crate::logic::{Atom, Connective, Formula, Junction, Operator, Relation, Term};
use crate::text::message;

const OPERATORS: &str = "not and or => xor = distinct ite < <= > >= + - * / div mod abs";
/// The most arguments of an operator whose formula gets deeper with each, or grows with their square.
const MAX_ARGUMENTS: usize = 1000;

/// The `3` of `(_ divisible 3)`.
fn divisible(head: Expression) -> Option<BigRational> {
    let [underscore, name, modulus] = head.parts()[..] else { return None };
    modulus.number().filter(|_| underscore.token() == Some("_") && name.symbol() == Some("divisible"))
}

pub fn is_operator(head: Expression) -> bool {
    OPERATORS.split(' ').any(|name| head.symbol() == Some(name)) || divisible(head).is_some()
}

fn relate(relation: Relation, left: &Term, right: &Term) -> Formula {
    Formula::atom(Atom::Relation(relation, [left.clone(), right.clone()].into()))
}

fn combine(operator: Operator, left: Term, right: Term) -> Term {
    Term::Arithmetic(operator, Box::new([left, right]))
}

/// A long sum is made of halves, so that it is not deep.
fn sum(terms: &[Term]) -> Term {
    match terms.split_at(if terms.len() > 16 { terms.len() / 2 } else { terms.len() - 1 }) {
        ([], _) => terms[0].clone(),
        (first, rest) => combine(Operator::Plus, sum(first), sum(rest)),
    }
}

fn ite(condition: &Formula, then: Formula, otherwise: Formula) -> Formula {
    let case = |condition, value| Formula::join(Junction::And, [condition, value]);
    Formula::join(Junction::Or, [case(condition.clone(), then), case(condition.negated(), otherwise)])
}

struct Arguments<'a> {
    expressions: &'a [Expression<'a>],
    values: Vec<Value>,
}

impl Arguments<'_> {
    fn refuse<T>(&self, index: usize, key: &'static str) -> Attempt<T> {
        refuse(self.expressions[index], message!(key))
    }

    fn truths(&self, range: std::ops::Range<usize>) -> Attempt<Vec<Formula>> {
        let truth = |at: usize| match &self.values[at].denotation {
            Denotation::Truth(formula) => Ok(formula.clone()),
            Denotation::Number(_) => self.refuse(at, "smt.sort.bool"),
        };
        range.map(truth).collect()
    }

    fn numbers(&self, range: std::ops::Range<usize>) -> Attempt<Vec<Term>> {
        let number = |at: usize| match &self.values[at].denotation {
            Denotation::Number(term) => Ok(term.clone()),
            Denotation::Truth(_) => self.refuse(at, "smt.sort.number"),
        };
        range.map(number).collect()
    }

    /// A comparison holds of each two neighbours, but `distinct` of every pair.
    fn compare(&self, name: &str, is_boolean: bool, whole: Expression) -> Attempt<Formula> {
        let count = self.values.len();
        let pairs = (0..count).flat_map(|a| {
            let end = if name == "distinct" { count } else { count.min(a + 2) };
            (a + 1..end).map(move |b| (a, b))
        });
        let links: Vec<Formula> = if is_boolean && matches!(name, "=" | "distinct") {
            let sides = self.truths(0..count)?;
            let connective = if name == "=" { Connective::Iff } else { Connective::Xor };
            pairs.map(|(a, b)| Formula::binary(connective, sides[a].clone(), sides[b].clone())).collect()
        } else {
            let sides = self.numbers(0..count)?;
            let sign = name.replace("distinct", "!=").into();
            let atom = |a: usize, b: usize| Atom::apply(&sign, vec![sides[a].clone(), sides[b].clone()]);
            pairs.map(|(a, b)| Formula::atom(atom(a, b)).spanning(whole.span())).collect()
        };
        Ok(Formula::join(Junction::And, links))
    }

    fn divisor(&self, index: usize) -> Attempt<&BigRational> {
        self.values[index]
            .constant
            .as_ref()
            .filter(|divisor| !divisor.is_zero())
            .map_or_else(|| self.refuse(index, "smt.divisor"), Ok)
    }
}

impl Reader<'_> {
    #[inline(never)]
    pub fn apply(
        &mut self,
        head: Expression,
        expressions: &[Expression],
        values: Vec<Value>,
        whole: Expression,
    ) -> Attempt<Value> {
        let name = head.symbol().unwrap_or("divisible");
        let all = 0..values.len();
        let is_boolean = matches!(values[all.end - 1].denotation, Denotation::Truth(_));
        let arguments = Arguments { expressions, values };
        let chain = |connective, formulas: Vec<Formula>| {
            formulas.into_iter().reduce(|p, q| Formula::binary(connective, p, q))
        };
        let formula = match (name, all.end) {
            ("xor" | "distinct" | "div", count) if count > MAX_ARGUMENTS => {
                return refuse(head, message!("smt.too-many", name = name, most = MAX_ARGUMENTS));
            }
            ("not", 1) => arguments.truths(all)?[0].negated(),
            ("and", _) => Formula::join(Junction::And, arguments.truths(all)?),
            ("or", _) => Formula::join(Junction::Or, arguments.truths(all)?),
            ("=>", count @ 2..) => {
                let premises = Formula::join(Junction::And, arguments.truths(0..count - 1)?);
                Formula::binary(Connective::Implies, premises, arguments.truths(count - 1..count)?.remove(0))
            }
            ("xor", 2..) => chain(Connective::Xor, arguments.truths(all)?).expect("there are some"),
            ("ite", 3) if is_boolean => match &arguments.truths(all)?[..] {
                [condition, then, otherwise] => ite(condition, then.clone(), otherwise.clone()),
                _ => unreachable!("there are three"),
            },
            ("=" | "<" | "<=" | ">" | ">=" | "distinct", 2..) => {
                arguments.compare(name, is_boolean, whole)?
            }
            ("divisible", 1) => relate(
                Relation::Divides,
                &Term::number(&divisible(head).expect("it is known")),
                &arguments.numbers(all)?[0],
            )
            .spanning(whole.span()),
            ("+" | "-" | "*", _) | ("/" | "div", 2..) | ("mod", 2) | ("abs", 1) | ("ite", 3) => {
                return self.calculate(name, arguments, whole);
            }
            _ => return malformed(whole),
        };
        Ok(Value::from(Denotation::Truth(formula), &arguments.values))
    }

    fn calculate(&mut self, name: &str, arguments: Arguments, whole: Expression) -> Attempt<Value> {
        let values = &arguments.values;
        let zero = Term::Numeral("0".into());
        let terms = arguments.numbers(usize::from(name == "ite")..values.len())?;
        let constants: Option<Vec<&BigRational>> =
            values.iter().map(|value| value.constant.as_ref()).collect();
        self.has_minus |= name == "-";
        let term = match (name, &terms[..], constants.as_deref()) {
            ("+", _, Some(all)) => return Ok(Value::number(all.iter().copied().sum())),
            ("*", _, Some(all)) => return Ok(Value::number(all.iter().copied().product())),
            ("-", _, Some([only])) => return Ok(Value::number(-*only)),
            ("-", _, Some([first, rest @ ..])) => {
                return Ok(Value::number(*first - rest.iter().copied().sum::<BigRational>()));
            }
            ("/", _, Some([first, ..])) => {
                let divide = |quotient, index| arguments.divisor(index).map(|divisor| quotient / divisor);
                return (1..values.len()).try_fold((*first).clone(), divide).map(Value::number);
            }
            ("+", ..) => sum(&terms),
            ("-", [only], _) => Term::Negative(Box::new(only.clone())),
            ("-", [first, rest @ ..], _) => combine(Operator::Minus, first.clone(), sum(rest)),
            ("*", ..) => {
                let variable_factors: Vec<_> =
                    values.iter().zip(&terms).filter(|(value, _)| value.constant.is_none()).collect();
                let [(_, term)] = variable_factors[..] else {
                    return refuse(whole, message!("arithmetic.product", text = whole.quoted()));
                };
                let coefficient = values.iter().filter_map(|value| value.constant.as_ref()).product();
                combine(Operator::Times, Term::number(&coefficient), term.clone())
            }
            ("ite", [then, otherwise], _) => {
                let condition = arguments.truths(0..1)?.remove(0);
                let equals = |unknown: &Term, value| relate(Relation::Equal, unknown, value);
                return Ok(self.unknown("t", values, &|unknown| {
                    ite(&condition, equals(&unknown, then), equals(&unknown, otherwise))
                }));
            }
            ("abs", [only], _) => {
                let is_negative = relate(Relation::Less, only, &zero);
                let equals = |unknown: &Term, value: &Term| relate(Relation::Equal, unknown, value);
                return Ok(self.unknown("t", values, &|unknown| {
                    ite(
                        &is_negative,
                        equals(&unknown, &Term::Negative(Box::new(only.clone()))),
                        equals(&unknown, only),
                    )
                }));
            }
            // `(div a b c)` is `(div (div a b) c)`.
            ("div", ..) => {
                let mut quotient = values[0].clone();
                for index in 1..values.len() {
                    [quotient, _] = self.divide(quotient, arguments.divisor(index)?, whole);
                }
                return Ok(quotient);
            }
            ("mod", ..) => {
                let [_, remainder] = self.divide(values[0].clone(), arguments.divisor(1)?, whole);
                return Ok(remainder);
            }
            _ => return unsupported(whole),
        };
        Ok(Value::from(Denotation::Number(term), values))
    }

    /// The quotient and the remainder of Euclid's division: the remainder is never negative, whatever the signs.
    fn divide(&mut self, dividend: Value, divisor: &BigRational, whole: Expression) -> [Value; 2] {
        let remainder = |quotient| {
            let multiple = combine(Operator::Times, Term::number(divisor), quotient);
            combine(Operator::Minus, dividend.term(), multiple)
        };
        let define = |quotient| {
            let remainder = remainder(quotient);
            let bounds = [
                relate(Relation::AtMost, &Term::Numeral("0".into()), &remainder),
                relate(Relation::Less, &remainder, &Term::number(&divisor.abs())),
            ];
            Formula::join(Junction::And, bounds.map(|bound| bound.spanning(whole.span())))
        };
        let quotient = self.unknown("q", std::slice::from_ref(&dividend), &define);
        let remainder =
            Value { denotation: Denotation::Number(remainder(quotient.term())), ..quotient.clone() };
        [quotient, remainder]
    }
}
