//! The steps that a student reads.

use crate::testing::assert_steps;

#[test]
fn each_tool_tells_its_steps() {
    assert_steps!("simplify", "simplify", "(true ==> (x <=> false)) ==> ~(y \\/ (false /\\ z) \\/ y)", "");
    assert_steps!("nnf", "nnf", "~((p <-> q) & forall x. P(x))", "iff=keep display=classic");
    assert_steps!("dnf", "dnf", "(p | (q & r)) & (~p | ~r)", "");
    assert_steps!("cnf_by_phase", "cnf", "~(p -> q) | (r & true & s)", "detail=phases display=ascii");
    assert_steps!("defcnf", "defcnf", "p_1 | (q & ~r)", "variant=plain");
    assert_steps!("minimize", "minimize", "A'B + AB + B'C", "notation=digital");
}
