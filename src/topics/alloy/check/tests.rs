//! The checker accepts an instance, and rejects it when it is spoilt.

use super::{Evaluator, is_instance};
use crate::run::{Meter, finish};
use crate::topics::alloy::syntax::relational::{Atom, Instance, TupleSet};
use crate::topics::alloy::syntax::{Resolver, parse};

const MODEL: &str = "open util/ordering[Day]
    sig Day {}
    abstract sig Person { likes: set Person, born: one Day, age: lone Int }
    sig Adult, Child extends Person {}
    fact { no iden & ^likes }
    run { some child: Child | plus[child.age, 1] = 0 } for exactly 3 Day, 2 Person, 2 Adult, 2 Child, 2 Int";

/// A tuple is a word, with a letter for each atom. The digits 0 to 3 are the integers -2 to 1.
const INSTANCE: &[(&str, &str)] = &[
    ("Int", "0 1 2 3"),
    ("Day/Ord", "o"),
    ("Day", "x y z"),
    ("first", "x"),
    ("next", "xy yz"),
    ("Person", "a c"),
    ("Adult", "a"),
    ("Child", "c"),
    ("likes", "ac"),
    ("born", "ax cz"),
    ("age", "c1"),
];

fn tuples(words: &str) -> TupleSet {
    let atom = |letter: char| match letter.to_digit(10) {
        Some(digit) => Atom::Integer(i64::from(digit) - 2),
        None => Atom::Object(letter as usize),
    };
    words.split_whitespace().map(|word| word.chars().map(atom).collect()).collect()
}

fn is_accepted(changes: &[(&str, &str)]) -> bool {
    let module = parse(MODEL).ok().unwrap();
    let model = Resolver::new(&module).ok().unwrap().model;
    let value = |name: &str| tuples(changes.iter().chain(INSTANCE).find(|it| it.0 == name).unwrap().1);
    let relations = model.relations.iter().map(|relation| value(&relation.name)).collect();
    let instance = Instance { relations, bitwidth: 2, witnesses: Vec::new() };
    let meter = Meter::default();
    let command = &model.commands[0];
    finish(is_instance(Evaluator::new(&instance, true, &meter), &model, &command.goal, &command.scope))
        .unwrap()
}

#[test]
fn instances_are_accepted() {
    assert!(is_accepted(&[]));
    assert!(is_accepted(&[("first", "z"), ("next", "zx xy"), ("likes", "")]));
}

#[test]
fn an_instance_that_breaks_a_formula_is_rejected() {
    assert!(!is_accepted(&[("likes", "ac ca")]), "the fact");
    assert!(!is_accepted(&[("age", "c2")]), "the command");
    assert!(!is_accepted(&[("born", "ax")]), "too few for `one`");
    assert!(!is_accepted(&[("age", "a0 a1 c1")]), "too many for `lone`");
    assert!(!is_accepted(&[("likes", "ax")]), "the type of a field");
    assert!(!is_accepted(&[("Adult", "a c")]), "extensions are disjoint");
    assert!(!is_accepted(&[("Adult", "")]), "`abstract`");
}

#[test]
fn an_instance_outside_its_scope_is_rejected() {
    assert!(!is_accepted(&[("Person", "a b c"), ("Adult", "a b"), ("born", "ax bx cz")]), "too many atoms");
    assert!(!is_accepted(&[("Day", "x z"), ("next", "xz")]), "too few for `exactly`");
    assert!(!is_accepted(&[("Int", "1 2 3")]), "a missing integer");
}

#[test]
fn an_order_that_is_not_total_is_rejected() {
    for next in ["xy", "xy xz", "xy yx", "xy yz zx", "xx yz"] {
        assert!(!is_accepted(&[("next", next)]), "{next}");
    }
    for first in ["", "y", "x y"] {
        assert!(!is_accepted(&[("first", first)]), "{first}");
    }
}
