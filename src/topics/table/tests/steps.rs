//! The steps that a student reads.

use crate::testing::assert_steps;

#[test]
fn each_tool_tells_its_steps() {
    assert_steps!("table", "table", "p -> ~q, ~q |- p", "values=digits order=false-first");
}
