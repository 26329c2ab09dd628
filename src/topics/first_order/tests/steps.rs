//! The steps that a student reads.

use crate::testing::assert_steps;

#[test]
fn each_tool_tells_its_steps() {
    assert_steps!("clauses", "clauses", "forall a. P(a) -> exists y. R(a, y) & forall a. Q(a, y)", "");
    assert_steps!("prenex", "prenex", "(forall x. P(x)) -> (exists y. Q(x, y)) & exists x. P(x)", "");
    assert_steps!("unify", "unify", "P(a, x, f(g(y))) = P(z, f(z), f(u))", "");
    assert_steps!(
        "evaluate",
        "evaluate",
        "domain := integers mod 3\nforall x. exists y. x + y = 0 & ~(y = 1)",
        ""
    );
    assert_steps!("herbrand", "herbrand", "P(a), forall x. P(x) -> P(f(x)) |- P(f(f(a)))", "");
    assert_steps!(
        "tableau",
        "tableau",
        "a = b, forall x. P(x) -> exists y. Q(f(x), y); P(a) |- exists y. Q(f(b), y)",
        "",
    );
    assert_steps!(
        "prove",
        "prove",
        "forall x. f(x) = x | Q(x)\n~Q(a)\nR(b)\n|- exists x. P(x) -> P(f(a))",
        ""
    );
}
