//! What a student may have done at the top of a formula: the laws, and the common ways to get them wrong.
//! Conditions on variables are not looked at, since whether a step is right is decided elsewhere.

use crate::logic::{Connective, Formula, Junction, Name, Quantifier, Shape};
use crate::topics::normal_forms::engine::{Law, basic_laws};

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Mistake {
    HalfDeMorgan,
    MissedNegation,
    Converse,
    Conditional,
    NegatedConditional,
    HalfBiconditional,
    Distribution,
    UnflippedQuantifier,
    UnflippedCondition,
    SwappedQuantifiers,
    MergedQuantifiers,
    LostNegation,
    /// This mistake and the ones below are not found as rewrites, but by other signs.
    Capture,
    MissingArgument,
    NameInUse,
    UniversalNamed,
    Strictness,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    Law(Law),
    Mistake(Mistake),
}

fn implies(p: &Formula, q: &Formula) -> Formula {
    Formula::binary(Connective::Implies, p.clone(), q.clone())
}

fn join(junction: Junction, p: &Formula, q: &Formula) -> Formula {
    Formula::join(junction, [p.clone(), q.clone()])
}

fn binder(formula: &Formula) -> Option<(Quantifier, &Name, &Formula)> {
    if let Shape::Quantified(quantifier, name, body) = formula.shape() {
        Some((*quantifier, name, body))
    } else {
        None
    }
}

/// Each way to multiply one operand out: with another, or with all the others. `product` gets the
/// junction to be multiplied out, and the factor.
fn products(
    junction: Junction,
    operands: &[Formula],
    product: impl Fn(&[Formula], &Formula) -> Formula,
) -> Vec<Formula> {
    let mut results = Vec::new();
    for (at, operand) in operands.iter().enumerate() {
        let parts @ [_, _, ..] = operand.operands_of(junction.dual()) else { continue };
        let without = |gone: [usize; 2]| {
            operands
                .iter()
                .enumerate()
                .filter(move |(index, _)| !gone.contains(index))
                .map(|(_, kept)| kept.clone())
        };
        results.push(product(parts, &Formula::join(junction, without([at, at]))));
        for other in (0..operands.len()).filter(|&other| other != at && operands.len() > 2) {
            results.push(Formula::join(
                junction,
                without([at, other]).chain([product(parts, &operands[other])]),
            ));
        }
    }
    results
}

/// Like quantifiers on several operands, as one around them all.
fn merged(junction: Junction, operands: &[Formula], quantifier: Quantifier) -> Option<Formula> {
    let like_binder = |operand| binder(operand).filter(|&(found, ..)| found == quantifier);
    let (_, name, _) = operands.iter().filter_map(like_binder).nth(1)?;
    let bodies =
        operands.iter().map(|operand| like_binder(operand).map_or(operand, |(.., body)| body).clone());
    Some(Formula::quantified(quantifier, name.clone(), Formula::join(junction, bodies)))
}

/// The formula with the quantifier of this operand around it, perhaps as its dual.
fn pulled(formula: &Formula, at: usize, flips: bool) -> Option<Formula> {
    let (quantifier, name, body) = binder(&formula.operands()[at])?;
    let mut operands = formula.operands().to_vec();
    operands[at] = body.clone();
    Some(Formula::quantified(
        if flips { quantifier.dual() } else { quantifier },
        name.clone(),
        formula.with_operands(operands),
    ))
}

/// The formula with its first two quantifiers exchanged, if they are alike or unlike as asked.
fn swapped(formula: &Formula, are_alike: bool) -> Option<Formula> {
    let (outer, x, body) = binder(formula)?;
    let (inner, y, matrix) = binder(body).filter(|&(inner, ..)| (inner == outer) == are_alike)?;
    Some(matrix.clone().with_prefix(&[(inner, y.clone()), (outer, x.clone())]))
}

/// The quantifier that distributes over this junction.
fn distributing(junction: Junction) -> Quantifier {
    if junction == Junction::And { Quantifier::Forall } else { Quantifier::Exists }
}

pub fn laws(formula: &Formula) -> Vec<(Law, Formula)> {
    let mut found = basic_laws(formula);
    let mut add =
        |law, results: &mut dyn Iterator<Item = Formula>| found.extend(results.map(|result| (law, result)));
    match formula.shape() {
        &Shape::Junction(junction, ref operands) => {
            let product = |parts: &[Formula], factor: &Formula| {
                Formula::join(junction.dual(), parts.iter().map(|part| join(junction, factor, part)))
            };
            add(Law::Distribution(junction.dual()), &mut products(junction, operands, product).into_iter());
            add(
                Law::QuantifierOut(junction),
                &mut (0..operands.len()).filter_map(|at| pulled(formula, at, false)),
            );
            add(
                Law::SharedQuantifier(junction),
                &mut merged(junction, operands, distributing(junction)).into_iter(),
            );
        }
        Shape::Binary(Connective::Implies, [p, q]) => {
            add(Law::Contraposition, &mut [implies(&q.negated(), &p.negated())].into_iter());
            add(
                Law::QuantifierOutOfConditional,
                &mut [pulled(formula, 0, true), pulled(formula, 1, false)].into_iter().flatten(),
            );
        }
        Shape::Binary(Connective::Iff, [p, q]) => {
            add(Law::TwoConditionals, &mut [join(Junction::And, &implies(p, q), &implies(q, p))].into_iter())
        }
        Shape::Not(operand) => {
            if let Shape::Binary(Connective::Implies, [p, q]) = operand.shape() {
                add(Law::NegatedConditional, &mut [join(Junction::And, p, &q.negated())].into_iter());
            }
        }
        Shape::Quantified(quantifier, name, body) => {
            let dual = Formula::quantified(quantifier.dual(), name.clone(), body.negated()).negated();
            add(Law::QuantifierDuality, &mut [dual].into_iter());
            add(Law::LikeQuantifiers, &mut swapped(formula, true).into_iter());
        }
        _ => {}
    }
    found
}

pub fn mistakes(formula: &Formula) -> Vec<(Mistake, Formula)> {
    use Junction::{And, Or};
    let labelled = |mistake: Mistake, results: Vec<Formula>| {
        Vec::from_iter(results.into_iter().map(|result| (mistake, result)))
    };
    let groups = match formula.shape() {
        Shape::Not(operand) => match operand.shape() {
            Shape::Junction(junction, operands) => {
                let negated_except = |spared: usize| {
                    operands.iter().enumerate().map(move |(at, operand)| {
                        if at == spared { operand.clone() } else { operand.negated() }
                    })
                };
                let missed = [*junction, junction.dual()].into_iter().flat_map(|outer| {
                    (0..operands.len()).map(move |spared| Formula::join(outer, negated_except(spared)))
                });
                let halves = vec![
                    Formula::join(*junction, negated_except(usize::MAX)),
                    Formula::join(junction.dual(), operands.iter().cloned()),
                ];
                vec![
                    labelled(Mistake::HalfDeMorgan, halves),
                    labelled(Mistake::MissedNegation, missed.collect()),
                ]
            }
            Shape::Binary(Connective::Implies, [p, q]) => {
                let (not_p, not_q) = (p.negated(), q.negated());
                vec![labelled(
                    Mistake::NegatedConditional,
                    vec![implies(&not_p, &not_q), implies(p, &not_q), implies(&not_p, q)],
                )]
            }
            Shape::Quantified(quantifier, name, body) => {
                let halves = [(*quantifier, body.negated()), (quantifier.dual(), body.clone())];
                vec![labelled(
                    Mistake::UnflippedQuantifier,
                    halves.map(|(kind, body)| Formula::quantified(kind, name.clone(), body)).into(),
                )]
            }
            _ => vec![labelled(Mistake::LostNegation, vec![operand.clone()])],
        },
        Shape::Binary(Connective::Implies, [p, q]) => vec![
            labelled(
                Mistake::Converse,
                vec![implies(q, p), join(Or, p, &q.negated()), implies(&p.negated(), &q.negated())],
            ),
            labelled(
                Mistake::Conditional,
                vec![join(Or, p, q), join(And, &p.negated(), q), join(And, p, q), join(And, p, &q.negated())],
            ),
            labelled(Mistake::UnflippedCondition, pulled(formula, 0, false).into_iter().collect()),
        ],
        Shape::Binary(Connective::Iff, [p, q]) => {
            vec![labelled(
                Mistake::HalfBiconditional,
                vec![implies(p, q), implies(q, p), join(And, p, q), join(Or, &implies(p, q), &implies(q, p))],
            )]
        }
        &Shape::Junction(junction, ref operands) => {
            let inverted = |parts: &[Formula], factor: &Formula| {
                Formula::join(junction, parts.iter().map(|part| join(junction.dual(), factor, part)))
            };
            let once = |at: usize| {
                move |parts: &[Formula], factor: &Formula| {
                    let part = |(index, operand): (usize, &Formula)| {
                        if index == at { join(junction, factor, operand) } else { operand.clone() }
                    };
                    Formula::join(junction.dual(), parts.iter().enumerate().map(part))
                }
            };
            let wrong = [
                products(junction, operands, inverted),
                products(junction, operands, once(0)),
                products(junction, operands, once(1)),
            ];
            let merged = merged(junction, operands, distributing(junction).dual());
            vec![
                labelled(Mistake::Distribution, wrong.concat()),
                labelled(Mistake::MergedQuantifiers, merged.into_iter().collect()),
            ]
        }
        _ => vec![labelled(Mistake::SwappedQuantifiers, swapped(formula, false).into_iter().collect())],
    };
    groups.concat()
}
