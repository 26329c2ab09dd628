//! The command line, run as a program.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

use crate::testing::{ask, pigeons};

fn tollens(arguments: &[&str], input: &[u8]) -> (Option<i32>, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tollens"));
    let mut child = command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    (
        output.status.code(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

#[test]
fn an_expression_a_file_and_standard_input_give_the_same_report() {
    let (text, path) = ("-p ∨ (q ∧ r)", format!("{}/formula.txt", env!("CARGO_TARGET_TMPDIR")));
    let utf16: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    std::fs::write(&path, utf16).unwrap();
    for (source, input) in [(&["-e", text][..], ""), (&[&path], ""), (&[], text), (&["-"], text)] {
        let (status, out, _) =
            tollens(&[&["cnf", "--json", "-o", "steps=1"], source].concat(), input.as_bytes());
        assert_eq!(
            (status, serde_json::from_str::<Value>(&out).unwrap()),
            (Some(0), ask("cnf", text, "steps=1"))
        );
    }
}

#[test]
fn the_answer_comes_first() {
    let (status, out, err) = tollens(&["table", "-e", "p -> q, q |- p"], b"");
    assert_eq!((status, &*err), (Some(0), ""));
    assert!(
        out.starts_with("Invalid: with p false and q true, both premises hold and the conclusion fails.\n")
    );
}

#[test]
fn bad_input_exits_with_2_and_is_shown_in_its_line() {
    let (status, out, err) = tollens(&["table"], b"p\nq & (r");
    assert_eq!((status, &*out), (Some(2), ""));
    assert!(err.contains("never closed") && err.contains("input:2:5") && err.contains("q & (r"), "{err}");
    for (arguments, words) in [
        (&["tabel", "-e", "p"][..], "no tool called `tabel`"),
        (&["cnf", "-e", "p", "-o", "colour=red"], "no option `colour`"),
        (&["cnf", "-e", "p", "-o", "steps=-1"], "whole number"),
        (&["cnf", "-e", "p", "-o", "notation=polish"], "digital"),
        (&["cnf", "-e", "p", "-o", "steps"], "KEY=VALUE"),
        (&["cnf", "no-such-file"], "cannot read no-such-file"),
    ] {
        let (status, _, err) = tollens(arguments, b"");
        assert!(status == Some(2) && err.contains(words), "{err}");
    }
}

#[test]
fn a_guessed_encoding_is_mentioned() {
    let (status, out, err) = tollens(&["nnf"], b"\xAC\xACa\xF1o");
    assert!(status == Some(0) && out.contains("año") && err.contains("Windows-1252"), "{out}{err}");
}

#[test]
fn the_competition_flag_gives_its_lines_and_exit_statuses() {
    let solve = |text: &str, more: &[&str]| {
        let (status, out, _) = tollens(&[&["cdcl", "--competition"], more].concat(), text.as_bytes());
        (status.unwrap(), out)
    };
    assert_eq!(solve("p cnf 3 2\n-1 0\n1 3 0\n", &[]), (10, "s SATISFIABLE\nv -1 -2 3 0\n".into()));
    assert_eq!(solve("p cnf 1 2\n-1 0\n1 0\n", &[]), (20, "s UNSATISFIABLE\n".into()));
    assert_eq!(solve(&pigeons(6), &["-o", "conflicts=5"]), (0, "s UNKNOWN\n".into()));
    assert_eq!(solve("p cnf 1 1\nx 0\n", &[]), (2, String::new()));
}

#[test]
fn a_run_is_exported_to_a_file_or_in_place_of_the_answer() {
    let (_, hard, _) = tollens(&["generate", "-o", "size=20"], b"");
    let (status, clauses, _) = tollens(&["cdcl", "--export", "dimacs"], hard.as_bytes());
    assert!(status == Some(0) && clauses.contains("c 1 a_1\n") && clauses.contains("p cnf 380 3630\n"));

    let path = format!("{}/proof.lrat", env!("CARGO_TARGET_TMPDIR"));
    let (_, out, _) = tollens(&["cdcl", "-e", "p, ~p", "--export", &format!("lrat={path}")], b"");
    assert!(out.starts_with("Unsatisfiable"));
    assert_eq!(std::fs::read_to_string(path).unwrap(), "3 0 1 2 0\n");
    let (status, _, err) = tollens(&["cdcl", "-e", "p", "--export", "drat"], b"");
    assert!(status == Some(2) && err.contains("nothing to export"), "{err}");
}

#[test]
fn includes_are_found_beside_the_problem_and_the_status_is_one_line() {
    let folder = format!("{}/tptp", env!("CARGO_TARGET_TMPDIR"));
    std::fs::create_dir_all(format!("{folder}/Axioms")).unwrap();
    std::fs::write(format!("{folder}/Axioms/all.ax"), "fof(all, axiom, ! [X] : p(X)).").unwrap();
    for (goal, status) in [("p(a)", "Theorem"), ("q(a)", "CounterSatisfiable"), ("p(", "InputError")] {
        let path = format!("{folder}/one.p");
        std::fs::write(&path, format!("include('Axioms/all.ax').\nfof(goal, conjecture, {goal}).")).unwrap();
        assert_eq!(tollens(&["prove", &path, "--szs"], b"").1, format!("% SZS status {status} for one\n"));
    }
}

#[test]
fn an_included_file_may_include_its_neighbour_and_a_missing_one_is_explained() {
    let folder = format!("{}/nested", env!("CARGO_TARGET_TMPDIR"));
    std::fs::create_dir_all(format!("{folder}/Axioms")).unwrap();
    std::fs::write(format!("{folder}/Axioms/outer.ax"), "include('inner.ax').").unwrap();
    std::fs::write(format!("{folder}/Axioms/inner.ax"), "fof(a, axiom, $false).").unwrap();
    let path = format!("{folder}/one.p");
    std::fs::write(&path, "include('Axioms/outer.ax').").unwrap();
    assert_eq!(tollens(&["prove", &path, "--szs"], b"").1, "% SZS status Unsatisfiable for one\n");

    let (status, _, err) = tollens(&["prove"], b"include('nowhere.ax').");
    assert!(status == Some(2) && err.contains("$TPTP") && !err.contains("command line"), "{err}");
}

#[test]
fn a_status_line_is_true_or_is_refused() {
    const REFUSED: (i32, &str) = (2, "");
    for (tool, text, competition, szs) in [
        ("table", "~p & q", (10, "s SATISFIABLE\nv -1 2 0\n"), "Satisfiable"),
        ("table", "p | ~p", (10, "s SATISFIABLE\nv 1 0\n"), "Satisfiable"),
        ("table", "p & ~p", (20, "s UNSATISFIABLE\n"), "Unsatisfiable"),
        ("table", "p |- q", (10, "s SATISFIABLE\nv 1 -2 0\n"), "CounterSatisfiable"),
        ("table", "p |- p", (20, "s UNSATISFIABLE\n"), "Theorem"),
        ("cdcl", "a = b |- b = a", (10, "s SATISFIABLE\nv 1 -2 0\n"), "GaveUp"),
        ("prove", "p & ~q", (10, "s SATISFIABLE\nv 1 -2 0\n"), "Satisfiable"),
        ("prove", "a != b", (10, "s SATISFIABLE\n"), "Satisfiable"),
        ("presburger", "x > 0 |- x = 1", (10, "s SATISFIABLE\n"), "CounterSatisfiable"),
        ("cnf", "p & ~p", REFUSED, "Success"),
        ("unify", "a = b", REFUSED, ""),
        ("evaluate", "domain := {a}\nP := {}\nP(a)", REFUSED, ""),
        ("alloy", "sig A {}\nrun {}", REFUSED, ""),
    ] {
        let (status, out, _) = tollens(&[tool, "--competition"], text.as_bytes());
        assert_eq!((status.unwrap(), &*out), competition, "{tool} on {text}");
        let (status, out, _) = tollens(&[tool, "--szs"], text.as_bytes());
        let said = out.split(' ').nth(3).unwrap_or_default();
        assert_eq!((status == Some(2), said), (szs.is_empty(), szs), "{tool} on {text}");
    }
}

#[test]
fn completions_offer_the_tools_and_their_options() {
    let (status, script, _) = tollens(&["--completions", "bash"], b"");
    assert_eq!(status, Some(0));
    assert!(["hotcore", "form=cnf", "--competition", "pnml"].iter().all(|word| script.contains(word)));
    assert_eq!(tollens(&["--json"], b"").0, Some(2));
}
