//! Normal forms against brute force, on seeded random formulas.

use proptest::prelude::*;
use serde_json::Value;

use crate::testing::oracle::*;
use crate::testing::{ask, chain, list, string};

fn joined(pieces: &Value) -> String {
    list(pieces).iter().map(|piece| string(&piece["text"])).collect()
}

/// The parts of a two-level formula, each a list of literals.
fn parts<'a>(result: &'a str, outer: &str, inner: &str) -> Vec<Vec<&'a str>> {
    let literals = |part: &'a str| part.trim_start_matches('(').trim_end_matches(')').split(inner).collect();
    result.split(outer).map(literals).collect()
}

fn is_literal(text: &str) -> bool {
    text.strip_prefix('~').unwrap_or(text).chars().all(|c| c.is_alphanumeric() || c == '_')
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn each_rewrite_keeps_the_truth_table_and_starts_where_the_last_ended(formula in formulas(6)) {
        let tools = [("simplify", ""), ("nnf", ""), ("nnf", "iff=keep"), ("dnf", ""), ("cnf", ""), ("minimize", ""), ("minimize", "form=cnf"), ("cnf", "detail=phases")];
        for (tool, options) in tools {
            let report = ask(tool, &formula, &format!("display=ascii steps=100000 {options}"));
            prop_assert_eq!(table(string(&report["result"])), table(&formula), "{}", tool);
            prop_assert_eq!(&report["checked"], true);
            prop_assert_eq!(&ask(tool, &formula, &format!("steps=0 {options}"))["result"], &report["result"]);
            let mut last = Some(string(&report["reading"][0]).to_string());
            for step in list(&report["steps"]) {
                let (before, after) = (joined(&step["change"]["before"]), joined(&step["change"]["after"]));
                let whole = step["change"]["whole"] == true && !before.ends_with('…') && !after.ends_with('…');
                if whole {
                    prop_assert_eq!(table(&after), table(&formula), "{} in {}", step["rule"], tool);
                    prop_assert!(last.is_none_or(|last| last == before), "{} in {}", step["rule"], tool);
                    prop_assert_ne!(&before, &after, "{} does nothing", step["rule"]);
                    let is_marked = list(&step["change"]["before"]).iter().any(|piece| piece["marked"] == true);
                    prop_assert!(is_marked || options == "detail=phases", "{} marks nothing", step["rule"]);
                }
                last = whole.then_some(after);
            }
            prop_assert!(last.is_none_or(|last| report["result"] == last));
        }
    }

    #[test]
    fn normal_forms_have_their_shape_and_nothing_to_drop(formula in formulas(6)) {
        let nnf = ask("nnf", &formula, "steps=0");
        prop_assert!(["~(", "~~", "=", "or", "nand"].iter().all(|sign| !string(&nnf["result"]).contains(sign)));
        for (tool, outer, inner) in [("dnf", " \\/ ", " /\\ "), ("cnf", " /\\ ", " \\/ ")] {
            let report = ask(tool, &formula, "steps=0");
            let parts = parts(string(&report["result"]), outer, inner);
            for (index, part) in parts.iter().enumerate() {
                prop_assert!(part.iter().all(|literal| is_literal(literal) && !part.contains(&&*["~", literal].concat())));
                let includes = |other: &Vec<&str>| other.iter().all(|literal| part.contains(literal));
                prop_assert!(!parts.iter().enumerate().any(|(at, other)| at != index && includes(other)));
            }
        }
    }

    #[test]
    fn a_minimal_form_has_the_fewest_literals_and_its_map_is_right(function in 1..u16::MAX) {
        let minterm = |row: usize| chain(4, " /\\ ", |atom| format!("{}{}", if row >> atom & 1 == 1 { "" } else { "~" }, ATOMS[atom]));
        let formula = (0..16).filter(|row| function >> row & 1 == 1).map(|row| format!("({})", minterm(row))).collect::<Vec<_>>().join(" \\/ ");
        for (form, outer, inner, target) in [("dnf", " \\/ ", " /\\ ", function), ("cnf", " /\\ ", " \\/ ", !function)] {
            let report = ask("minimize", &formula, &format!("steps=0 form={form}"));
            prop_assert_eq!(table(string(&report["result"])) as u16, function);
            prop_assert_eq!(parts(string(&report["result"]), outer, inner).concat().len(), fewest_literals(target));
            let map = &report["karnaugh"];
            for (row, column) in (0..16).map(|cell| (cell / 4, cell % 4)) {
                let bits = format!("{}{}", string(&map["rows"]["headings"][row]), string(&map["columns"]["headings"][column]));
                let index = bits.bytes().rev().fold(0, |index, bit| 2 * index + bit - b'0');
                prop_assert_eq!(&map["cells"][0][row][column], function >> index & 1 == 1);
            }
        }
    }

    #[test]
    fn a_definitional_cnf_has_exactly_the_models_of_its_input(formula in formulas(6), plain: bool) {
        let report = ask("defcnf", &formula, if plain { "variant=plain" } else { "" });
        let result = string(&report["result"]);
        prop_assert_eq!(&report["checked"], true);
        prop_assert!(parts(result, " /\\ ", " \\/ ").concat().into_iter().all(is_literal));
        // Each model of the input extends in just one way, so the two have as many.
        let same_atoms = format!("{result}\n({formula}) \\/ true");
        let counted = ask("table", &same_atoms, "steps=0 rows=0");
        prop_assume!(counted["verdict"] != "unknown");
        prop_assert_eq!(&counted["count"], &ask("table", &formula, "")["count"]);
        prop_assert_eq!(&ask("table", &format!("{result} |- {formula}"), "steps=0 rows=0")["verdict"], "valid");
    }
}
