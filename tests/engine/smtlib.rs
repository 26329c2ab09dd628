//! SMT-LIB in and out.

use std::time::Duration;

use proptest::prelude::*;
use proptest::sample::select;
use tollens::Job;

use crate::arithmetic::constraints;
use crate::numbers::z3;
use crate::oracle::seeded;
use crate::{ask, chain, list, request, string};

const DECLARED: &str = "(declare-const a Int) (declare-fun b () Int) (declare-const p Bool)
(define-fun larger ((a Int) (c Int)) Int (ite (< a c) c a))\n";

fn assertions() -> impl Strategy<Value = String> {
    let term =
        select(vec!["a", "b", "0", "3", "(- 2)"]).prop_map(String::from).prop_recursive(3, 8, 2, |inner| {
            let shapes = vec![
                "(+ S T)",
                "(- S T)",
                "(* 2 S)",
                "(div S 3)",
                "(mod S (- 4))",
                "(abs S)",
                "(ite p S T)",
                "(larger T S)",
                "(let ((a S) (b a)) T)",
            ];
            (select(shapes), inner.clone(), inner)
                .prop_map(|(shape, s, t)| shape.replace('S', &s).replace('T', &t))
        });
    let shapes = vec![
        "(< S T)",
        "(= S T)",
        "(distinct S T b)",
        "(=> p (>= S T 1))",
        "(xor p (= S T))",
        "(forall ((b Int)) (or (< b 0) (<= S T)))",
    ];
    (select(shapes), term.clone(), term)
        .prop_map(|(shape, s, t)| format!("(assert {})\n", shape.replace('S', &s).replace('T', &t)))
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn scripts_get_the_verdict_of_z3_where_that_is_installed(lines in prop::collection::vec(assertions(), 1..5)) {
        let script = format!("{DECLARED}{}(check-sat)", lines.concat());
        let report = ask("presburger", &script, "steps=0");
        prop_assume!(report["cause"] != "size");
        prop_assert!(report["verdict"] == "sat" || report["verdict"] == "unsat", "{}", report);
        prop_assert!(z3(&script).is_none_or(|verdict| report["verdict"] == verdict));
    }

    #[test]
    fn an_exported_problem_reads_back_with_its_verdict(lines in prop::collection::vec(constraints(), 2..7), naturals: bool) {
        let text = format!("{}\n|- exists x. x + x = a", lines.join("\n"));
        let mut job = Job::new(request("presburger", &text, if naturals { "domain=naturals" } else { "" }));
        job.advance(Duration::MAX);
        let wanted = if job.report().verdict() == tollens::Verdict::Valid { "unsat" } else { "sat" };
        let script = job.export("smtlib").unwrap();
        prop_assert_eq!(&ask("presburger", &script, "")["verdict"], wanted);
        prop_assert!(z3(&script).is_none_or(|verdict| verdict == wanted));
    }
}

#[test]
fn named_assertions_are_blamed_and_reals_are_dense() {
    let script = |sort| {
        format!(
            "(declare-const x {sort})\n(assert (! (< 0 x) :named low))\n(assert (< x 9))\n(assert (! (< x 1) :named high))"
        )
    };
    let report = ask("presburger", &script("Int"), "");
    assert_eq!(Vec::from_iter(list(&report["core"]).iter().map(|span| &span["line"])), [2, 4]);
    assert_eq!(report["lines"][2]["label"], "high");
    assert_eq!(ask("dlo", &script("Real"), "")["verdict"], "sat");
    assert_eq!(ask("presburger", &script("Real"), "")["diagnostics"][0]["fixes"][0]["action"]["tool"], "dlo");
    assert_eq!(ask("cdcl", &script("Int"), "")["diagnostics"][0]["fixes"][0]["action"]["tool"], "presburger");
}

#[test]
fn what_is_not_read_is_refused_by_name_at_its_place() {
    for (line, column, word) in [
        ("(push 1)", 2, "`push`"),
        ("(declare-const v (_ BitVec 8))", 18, "BitVec"),
        ("(declare-fun f (Int) Int)", 14, "`f`"),
        ("(assert (= (* a b) 6))", 12, "product"),
        ("(assert (= (div a b) 6))", 19, "divisor"),
        ("(assert (< a c))", 14, "`c`"),
        ("(assert (+ a 1))", 9, "formula"),
        ("(assert (< a 1)", 1, "never closed"),
    ] {
        let error = &ask("presburger", &format!("{DECLARED}{line}"), "")["diagnostics"][0];
        assert!(
            error["line"] == 3 && error["column"] == column && string(&error["message"]).contains(word),
            "{error}"
        );
    }
}

#[test]
fn shared_terms_do_not_explode_and_deep_ones_are_refused() {
    let doubled = format!(
        "{DECLARED}(assert {}(= a 1){})",
        chain(200, "", |_| "(let ((a (+ a a))) ".into()),
        ")".repeat(200)
    );
    assert_eq!(ask("presburger", &doubled, "")["verdict"], "unsat");
    let deep = format!("{DECLARED}(assert {}p{})", "(not ".repeat(100_000), ")".repeat(100_000));
    assert!(string(&ask("presburger", &deep, "")["diagnostics"][0]["message"]).contains("levels"));
}
