//! The checker for set constraints.

use std::collections::BTreeMap;

use super::is_satisfied;
use crate::topics::sets::syntax::{Constraint, Goal, Kind, Shape, Term, Variable};

fn set(elements: &[i32]) -> Term {
    Term::listing(elements.iter().map(|&element| Term::integer(element)))
}

/// Each pair is written as a number of two digits.
fn relation(pairs: &[i32]) -> Term {
    Term::listing(pairs.iter().map(|pair| Term::pair(&Term::integer(pair / 10), &Term::integer(pair % 10))))
}

fn unknown() -> Term {
    Term::new(Shape::Variable(Variable::Named("X".into())))
}

/// The constraint on these arguments, with the unknown as its last.
fn goal(kind: Kind, given: &[Term]) -> Goal {
    Constraint::new(kind, true, [given, &[unknown()]].concat()).into()
}

fn accepts(goal: &Goal, value: &Term) -> bool {
    is_satisfied(goal, &BTreeMap::from([(unknown(), value.clone())]))
}

#[test]
fn a_spoilt_witness_is_rejected_and_satisfies_the_negation() {
    let number = |value: i32| Term::integer(value);
    let r = || relation(&[12, 23]);
    for (kind, given, right, spoilt) in [
        (Kind::Equal, vec![set(&[1, 2])], set(&[2, 1]), [set(&[1]), number(1)]),
        (Kind::In, vec![number(2)], set(&[1, 2, 3]), [set(&[1, 3]), set(&[])]),
        (Kind::Less, vec![number(2)], number(3), [number(2), number(1)]),
        (Kind::AtMost, vec![number(2)], number(2), [number(1), number(-2)]),
        (Kind::Subset, vec![set(&[1, 2, 3])], set(&[0, 1, 2, 3]), [set(&[1, 3]), set(&[1, 2])]),
        (Kind::Disj, vec![set(&[1, 2, 3])], set(&[4]), [set(&[2]), set(&[3, 4])]),
        (Kind::Un, vec![set(&[1]), set(&[3])], set(&[1, 3]), [set(&[1]), set(&[1, 2, 3])]),
        (Kind::Inters, vec![set(&[1, 2]), set(&[2, 3])], set(&[2]), [set(&[]), set(&[1, 2])]),
        (Kind::Diff, vec![set(&[1, 2]), set(&[2, 3])], set(&[1]), [set(&[3]), set(&[1, 3])]),
        (Kind::Size, vec![set(&[1, 1, 3])], number(2), [number(3), number(1)]),
        (Kind::Pfun, vec![], r(), [relation(&[12, 13]), set(&[1])]),
        (Kind::Apply, vec![r(), number(2)], number(3), [number(1), number(2)]),
        (Kind::Dom, vec![r()], set(&[1, 2]), [set(&[2, 3]), set(&[1, 2, 3])]),
        (Kind::Ran, vec![r()], set(&[2, 3]), [set(&[1, 2]), set(&[2])]),
        (Kind::Inv, vec![r()], relation(&[21, 32]), [r(), relation(&[21])]),
        (Kind::Id, vec![set(&[1, 2])], relation(&[11, 22]), [relation(&[11]), relation(&[12, 21])]),
        (Kind::Comp, vec![r(), relation(&[31])], relation(&[21]), [relation(&[32]), relation(&[])]),
        (Kind::Dres, vec![set(&[2]), r()], relation(&[23]), [relation(&[12]), r()]),
        (Kind::Dares, vec![set(&[2]), r()], relation(&[12]), [relation(&[23]), r()]),
        (Kind::Rres, vec![r(), set(&[2])], relation(&[12]), [relation(&[23]), r()]),
        (Kind::Rares, vec![r(), set(&[2])], relation(&[23]), [relation(&[12]), r()]),
        (Kind::Rimg, vec![r(), set(&[2])], set(&[3]), [set(&[1]), set(&[2, 3])]),
        (Kind::Oplus, vec![r(), relation(&[14])], relation(&[14, 23]), [relation(&[12, 14, 23]), r()]),
    ] {
        let name: &str = kind.into();
        let goal = goal(kind, &given);
        assert!(accepts(&goal, &right) && !accepts(&goal.negated(), &right), "{name}");
        assert!(
            spoilt.iter().all(|wrong| !accepts(&goal, wrong) && accepts(&goal.negated(), wrong)),
            "{name}"
        );
    }
}

#[test]
fn a_witness_of_the_wrong_sort_or_with_a_variable_satisfies_nothing() {
    let subset = goal(Kind::Subset, &[set(&[])]);
    assert!(accepts(&subset, &set(&[1])));
    for wrong in [Term::integer(1), unknown(), Term::listing([unknown()])] {
        assert!(!accepts(&subset, &wrong) && !accepts(&subset.negated(), &wrong));
    }
}

#[test]
fn a_witness_must_satisfy_every_conjunct_and_some_disjunct() {
    let members = || vec![goal(Kind::In, &[Term::integer(1)]), goal(Kind::In, &[Term::integer(2)])];
    assert!(accepts(&Goal::All(members()), &set(&[1, 2])) && !accepts(&Goal::All(members()), &set(&[1])));
    assert!(accepts(&Goal::Any(members()), &set(&[2])) && !accepts(&Goal::Any(members()), &set(&[3])));
}
