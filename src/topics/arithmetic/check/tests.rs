//! The checkers for arithmetic and for orders.

use num_rational::BigRational;

use super::linear::excess;
use super::{are_contradictory, is_true_of_numbers, same_in_dense_orders, same_on_integers};
use crate::check::Check;
use crate::logic::tests::read;
use crate::logic::{Atom, Certificate, Deduction, Formula, Linear, Numbers, numeral};
use crate::run::{Meter, finish};

fn literals(text: &str) -> Vec<Formula> {
    text.split(';').map(read).collect()
}

fn sum(parts: &[(usize, i32)]) -> Deduction {
    Deduction::Sum(parts.iter().map(|&(index, factor)| (index, factor.into())).collect())
}

fn proof(steps: &[Deduction]) -> Certificate {
    Certificate { steps: steps.to_vec(), split: None }
}

fn variable(name: &str) -> Linear {
    Linear::variable(&name.into())
}

#[test]
fn a_comparison_is_read_with_its_coefficients() {
    let linear = |text: &str| {
        let comparison = read(text);
        let sides = comparison.atoms().next().unwrap().arguments();
        let Linear { terms, constant } = excess(&sides[0], &sides[1]);
        terms.iter().map(|(name, factor)| format!("{factor}{name} ")).collect::<String>()
            + &constant.to_string()
    };
    assert_eq!(linear("3 * (y - 2 * x) < -(x - 4) * 2"), "-4x 3y -8");
    assert_eq!(linear("(x - x + 2) * y = y + y + 1"), "-1");
    assert_eq!(linear("x <= 1/3"), "3x -1");
}

#[test]
fn wrong_values_are_rejected() {
    let holds = |text: &str, x: &str| {
        let formula = read(text);
        let Some(Atom::Relation(relation, sides)) = formula.atoms().next() else { panic!("{text}") };
        is_true_of_numbers(*relation, sides, &|_| -> BigRational { numeral(x).unwrap() })
    };
    for (text, right, wrong) in [
        ("2 * x - 1 = 5", "3", "2"),
        ("1 - x < 0", "2", "1"),
        ("-x >= 1/2", "-0.5", "0.5"),
        ("x != 0", "1", "0"),
        ("divides(3, x + 1)", "-4", "4"),
    ] {
        assert!(holds(text, right) && !holds(text, wrong), "{text}");
    }
}

#[test]
fn a_spoilt_sum_of_inequalities_is_rejected() {
    let refutes = |text: &str, steps: &[Deduction]| {
        are_contradictory(&literals(text), Some(&proof(steps)), Numbers::Rationals)
    };
    let both = [sum(&[(0, 1), (1, 1)])];
    assert!(refutes("x < y; y <= x", &both));
    assert!(!refutes("x <= y; y <= x", &both), "neither is strict");
    assert!(!refutes("x < y; y <= x", &[sum(&[(0, 2), (1, 1)])]), "the variables do not cancel");
    assert!(!refutes("x < y; x <= y", &[sum(&[(0, 1), (1, -1)])]), "a factor is negative");
    assert!(!refutes("x < y; y <= x", &[sum(&[(0, 1), (2, 1)])]), "it cites what is not there");
    assert!(!refutes("x < y; y <= x", &[]), "it ends too soon");
}

#[test]
fn what_holds_only_of_integers_is_rejected_elsewhere() {
    let between = literals("0 < x; x < 1");
    let rounded = proof(&[sum(&[(0, 1), (1, 1)])]);
    assert!(are_contradictory(&between, Some(&rounded), Numbers::Integers));
    assert!(!are_contradictory(&between, Some(&rounded), Numbers::Rationals));

    // The cases are `x ≥ 0` and `x < 0`, and each is the third inequality of its branch.
    let split = |above: usize, below: usize| {
        let branches = [above, below].map(|other| proof(&[sum(&[(other, 1), (2, 1)])]));
        Certificate { steps: Vec::new(), split: Some((variable("x"), Box::new(branches))) }
    };
    let apart = literals("x <= -1; x >= 0");
    assert!(are_contradictory(&apart, Some(&split(0, 1)), Numbers::Integers));
    assert!(!are_contradictory(&apart, Some(&split(0, 0)), Numbers::Integers), "one branch stays open");
    assert!(!are_contradictory(&apart, Some(&split(0, 1)), Numbers::Rationals));
}

#[test]
fn a_shear_may_not_mention_its_own_variable() {
    let erase = proof(&[Deduction::Shear("x".into(), -&variable("x"))]);
    assert!(!are_contradictory(&literals("x >= 1"), Some(&erase), Numbers::Integers));
    let shift = proof(&[Deduction::Shear("x".into(), variable("y")), sum(&[(0, 1), (1, 1)])]);
    assert!(are_contradictory(&literals("x > y; x < y"), Some(&shift), Numbers::Integers));
}

#[test]
fn trichotomy_needs_all_its_cases() {
    let refutes = |text: &str| are_contradictory(&literals(text), None, Numbers::Integers);
    assert!(refutes("x != y; ~(x < y); ~(y < x)"));
    assert!(!refutes("x = y; ~(x < y); ~(y < x)"));
    assert!(!refutes("x != y; ~(x < y); ~(y < z)"));
    assert!(!refutes("x != y; ~(x < y)"));
}

#[test]
fn automata_reject_a_spoilt_elimination() {
    let compare = |p: &str, q: &str, naturals| {
        finish(same_on_integers(&read(p), &read(q), naturals, &Meter::default()))
    };
    for (input, right, spoilt) in [
        ("exists x. y < x & x < z", "y + 1 < z", ["y < z", "y + 2 < z", "z + 1 < y"]),
        ("exists x. 2 * x + 1 = y", "divides(2, y + 1)", ["divides(2, y)", "divides(4, y + 1)", "true"]),
        ("forall x. x > y -> x > 0", "y >= 0", ["y > 0", "y >= -1", "y >= 0 & y != 1000"]),
        ("exists x. p & x < y", "p", ["~p", "p & y > 0", "true"]),
    ] {
        assert_eq!(compare(input, right, false), Check::Confirmed, "{input}");
        for wrong in spoilt {
            assert_eq!(compare(input, wrong, false), Check::Refuted, "{wrong}");
        }
    }
    assert_eq!(compare("exists x. x < y", "y > 0", true), Check::Confirmed);
    assert_eq!(compare("exists x. x < y", "true", true), Check::Refuted, "that is so of the integers");
}

#[test]
fn order_types_reject_a_spoilt_elimination() {
    let compare = |p: &str, q: &str| finish(same_in_dense_orders(&read(p), &read(q), &Meter::default()));
    for (input, right, spoilt) in [
        ("exists x. y < x & x < z", "y < z", ["y <= z", "z < y", "y != z"]),
        ("exists x. 0 < x & x < y & x < 1", "0 < y", ["1 < y", "0 < y & y != 1/2", "false"]),
        ("exists x. forall y. x <= y", "false", ["true", "z < 0", "p"]),
        ("forall x. p | x < y", "p", ["~p", "p | y > 0", "true"]),
    ] {
        assert_eq!(compare(input, right), Check::Confirmed, "{input}");
        for wrong in spoilt {
            assert_eq!(compare(input, wrong), Check::Refuted, "{wrong}");
        }
    }
}
