//! The checkers say no when they should. The property tests show that they say yes.

use super::*;
use crate::logic::tests::{clause, read};
use crate::logic::{Atoms, Clauses};
use crate::run::{Meter, finish};

fn compare(p: &str, q: &str) -> Check {
    finish(equivalent(&read(p), &read(q), &Abbreviations::default(), &Meter::default()))
}

#[test]
fn common_mistakes_are_refuted() {
    assert_eq!(compare("~(p & q)", "~p | ~q"), Check::Confirmed);
    assert_eq!(compare("~(p & q)", "~p & ~q"), Check::Refuted);
    assert_eq!(compare("p -> q", "q -> p"), Check::Refuted);
    assert_eq!(compare("~forall x. P(x)", "exists x. ~P(x)"), Check::Confirmed);
    assert_eq!(compare("~forall x. P(x)", "forall x. ~P(x)"), Check::Refuted);
    assert_eq!(compare("forall x. P(x)", "P(x)"), Check::Refuted);
    assert_eq!(compare("forall x. q | (P(x) & false)", "q"), Check::Confirmed);
    assert_eq!(compare("forall x. exists y. R(x, y)", "exists y. R(x, y)"), Check::Refuted);
}

#[test]
fn what_is_too_large_is_neither_confirmed_nor_refuted() {
    let chain =
        |order: &mut dyn Iterator<Item = u32>| order.map(|n| format!("p{n}")).collect::<Vec<_>>().join(" & ");
    assert_eq!(compare(&chain(&mut (0..900)), &chain(&mut (0..900).rev())), Check::TooLarge);
}

#[test]
fn names_must_be_fresh_and_not_circular() {
    let accepts = |input: &str, definitions: &[(&str, &str)]| {
        let definitions: Vec<_> = definitions.iter().map(|(name, body)| (read(name), read(body))).collect();
        Abbreviations::new([&read(input)].into_iter(), definitions.iter().map(|(name, body)| (name, body)))
            .is_some()
    };
    assert!(accepts("p | q", &[("a", "p | q"), ("b", "a & p")]));
    assert!(!accepts("p | a", &[("a", "p | q")]));
    assert!(!accepts("p", &[("a", "~a")]));
    assert!(!accepts("p", &[("a", "p"), ("a", "~p")]));
}

#[test]
fn a_corrupted_refutation_is_rejected() {
    let mut input = Clauses::default();
    [[1, 2], [-1, 2], [1, -2], [-1, -2]].iter().for_each(|numbers| input.push(&clause(numbers)));
    let replays = |proof: &[(&[i32], &[usize])]| {
        let lemmas: Vec<_> =
            proof.iter().map(|(numbers, antecedents)| (clause(numbers), antecedents.to_vec())).collect();
        finish(
            RupChecker::new(&input, 2)
                .refutes(lemmas.iter().map(|(lemma, ids)| (&lemma[..], ids.clone())), &Meter::default()),
        )
    };
    assert!(replays(&[(&[2], &[0, 1]), (&[], &[4, 2, 3])]));
    assert!(!replays(&[(&[2], &[0, 1])]), "it does not end in the empty clause");
    assert!(!replays(&[(&[2], &[0]), (&[], &[4, 2, 3])]), "an antecedent is missing");
    assert!(!replays(&[(&[-2], &[0, 1]), (&[], &[4, 0, 1])]), "the lemma is not what follows");
    assert!(!replays(&[(&[], &[4])]), "a lemma cites itself");
    assert!(!satisfies(&input, &[true, true]));
}

#[test]
fn a_spoilt_assignment_is_rejected() {
    let formula = read("(p -> q) & (q xor r) & (p nand r) & (r nor s) & (p <-> ~s) & (p | s)");
    let atoms = Atoms::of([&formula]);
    let model = [true, true, false, false];
    assert!(evaluate(&formula, &atoms, &model));
    for flipped in 0..model.len() {
        let mut spoilt = model;
        spoilt[flipped] = !spoilt[flipped];
        assert!(!evaluate(&formula, &atoms, &spoilt), "{spoilt:?}");
    }
}

#[test]
fn rows_are_recounted_unless_the_budget_is_too_small() {
    assert_eq!(count_models(&read("p -> q"), 2, 100), Some(3));
    assert_eq!(count_models(&read("p -> q"), 3, 100), Some(6), "an unused atom doubles them");
    assert_eq!(count_models(&read("p & ~p"), 1, 100), Some(0));
    assert_eq!(count_models(&read("(p xor q) xor (r xor s)"), 4, 2), None);
}
