//! Judging a student's work, in what all topics have in common.

use crate::testing::practice::{expect, follow_hints, judge};
use crate::testing::{ask, list, string};

#[test]
fn what_cannot_be_read_or_decided_is_not_called_wrong() {
    // The two differ only in infinite structures.
    let endless =
        "(forall x. exists y. R(x, y)) & (forall x y z. R(x, y) & R(y, z) -> R(x, z)) & (forall x. ~R(x, x))";
    expect(&format!(
        "prenex  {endless}  false  undecided\n dlo  exists x. x < a  f(a) < a  unreadable\n prenex  q & forall x. P(x)  P(a, b)  unreadable"
    ));
    let practice = &judge("cnf", "p -> q", "~p | (q")["practice"];
    assert_eq!((&practice["attempts"][0]["column"], string(&practice["lines"][1])), (&6.into(), "p → q"));
}

#[test]
fn hints_lead_through_every_kind_of_exercise_to_the_tool_s_own_verdict() {
    let with_practice = tollens::tools().iter().filter(|tool| tool.usage().contains(&"work=TEXT".into()));
    let tools = Vec::from_iter(with_practice.map(tollens::Tool::name));
    assert!(tools.len() >= 12);
    for (tool, level, seed) in tools.into_iter().flat_map(|tool| (0..9).map(move |it| (tool, 1 + it % 3, it)))
    {
        let options = format!("for={tool} level={level} seed={seed}");
        let made = ask("exercise", "", &options);
        assert_eq!(made, ask("exercise", "", &options));
        let text = string(&made["result"]);
        let (own, summary) = (ask(tool, text, ""), follow_hints(tool, text));
        assert_eq!(list(&own["diagnostics"]).len(), 0, "{text}");
        let ending = [("sat", "is a model"), ("unsat", "no model"), ("valid", "is valid")]
            .into_iter()
            .find(|it| own["verdict"] == it.0);
        assert!(
            summary.starts_with("Finished") && ending.is_none_or(|it| summary.contains(it.1)),
            "{text}: {summary}"
        );
    }
}

#[test]
fn the_mark_names_just_the_checks_that_ran() {
    const WORDS: [&str; 6] = ["compared once", "confirmed", "proof", "arrangement", "values", "structure"];
    for (tool, text, work, wanted) in [
        ("nnf", "~forall x. P(x)", "exists x. ~P(x)", &["compared once"][..]),
        ("prenex", "(forall x. P(x)) & q", "forall x. P(x) & q", &["proof"]),
        ("prenex", "(forall x. P(x)) & q", "exists x. P(x) & q", &["proof", "structure"]),
        ("cnf", "p -> q", "~p | q", &["confirmed"]),
        ("cnf", "p -> q", "p | q", &["values"]),
        ("dlo", "exists x. a < x & x < b", "a < b", &["arrangement"]),
    ] {
        let report = judge(tool, text, work);
        let named = Vec::from_iter(WORDS.into_iter().filter(|word| string(&report["check"]).contains(word)));
        assert!(named == wanted && report["checked"] == true, "{work}: {}", report["check"]);
    }
}
