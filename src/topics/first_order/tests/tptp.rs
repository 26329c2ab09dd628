//! TPTP in and out.

use std::time::Duration;

use proptest::prelude::*;

use super::oracle::{formulas, parse, structures};
use crate::Job;
use crate::testing::oracle::seeded;
use crate::testing::{ask, list, number, request, string};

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
        ("fof(a, conjectur, p).", 8, "`conjectur` is not a role"),
        ("fof(a, ax, p).", 8, "`ax` is not a role"),
        ("fof(a, type, p).", 8, "`type` is not a role"),
        ("fof(a, axiom, ! [X] : p(X) => q(X)).", 15, "`X` has none"),
        ("cnf(a, axiom, p | (q & r)).", 19, "disjunction"),
        ("fof(a, axiom, p(-1)).", 17, "`-1`"),
        ("fof(a, axiom, \"a\" = b).", 15, "distinct objects"),
        ("fof(a, axiom, p(_X)).", 17, "`_X`"),
        ("fof(a, axiom, p). /* fof(b, axiom, ~ p).", 19, "never closed"),
        ("input_formula(a, axiom, p).", 1, "not `input_formula`"),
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
        serde_json::to_value(crate::run(request)).unwrap()
    };
    for tool in ["prove", "core"] {
        let report = answer("fof(goal, conjecture, q).\nfof(idle, axiom, r).\ninclude('a.ax').", tool);
        let lines = std::collections::BTreeSet::from_iter(
            list(&report["core"]).iter().map(|span| number(&span["line"])),
        );
        assert_eq!((string(&report["verdict"]), lines), ("valid", [1, 3].into()));
    }
    assert_eq!(answer("include('a.ax', [one]). fof(goal, conjecture, q).", "prove")["verdict"], "invalid");
    assert_eq!(
        answer("include('a.ax', [two, 'one']). fof(goal, conjecture, q).", "prove")["verdict"],
        "valid"
    );
    let absent = answer("include('a.ax', [one, three]). fof(three, axiom, r).", "prove");
    assert!(string(&absent["diagnostics"][0]["message"]).contains("no formula called `three`"));
    assert!(
        string(&answer("include('c.ax').", "prove")["diagnostics"][0]["message"]).contains("includes itself")
    );
    assert!(
        string(&answer("include('d.ax').", "prove")["diagnostics"][0]["message"])
            .starts_with("In `d.ax`, line 2")
    );
}

#[test]
fn all_conjectures_must_follow() {
    let verdict = |axiom| {
        let text = format!("fof(a, axiom, {axiom}). fof(b, conjecture, p). fof(c, conjecture, q).");
        ask("prove", &text, "")["verdict"].clone()
    };
    assert_eq!([verdict("p & q"), verdict("p")], ["valid", "invalid"]);
}

#[test]
fn an_exported_clause_negates_no_inequation() {
    let mut job = Job::new(request("clauses", "forall x. ~(x != a) | P(x)", ""));
    job.advance(Duration::MAX);
    assert_eq!(job.export("tptp").unwrap(), "cnf(line_1, axiom, (X = a | 'P'(X))).\n");
}

mod with_eprover {
    use proptest::sample::select;

    use super::*;
    use crate::testing::programs::{eprover, rounds};

    /// With no functions and only universal quantifiers, so that both provers come to an end.
    fn problems() -> impl Strategy<Value = String> {
        let literal = || {
            select(vec![
                "p",
                "~ p",
                "q(a)",
                "~ q(b)",
                "'q r'(a)",
                "~ 'q r'(b)",
                "a = b",
                "a != b",
                "~ a = b",
                "$true",
                "$false",
            ])
        };
        let connective = || select(vec!["|", "&", "=>", "<=", "<=>", "<~>", "~|", "~&"]);
        let formula =
            move || (literal(), connective(), literal()).prop_map(|(p, sign, q)| format!("{p} {sign} {q}"));
        let role = prop_oneof![
            9 => select(vec!["axiom", "hypothesis", "definition", "assumption", "lemma", "theorem", "plain", "unknown"]),
            1 => select(vec!["axoim", "Axiom", "conjectur", "goal", "type"]),
        ];
        let rule = select(vec![
            "! [X] : (q(X) => 'q r'(X))",
            "! [X, Y] : X = Y",
            "! [X] : q(X) & p",
            "! [X] : q(X) & q(X)",
        ]);
        let goal = prop::option::of(formula().prop_map(|formula| format!("fof(4, conjecture, {formula}).")));
        (role, formula(), rule, literal(), goal).prop_map(|(role, formula, rule, literal, goal)| {
            let goal = goal.unwrap_or_default();
            format!("fof(1, {role}, {formula}). fof(2, axiom, {rule}).\ncnf(3, axiom, {literal} | ~ q(X)). {goal}\n")
        })
    }

    /// Universal sentences with symbols that TPTP would read as something else, or not at all.
    fn awkward_sentences() -> impl Strategy<Value = String> {
        let constant = || select(vec!["Ann", "año", "0", "0.5", "_c", "fof"]).prop_map(String::from);
        let term = || prop_oneof![constant(), select(vec!["x", "y'", "x_1"]).prop_map(String::from)];
        // With a variable in an equation, E may search for ever.
        let atom = prop_oneof![
            term().prop_map(|s| format!("P({s})")),
            (term(), term()).prop_map(|(s, t)| format!("{s} < {t}")),
            (constant(), select(vec!["=", "!="]), constant())
                .prop_map(|(s, sign, t)| format!("{s} {sign} {t}")),
            select(vec!["Señal", "include"]).prop_map(String::from),
        ];
        let literal = (select(vec!["", "~"]), atom).prop_map(|(sign, atom)| format!("{sign}({atom})"));
        let clause = prop::collection::vec(literal, 1..3)
            .prop_map(|all| format!("forall x y' x_1. {}", all.join(" | ")));
        prop::collection::vec(clause, 4..12).prop_map(|lines| lines.join("\n"))
    }

    proptest! {
        #![proptest_config(rounds(50))]

        #[test]
        #[ignore = "needs eprover"]
        fn problems_get_its_verdict(problem in problems()) {
            let (report, verdict) = (ask("prove", &problem, "steps=0"), eprover(&problem));
            // E refuses a free variable in `fof`, of which we only warn.
            let is_warned = list(&report["diagnostics"]).iter().any(|it| it["severity"] == "warning");
            if verdict == "error" && problem.contains("q(X) & q(X)") {
                prop_assert!(is_warned || report["verdict"] == "error");
            } else {
                prop_assert_eq!(&report["verdict"], verdict);
            }
        }

        #[test]
        #[ignore = "needs eprover"]
        fn exports_get_our_verdict(text in awkward_sentences(), tool in select(vec!["prove", "skolem", "clauses"])) {
            let mut job = Job::new(request(tool, &text, "steps=0"));
            job.advance(Duration::MAX);
            let problem = job.export("tptp").unwrap();
            prop_assert_eq!(&ask("prove", &text, "steps=0")["verdict"], eprover(&problem), "{}", problem);
        }
    }
}
