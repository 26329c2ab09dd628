//! Judging a student's work.

use crate::testing::practice::expect;

#[test]
fn any_right_line_is_accepted_and_its_law_is_named() {
    expect(
        "dlo  exists x. a < x & x < b  b > a  finished between
        dlo  forall x. x < a -> x < b  ~exists x. ~(x < a -> x < b)  right dual",
    );
}

#[test]
fn common_mistakes_are_named() {
    expect("dlo  forall x. x < a -> x < b  a < b  wrong strictness");
}
