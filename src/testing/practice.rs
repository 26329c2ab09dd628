//! Having a student's work judged.

use serde_json::Value;

use super::{list, request, string};

pub fn judge(tool: &str, text: &str, work: &str) -> Value {
    let report = serde_json::to_value(tollens::run(request(tool, text, "").option("work", work))).unwrap();
    assert_eq!(report["verdict"], "done", "{tool} on {text} with {work}: {}", report["diagnostics"]);
    report
}

/// Each case is a tool, a text, some work, and the last entry's judgement with its rules.
pub fn expect(cases: &str) {
    let outcome = |case: &str| {
        let [tool, text, work, wanted] = case.trim().split("  ").collect::<Vec<_>>()[..] else {
            panic!("{case}")
        };
        let last = list(&judge(tool, text, work)["practice"]["attempts"]).last().unwrap().clone();
        let found = list(&last["rules"])
            .iter()
            .fold(string(&last["judgement"]).to_string(), |all, it| all + " " + string(it));
        (found != wanted).then(|| format!("{case}: {found}"))
    };
    assert_eq!(Vec::from_iter(cases.trim().lines().filter_map(outcome)), [""; 0]);
}

/// Takes the step of each third hint, and gives the last summary.
pub fn follow_hints(tool: &str, text: &str) -> String {
    let mut work = String::new();
    for _ in 0..250 {
        let report = judge(tool, text, &format!("{work}?;?;?"));
        let practice = &report["practice"];
        assert!(
            list(&practice["attempts"])
                .iter()
                .all(|it| it["judgement"] == "right" || it["judgement"] == "finished"),
            "{text}: {practice}"
        );
        if practice["finished"] == true {
            return string(&report["summary"]).into();
        }
        work += &format!(
            "{};",
            practice["hint"]["entry"]
                .as_str()
                .unwrap_or_else(|| panic!("no hint in {tool} on {text} after {work}"))
        );
    }
    panic!("the hints of {tool} on {text} do not end");
}
