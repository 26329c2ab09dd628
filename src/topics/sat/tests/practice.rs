//! Judging a student's work.

use crate::testing::practice::expect;

#[test]
fn chosen_steps_follow_the_rules_of_their_method() {
    expect(
        "dpll  {p, q}, {~p, q}, {~q, r}  unit p  wrong unit
        dpll  {p, q}, {~p, q}, {~q, r}  pure q  wrong pure
        dpll  {p, q}, {~p, q}, {~q, r}  split ~q; unit p; unit ~p  unreadable
        dpll  {p, q}, {~p, q}, {~q, r}  split ~q; unit p; backtrack; unit r  finished unit
        dp  {p, q}, {~p, q}, {~q}  eliminate p; unit q  finished unit
        cdcl  {~a, b}, {~a, ~b}, {c, a}  decide a; decide c  wrong decide
        cdcl  {~a, b}, {~a, ~b}, {c, a}  decide a; propagate b; learn  wrong learn
        cdcl  {~a, b}, {~a, ~b}, {c, a}  decide a; propagate b; analyse ~b; learn; backjump 1  wrong backjump
        cdcl  {~a, b}, {~a, ~b}, {c, a}  decide a; propagate b; analyse ~b; learn; backjump 0; propagate ~a; propagate c  finished propagate
        resolution  {p, q}, {~p, ~q}  resolve 1 2  wrong resolve
        resolution  {p, q}, {~p, ~q}  saturated  finished saturated
        resolution  {p, q}, {~p}  saturated  wrong saturated",
    );
}
