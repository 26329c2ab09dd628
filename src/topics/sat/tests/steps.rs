//! The steps that a student reads.

use crate::testing::assert_steps;

#[test]
fn each_tool_tells_its_steps() {
    assert_steps!("dp", "dp", "p | q | r, ~p | ~q, ~q | ~r, q | ~r, ~p | r, s | ~s", "");
    assert_steps!("dpll", "dpll", "p <-> q, q <-> r |- p <-> r", "");
    assert_steps!("cdcl", "cdcl", "a -> b, b & c -> d, a & c -> e, ~(d & e)", "decisions=a,c");
    assert_steps!("resolution", "resolution", "{{p, q}, {~p, q}, {p, ~q}, {~p, ~q}, {p, q, r}}", "");
    assert_steps!("hyper", "hyper", "p | q, r, q & r -> s, ~p |- s", "sign=negative");
    assert_steps!(
        "core",
        "core",
        "a | b\nrain -> wet\nrain & cold & (cold -> wet)\n|- wet",
        "cores=5 repairs=5"
    );
}
