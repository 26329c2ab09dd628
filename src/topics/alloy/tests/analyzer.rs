//! Small models against the verdicts that the Alloy Analyzer 6.2 gave for them. The Analyzer does not run here: its
//! verdicts are recorded in `verdicts.txt`, and `ALLOY=JAR npm run bench -- alloy` compares them with it again.

use crate::testing::{ask, list, string};

#[test]
fn verdicts_are_those_recorded_from_the_analyzer() {
    let rows =
        include_str!("verdicts.txt").lines().filter(|line| !line.is_empty() && !line.starts_with("--"));
    for row in rows {
        let (recorded, model) = row.split_once(": ").unwrap();
        let report = ask("alloy", model, "steps=0 core=one-step");
        assert_eq!(report["checked"], true, "{model}: {}", report["diagnostics"]);
        let verdicts = Vec::from_iter(list(&report["commands"]).iter().map(|it| string(&it["verdict"])));
        assert_eq!(verdicts.join(" "), recorded, "{model}");
    }
}
