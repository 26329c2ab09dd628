//! `BOOL`, `NAT` and the reader, where no Maude is needed to tell right from wrong.

use std::collections::BTreeMap;

use fastrand::Rng;
use serde_json::{Value, json};

use crate::testing::{ask, chain, list, string};

/// Texts with the results of their commands. `with_maude` confirms them.
pub const READINGS: &[(&str, &[&str])] = &[
    ("*** ( over\ntwo (nested) lines )\nred 1 + 1 .", &["2"]),
    ("red 1 . ---\t(red 2 .) red 3 .\n***( a `) is no end ) red 4 .", &["1", "3", "4"]),
    ("**** ( a line\nred 1 . --- a (line\nred 2 .", &["1", "2"]),
    // A module's own equations come first, and then those of its imports as they are written.
    (
        "fmod A is pr NAT . ops f g : Nat -> Nat . eq f(N:Nat) = 1 . endfm
        fmod B is inc A . eq f(0) = 2 . eq g(0) = 2 . endfm
        fmod C is inc A . eq g(0) = 3 . endfm
        fmod D is inc C . inc B . endfm
        red g(0) .\nred f(0) .\nred in B : f(0) .",
        &["3", "1", "2"],
    ),
    ("fmod A is ops p q : -> Bool . eq not p = q . endfm\nred not p .\nred p implies false .", &["q", "q"]),
    // Naming a module selects it, until another is declared.
    (
        "fmod A is pr NAT . op c : -> Nat . eq c = 1 . endfm
        fmod B is pr NAT . op c : -> Nat . eq c = 2 . endfm
        red in A : c .\nred c .\nfmod C is inc B . endfm\nred c .",
        &["1", "1", "2"],
    ),
    // Without `gather`, an operator groups to the side where its result fits.
    (
        "fmod A is pr NAT . op _?_:_ : Zero Nat Nat -> Nat . eq 0 ? N:Nat : M:Nat = N:Nat . endfm
        red 0 ? 1 : 0 ? 2 : 3 .",
        &["1"],
    ),
    // A built-in operator can gain sorts.
    (
        "fmod A is pr NAT . sort Big . subsort Nat < Big . op _+_ : Big Big -> Big [ditto] . endfm\nred 1 + 2 .",
        &["3"],
    ),
    (
        "fmod A is sort Fuzzy . subsort Bool < Fuzzy . op _and_ : Fuzzy Fuzzy -> Fuzzy [assoc comm prec 55] . endfm
        red true and false .",
        &["false"],
    ),
    // An equation for `NzNat` applies to whatever must be positive.
    (
        "fmod A is pr NAT . op f : Nat -> Nat . var N : Nat . var Z : NzNat . eq f(Z) = 1 . endfm
        red f(2 ^ N) .\nred f(max(N, Z)) .\nred f(min(Z, 2)) .\nred f(N * Z) == 1 .",
        &["1", "1", "1", "false"],
    ),
    ("fmod A is pr EXT-BOOL . op loop : -> Bool . eq loop = loop . endfm\nred false and-then loop .", &["false"]),
];

fn results(text: &str) -> Vec<String> {
    let report = ask("equations", text, "steps=0");
    assert_eq!(report["verdict"], "done", "{text}: {}", report["diagnostics"]);
    let queries = list(&report["queries"]);
    assert!(queries.iter().all(|query| query["checked"] == true), "{text}");
    queries.iter().map(|query| string(&query["result"]).into()).collect()
}

#[test]
fn texts_are_read_as_listed() {
    for (text, expected) in READINGS {
        assert_eq!(results(text), *expected, "{text}");
    }
}

/// A formula in three atoms, and its truth table with a bit for each row.
fn formula(rng: &mut Rng, depth: usize) -> (String, u8) {
    if depth == 0 {
        let atoms = [("P:Bool", 0xF0), ("Q:Bool", 0xCC), ("R:Bool", 0xAA), ("true", 0xFF), ("false", 0)];
        return rng.choice(atoms).map(|(text, table)| (text.into(), table)).unwrap();
    }
    let (p, left) = formula(rng, depth - 1);
    let (q, right) = formula(rng, depth - 1);
    match rng.u8(..5) {
        0 => (format!("(not {p})"), !left),
        1 => (format!("({p} and {q})"), left & right),
        2 => (format!("({p} or {q})"), left | right),
        3 => (format!("({p} xor {q})"), left ^ right),
        _ => (format!("({p} implies {q})"), !left | right),
    }
}

#[test]
fn formulas_have_the_same_normal_form_just_if_they_are_equivalent() {
    let mut rng = Rng::with_seed(6);
    let mut first_with_table = BTreeMap::from([(0, "false".to_string()), (0xFF, "true".to_string())]);
    let mut previous = formula(&mut rng, 0);
    let mut script = String::new();
    let mut expected = Vec::new();
    for _ in 0..150 {
        let (text, table) = formula(&mut rng, 3);
        let equivalent = first_with_table.entry(table).or_insert(text.clone());
        script += &format!("red {text} == {equivalent} . red {text} == {} . ", previous.0);
        expected.extend([true, table == previous.1].map(|it| it.to_string()));
        previous = (text, table);
    }
    assert_eq!(results(&script), expected);
}

#[test]
fn a_long_polynomial_is_reduced() {
    let any = chain(7, " or ", |index| format!("P{index}:Bool"));
    let none = chain(7, " and ", |index| format!("not P{index}:Bool"));
    assert_eq!(results(&format!("red ({any}) xor ({none}) .")), ["true"]);
}

#[test]
fn a_goal_is_not_expanded_into_a_polynomial() {
    let any = chain(30, " or ", |index| format!("P{index}:Bool"));
    let report = ask("equations", &format!("solve ({any}) =? false ."), "solutions=2");
    assert_eq!((list(&report["solutions"]).len(), &report["solutions_complete"]), (1, &json!(true)));
}

#[test]
fn variables_are_constants_to_reduce_and_unknowns_to_solve() {
    let reduced = ask("equations", "reduce X:Nat == 3 .", "");
    assert_eq!(reduced["result"], "false");
    assert!(string(&reduced["remarks"][0]).contains("`solve`"));
    assert!(list(&ask("equations", "reduce 2 == 3 .", "")["remarks"]).is_empty());
    assert_eq!(ask("equations", "solve X:Nat == 3 =? true .", "")["solutions"][0]["bindings"]["X"], "3");
}

#[test]
fn every_operation_on_numbers_can_be_solved_for() {
    type Condition = fn(u64) -> bool;
    let operations: [(&str, Condition); 10] = [
        ("gcd(X, 12) =? 4", |x| x % 4 == 0 && x % 3 != 0),
        ("lcm(X, 2) =? 6", |x| x == 3 || x == 6),
        ("modExp(2, X, 7) =? 1", |x| x % 3 == 0),
        ("X & 6 =? 2", |x| x & 6 == 2),
        ("X | 1 =? 4", |_| false),
        ("X xor 5 =? 3", |x| x ^ 5 == 3),
        ("1 << X =? 8", |x| x == 3),
        ("X >> 1 =? 2", |x| x / 2 == 2),
        ("s X divides 6 =? true", |x| 6 % (x + 1) == 0),
        ("X > 2 and-then X < 5 or-else X == 7 =? true", |x| [3, 4, 7].contains(&x)),
    ];
    for (goal, holds) in operations {
        let text =
            format!("fmod M is pr NAT . pr EXT-BOOL . var X : Nat . endfm solve {goal} /\\ X < 9 =? true .");
        let report = ask("equations", &text, "solutions=20 steps=0");
        let value = |solution: &Value| string(&solution["bindings"]["X"]).parse::<u64>().unwrap();
        let mut found = Vec::from_iter(list(&report["solutions"]).iter().map(value));
        found.sort();
        assert_eq!(found, Vec::from_iter((0..9).filter(|&x| holds(x))), "{goal}");
        assert_eq!(report["solutions_complete"], true, "{goal}");
    }
}

#[test]
fn numbers_that_would_be_huge_are_not_calculated() {
    for term in ["2 ^ 1000000", "1 << 1000000", "modExp(2, 1 << 5000, 3)"] {
        assert_eq!(ask("equations", &format!("red {term} ."), "")["cause"], "size", "{term}");
    }
    let huge = "20000000000000";
    assert_eq!(results(&format!("red 1 ^ {huge} . red 0 << {huge} . red 5 >> {huge} .")), ["1", "0", "0"]);
}

#[test]
fn the_check_names_what_it_leaves_out() {
    let check = |text: &str, options: &str| string(&ask("equations", text, options)["check"]).to_string();
    assert!(check("red 1 + 1 .", "").contains("no further equation applies is not checked"));
    assert!(check("unify s X:Nat =? 2 .", "").contains("missing or redundant is not checked"));
    assert!(check("solve X:Nat < 2 =? true .", "solutions=5").contains("no others is not checked"));
    assert!(!check("solve X:Nat < 2 =? true .", "solutions=1").contains("no others"));
}
