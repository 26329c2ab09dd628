//! The generated problems, against what is known about them.

use serde_json::Value;

use crate::testing::{ask, list, string};

fn generate(options: &str) -> String {
    string(&ask("generate", "", options)["result"]).into()
}

fn true_atoms(report: &Value) -> Vec<&str> {
    report["model"]
        .as_object()
        .unwrap()
        .iter()
        .filter(|(_, value)| **value == true)
        .map(|(atom, _)| &**atom)
        .collect()
}

#[test]
fn every_family_reads_back_in_every_notation_with_a_label_on_each_line() {
    for family in ["pigeonhole", "random", "colouring", "queens size=22", "sudoku"] {
        for display in ["unicode", "ascii", "classic", "digital"] {
            let text = generate(&format!("family={family} display={display}"));
            let report = ask("cdcl", &text, "steps=0");
            assert_eq!(
                (&report["checked"], list(&report["diagnostics"])),
                (&Value::Bool(true), &[][..]),
                "{family}"
            );
            assert!(list(&report["lines"]).iter().all(|line| line["label"].is_string()));
        }
    }
}

#[test]
fn the_queens_have_their_known_numbers_of_solutions() {
    for (size, solutions) in [(1, "1"), (2, "0"), (3, "0"), (4, "2"), (5, "10")] {
        let report = ask("table", &generate(&format!("family=queens size={size}")), "steps=0 rows=0");
        assert_eq!(report["count"], solutions);
    }
}

#[test]
fn pigeons_need_every_line_and_four_nodes_all_joined_need_four_colours() {
    assert_eq!(list(&ask("core", &generate("size=4"), "")["core"]).len(), 4 + 3 * 6);
    assert_eq!(ask("cdcl", &generate("family=colouring size=4 constraints=6"), "")["verdict"], "unsat");
    assert_eq!(ask("cdcl", &generate("family=colouring size=4 constraints=5"), "")["verdict"], "sat");
}

#[test]
fn a_sudoku_has_one_solution_and_a_seed_fixes_the_problem() {
    for (size, seed) in [(4, 1), (4, 2), (9, 3)] {
        let text = generate(&format!("family=sudoku size={size} seed={seed}"));
        let solved = ask("cdcl", &text, "steps=0");
        assert_eq!(true_atoms(&solved).len(), size * size);
        assert_eq!(
            ask("cdcl", &format!("{text}|- {}", true_atoms(&solved).join(" & ")), "steps=0")["verdict"],
            "valid"
        );
    }
    assert_eq!(generate("family=random seed=5"), generate("family=random seed=5"));
    assert_ne!(generate("family=random seed=5"), generate("family=random seed=6"));
}

#[test]
fn a_size_out_of_range_is_refused_with_the_range() {
    for (options, words) in [
        ("size=1", "2 to 26"),
        ("family=sudoku size=6", "4 or 9"),
        ("family=random size=99999999999", "3 to 5,000"),
    ] {
        assert!(string(&ask("generate", "", options)["diagnostics"][0]["message"]).contains(words));
    }
}
