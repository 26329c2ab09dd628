//! Input at a limit is answered, and input past it is refused by name.

use std::time::Duration;

use tollens::{Job, Verdict};

use crate::testing::{ask, chain, list, pigeons, request, string};

const DEEP: [(&str, &str); 5] = [("(", ")"), ("~", ""), ("~(p & ", ")"), ("p -> ", ""), ("(q | p & ", ")")];

/// These read no formulas.
const OTHER_INPUT: [&str; 4] = ["unify", "alloy", "equations", "sets"];

#[test]
fn every_tool_answers_at_a_thousand_levels() {
    for (open, close) in DEEP {
        let text = format!("{}q{}", open.repeat(1000), close.repeat(1000));
        for tool in tollens::tools().iter().map(|tool| tool.name()).filter(|tool| !OTHER_INPUT.contains(tool))
        {
            let structure = if tool == "evaluate" { "domain := {a}\np := true\nq := false\n" } else { "" };
            assert_eq!(
                ask(tool, &format!("{structure}{text}"), "steps=20")["checked"],
                true,
                "{tool} on {open}"
            );
        }
    }
    let deep = |core: &str| format!("{}{core}{}", "f(".repeat(998), ")".repeat(998));
    assert_eq!(ask("unify", &format!("{} = {}", deep("x"), deep("a")), "")["checked"], true);
    for tool in ["prove", "tableau", "herbrand"] {
        assert_eq!(
            ask(tool, &format!("forall x. P({}) |- P({})", deep("x"), deep("a")), "")["checked"],
            true,
            "{tool}"
        );
    }
}

#[test]
fn deeper_nesting_is_refused() {
    for (open, close) in
        DEEP.into_iter().chain([("{", "}"), ("forall x. ", ""), ("P(f(", "))"), ("x + ", " = y"), ("-", "")])
    {
        for depth in [1003, 100_000] {
            let report = ask("nnf", &format!("{}q{}", open.repeat(depth), close.repeat(depth)), "");
            assert!(string(&report["diagnostics"][0]["message"]).contains("1,000 levels"), "{open}");
        }
    }
}

#[test]
fn a_flat_chain_is_not_nesting() {
    for glue in [" & ", " | ", "\n"] {
        let text = chain(100_000, glue, |n| format!("p{n}"));
        for tool in ["simplify", "nnf", "dnf", "cnf", "defcnf", "minimize", "dp", "dpll"] {
            assert_eq!(ask(tool, &text, "steps=10")["checked"], true, "{tool}");
        }
        assert_eq!(
            ask("table", &chain(100_000, glue, |n| format!("p{}", n % 10)), "")["verdict"],
            "contingent"
        );
    }
}

#[test]
fn output_that_would_explode_is_unknown_and_names_a_tool_that_copes() {
    let terms = chain(30, " | ", |n| format!("(a{n} & b{n})"));
    let iffs = chain(40, " <-> ", |n| format!("p{n}"));
    for (tool, text) in [("cnf", &terms), ("nnf", &iffs), ("table", &terms)] {
        let report = ask(tool, text, "");
        assert_eq!((string(&report["verdict"]), string(&report["cause"])), ("unknown", "size"));
        assert!(report["result"].is_null() && report["checked"] == false && report["reason"].is_string());
        assert_eq!(ask(string(&report["try_instead"][0]), text, "")["checked"], true);
    }
}

#[test]
fn a_table_takes_thirty_atoms() {
    let report = ask("table", &chain(30, " xor ", |n| format!("p{n}")), "filter=true from=536870911");
    assert_eq!((string(&report["count"]), list(&report["table"]["rows"]).len()), ("536870912", 1));
}

#[test]
fn oversized_text_and_headers_are_refused() {
    let long = ask("table", &" ".repeat(tollens::MAX_TEXT_BYTES + 1), "");
    assert!(string(&long["diagnostics"][0]["message"]).contains("64 MB"));
    assert!(
        string(&ask("dpll", "p cnf 2000000000 1\n1 0", "")["diagnostics"][0]["message"]).contains("limit")
    );
    assert!(
        string(&ask("nnf", &format!("{}P(x)", "∃!x ".repeat(40)), "")["diagnostics"][0]["message"])
            .contains("limit")
    );
}

#[test]
fn recording_stops_at_its_cap_but_the_answer_does_not() {
    let (capped, whole) = (ask("dpll", &pigeons(3), "steps=5"), ask("dpll", &pigeons(3), ""));
    assert_eq!((&capped["verdict"], &capped["steps_truncated"]), (&whole["verdict"], &true.into()));
    assert_eq!(list(&capped["steps"]), &list(&whole["steps"])[..5]);
    assert_eq!(whole["steps_truncated"], false);
}

#[test]
fn running_out_of_time_or_memory_is_unknown_with_the_work_so_far() {
    let late = ask("dpll", &pigeons(14), "seconds=0.5");
    assert_eq!((string(&late["verdict"]), string(&late["cause"])), ("unknown", "time"));
    assert!(!list(&late["steps"]).is_empty());

    let mut job = Job::new(request("dpll", &pigeons(14), "")).watching_memory(|| usize::MAX);
    assert!(job.advance(Duration::MAX));
    assert_eq!(serde_json::to_value(job.report()).unwrap()["cause"], "memory");
}

#[test]
fn a_job_in_the_smallest_slices_gives_the_same_report() {
    let (text, mut slices) = (pigeons(6), 0);
    let mut job = Job::new(request("dpll", &text, ""));
    while !job.advance(Duration::ZERO) {
        assert_eq!(job.report().verdict(), Verdict::Unknown);
        slices += 1;
    }
    assert!(slices > 5);
    assert_eq!(serde_json::to_value(job.report()).unwrap(), ask("dpll", &text, ""));
}

#[test]
fn every_parser_refuses_a_million_levels() {
    let module = "fmod M is sort S . op a : -> S . op f : S -> S . op -_ : S -> S . endfm red ";
    for (tool, start, opener) in [
        ("table", "", "("),
        ("table", "", "~"),
        ("evaluate", "domain := {0}\nP := ", "{"),
        ("prove", "fof(a, axiom, ", "("),
        ("prove", "fof(a, axiom, ", "~"),
        ("presburger", "(assert ", "(not "),
        ("alloy", "fact { ", "("),
        ("alloy", "fact { ", "!"),
        ("petri", "<pnml>", "<page>"),
        ("equations", module, "("),
        ("equations", module, "f("),
        ("equations", module, "- "),
        ("sets", "", "("),
        ("sets", "X = ", "{"),
        ("sets", "X is ", "-"),
    ] {
        for count in [1_000_000, 200_000] {
            assert_eq!(
                ask(tool, &format!("{start}{}a", opener.repeat(count)), "")["verdict"],
                "error",
                "{tool} {opener}"
            );
        }
    }
}
