//! TPTP in and out.

use std::time::Duration;

use proptest::prelude::*;
use tollens::Job;

use crate::oracle::seeded;
use crate::structures::{formulas, parse, structures};
use crate::{ask, list, number, request, string};

fn reading(text: &str) -> Vec<String> {
    list(&ask("nnf", text, "steps=0")["reading"]).iter().map(|it| string(it).into()).collect()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn what_is_exported_reads_back_with_the_same_meaning(formula in formulas()) {
        let mut job = Job::new(request("prove", &formula, ""));
        while !job.advance(Duration::ZERO) && job.export("tptp").is_none() {}
        let again = parse(&reading(&job.export("tptp").unwrap())[0]);
        prop_assert!(structures(9).all(|it| it.satisfies(&formula) == it.holds(&again, &[])));
    }
}

#[test]
fn every_part_of_the_grammar_is_read() {
    let text = "\u{feff}% A comment.\r\n/* Another,\n with fof(a, axiom, b). */
        fof(1, axiom, ! [X, Y] : ? [Z] : (p(X) <= ~ q(Y, f(Z))), file('a.p', one), [x(y)]).
        fof('the goal', conjecture, (a <~> b) & (a ~| b) & (a ~& $false) & ~ c = d).
        cnf(clause, negated_conjecture, ~ 'P'(X) | X != 'two words' | and).";
    let expected = [
        "forall X. forall Y. exists Z. (~q(Y, f(Z)) ==> p(X))",
        "forall X. (~P(X) \\/ X != two_words \\/ and_)",
        "(a xor b) /\\ (a nor b) /\\ (a nand false) /\\ ~(c = d)",
    ];
    assert_eq!(reading(text), expected);
    assert_eq!(reading(&expected.join("\n")), expected);
}

#[test]
fn what_cannot_be_read_is_named_at_its_place() {
    let deep = format!("fof(a, axiom, {}p).", "~".repeat(100_000));
    for (text, column, words) in [
        ("fof(a, axiom, p & q | r).", 21, "brackets"),
        ("fof(a, axiom, p => q => r).", 22, "brackets"),
        ("fof(a, axiom, (p & q).", 22, "`)`"),
        ("fof(a, axiom, p)", 16, "ends where"),
        ("fof(a, axiom, ! [x] : p(x)).", 18, "capital"),
        ("fof(a, axiom, $less(1, 2)).", 15, "`$less`"),
        ("tff(a, type, p: $o).", 1, "not `tff`"),
        ("include('Axioms/SET001.ax').", 1, "`Axioms/SET001.ax` cannot be opened"),
        (&deep, 1016, "1,000 levels"),
    ] {
        let error = &ask("prove", text, "")["diagnostics"][0];
        assert!(string(&error["message"]).contains(words) && number(&error["column"]) == column, "{error}");
    }
}

#[test]
fn included_formulas_count_as_written_at_their_include() {
    let answer = |text: &str, tool: &str| {
        let files = [
            ("a.ax", "fof(one, axiom, p). include('b.ax')."),
            ("b.ax", "fof(two, axiom, p => q)."),
            ("c.ax", "include('c.ax')."),
            ("d.ax", "\nfof("),
        ];
        let request = files.iter().fold(request(tool, text, ""), |request, (name, text)| {
            request.file(*name, text.as_bytes().into())
        });
        serde_json::to_value(tollens::run(request)).unwrap()
    };
    for tool in ["prove", "core"] {
        let report = answer("fof(goal, conjecture, q).\nfof(idle, axiom, r).\ninclude('a.ax').", tool);
        let lines = std::collections::BTreeSet::from_iter(
            list(&report["core"]).iter().map(|span| number(&span["line"])),
        );
        assert_eq!((string(&report["verdict"]), lines), ("valid", [1, 3].into()));
    }
    assert_eq!(answer("include('a.ax', [one]). fof(goal, conjecture, q).", "prove")["verdict"], "invalid");
    assert!(
        string(&answer("include('c.ax').", "prove")["diagnostics"][0]["message"]).contains("includes itself")
    );
    assert!(
        string(&answer("include('d.ax').", "prove")["diagnostics"][0]["message"])
            .starts_with("In `d.ax`, line 2")
    );
}
