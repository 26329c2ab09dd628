//! Minimal cores and repairs against brute force, and the hot core against cores that are known.

use std::collections::BTreeSet;
use std::time::Duration;

use proptest::prelude::*;
use serde_json::Value;

use crate::testing::oracle::*;
use crate::testing::{ask, chain, list, number, pigeons, request, string};
use crate::{Job, Verdict};

/// The lines that these spans are on, as a set of bits.
fn lines_of(spans: &Value) -> usize {
    list(spans).iter().fold(0, |set, span| set | 1 << (number(&span["line"]) - 1))
}

fn has_model(lines: &[String], set: usize) -> bool {
    together(&Vec::from_iter((0..lines.len()).filter(|line| set >> line & 1 == 1).map(|line| &lines[line])))
        != 0
}

fn is_minimal(set: usize, has_property: impl Fn(usize) -> bool) -> bool {
    has_property(set) && (0..usize::BITS).all(|bit| set >> bit & 1 == 0 || !has_property(set ^ 1 << bit))
}

fn remarks(report: &Value) -> String {
    list(&report["remarks"]).iter().map(string).collect()
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_core_has_no_conjunct_and_no_line_to_spare(lines in prop::collection::vec(formulas(4), 3..10), named: bool) {
        let text = lines.join("\n");
        let report = ask("core", &text, if named { "clauses=definitions" } else { "" });
        if together(&lines) != 0 {
            prop_assert_eq!(&report["verdict"], "sat");
            return Ok(());
        }
        prop_assert!(string(&report["check"]).contains("without any one"));
        let quote = |span: &Value| text[number(&span["from"])..number(&span["to"])].to_string();
        let conjuncts: Vec<String> = list(&report["core"]).iter().map(quote).collect();
        prop_assert!(is_minimal((1 << conjuncts.len()) - 1, |set| !has_model(&conjuncts, set)), "{:?}", conjuncts);
        prop_assert!(is_minimal(lines_of(&report["core"]), |set| !has_model(&lines, set)));
    }

    #[test]
    fn the_lists_have_every_minimal_core_and_repair_once(lines in prop::collection::vec(formulas(3), 4..9)) {
        // Each line is made one conjunct.
        let lines: Vec<String> = lines.iter().map(|line| format!("~~{line}")).collect();
        let (all, report) = ((1 << lines.len()) - 1, ask("core", &lines.join("\n"), "cores=1000 repairs=1000"));
        if !has_model(&lines, all) {
            let listed = |field: &str| {
                let mut sets = Vec::from_iter(list(&report[field]["sets"]).iter().map(|set| lines_of(&set["spans"])));
                sets.sort();
                (sets, report[field]["complete"] == true)
            };
            let cores = (0..=all).filter(|&set| is_minimal(set, |set| !has_model(&lines, set)));
            let repairs = (0..=all).filter(|&set| is_minimal(set, |set| has_model(&lines, all ^ set)));
            prop_assert_eq!(listed("cores"), (cores.collect(), true));
            prop_assert_eq!(listed("repairs"), (repairs.collect(), true));
        }
    }

    #[test]
    fn a_valid_argument_is_told_what_is_odd_about_it(premises in prop::collection::vec(formulas(2), 1..4), conclusion in formulas(2)) {
        let report = ask("core", &format!("{}\n|- {conclusion}", premises.join("\n")), "repairs=100");
        if report["verdict"] == "valid" {
            let (said, holds_alone) = (remarks(&report), table(&conclusion) == !0);
            prop_assert_eq!(said.contains("premises contradict"), together(&premises) == 0);
            prop_assert_eq!(said.contains("holds by itself"), holds_alone);
            let uses_all = lines_of(&report["core"]).trailing_ones() as usize >= premises.len();
            prop_assert_eq!(said.contains("does not need"), !holds_alone && !uses_all);
            prop_assert!(list(&report["repairs"]["sets"]).iter().all(|set| lines_of(&set["spans"]) >> premises.len() == 0));
        }
    }
}

#[test]
fn a_long_chain_is_found_to_be_its_own_core() {
    let links = chain(20_000, "\n", |n| format!("p{n} -> p{}", n + 1));
    let report = ask("core", &format!("p0\nq\n{links}\n~p20000"), "steps=0");
    assert_eq!((list(&report["core"]).len(), &report["checked"]), (20_002, &Value::Bool(true)));
}

#[test]
fn a_core_that_is_not_minimal_yet_is_no_answer_but_a_cut_short_list_is() {
    let mut job = Job::new(request("core", &pigeons(6), "cores=2"));
    let mut seen = BTreeSet::new();
    while !job.advance(Duration::ZERO) {
        let report = serde_json::to_value(job.report()).unwrap();
        let said = remarks(&report);
        if said.contains("may not be minimal") {
            assert!(report["verdict"] == "unknown" && report["core"].is_array());
            seen.insert("shrinking");
        } else if said.contains("ended before") {
            assert_eq!((&report["verdict"], list(&report["core"]).len()), (&"unsat".into(), 133));
            seen.insert("listing");
        }
    }
    assert_eq!((job.report().verdict(), seen.len()), (Verdict::Unsat, 2));
}

/// Twelve pigeons shuffled among hard random clauses, as DIMACS; and for each line, whether it is theirs.
fn haystack(pigeons_first: bool, seed: u64) -> (String, Vec<bool>) {
    let (mut random, [nest, hay]) =
        (fastrand::Rng::with_seed(seed), if pigeons_first { [1, 133] } else { [501, 1] });
    let sits = |pigeon: i32, hole: i32| nest + 11 * pigeon + hole;
    let mut clauses: Vec<(Vec<i32>, bool)> =
        (0..12).map(|it| ((0..11).map(|hole| sits(it, hole)).collect(), true)).collect();
    for (hole, a) in (0..11).flat_map(|hole| (0..12).map(move |a| (hole, a))) {
        clauses.extend((0..a).map(|b| (vec![-sits(a, hole), -sits(b, hole)], true)));
    }
    let mut literal = || (hay + random.i32(0..500)) * if random.bool() { 1 } else { -1 };
    clauses.extend((0..2050).map(|_| (vec![literal(), literal(), literal()], false)));
    random.shuffle(&mut clauses);
    let lines =
        clauses.iter().map(|(clause, _)| chain(clause.len(), " ", |at| clause[at].to_string()) + " 0\n");
    (
        format!("p cnf 632 2788\n{}", lines.collect::<String>()),
        clauses.iter().map(|clause| clause.1).collect(),
    )
}

#[test]
fn a_hard_satisfiable_part_does_not_hide_the_core() {
    for (pigeons_first, seed) in [(true, 1), (false, 1), (true, 2), (false, 2)] {
        let (text, is_core) = haystack(pigeons_first, seed);
        let report = ask("hotcore", &text, "conflicts=20000");
        assert_eq!((string(&report["verdict"]), string(&report["cause"])), ("unknown", "conflicts"));
        let heat = list(&report["heat"]);
        let hit = heat.iter().filter(|span| is_core[number(&span["line"]) - 2]).count();
        assert!(100 * hit >= 40 * 738, "{hit} of 738");
        let grades: Vec<f64> = heat.iter().map(|span| span["heat"].as_f64().unwrap()).collect();
        assert!(grades[0] == 1.0 && grades.is_sorted_by(|a, b| a >= b) && grades[grades.len() - 1] > 0.0);
    }
}

#[test]
fn the_estimates_are_measured_against_the_core_of_the_finished_run() {
    let text = format!("{}\n{}", chain(40, "\n", |n| format!("p0_0 | x{n} | ~x{}", n + 1)), pigeons(6));
    let lines = |spans: &Value| BTreeSet::from_iter(list(spans).iter().map(|span| number(&span["line"])));
    let finished = ask("hotcore", &text, "active=20");
    let core = lines(&finished["core"]);
    assert_eq!((&core, &core), (&lines(&ask("cdcl", &text, "steps=0")["core"]), &lines(&finished["heat"])));
    assert!(list(&finished["accuracy"]).len() > 10);
    for sample in list(&finished["accuracy"]) {
        let hot =
            lines(&ask("hotcore", &text, &format!("active=20 conflicts={}", sample["conflicts"]))["heat"]);
        let both = hot.intersection(&core).count() as f64;
        let expected = [("hit", both / core.len() as f64), ("error", 1.0 - both / hot.len() as f64)];
        for (measure, share) in expected {
            assert!((sample["clauses"][measure].as_f64().unwrap() - 100.0 * share).abs() < 0.06, "{sample}");
        }
    }
}

#[test]
fn fewer_active_clauses_give_a_part_of_the_heat() {
    let warm = |options: &str| {
        let report = ask("hotcore", &pigeons(9), &format!("conflicts=60 {options}"));
        BTreeSet::from_iter(list(&report["heat"]).iter().map(|span| number(&span["line"])))
    };
    let (one, some, all) = (warm("active=1"), warm("percentile=50"), warm("percentile=0"));
    assert!(one.is_subset(&some) && some.is_subset(&all) && one != all && all == warm(""));
}

#[test]
fn a_folded_trace_is_still_checked_and_its_core_has_no_model() {
    let text = format!("{}\n{}", pigeons(7), chain(30, "\n", |n| format!("x{n} | ~x{}", n + 1)));
    for tool in ["cdcl", "hotcore"] {
        let report = ask(tool, &text, "steps=0 trace=5");
        assert_eq!((string(&report["verdict"]), &report["checked"]), ("unsat", &Value::Bool(true)));
        assert!(
            remarks(&report).contains("instalments") && !list(&report["exports"]).contains(&"drat".into())
        );
        // The pigeons' clauses are a minimal core, so nothing less will do.
        assert_eq!(list(&report["core"]).len(), pigeons(7).lines().count());
    }
}
