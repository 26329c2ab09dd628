//! Every tool against brute force, on seeded random input.

use proptest::prelude::*;
use serde_json::Value;

use crate::oracle::*;
use crate::{ask, chain, list, number, string};

const SOLVERS: [&str; 7] = ["dp", "dpll", "cdcl", "resolution", "hyper", "core", "hotcore"];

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
    fn a_table_has_the_right_value_in_every_cell(formula in formulas(6), filter in 0..3usize, true_first: bool) {
        let (filter, order) = (["all", "true", "false"][filter], if true_first { "true-first" } else { "false-first" });
        let report = ask("table", &formula, &format!("display=ascii filter={filter} order={order}"));
        let (columns, rows) = (list(&report["table"]["columns"]), list(&report["table"]["rows"]));
        let atoms = columns.iter().filter(|column| column["role"] == "atom").count();
        let count = table(&formula).count_ones() as usize >> (6 - atoms);
        prop_assert_eq!(string(&report["count"]), count.to_string());
        prop_assert_eq!(&report["checked"], true);
        let verdict = if count == 0 { "contradiction" } else if count == 1 << atoms { "tautology" } else { "contingent" };
        prop_assert_eq!(&report["verdict"], verdict);
        prop_assert_eq!(rows.len(), match filter { "all" => 1 << atoms, "true" => count, _ => (1 << atoms) - count });
        prop_assert!(rows.is_sorted_by(|a, b| number(&a["number"]) < number(&b["number"])));
        for row in rows {
            let cells = || columns.iter().map(|column| string(&column["heading"])).zip(list(&row["values"]));
            let model = Value::from_iter(cells().take(atoms).map(|(atom, value)| (atom, value.clone())));
            let binary = cells().take(atoms).fold(0, |binary, (_, value)| 2 * binary + usize::from(*value != true_first));
            prop_assert_eq!(number(&row["number"]), binary + 1);
            prop_assert!(filter == "all" || holds(&formula, &model).to_string() == filter);
            for (heading, value) in cells().filter(|(heading, _)| !heading.ends_with('…')) {
                prop_assert_eq!(value, holds(heading, &model), "{}", heading);
            }
        }
    }

    #[test]
    fn padding_a_table_with_atoms_multiplies_its_count(formula in formulas(6), from in 0..5000usize) {
        // The formula's atoms end up on both sides of the boundary between blocks.
        let padding = ATOMS.map(String::from).into_iter().chain((0..12).map(|n| format!("{}{n}", ["b", "d", "q"][n % 3])));
        let text = padding.fold(formula.clone(), |text, atom| format!("{text} /\\ ({atom} \\/ ~{atom})"));
        let report = ask("table", &text, &format!("display=ascii subformulas=false filter=true from={from} rows=3"));
        prop_assert_eq!(string(&report["count"]), (table(&formula).count_ones() << 12).to_string());
        for row in list(&report["table"]["rows"]) {
            let names = list(&report["table"]["columns"]).iter().map(|column| string(&column["heading"]));
            prop_assert!(holds(&formula, &Value::from_iter(names.zip(list(&row["values"]).iter().cloned()))));
        }
    }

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

proptest! {
    #![proptest_config(seeded(20_000))]

    #[test]
    fn any_text_gets_a_report_whose_diagnostics_lie_within_it(
        tokens in prop::collection::vec(prop::sample::select(SOUP.split(' ').collect::<Vec<_>>()), 0..12),
        options in prop::sample::select(vec!["", "", "notation=digital", "notation=strict"]),
    ) {
        let text = tokens.concat().replace('␣', " ");
        let report = ask("nnf", &text, options);
        prop_assert!(report["checked"] == true || report["diagnostics"][0]["severity"] == "error");
        for diagnostic in list(&report["diagnostics"]) {
            prop_assert!(!string(&diagnostic["message"]).contains("Internal"));
            prop_assert!(number(&diagnostic["from"]) <= number(&diagnostic["to"]));
            prop_assert!(number(&diagnostic["to"]) <= text.encode_utf16().count());
        }
    }
}

const SOUP: &str = "p p q v x y Fx P T 𝑝 1 2 0 1. ( ( ) ) [ ] { } , ; : . ' \" _ ␣ ␣ ␣ \n \r ~ - & | -> <-> = < + * |- ∀ ∃ ! \
                    forall xor \\ \\neg $ % □ --- Ø Ù \u{200b} \u{301} ₁ p␣cnf␣2␣1\n";
