//! Text as people paste it: what is read, what is warned of, and where each warning's fix leads.
//!
//! The files in `pasted/` imitate the notation of several books. They are machine-made, and their
//! answers model-labelled. Each case is a line `@ TOOL OPTIONS | RECEPTION | EXPECTATION` and then
//! its text. The reception is `clean`, `warned` or `refused`. The expectation holds once the first
//! fix on offer has been followed for as long as there is one.

use std::fs;

use proptest::prelude::*;
use proptest::sample::select;
use serde_json::Value;

use crate::testing::oracle::{self, ATOMS, seeded};
use crate::testing::{ask, chain, list, number, request, string};

#[derive(Clone, Debug)]
struct Question {
    tool: String,
    text: String,
    options: String,
}

impl Question {
    fn answer(&self) -> Value {
        ask(&self.tool, &self.text, &self.options)
    }

    fn after(&self, fix: &Value) -> Question {
        let (action, mut next) = (&fix["action"], self.clone());
        match string(&action["kind"]) {
            "tool" => next.tool = string(&action["tool"]).into(),
            "option" => next.options += &format!(" {}={}", string(&action["key"]), string(&action["value"])),
            _ => {
                let mut edits = list(&action["edits"]).to_vec();
                edits.sort_by_key(|edit| (number(&edit["from"]), number(&edit["to"])));
                let is_apart =
                    edits.windows(2).all(|pair| number(&pair[0]["to"]) <= number(&pair[1]["from"]));
                assert!(is_apart, "the edits overlap: {self:?} {fix}");
                let mut units: Vec<u16> = self.text.encode_utf16().collect();
                for edit in edits.iter().rev() {
                    units.splice(
                        number(&edit["from"])..number(&edit["to"]),
                        string(&edit["insert"]).encode_utf16(),
                    );
                }
                next.text = String::from_utf16(&units).unwrap();
            }
        }
        next
    }
}

fn has_warning(report: &Value) -> bool {
    list(&report["diagnostics"]).iter().any(|diagnostic| diagnostic["severity"] == "warning")
}

fn first_fix(report: &Value) -> Option<&Value> {
    let grave = list(&report["diagnostics"]).iter().filter(|diagnostic| diagnostic["severity"] != "info");
    grave.flat_map(|diagnostic| list(&diagnostic["fixes"])).next()
}

fn literals(formula: &str) -> usize {
    formula
        .split(|c: char| !c.is_alphanumeric() && c != '_')
        .filter(|word| !["", "true", "false"].contains(word))
        .count()
}

fn meets(report: &Value, expectation: &str) -> bool {
    match expectation.split_once(' ') {
        None => report["verdict"] == expectation,
        Some(("count", count)) => report["count"] == count,
        Some(("literals", count)) => literals(string(&report["result"])).to_string() == count,
        Some(("result", result)) => report["result"] == result || report["displayed_result"] == result,
        Some(("reading", reading)) => {
            report["verdict"] != "error"
                && Vec::from_iter(list(&report["reading"]).iter().map(string)).join("; ") == reading
        }
        Some(("says", words)) => {
            let messages = list(&report["diagnostics"]).iter().map(|diagnostic| &diagnostic["message"]);
            let mut sentences = messages.chain(list(&report["remarks"])).chain([&report["summary"]]);
            sentences.any(|sentence| sentence.as_str().is_some_and(|it| it.contains(words)))
        }
        Some(_) => panic!("{expectation} is no expectation"),
    }
}

/// Each question with its reception and its expectation.
fn pasted_cases() -> Vec<(Question, String, String)> {
    let mut files =
        Vec::from_iter(fs::read_dir("tests/engine/pasted").unwrap().map(|file| file.unwrap().path()));
    files.sort();
    let all: String = files.iter().map(|path| fs::read_to_string(path).unwrap()).collect();
    let case = |case: &str| {
        let (head, text) = case.split_once('\n').unwrap();
        let [command, reception, expectation] = Vec::from_iter(head.splitn(3, " | "))[..] else {
            panic!("{head}")
        };
        let (tool, options) = command.split_once(' ').unwrap_or((command, ""));
        let question = Question { tool: tool.into(), text: text.trim_end().into(), options: options.into() };
        (question, reception.into(), expectation.into())
    };
    format!("\n{all}").split("\n@ ").skip(1).map(case).collect()
}

#[test]
fn pasted_text_gets_the_answer_that_was_meant() {
    let cases = pasted_cases();
    assert!(cases.len() > 200);
    for (question, reception, expectation) in cases {
        let mut report = question.answer();
        let received = match report["verdict"] == "error" {
            true => "refused",
            false if has_warning(&report) => "warned",
            false => "clean",
        };
        assert_eq!(received, reception, "{question:?}: {}", report["diagnostics"]);
        let mut asked = question.clone();
        for _ in 0..3 {
            let has_said_it = expectation.starts_with("says") && meets(&report, &expectation);
            let Some(fix) = first_fix(&report).filter(|_| !has_said_it) else { break };
            asked = asked.after(fix);
            report = asked.answer();
        }
        assert!(meets(&report, &expectation), "{question:?} became {asked:?}, not {expectation}: {report}");
    }
}

#[test]
fn every_fix_on_offer_is_one_that_the_tool_takes() {
    for (question, ..) in pasted_cases() {
        let question = Question { options: format!("{} steps=0", question.options), ..question };
        let report = question.answer();
        for fix in list(&report["diagnostics"]).iter().flat_map(|diagnostic| list(&diagnostic["fixes"])) {
            let next = question.after(fix);
            if fix["action"]["kind"] == "option" {
                assert!(!meets(&next.answer(), "says has no option"), "{next:?}");
            }
            assert!(fix["action"]["kind"] != "tool" || next.tool != question.tool, "{question:?}");
        }
    }
}

#[test]
fn a_warning_follows_the_verdict_and_takes_the_tick_away() {
    let text = |input| tollens::run(request("table", input, "steps=0")).to_string();
    let doubted = text("~A & ~B |- ~(AvB)");
    let lines = Vec::from_iter(doubted.lines());
    assert!(lines[0].starts_with("Invalid") && lines[1].starts_with("Warning, line 1: AvB"), "{doubted}");
    assert_eq!(lines[2].trim(), "→ Write A ∨ B");
    assert!(!doubted.contains('✓') && doubted.contains("as it was read"));
    assert!(text("~A & ~B |- ~(A v B)").contains('✓'));
}

#[test]
fn a_countermodel_of_a_derivation_names_the_link() {
    let options = "chain=derivation";
    assert!(meets(&ask("cdcl", "|- p ≡ ~~p ≡ ~p", options), "says Link 2 of 2 fails"));
    assert!(meets(&ask("prove", "|- ~∀x P(x) ≡ ∀x ~P(x) ≡ ~∃x P(x)", options), "says Link 1 of 2 fails"));
    assert!(meets(&ask("prove", "|- ~∀x P(x) ≡ ∃x ~P(x) ≡ ∃y ~P(y)", options), "valid"));
    assert!(has_warning(&ask("cdcl", "p ≡ ~~p ≡ ~p", options)));
}

#[test]
fn strict_notation_reads_no_habits_and_no_words() {
    for text in ["Av¬A", "p ← q", "if p then q", "p unless q"] {
        assert_eq!(ask("table", text, "notation=strict")["verdict"], "error", "{text}");
    }
}

/// The rows whose numbers are the set bits, as a list.
fn rows(set: u16) -> String {
    Vec::from_iter((0..16).filter(|row| set >> row & 1 == 1).map(|row| row.to_string())).join(", ")
}

/// Pieces of every notation, to be put together at random.
const PIECES: &str = "p q x y A B Fx Ax Ey AvB v xy n² F(x) ( ) ( ) [ ] { } , . : ; ~ ¬ - - + * ^ · • | & -> <- ≡ = = < > \
    ∀ ∃ ∄ ∈ in N all if then unless both either and or so Therefore mod / // % # << >> 0 1 2 1,2 Σm d \n \n \\\\ \
    \\bar \\overline{ \\text{ \\frac{ \\begin{array} \\hline \\not ̄ ̅ ' _ T Conclusion: |- ∴ end_of_list formulas a) P1. by";

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn dont_cares_make_the_result_as_short_as_any_completion(ones: u16, free: [u16; 2], is_cnf: bool, by_zeros: bool) {
        let free = free[0] & free[1] & !ones & 0x6d6b;
        let listed = if by_zeros { format!("ΠM({})", rows(!ones & !free)) } else { format!("Σm({})", rows(ones)) };
        // The oracle's first atom is the lowest bit of a row.
        let text = format!("F(d, c, b, a) = {listed} + d({})", rows(free));
        let report = ask("minimize", &text, if is_cnf { "form=cnf" } else { "" });
        let result = string(&report["result"]);
        prop_assert_eq!(oracle::table(result) as u16 & !free, ones, "{}", text);
        let looped = if is_cnf { !ones & !free } else { ones };
        prop_assert_eq!(literals(result), oracle::fewest_literals_between(looped, looped | free), "{}", text);
        prop_assert_eq!(&report["checked"], true);

        let gray = [0, 1, 3, 2];
        for (row, column) in (0..16).map(|cell| (cell / 4, cell % 4)).filter(|_| free != 0) {
            let is_free = free >> (4 * gray[row] + gray[column]) & 1 == 1;
            prop_assert_eq!(&report["karnaugh"]["dont_cares"][0][row][column], is_free);
        }
        let table = ask("table", &text, "");
        prop_assert_eq!(string(&table["count"]), ones.count_ones().to_string());
        for row in list(&table["table"]["rows"]) {
            prop_assert_eq!(row["dont_care"] == true, free >> number(&row["minterm"]) & 1 == 1);
        }
    }

    #[test]
    fn the_first_link_that_fails_is_named(stages in prop::collection::vec(oracle::formulas(2), 3..5), repeated in 0..3usize) {
        let stages = [vec![stages[0].clone(); repeated], stages].concat();
        let report = ask("table", &stages.join("\n≡ "), "chain=derivation");
        match stages.windows(2).position(|pair| oracle::table(&pair[0]) != oracle::table(&pair[1])) {
            None => prop_assert_eq!(&report["verdict"], "tautology"),
            Some(link) => {
                let remark = string(&report["remarks"][0]);
                prop_assert!(remark.starts_with(&format!("Link {} of {}", link + 1, stages.len() - 1)), "{}", remark);
                let row = (0..2).filter(|&atom| remark.contains(&format!("`{}` true", ATOMS[atom]))).map(|atom| 1 << atom).sum::<u32>();
                prop_assert_eq!((oracle::table(&stages[link]) ^ oracle::table(&stages[link + 1])) >> row & 1, 1);
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn any_jumble_of_notations_gets_a_report_whose_fixes_can_be_applied(
        pieces in prop::collection::vec((select(Vec::from_iter(PIECES.split(' '))), select(vec!["", " "])), 1..9),
        tool in select(vec!["table", "table", "nnf", "clauses", "unify", "presburger"]),
        options in select(vec!["steps=0", "steps=0", "steps=0 notation=digital", "steps=0 chain=derivation"]),
    ) {
        let text = chain(pieces.len(), "", |index| [pieces[index].0, pieces[index].1].concat());
        let question = Question { tool: tool.into(), text, options: options.into() };
        let report = question.answer();
        prop_assert!(!meets(&report, "says Internal error"), "{:?}", question);
        for fix in list(&report["diagnostics"]).iter().flat_map(|diagnostic| list(&diagnostic["fixes"])) {
            question.after(fix);
        }
    }
}
