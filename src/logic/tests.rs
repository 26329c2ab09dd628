//! Printing and then parsing gives back the same tree, in every notation.

use std::rc::Rc;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::parse::{Dialect, parse};
use super::*;
use crate::run::{Meter, finish};
use crate::text::Severity;

fn read_in(text: &str, dialect: Dialect) -> Formula {
    let parsed = finish(parse(text, dialect, &Meter::default())).unwrap();
    assert!(
        parsed.diagnostics.iter().all(|it| it.severity != Severity::Error),
        "{text}: {:?}",
        parsed.diagnostics
    );
    assert_eq!(parsed.document.lines().count(), 1, "{text}");
    parsed.document.claim()
}

pub fn read(text: &str) -> Formula {
    read_in(text, Dialect::default())
}

fn compound(leaf: BoxedStrategy<Formula>, quantifiers: bool) -> impl Strategy<Value = Formula> {
    use Connective::*;
    leaf.prop_recursive(5, 40, 4, move |inner| {
        let quantifier =
            (select(vec![Quantifier::Forall, Quantifier::Exists]), select(vec!["x", "v", "y_1"]));
        prop_oneof![
            inner.clone().prop_map(|operand| operand.negated()),
            (select(vec![Junction::And, Junction::Or]), prop::collection::vec(inner.clone(), 2..5))
                .prop_map(|(junction, operands)| Formula::join(junction, operands)),
            (select(vec![Implies, Iff, Xor, Nand, Nor]), inner.clone(), inner.clone())
                .prop_map(|(connective, p, q)| Formula::binary(connective, p, q)),
            (quantifier, inner).prop_map(move |((quantifier, variable), body)| match quantifiers {
                true => Formula::quantified(quantifier, variable.into(), body),
                false => body,
            }),
        ]
    })
}

/// The names are the awkward ones: they look like operators, or spell one when put side by side.
fn proposition() -> BoxedStrategy<Formula> {
    let names =
        vec!["p", "v", "V", "T", "x", "o", "r", "n", "a", "d", "A", "p_1", "q2", "x'", "año", "orange", "φ"];
    prop_oneof![
        8 => select(names).prop_map(|name| Formula::atom(Atom::Proposition(name.into()))),
        1 => any::<bool>().prop_map(Formula::constant),
    ]
    .boxed()
}

fn term() -> impl Strategy<Value = Term> {
    let leaf = prop_oneof![
        select(vec!["x", "v", "y_1"]).prop_map(|name| Term::Variable(name.into())),
        select(vec!["a", "socrates"]).prop_map(|name| Term::Function(name.into(), Vec::new())),
        select(vec!["0", "1", "42", "0.5", "1/3"]).prop_map(|digits| Term::Numeral(digits.into())),
    ];
    leaf.prop_recursive(3, 10, 2, |inner| {
        prop_oneof![
            prop::collection::vec(inner.clone(), 1..3)
                .prop_map(|arguments| Term::Function("f".into(), arguments)),
            inner.clone().prop_map(|operand| Term::Negative(Box::new(operand))),
            (select(vec![Operator::Plus, Operator::Minus, Operator::Times]), inner.clone(), inner)
                .prop_map(|(operator, a, b)| Term::Arithmetic(operator, Box::new([a, b]))),
        ]
    })
}

fn first_order_atom() -> BoxedStrategy<Formula> {
    use Relation::*;
    prop_oneof![
        proposition(),
        prop::collection::vec(term(), 1..3)
            .prop_map(|terms| Formula::atom(Atom::Predicate("P".into(), Rc::new(terms)))),
        (select(vec![Equal, Unequal, Less, AtMost, Greater, AtLeast, Divides]), term(), term())
            .prop_map(|(relation, a, b)| Formula::atom(Atom::Relation(relation, Rc::new([a, b])))),
    ]
    .boxed()
}

fn reads_back(formula: &Formula, notation: Notation) -> Result<(), TestCaseError> {
    let (text, digital) = (Printer::new(notation).formula(formula), notation == Notation::Digital);
    for strict in [None, Some(notation)] {
        let again = read_in(&text, Dialect { digital, strict, ..Dialect::default() });
        prop_assert!(again == *formula, "{text} came back as {}", Printer::ASCII.formula(&again));
    }
    Ok(())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn propositional_formulas_read_back_in_every_notation(formula in compound(proposition(), false)) {
        <Notation as strum::IntoEnumIterator>::iter().try_for_each(|notation| reads_back(&formula, notation))?;
    }

    #[test]
    fn first_order_formulas_read_back_in_every_notation_that_has_them(formula in compound(first_order_atom(), true)) {
        [Notation::Unicode, Notation::Ascii, Notation::Classic].into_iter().try_for_each(|notation| reads_back(&formula, notation))?;
    }

    #[test]
    fn subsumers_agree_with_comparing_every_pair(sets in prop::collection::vec(prop::collection::btree_set(0u8..7, 0..5), 0..12)) {
        let lists: Vec<Vec<u8>> = sets.iter().map(|set| set.iter().copied().collect()).collect();
        let found = finish(subsumers(&lists, &Meter::default()));
        for (index, set) in sets.iter().enumerate() {
            let redundant = sets.iter().enumerate().any(|(at, other)| other.is_subset(set) && (other != set || at < index));
            prop_assert_eq!(found[index].is_some(), redundant);
            prop_assert!(found[index].is_none_or(|by| sets[by].is_subset(set) && found[by].is_none()));
        }
    }
}

/// From numbers as DIMACS has them.
pub fn clause(numbers: &[i32]) -> Vec<Literal> {
    numbers
        .iter()
        .map(|&number| Variable::new(number.unsigned_abs() as usize - 1).literal(number > 0))
        .collect()
}
