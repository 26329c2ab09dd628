//! Judging a student's work.

use crate::testing::practice::expect;

#[test]
fn chosen_steps_follow_the_rules_of_their_method() {
    expect(
        "table  p -> q  true 2.3  wrong true
        table  p -> q  false 2.3  right false",
    );
}
