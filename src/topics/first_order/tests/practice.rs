//! Judging a student's work.

use crate::testing::list;
use crate::testing::practice::{expect, follow_hints, judge};

#[test]
fn any_right_line_is_accepted_and_its_law_is_named() {
    expect(
        "prenex  (forall x. P(x)) -> q  exists x. P(x) -> q  finished quantifier-out-of-conditional
        prenex  (forall x. P(x)) | (forall x. Q(x))  (forall x. P(x)) | (forall y. Q(y))  right renaming
        prenex  (forall x. P(x)) | (forall x. Q(x))  forall x y. P(x) | Q(y)  finished quantifier-out
        skolem  forall x. exists y. R(x, y)  forall x. R(x, g(x))  finished skolem-function
        skolem  forall z x. x = z | exists y. R(x, y)  forall z x. x = z | R(x, f(x))  finished skolem-function
        skolem  forall z x. x = z | exists y. R(x, y)  forall z x. x = z | R(x, f(x, z))  finished skolem-function
        skolem  (forall x. P(x)) -> q  P(c) -> q  finished skolem-constant
        skolem  exists x. forall y. exists z. R(x, y, z)  forall y. R(c, y, f(y))  finished skolem-constant skolem-function
        skolem  (forall x. exists y. R(x, y)) & (forall u. exists w. S(u, w))  forall x u. R(x, f(x)) & S(u, g(u))  finished skolem-function",
    );
}

#[test]
fn common_mistakes_are_named() {
    expect(
        "prenex  P(x) & exists x. Q(x)  exists x. P(x) & Q(x)  wrong capture
        prenex  (forall x. P(x)) -> q  forall x. P(x) -> q  wrong unflipped-condition
        prenex  (forall x. P(x)) | (forall x. Q(x))  forall x. P(x) | Q(x)  wrong merged-quantifiers
        prenex  q & forall x. exists y. R(x, y)  q & exists y. forall x. R(x, y)  wrong swapped-quantifiers
        skolem  forall x. exists y. R(x, y)  forall x. R(x, c)  wrong missing-argument
        skolem  (exists x. P(x)) & (exists x. Q(x))  P(c) & Q(c)  wrong name-in-use
        skolem  P(a) & exists x. Q(x)  P(a) & Q(a)  wrong name-in-use
        skolem  (exists x. P(x)) -> q  P(c) -> q  wrong universal-named",
    );
    let report = judge("skolem", "forall x. exists y. R(x, y)", "forall x. R(x, c)");
    assert_eq!((list(&report["structure"]["domain"]).len(), &report["checked"]), (2, &true.into()));
}

#[test]
fn chosen_steps_follow_the_rules_of_their_method() {
    expect(
        "tableau  p | q, ~p |- q  stack 1  wrong stack
        tableau  p | q, ~p |- q  branch 1; close 2 4; open  wrong open
        tableau  p | q, ~p |- q  branch 1; close 2 4; close 3 5  finished close
        tableau  exists x. P(x) |- P(a)  instance 1 a  wrong instance
        tableau  exists x. P(x) |- P(a)  witness 1; close 2 3  wrong close
        tableau  exists x. P(x) |- P(a)  witness 1; open  finished open
        tableau  a = b, P(a) |- P(b)  equals 1 2; close 3 4  finished close",
    );
}

#[test]
fn hints_close_a_tableau_that_needs_instances() {
    for text in [
        "|- exists x. D(x) -> forall y. D(y)",
        "a = b, forall x. R(x, f(x)) |- R(a, f(b))",
        "forall x. exists y. R(x, y), P(a) |- exists z. R(a, z)",
    ] {
        assert!(follow_hints("tableau", text).contains("is valid"));
    }
}
