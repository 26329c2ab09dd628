//! SMT-LIB in and out.

use std::time::Duration;

use proptest::prelude::*;
use proptest::sample::select;

use super::elimination::constraints;
use crate::Job;
use crate::testing::oracle::seeded;
use crate::testing::{ask, chain, list, request, string};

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
                "(div S (- 2) 3)",
                "(- S T a)",
                "(let ((|b| S) (|1| T)) (- b |1| 1))",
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
        "(=> (< S 1) (< T 1) p)",
        "(= p (< S T) (< a b))",
        "(forall ((b Int)) (or (< b 0) (<= S T)))",
    ];
    (select(shapes), term.clone(), term)
        .prop_map(|(shape, s, t)| format!("(assert {})\n", shape.replace('S', &s).replace('T', &t)))
}

/// Each is a verdict and some commands, after `DECLARED`. z3 is asked about them too.
const SCRIPTS: &str = r#"
error (declare-fun |a| () Int)
error (define-fun a () Int 1)
error (define-fun larger ((x Int) (y Int)) Int x)
error (assert (! p :named n)) (assert (! (not p) :named n))
error (assert (= |1| 1))
error (declare-const "s" Int)
error (declare-const :k Int)
error (declare-fun f Int Int)
error (define-fun f () Bool 1)
error (define-fun f ((x Int)) Bool x) (assert (= (f 1) 1))
error (define-fun f ((x Int)) Int (g x)) (define-fun g ((x Int)) Int x) (assert (= (f 1) 1))
error (define-fun f ((x Int)) Int c) (assert (let ((c 1)) (= (f 1) 1)))
error (assert (let ((x 1) (y x)) p))
error (assert (= (mod a 4 2) 1))
error (assert (= a 4/2))
error (assert (not p p))
sat (declare-const |2| Int) (assert (distinct |2| 2))
sat (declare-const |a b| Int) (declare-const a_b Int) (assert (< |a b| a_b))
sat (declare-const |;(| Int) (set-info :source "a ""(assert false)"" ;") (assert (> |;(| 0))
sat (assert (= (div 100 5 (- 3)) (- 6))) (assert (= (- 10 2 3) 5))
sat (assert (= (div (- 7) 2) (- 4))) (assert (= (div (- 7) (- 2)) 4)) (assert (= (mod (- 7) (- 2)) 1))
sat (assert (=> false true false)) (assert (xor true true true))
sat (assert (= a 1)) (assert (let ((a 2) (b a)) (= b 1)))
sat (assert (let ((larger 1)) (= larger 1))) (assert (= (larger 1 2) 2))
sat (define-fun f ((x Int)) Int (+ x a)) (assert (= a 1)) (assert (let ((a 5)) (= (f a) 6)))
sat (assert (and (let ((n 1)) (! (= n 1) :named n)) n))
unsat (assert (< |a| a))
unsat (assert (distinct p (not p) (< a b)))
unsat (assert (< 0 a b 2))
unsat (assert (! p :named n)) (define-fun f ((x Bool)) Bool (and x n)) (assert (not (f true)))
"#;

fn scripts() -> impl Iterator<Item = (&'static str, String)> {
    let cases = SCRIPTS.trim().lines().map(|line| line.split_once(' ').unwrap());
    cases.map(|(verdict, commands)| (verdict, format!("{DECLARED}{commands}\n(check-sat)")))
}

/// Arguments whose names SMT-LIB reserves, or that use one name for a number and for a proposition.
fn awkward_arguments() -> impl Strategy<Value = String> {
    let name = || {
        select(vec![
            "push", "pop", "assert", "exit", "echo", "reset", "let", "as", "mod", "ite", "par", "año", "x'",
            "x",
        ])
    };
    (prop::collection::vec(constraints(), 2..6), name(), name(), name()).prop_map(
        |(lines, number, bound, truth)| {
            let premises = lines.join("\n").replace('a', number);
            format!("{premises}\n{truth} | y > 0\n|- exists {bound}. {truth} & {bound} + {bound} = y")
        },
    )
}

/// The script, and the verdict that it should get.
fn exported(argument: &str, naturals: bool) -> (String, &'static str) {
    let mut job = Job::new(request("presburger", argument, if naturals { "domain=naturals" } else { "" }));
    job.advance(Duration::MAX);
    let verdict = if job.report().verdict() == tollens::Verdict::Valid { "unsat" } else { "sat" };
    (job.export("smtlib").unwrap(), verdict)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn an_exported_problem_reads_back_with_its_verdict(argument in awkward_arguments(), naturals: bool) {
        let (script, verdict) = exported(&argument, naturals);
        prop_assert_eq!(&ask("presburger", &script, "")["verdict"], verdict);
    }
}

#[test]
fn symbols_scopes_and_operators_mean_what_the_standard_says() {
    for (verdict, script) in scripts() {
        assert_eq!(ask("presburger", &script, "steps=0")["verdict"], verdict, "{script}");
    }
    assert_eq!(ask("dlo", "(declare-const x Real) (assert (< 2 x (/ 12 2 3)))", "")["verdict"], "unsat");
}

#[test]
fn a_script_may_start_with_any_command_and_a_formula_with_any_atom() {
    for start in ["(echo \"hi\")", "(get-info :name)", "(assert(> 1 0))", "; (\n( set-logic LIA)"] {
        assert_eq!(ask("presburger", &format!("{start} (assert false) (check-sat)"), "")["verdict"], "unsat");
    }
    let error = &ask("presburger", "(push) (assert false) (check-sat)", "")["diagnostics"][0];
    assert!(string(&error["message"]).contains("`push`"), "{error}");
    for formula in ["(push & pop) -> reset", "(echo) | exit", "(set | get)"] {
        assert_eq!(ask("table", formula, "")["verdict"], "contingent");
    }
}

#[test]
fn the_naturals_do_not_bound_the_value_of_a_term() {
    let verdict = |term| {
        let script = format!("(declare-const x Int) (assert (< {term} 1))");
        ask("presburger", &script, "domain=naturals")["verdict"].clone()
    };
    assert_eq!(verdict("(mod x 2)"), "sat");
    assert_eq!(verdict("(ite (= x 0) (- 1) 1)"), "error");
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
        ("(declare-const a Bool)", 16, "declared twice"),
        ("(declare-const true Bool)", 16, "`true`"),
        ("(declare-const 1 Int)", 16, "`1`"),
        ("(assert (= a #x1F))", 14, "`#x1F`"),
        ("(assert (= a larger))", 14, "2 arguments"),
        ("(assert (< (larger p 1) 2))", 20, "number"),
        ("(check-sat p)", 1, "parts"),
        ("(check-sat-assuming p)", 21, "parts"),
        ("(assert false) (reset-assertions)", 17, "`reset-assertions`"),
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

mod with_z3 {
    use super::*;
    use crate::testing::programs::{rounds, z3};

    #[test]
    #[ignore = "needs z3"]
    fn it_reads_the_standard_as_we_do() {
        for (verdict, script) in scripts() {
            assert_eq!(z3(&script), verdict, "{script}");
        }
    }

    proptest! {
        #![proptest_config(rounds(100))]

        #[test]
        #[ignore = "needs z3"]
        fn scripts_get_its_verdict(lines in prop::collection::vec(assertions(), 1..5)) {
            let script = format!("{DECLARED}{}(check-sat)", lines.concat());
            let report = ask("presburger", &script, "steps=0");
            prop_assume!(report["cause"] != "size");
            prop_assert_ne!(&report["verdict"], "error");
            prop_assert_eq!(&report["verdict"], z3(&script));
        }
    }

    proptest! {
        #![proptest_config(rounds(40))]

        #[test]
        #[ignore = "needs z3"]
        fn exports_get_our_verdict(argument in awkward_arguments(), naturals: bool) {
            let (script, verdict) = exported(&argument, naturals);
            prop_assert_eq!(z3(&script), verdict, "{}", script);
        }
    }
}

mod with_cvc5 {
    use super::*;
    use crate::testing::programs::{cvc5, rounds};

    proptest! {
        #![proptest_config(rounds(30))]

        #[test]
        #[ignore = "needs cvc5"]
        fn exports_get_our_verdict(argument in awkward_arguments(), naturals: bool) {
            let (script, verdict) = exported(&argument, naturals);
            prop_assert_eq!(cvc5(&script), verdict, "{}", script);
        }
    }
}
