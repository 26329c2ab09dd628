//! DIMACS as people write it.

use crate::testing::{ask, list, string};

/// The verdict, and the messages.
fn answer(text: &str) -> (String, Vec<String>) {
    let report = ask("cdcl", text, "steps=0");
    let messages = list(&report["diagnostics"]).iter().map(|it| string(&it["message"]).into()).collect();
    (string(&report["verdict"]).into(), messages)
}

#[test]
fn a_comment_may_be_anywhere_and_ends_only_its_line() {
    for text in [
        "p cnf 2 3 c the header\n1 c half a clause\n2 0 % 1 0\n-1 0 # 2 0\n-2 0",
        "p cnf 1 2\n1 0\n% the other half\n-1 0\n",
        "p cnf 1 2\n1 0\n%\n% boxed\n%\n-1 0\n",
        "p cnf 1 2\n1 0\n% an empty clause\n0\n",
    ] {
        assert_eq!(answer(text), ("unsat".into(), vec![]), "{text}");
    }
}

#[test]
fn the_closing_lines_of_satlib_are_no_empty_clause() {
    for ending in ["%\n0\n\n", "%\r\n\r\n 0", "%", "% end\n0", "%\n0\nc done"] {
        assert_eq!(answer(&format!("p cnf 1 1\n1 0\n{ending}")), ("sat".into(), vec![]), "{ending}");
    }
    let (verdict, messages) = answer("p cnf 1 1\n1 0\n%\n0\n-1 0");
    assert!(verdict == "sat" && messages[0].contains("nothing is read from here on"), "{messages:?}");
}

#[test]
fn related_formats_are_refused() {
    for (text, words) in [
        ("p wcnf 1 2\n3 1 0\n2 -1 0", "`wcnf`"),
        ("p dnf 1 2\n1 0\n-1 0", "`dnf`"),
        ("p cnf 2 1\na 1 0\ne 2 0\n1 2 0", "whole number"),
        ("p cnf 2 1\nx1 2 0", "whole number"),
    ] {
        let (verdict, messages) = answer(text);
        assert!(verdict == "error" && messages[0].contains(words), "{messages:?}");
    }
}

mod with_cadical {
    use std::time::Duration;

    use proptest::prelude::*;
    use proptest::sample::select;

    use super::answer;
    use crate::Job;
    use crate::testing::oracle::formulas;
    use crate::testing::programs::{cadical, rounds};
    use crate::testing::request;

    /// Clauses over three variables, with comments and line ends between any two numbers.
    fn files() -> impl Strategy<Value = String> {
        let gap = || select(vec![" ", " ", "\t", "\n", "\r\n", " c 1 0\n", "\nc -2 0\n\n"]);
        let literal =
            (select(vec![1, 2, 3, -1, -2, -3]), gap()).prop_map(|(number, gap)| format!("{number}{gap}"));
        let clause =
            (prop::collection::vec(literal, 1..4), gap()).prop_map(|(all, gap)| all.concat() + "0" + gap);
        prop::collection::vec(clause, 3..12)
            .prop_map(|clauses| format!("c p cnf 9 9\np cnf 3 {}\n{}\n", clauses.len(), clauses.concat()))
    }

    proptest! {
        #![proptest_config(rounds(60))]

        #[test]
        #[ignore = "needs cadical"]
        fn files_get_its_verdict(text in files()) {
            prop_assert_eq!(answer(&text), (cadical(&text).into(), vec![]));
        }

        #[test]
        #[ignore = "needs cadical"]
        fn exports_get_our_verdict(lines in prop::collection::vec(formulas(6), 1..5)) {
            let text = lines.join("\n").replace("p_1", "año").replace("p_2", "R(x, 0)");
            let mut job = Job::new(request("cdcl", &text, "steps=0"));
            job.advance(Duration::MAX);
            prop_assert_eq!(cadical(&job.export("dimacs").unwrap()), answer(&text).0);
        }
    }
}
