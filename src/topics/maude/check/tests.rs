//! The checker accepts an answer, and rejects it when it is spoilt.

use std::rc::Rc;

use crate::run::{Meter, finish};
use crate::topics::maude::check::Equality;
use crate::topics::maude::syntax::module::{Instance, Module, Term, Variables};
use crate::topics::maude::syntax::{Question, read};

const MODULE: &str = "fmod M is pr NAT . pr EXT-BOOL .
    sorts Item Bag . subsort Item < Bag . ops a b : -> Item . op none : -> Bag .
    op __ : Bag Bag -> Bag [assoc comm id: none] . op pair : Bag Bag -> Bag .
    op size : Bag -> Nat . op half : Nat -> Nat .
    vars I J : Item . vars B C : Bag . var N : Nat . var Z : NzNat .
    eq size(none) = 0 . eq size(I B) = s size(B) . eq half(s s N) = s half(N) .
    endfm";

const EMPTY: usize = 0;
const ADDED: usize = 1;
const HALF: usize = 2;

/// Each text is a list of pairs, as in `B =? a /\ I =? b`.
fn pairs(texts: &[&str]) -> (Rc<Module>, Vec<Vec<[Term; 2]>>) {
    let commands: String = texts.iter().map(|text| format!(" unify {text} .")).collect();
    let (commands, _) = read(&format!("{MODULE}{commands}")).ok().unwrap();
    let module = commands[0].module.clone();
    let sides = |question| if let Question::Unify(sides) = question { sides } else { unreachable!() };
    (module, commands.into_iter().map(|command| sides(command.question)).collect())
}

fn bindings(pairs: &[[Term; 2]]) -> Vec<(Term, Term)> {
    pairs.iter().cloned().map(|[variable, value]| (variable, value)).collect()
}

fn unifies(goal: &str, unifier: &str) -> bool {
    let (module, lists) = pairs(&[goal, unifier]);
    Equality::new(&module, Variables::Unknowns).unifies(&lists[0], &bindings(&lists[1]))
}

/// Whether the left side of `claim` reduces to its right side; or, with a solution, whether that solves it. The
/// proof has the index of each equation that it uses, with the values of its variables.
fn follows(claim: &str, solution: Option<&str>, proof: &[(usize, &str)]) -> bool {
    let texts = [claim, solution.unwrap_or(claim)].into_iter().chain(proof.iter().map(|step| step.1));
    let (module, lists) = pairs(&Vec::from_iter(texts));
    let variables = if solution.is_some() { Variables::Unknowns } else { Variables::Constants };
    let mut checker = Equality::new(&module, variables);
    let instance = |(&(equation, _), values): (&(usize, &str), &Vec<[Term; 2]>)| Instance {
        equation,
        bindings: bindings(values),
        around: [None, None],
    };
    let is_learnt = proof.iter().zip(&lists[2..]).all(|step| checker.learn(&instance(step)));
    let [left, right] = &lists[0][0];
    let holds = match solution {
        Some(_) => finish(checker.solves(&lists[0], &bindings(&lists[1]), 100, &Meter::default())),
        None => finish(checker.reduces(left, right, 100, &Meter::default())),
    };
    is_learnt && holds.unwrap()
}

const SIZE_OF_A: &[(usize, &str)] = &[(ADDED, "I =? a /\\ B =? none"), (EMPTY, "B =? B")];

#[test]
fn a_spoilt_unifier_is_rejected() {
    assert!(unifies("a B =? b C", "B =? b /\\ C =? a"));
    assert!(!unifies("a B =? b C", "B =? a /\\ C =? b"), "swapped values");
    assert!(!unifies("a B =? b C", "B =? b"), "a missing binding");
    assert!(!unifies("a B =? b C", "B =? b b /\\ C =? a"), "an operand too many");
    assert!(!unifies("pair(a, B) =? pair(b, C)", "B =? b /\\ C =? a"), "an axiom that is not declared");
    assert!(!unifies("B =? a /\\ B =? b", "B =? a"), "only the first equation");
}

#[test]
fn a_value_of_the_wrong_sort_is_rejected() {
    assert!(unifies("I =? B", "B =? I") && unifies("Z =? N + 1", "Z =? N + 1"));
    for binding in ["I =? B", "I =? a b", "I =? none", "Z =? 0", "Z =? N * 2", "N =? 1 quo N"] {
        assert!(!unifies(binding, binding), "{binding}");
    }
}

#[test]
fn a_spoilt_reduction_is_rejected() {
    assert!(follows("size(a) =? 1", None, SIZE_OF_A));
    assert!(!follows("size(a) =? 2", None, SIZE_OF_A), "another result");
    assert!(!follows("size(a) =? s size(none)", None, SIZE_OF_A), "a result from half way");
    assert!(!follows("size(a) =? 1", None, &SIZE_OF_A[..1]), "a missing step");
    assert!(!follows("size(b) =? 1", None, SIZE_OF_A), "the steps for another term");
    let ill_sorted = [(ADDED, "I =? a b /\\ B =? none"), SIZE_OF_A[1]];
    assert!(!follows("size(a b) =? 1", None, &ill_sorted), "a bag for an item");
}

#[test]
fn only_an_associative_operator_has_operands_around_an_instance() {
    let (module, lists) = pairs(&["N =? 0"]);
    let instance = |after| Instance { equation: HALF, bindings: bindings(&lists[0]), around: [None, after] };
    let mut checker = Equality::new(&module, Variables::Constants);
    assert!(checker.learn(&instance(None)));
    assert!(!checker.learn(&instance(Some(lists[0][0][1].clone()))));
}

#[test]
fn a_wrong_calculation_is_rejected() {
    for (term, right, wrong) in [
        ("2 + N + 3", "N + 5", "5"),
        ("sd(2, 7)", "5", "0"),
        ("7 quo 2", "3", "4"),
        ("2 ^ 3", "8", "9"),
        ("lcm(4, 6)", "12", "24"),
        ("modExp(3, 4, 5)", "1", "81"),
        ("6 xor 3", "5", "7"),
        ("2 divides 6", "true", "false"),
        ("3 <= 3", "true", "false"),
        ("I == J", "false", "true"),
        ("true and-then 1 > 1", "false", "true"),
        ("if N > 0 then 1 + 1 else 0 fi", "if N > 0 then 2 else 0 fi", "2"),
    ] {
        assert!(follows(&format!("{term} =? {right}"), None, &[]), "{term}");
        assert!(!follows(&format!("{term} =? {wrong}"), None, &[]), "{term}");
    }
}

#[test]
fn a_spoilt_solution_is_rejected() {
    let goal = "size(C) + N =? 3";
    assert!(follows(goal, Some("C =? a /\\ N =? 2"), SIZE_OF_A));
    assert!(!follows(goal, Some("C =? a /\\ N =? 3"), SIZE_OF_A), "another number");
    assert!(!follows(goal, Some("N =? 2"), SIZE_OF_A), "a missing binding");
    assert!(!follows("Z + 1 =? 1", Some("Z =? 0"), &[]), "the wrong sort");
    assert!(!follows("I == J =? false", Some("I =? a"), &[]), "not for every value of `J`");
}
