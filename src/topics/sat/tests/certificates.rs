//! Exported DIMACS, DRAT and LRAT, read by checkers written here from the formats' definitions.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use proptest::prelude::*;

use crate::testing::oracle::{clause_sets, formulas, seeded};
use crate::testing::{ask, pigeons, request};
use crate::{Job, Verdict};

type Clause = BTreeSet<i64>;

fn numbers(line: &str) -> Vec<i64> {
    line.split_whitespace().filter(|&word| word != "d").map(|word| word.parse().unwrap()).collect()
}

/// Other checkers count a repeated literal twice, so none may be there.
fn distinct(literals: &[i64]) -> Clause {
    let clause = Clause::from_iter(literals.iter().copied());
    assert_eq!(clause.len(), literals.len(), "{literals:?} repeats a literal");
    clause
}

fn clause(line: &str) -> Clause {
    distinct(numbers(line).strip_suffix(&[0]).unwrap())
}

fn dimacs(text: &str) -> Vec<Clause> {
    text.lines().filter(|line| !line.starts_with(['c', 'p'])).map(clause).collect()
}

fn open(clause: &Clause, false_literals: &Clause) -> Vec<i64> {
    clause.difference(false_literals).copied().collect()
}

fn drat_refutes(mut clauses: Vec<Clause>, proof: &str) -> bool {
    for line in proof.lines() {
        if line.starts_with('d') {
            clauses.swap_remove(clauses.iter().position(|known| *known == clause(line)).unwrap());
            continue;
        }
        let mut falsified = clause(line);
        while !clauses.iter().any(|known| known.is_subset(&falsified)) {
            let units = clauses.iter().map(|known| open(known, &falsified)).filter(|rest| rest.len() == 1);
            let (before, forced) = (falsified.len(), Vec::from_iter(units.map(|rest| -rest[0])));
            falsified.extend(forced);
            if falsified.len() == before {
                return false;
            }
        }
        clauses.push(clause(line));
    }
    clauses.last().is_some_and(Clause::is_empty)
}

fn lrat_refutes(input: Vec<Clause>, proof: &str) -> bool {
    let mut clauses: BTreeMap<i64, Clause> = (1..).zip(input).collect();
    for line in proof.lines() {
        let numbers = numbers(line);
        let lists: Vec<&[i64]> = numbers[1..].split(|&number| number == 0).collect();
        if line.contains('d') {
            lists[0].iter().for_each(|id| _ = clauses.remove(id).unwrap());
            continue;
        }
        let mut falsified = distinct(lists[0]);
        let is_contradicted = lists[1].iter().any(|id| match open(&clauses[id], &falsified)[..] {
            [] => true,
            [unit] => {
                falsified.insert(-unit);
                false
            }
            _ => panic!("clause {id} is no unit"),
        });
        if !is_contradicted || clauses.insert(numbers[0], lists[0].iter().copied().collect()).is_some() {
            return false;
        }
    }
    clauses.values().next_back().is_some_and(Clause::is_empty)
}

fn check(tool: &str, text: &str) {
    let mut job = Job::new(request(tool, text, "steps=0"));
    job.advance(Duration::MAX);
    let (clauses, is_unsat) = (job.export("dimacs").unwrap(), job.report().verdict() == Verdict::Unsat);
    let again = ask("dpll", &clauses, "steps=0");
    assert!(again["verdict"] == if is_unsat { "unsat" } else { "sat" } && again["diagnostics"][0].is_null());
    assert_eq!(
        job.export("drat").map(|proof| drat_refutes(dimacs(&clauses), &proof)),
        is_unsat.then_some(true)
    );
    assert_eq!(
        job.export("lrat").map(|proof| lrat_refutes(dimacs(&clauses), &proof)),
        is_unsat.then_some(true)
    );
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn every_solver_exports_proofs_that_hold(clauses in clause_sets(), lines in prop::collection::vec(formulas(4), 2..7)) {
        for tool in ["dp", "dpll", "cdcl", "resolution", "hyper", "core", "hotcore"] {
            check(tool, &clauses.join("\n"));
            check(tool, &lines.join("\n"));
        }
    }
}

#[test]
fn a_proof_with_restarts_and_deletions_holds() {
    check("cdcl", &pigeons(6));
    let mut job = Job::new(request("cdcl", &pigeons(8), "steps=0"));
    job.advance(Duration::MAX);
    assert!(lrat_refutes(dimacs(&job.export("dimacs").unwrap()), &job.export("lrat").unwrap()));
}

#[test]
fn repeated_literals_are_exported_once() {
    for tool in ["dp", "dpll", "cdcl", "resolution", "hyper", "core", "hotcore"] {
        check(tool, "p | p, ~p");
        check(tool, "p cnf 2 5\n1 -1 1 0\n1 2 1 0\n-1 2 2 0\n-2 -2 1 0\n-1 -2 -1 0");
    }
}
