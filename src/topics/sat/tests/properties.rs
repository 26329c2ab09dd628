//! The solvers against brute force, on seeded random input.

use proptest::prelude::*;

use crate::testing::oracle::*;
use crate::testing::{ask, list, number};

const SOLVERS: [&str; 7] = ["dp", "dpll", "cdcl", "resolution", "hyper", "core", "hotcore"];

fn check_decision(tool: &str, options: &str, lines: &[String]) -> Result<(), TestCaseError> {
    let text = lines.join("\n");
    let report = ask(tool, &text, options);
    prop_assert_eq!(&report["checked"], true);
    if together(lines) == 0 {
        prop_assert_eq!(&report["verdict"], "unsat");
        let core: Vec<&str> = list(&report["core"])
            .iter()
            .map(|span| &text[number(&span["from"])..number(&span["to"])])
            .collect();
        prop_assert_eq!(together(&core), 0, "the core {:?} has a model", core);
    } else {
        prop_assert_eq!(&report["verdict"], "sat");
        prop_assert!(lines.iter().all(|line| holds(line, &report["model"])));
        let own =
            ATOMS.iter().filter(|&atom| text.split([' ', '(', ')', '~', '\n']).any(|word| word == *atom));
        prop_assert!(
            own.eq(report["model"].as_object().unwrap().keys()),
            "the model is over the user's atoms"
        );
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn solvers_agree_with_the_table_on_formulas(lines in prop::collection::vec(formulas(6), 1..6)) {
        for tool in SOLVERS {
            ["", "clauses=plain", "clauses=definitions steps=0"].iter().try_for_each(|options| check_decision(tool, options, &lines))?;
        }
    }

    #[test]
    fn solvers_agree_with_the_table_on_clauses(lines in clause_sets()) {
        SOLVERS.iter().try_for_each(|tool| check_decision(tool, "", &lines))?;
        let variants = [("cdcl", "minimize=false decisions=d,~a,p_2"), ("cdcl", "trace=0"), ("resolution", "restriction=ordered"), ("hyper", "restriction=ordered"), ("hyper", "sign=negative"), ("hyper", "sign=negative restriction=ordered")];
        variants.iter().try_for_each(|(tool, options)| check_decision(tool, options, &lines))?;
    }

    #[test]
    fn all_tools_judge_an_argument_alike(premises in prop::collection::vec(formulas(3), 0..4), conclusion in formulas(3)) {
        let valid = together(&premises) & !table(&conclusion) == 0;
        for tool in SOLVERS.into_iter().chain(["table"]) {
            let report = ask(tool, &format!("{} |- {conclusion}", premises.join(", ")), "");
            prop_assert_eq!(&report["verdict"], if valid { "valid" } else { "invalid" });
            prop_assert!(valid || (premises.iter().all(|it| holds(it, &report["model"])) && !holds(&conclusion, &report["model"])));
        }
    }
}
