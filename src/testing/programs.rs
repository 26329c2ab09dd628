//! Other people's solvers, as oracles.
//!
//! A test that runs one is in a module named `with_PROGRAM`, and is ignored unless it is asked for. When it
//! does run, it fails if the program is missing or has no answer in time.

use std::io::Write;
use std::process::{Command, Stdio};

use proptest::prelude::ProptestConfig;

/// Shrinking is cut short, or a case that times out would be waited for again and again.
pub fn rounds(cases: u32) -> ProptestConfig {
    ProptestConfig { max_shrink_time: 5_000, ..super::oracle::seeded(cases) }
}

/// All that the program prints. Its arguments must give it a time limit.
fn output(program: &str, arguments: &[&str], input: &str) -> String {
    let mut child = Command::new(program)
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap_or_else(|error| panic!("this test needs {program}: {error}"));
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned()
}

/// `sat`, `unsat`, or `error` for a script that the solver refuses.
fn smt_verdict(program: &str, arguments: &[&str], script: &str) -> &'static str {
    let said = output(program, arguments, script);
    let is_refused = said.contains("(error") && !said.contains("timeout");
    match said.lines().last() {
        _ if is_refused => "error",
        Some("sat") => "sat",
        Some("unsat") => "unsat",
        _ => panic!("{program} has no answer: {said}\n{script}"),
    }
}

pub fn z3(script: &str) -> &'static str {
    smt_verdict("z3", &["-in", "-T:30"], script)
}

/// It keeps closer to the standard than z3.
pub fn cvc5(script: &str) -> &'static str {
    smt_verdict("cvc5", &["--quiet", "--lang=smt2", "--tlimit=30000"], script)
}

/// Its SZS status as one of our verdicts, or `error` for a problem that it refuses.
pub fn eprover(problem: &str) -> &'static str {
    let said = output("eprover", &["--auto", "--silent", "--tstp-in", "--cpu-limit=30"], problem);
    let status = said.split_once("SZS status ").and_then(|(_, rest)| rest.split_whitespace().next());
    match status {
        Some("Theorem" | "ContradictoryAxioms") => "valid",
        Some("CounterSatisfiable") => "invalid",
        Some("Satisfiable") => "sat",
        Some("Unsatisfiable") => "unsat",
        None if said.contains("(Column ") => "error",
        _ => panic!("E has no answer: {said}\n{problem}"),
    }
}

/// `sat`, `unsat`, or `error` for a file that it refuses.
pub fn cadical(dimacs: &str) -> &'static str {
    let said = output("cadical", &["-q", "-n", "-t", "30"], dimacs);
    match said.trim() {
        "s SATISFIABLE" => "sat",
        "s UNSATISFIABLE" => "unsat",
        _ if said.contains("parse error") => "error",
        _ => panic!("CaDiCaL has no answer: {said}\n{dimacs}"),
    }
}
