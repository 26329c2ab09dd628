//! Nets against the truth table, a simulator of their own, and linear algebra.

use fastrand::Rng;
use serde_json::Value;

use crate::Job;
use crate::testing::{ask, chain, list, number, request, string};

/// A column for each transition.
type Matrix = Vec<Vec<i64>>;

const ALL_FOUR: &str = "<-: p, q> <p -: q> <q -: p> <p, q -:>";

fn random_matrix(random: &mut Rng, entries: &[i64]) -> (Matrix, String) {
    let (places, transitions) = (random.usize(2..5), random.usize(3..9));
    let mut column = || loop {
        let column = Vec::from_iter((0..places).map(|_| entries[random.usize(..entries.len())]));
        if column.iter().any(|&entry| entry != 0) {
            break column;
        }
    };
    let matrix = Vec::from_iter((0..transitions).map(|_| column()));
    let text = chain(places, "\n", |place| chain(transitions, " ", |at| matrix[at][place].to_string()));
    (matrix, text)
}

/// Plays the moves on a count of tokens for each colour and place, and tells whether none are left.
fn comes_back(matrix: &Matrix, moves: &[Value]) -> bool {
    let mut tokens = vec![vec![0; matrix[0].len()]; moves.len() + 1];
    for (step, made) in moves.iter().zip(1..) {
        let colours = Vec::from_iter(list(&step["colours"]).iter().map(number));
        let Some(transition) = step["transition"].as_u64() else {
            let count = &mut tokens[colours[0]][number(&step["place"])];
            assert!(std::mem::replace(count, 1) > 1);
            continue;
        };
        let (column, mut colours) = (&matrix[transition as usize], colours.into_iter());
        for (place, &entry) in column.iter().enumerate() {
            if entry < 0 {
                let used = std::mem::replace(&mut tokens[colours.next().unwrap()], vec![0; column.len()]);
                assert!(used[place] > 0);
                tokens[made].iter_mut().zip(used).for_each(|(own, other)| *own += other);
            }
            tokens[made][place] += entry;
        }
    }
    !moves.is_empty() && tokens.iter().flatten().all(|&count| count == 0)
}

fn weights(invariant: &Value) -> Vec<(usize, i64)> {
    list(&invariant["weights"]).iter().map(|it| (number(&it[0]), string(&it[1]).parse().unwrap())).collect()
}

fn annuls(rows: &Matrix, weights: &[(usize, i64)]) -> bool {
    (0..rows[0].len()).all(|at| weights.iter().map(|&(row, weight)| weight * rows[row][at]).sum::<i64>() == 0)
}

#[test]
fn verdicts_agree_with_the_truth_table_and_every_sequence_replays() {
    let (mut random, mut counts) = (Rng::with_seed(3), [0; 3]);
    for _ in 0..1500 {
        let (matrix, text) = random_matrix(&mut random, &[-1, 0, 1]);
        let holds = |row: u32, column: &Vec<i64>| {
            (0..column.len()).any(|at| column[at] == 2 * i64::from(row >> at & 1) - 1)
        };
        let is_satisfiable = (0..16).any(|row| matrix.iter().all(|column| holds(row, column)));
        let report = ask("petri", &text, "");
        assert_eq!(
            (report["verdict"] == "sat", &report["checked"]),
            (is_satisfiable, &Value::Bool(true)),
            "{text}"
        );
        if is_satisfiable {
            let path = Vec::from_iter(
                list(&report["net"]["path"])
                    .iter()
                    .zip(&matrix)
                    .map(|(place, it)| (number(place), it[number(place)])),
            );
            assert!(
                path.len() == matrix.len()
                    && path.iter().all(|&(place, sign)| !path.contains(&(place, -sign)))
            );
            counts[0] += 1;
        } else {
            let moves = list(&report["net"]["moves"]);
            assert!(
                comes_back(&matrix, moves) && annuls(&matrix, &weights(&report["net"]["invariant"])),
                "{text}"
            );
            counts[1 + usize::from(moves.iter().any(|it| it["place"].is_number()))] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 5), "{counts:?}");
}

/// The sets of rows that have exactly one dependency, in which all take part with one sign.
fn minimal_supports(rows: &Matrix) -> Vec<Vec<usize>> {
    let is_circuit = |support: &Vec<usize>| {
        let tagged = |(at, &row): (usize, &usize)| {
            [rows[row].clone(), (0..support.len()).map(|it| i64::from(it == at)).collect()].concat()
        };
        let mut left = Vec::from_iter(
            support.iter().enumerate().map(tagged).map(|row| Vec::from_iter(row.into_iter().map(i128::from))),
        );
        for column in 0..rows[0].len() {
            let Some(pivot) = left.iter().position(|row| row[column] != 0).map(|at| left.remove(at)) else {
                continue;
            };
            for row in &mut left {
                let factor = row[column];
                row.iter_mut()
                    .zip(&pivot)
                    .for_each(|(own, other)| *own = *own * pivot[column] - other * factor);
            }
        }
        left.len() == 1 && [1, -1].iter().any(|sign| left[0][rows[0].len()..].iter().all(|it| it * sign > 0))
    };
    let subsets =
        (1..1u32 << rows.len()).map(|set| Vec::from_iter((0..rows.len()).filter(|at| set >> at & 1 == 1)));
    let mut supports = Vec::from_iter(subsets.filter(is_circuit));
    supports.sort();
    supports
}

#[test]
fn the_invariants_are_just_those_of_minimal_support() {
    let mut random = Rng::with_seed(4);
    for _ in 0..400 {
        let (matrix, text) = random_matrix(&mut random, &[-2, -1, -1, 0, 0, 1, 1, 3]);
        let transposed = (0..matrix[0].len()).map(|at| matrix.iter().map(|it| it[at]).collect()).collect();
        let report = ask("petri", &text, "mode=invariants");
        for (rows, key) in [(&matrix, "t_invariants"), (&transposed, "p_invariants")] {
            let found = Vec::from_iter(list(&report["net"][key]["minimal"]).iter().map(weights));
            let mut supports =
                Vec::from_iter(found.iter().map(|it| Vec::from_iter(it.iter().map(|it| it.0))));
            supports.sort();
            assert!(found.iter().all(|it| annuls(rows, it)) && supports == minimal_supports(rows), "{text}");
        }
    }
}

#[test]
fn too_many_invariants_give_a_partial_list() {
    let text = chain(20, "\n", |at| format!("<p{at} -: p{0}> <p{at} -: p{0}>", (at + 1) % 20));
    let listed = &ask("petri", &text, "")["net"]["t_invariants"];
    assert_eq!(listed["partial"], true);
    assert!(
        list(&listed["minimal"]).len() > 10
            && list(&listed["minimal"]).iter().all(|it| weights(it).len() == 20)
    );
}

#[test]
fn hints_win_the_game_from_any_start() {
    let mut random = Rng::with_seed(5);
    for _ in 0..30 {
        let mut moves = String::new();
        for turn in 0.. {
            let report = serde_json::to_value(crate::run(
                request("petri", ALL_FOUR, "mode=play").option("moves", &moves),
            ))
            .unwrap();
            if report["verdict"] == "unsat" {
                break;
            }
            let (choices, hint) = (list(&report["net"]["game"]["choices"]), &report["net"]["game"]["hint"]);
            moves += &format!(
                "{} ",
                string(&if turn < 6 { &choices[random.usize(..choices.len())] } else { hint }["code"])
            );
            assert!(turn < 30, "{moves}");
        }
    }
}

#[test]
fn a_vector_is_tested() {
    for (text, vector, outcome) in [
        ("<-: p, q> <p -: q> <q -:>", "1,1,2", "valid"),
        ("<-: p, q> <p -: q> <q -:>", "1,1,1", "not-invariant"),
        ("<-: p, q> <p, q -:>", "1,1", "invalid"),
        (ALL_FOUR, "2,2,2,2", "invalid"),
        (ALL_FOUR, "1,x", "unreadable"),
    ] {
        assert_eq!(
            ask("petri", text, &format!("vector={vector}"))["net"]["test"]["outcome"],
            outcome,
            "{vector}"
        );
    }
}

#[test]
fn pnml_reads_back_with_its_names_and_its_layout() {
    let mut job = Job::new(request("petri", "<-: \"<a&b>\", q> <q -:>", "layout=1;q:7,-9;#2:30,40"));
    job.advance(std::time::Duration::MAX);
    let net = &ask("petri", &job.export("pnml").unwrap(), "")["net"];
    assert_eq!(net["places"][0]["name"], "<a&b>");
    assert_eq!(
        [&net["places"][1]["at"], &net["transitions"][1]["at"]].map(Value::to_string),
        ["[7,-9]", "[30,40]"]
    );
    assert_eq!(net["transitions"][0]["arcs"].to_string(), "[[0,1],[1,1]]");
}

#[test]
fn bad_input_gets_its_cause_named() {
    let pnml = |inside| format!("<pnml><net><place id='p'/><transition id='t'/>{inside}</net></pnml>");
    for (text, words, has_invariants) in [
        ("1 0 -1\n1 1".into(), "ragged", false),
        ("1 2\n0 -1".into(), "weight", true),
        ("<p, q -: r".into(), "never closed", false),
        (pnml("<place id='q'><initialMarking><text>1</text></initialMarking></place>"), "has tokens", true),
        (pnml("<arc source='p' target='t'><type value='inhibitor'/></arc>"), "inhibitor", false),
        (pnml("<arc source='p' target='p'/>"), "must join", false),
        (pnml("<arc"), "well-formed", false),
        (pnml(&"<page>".repeat(100_000)), "100 levels", false),
        ("<!DOCTYPE a [<!ENTITY a 'aa'>]><pnml>&a;</pnml>".into(), "document type", false),
    ] {
        let report = ask("petri", &text, "");
        assert!(string(&report["diagnostics"][0]["message"]).contains(words), "{}", report["diagnostics"]);
        assert_eq!(
            (string(&report["verdict"]), report["net"]["t_invariants"].is_object()),
            ("error", has_invariants)
        );
    }
    for text in ["{{p, ~p}, {q}}", "<p -: p> <-: q>", "p | ~p\nq"] {
        let report = ask("petri", text, "");
        assert!(string(&report["diagnostics"][0]["message"]).contains("always true"), "{text}");
        assert_eq!(list(&report["net"]["transitions"]).len(), 1);
    }
    assert_eq!(list(&ask("petri", "<-: p> < -: >", "")["steps"]).len(), 1);
}
