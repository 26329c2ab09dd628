//! The checkers say no when they should. The property tests show that they say yes.

use super::*;
use crate::check::Check;
use crate::logic::tests::read;
use crate::logic::{Element, Sign, Structure};
use crate::run::{Meter, finish};

#[test]
fn quantifiers_that_move_as_they_may_not_are_refuted() {
    let moves = |before: &str, after: &str| is_prenex_form(&read(before), &read(after));
    assert!(moves("(forall x. P(x)) & forall y. Q(y)", "forall z. P(z) & Q(z)"));
    assert!(!moves("(forall x. P(x)) | forall y. Q(y)", "forall z. P(z) | Q(z)"), "they do not distribute");
    assert!(!moves("forall x. exists y. R(x, y)", "exists y. forall x. R(x, y)"), "they are exchanged");
    assert!(!moves("P(x) & exists x. Q(x)", "exists x. P(x) & Q(x)"), "a variable is captured");
    assert!(!moves("(forall x. P(x)) -> q", "forall x. P(x) -> q"), "it is no negation normal form");
    assert!(!moves("(forall x. P(x)) & q", "exists x. P(x) & q"));
}

#[test]
fn a_skolem_symbol_must_be_new_and_have_its_arguments() {
    let names = |before: &str, after: &str, symbol: &str| {
        is_skolem_form(&read(before), &read(after), &[symbol.into()], &mut Default::default())
    };
    assert!(names("forall x. exists y. R(x, y)", "forall z. R(z, f(z))", "f"));
    assert!(!names("forall x. exists y. R(x, y)", "forall x. R(x, c)", "c"));
    assert!(!names("exists y. R(c, y)", "R(c, c)", "c"));
    assert!(!names(
        "forall x. exists y. P(x) & forall x. R(x, y)",
        "forall x. P(x) & forall x. R(x, f(x))",
        "f"
    ));
}

#[test]
fn a_first_order_step_must_follow_from_its_instances() {
    let clause = |text: &str| Vec::from_iter(text.split('|').filter(|it| !it.is_empty()).map(read));
    let step = |premises: &[&str], conclusion| {
        follows(&Vec::from_iter(premises.iter().map(|it| clause(it))), &clause(conclusion))
    };
    assert!(step(&["a = b | q", "P(f(a))"], "P(f(b)) | q") && step(&["P(x)", "~P(x)"], ""));
    assert!(!step(&["a = b | q", "P(f(a))"], "P(f(b))"), "a literal is lost");
    assert!(!step(&["P(x)", "~P(a)"], ""), "the unifier is not applied");
    assert!(!step(&["f(a) = f(b)"], "a = b"));
}

#[test]
fn a_unifier_must_be_one_and_be_most_general() {
    let equations = |text: &str| -> Vec<[crate::logic::Term; 2]> {
        read(text).atoms().map(|atom| [0, 1].map(|side| atom.arguments()[side].clone())).collect()
    };
    let solves = |problem: &str, answer: Option<&str>| {
        is_most_general(&equations(problem), answer.map(equations).as_deref())
    };
    assert!(solves("f(x, a) = f(y, z)", Some("y = x & z = a")) && solves("x = f(y) & y = g(x)", None));
    assert!(!solves("f(x, a) = f(y, z)", Some("x = a & y = a & z = a")));
    assert!(!solves("f(x, a) = f(y, z)", Some("x = a & z = a")));
    assert!(!solves("f(x) = f(a)", None));
}

#[test]
fn a_tableau_may_not_reuse_a_name_or_skip_a_branch() {
    let closes = |premises: &[&str], rest: Vec<Move>| {
        let premises: Vec<_> = premises.iter().map(|it| read(it)).collect();
        let moves: Vec<Move> = premises.iter().cloned().map(Move::Premise).chain(rest).collect();
        finish(is_closed_tableau(&premises, &moves, &Meter::default())) == Check::Confirmed
    };
    let of_a = || {
        vec![
            Move::Line(read("P(a)"), vec![0], Some(crate::logic::Term::constant("a"))),
            Move::Close(vec![1, 2]),
        ]
    };
    assert!(closes(&["forall x. P(x)", "~P(a)"], of_a()) && !closes(&["exists x. P(x)", "~P(a)"], of_a()));
    let split = |cases: &[&str]| Move::Split(0, cases.iter().map(|it| vec![read(it)]).collect());
    let premises = ["p | q", "~p", "~q"];
    assert!(closes(&premises, vec![split(&["p", "q"]), Move::Close(vec![1, 3]), Move::Close(vec![2, 3])]));
    assert!(!closes(&premises, vec![split(&["p", "q"]), Move::Close(vec![1, 3]), Move::Close(vec![1, 3])]));
    assert!(!closes(&premises, vec![split(&["p", "q"]), Move::Close(vec![1, 3])]));
    assert!(!closes(&premises, vec![split(&["p"]), Move::Close(vec![1, 3])]));
}

#[test]
fn a_spoilt_structure_is_rejected() {
    let sentence = read("P(c) & (forall x. R(x, f(x)) & f(x) != x) & (exists x. ~P(x)) & ~exists x. R(x, x)");
    let is_model = |tables: [&[Element]; 4]| {
        let signs = [("c", 0, false), ("f", 1, false), ("P", 1, true), ("R", 2, true)]
            .map(|(name, arity, is_predicate)| Sign { name: name.into(), arity, is_predicate });
        let structure = Structure {
            domain: ["0", "1"].into_iter().map(Into::into).collect(),
            tables: signs.into_iter().zip(tables.map(<[_]>::to_vec)).collect(),
        };
        finish(is_true_in(&sentence, &structure, &Meter::default()))
    };
    assert!(is_model([&[0], &[1, 0], &[1, 0], &[0, 1, 1, 0]]));
    assert!(!is_model([&[1], &[1, 0], &[1, 0], &[0, 1, 1, 0]]), "the constant names another element");
    assert!(!is_model([&[0], &[1, 1], &[1, 0], &[0, 1, 1, 0]]), "the function has a fixed point");
    assert!(!is_model([&[0], &[1, 0], &[1, 1], &[0, 1, 1, 0]]), "there is no witness");
    assert!(!is_model([&[0], &[1, 0], &[1, 0], &[0, 1, 0, 0]]), "the last element is a counterexample");
    assert!(!is_model([&[0], &[1, 0], &[1, 0], &[0, 1, 1, 1]]), "what is denied has a witness");
}

#[test]
fn a_named_part_needs_a_new_predicate_of_all_its_variables() {
    let defines =
        |name: &str, body: &str| are_definitions([(&read(name), &read(body))], &mut Default::default());
    assert!(defines("D(x, y)", "P(x) | R(x, y)"));
    assert!(!defines("D(x)", "P(x) | R(x, y)"), "a variable is lost");
    assert!(!defines("P(x)", "~P(x)"), "the predicate is in use");
    assert!(!defines("D(f(x))", "P(x)"), "an argument is no variable");
}
