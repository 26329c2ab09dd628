//! Judging a student's work.

use proptest::prelude::*;

use crate::testing::oracle::{ATOMS, column, formulas, seeded, table};
use crate::testing::practice::{expect, judge};
use crate::testing::string;

#[test]
fn any_right_line_is_accepted_and_its_law_is_named() {
    expect(
        "cnf  (p -> q) -> r  ~(p -> q) | r  right implication
        cnf  (p -> q) & (r -> s) & (s -> t)  (q | ~p) & (~r | s) & (~s | t)  finished implication
        cnf  ~(p & q) -> r  (~p | ~q) -> r  right de-morgan
        cnf  ~(p -> q) | r  (p & ~q) | r  right negated-conditional
        cnf  p | (q & r)  (q | p) & (p | r)  finished distribution
        dnf  (p | q) & (p | r)  p | (q & r)  finished distribution
        cnf  p -> q  ~q -> ~p  right contraposition
        cnf  p <-> q  (p -> q) & (q -> p)  right two-conditionals
        cnf  p | (q & r)  (r & q) | p  right commutativity
        cnf  (p <-> q) <-> (q <-> (r <-> p))  r  finished
        cnf  p -> q  (p) -> q  unchanged
        nnf  ~forall x. P(x)  exists x. ~P(x)  finished negated-quantifier
        nnf  forall x. P(x) -> q  ~exists x. ~(P(x) -> q)  right quantifier-duality",
    );
}

#[test]
fn common_mistakes_are_named() {
    expect(
        "nnf  ~(p & q)  ~p & ~q  wrong half-de-morgan
        cnf  ~(p | q) | r  (p & q) | r  wrong half-de-morgan
        cnf  (p -> q) -> r  (~p | q) | ~r  wrong converse
        cnf  ~(p -> q)  ~p -> ~q  wrong negated-conditional
        cnf  p | (q & r)  (p | q) & r  wrong distribution
        dnf  p <-> q  p -> q  wrong half-biconditional
        nnf  ~forall x. P(x)  forall x. ~P(x)  wrong unflipped-quantifier
        cnf  p -> q  r  wrong",
    );
}

#[test]
fn hints_say_where_then_the_rule_then_the_step() {
    let hints = ["?", "?; r; ?", "?;?;?;?"]
        .map(|work| judge("nnf", "r & ~(p & q)", work)["practice"]["hint"].clone());
    assert_eq!(hints[0]["text"], "Look at `¬(p ∧ q)`.");
    assert!(string(&hints[1]["text"]).contains("De Morgan") && hints[1]["entry"].is_null());
    assert_eq!(hints[2]["entry"], "r ∧ (¬p ∨ ¬q)");
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_line_is_wrong_just_if_its_truth_table_differs_and_the_values_show_it(before in formulas(2), after in formulas(2)) {
        prop_assume!(before.len() + after.len() < 400);
        let attempt = judge("cnf", &before, &after)["practice"]["attempts"][0].clone();
        prop_assert_eq!(attempt["judgement"] == "wrong", table(&before) != table(&after));
        if let Some(note) = attempt["note"].as_str() {
            let row = (0..2).fold(!0, |rows, atom| rows & if note.contains(&format!("`{}` true", ATOMS[atom])) { column(atom) } else { !column(atom) });
            prop_assert_eq!([&before, &after].map(|it| table(it) & row != 0), [true, false].map(|it| it == note.contains("line before holds")));
        }
    }
}
