//! Reading Maude modules, and solving with their equations.

use fastrand::Rng;
use serde_json::{Value, json};

use crate::testing::{ask, chain, list, number, string};

const MODULE: &str = "fmod M is protecting NAT .
  sorts List NeList Bag . subsort NeList < List . subsort Nat < Bag .
  op nil : -> List . op _:_ : Nat List -> NeList .
  op none : -> Bag . op __ : Bag Bag -> Bag [assoc comm id: none] .
  op _**_ : Nat Nat -> Nat [prec 31] . ops double half : Nat -> Nat . op _-_ : Nat Nat -> Nat .
  op len : List -> Nat . op app : List List -> List . op head : NeList -> Nat . op sum : Bag -> Nat .
  vars X Y : Nat . vars L M : List . var B : Bag .
  eq 0 ** Y = 0 . eq s X ** Y = Y + X ** Y .
  eq double(0) = 0 . eq double(s X) = s s double(X) .
  eq half(0) = 0 . eq half(s s X) = s half(X) .
  eq X - 0 = X . eq 0 - Y = 0 . eq s X - s Y = X - Y .
  eq len(nil) = 0 . eq len(X : L) = 1 + len(L) . eq head(X : L) = X .
  eq app(nil, M) = M . eq app(X : L, M) = X : app(L, M) .
  eq sum(none) = 0 . eq sum(X B) = X + sum(B) .
endfm
";

fn run(command: &str, options: &str) -> Value {
    ask("equations", &format!("{MODULE}{command} ."), options)
}

type Operation = fn(u64, u64) -> u64;

/// A term, and its value for X and Y.
fn random(rng: &mut Rng, depth: usize) -> (String, Box<dyn Fn(u64, u64) -> u64>) {
    if depth == 0 {
        return match rng.u64(..9) {
            0..3 => ("X".into(), Box::new(|x, _| x)),
            3..5 => ("Y".into(), Box::new(|_, y| y)),
            number => ((number - 5).to_string(), Box::new(move |_, _| number - 5)),
        };
    }
    let (lower, kind) = (rng.usize(..depth), rng.usize(..9));
    let ((s, f), (t, g)) = (random(rng, depth - 1), random(rng, lower));
    let cases: [(String, Operation); 9] = [
        (format!("({s} + {t})"), |a, b| a + b),
        (format!("({s} ** {t})"), |a, b| a * b),
        (format!("({s} * {t})"), |a, b| a * b),
        (format!("({s} - {t})"), u64::saturating_sub),
        (format!("double({s})"), |a, _| 2 * a),
        (format!("sd({s}, {t})"), u64::abs_diff),
        (format!("({s} quo s {t})"), |a, b| a / (b + 1)),
        (format!("sum({s} {t} 1)"), |a, b| a + b + 1),
        (format!("if {s} > {t} then 2 else min({s}, 1) fi"), |a, b| if a > b { 2 } else { a.min(1) }),
    ];
    let (text, operation) = cases[kind].clone();
    (text, Box::new(move |x, y| operation(f(x, y), g(x, y))))
}

#[test]
fn bounded_goals_have_just_the_solutions_that_brute_force_finds() {
    let (mut rng, mut verdicts) = (Rng::with_seed(4), [0, 0]);
    for _ in 0..120 {
        let ((s, f), (t, g)) = (random(&mut rng, 2), random(&mut rng, 1));
        let goal = format!("solve {s} =? {t} /\\ (X < 3 and Y < 3) =? true");
        let expected = Vec::from_iter((0..9).map(|it| (it / 3, it % 3)).filter(|&(x, y)| f(x, y) == g(x, y)));
        let report = run(&goal, "solutions=20 steps=0");
        assert_eq!(
            report["verdict"],
            if expected.is_empty() { "unsat" } else { "sat" },
            "{goal}: {}",
            report["summary"]
        );
        let value = |it: &Value, name: &str| string(&it["bindings"][name]).parse::<u64>().unwrap();
        let mut found =
            Vec::from_iter(list(&report["solutions"]).iter().map(|it| (value(it, "X"), value(it, "Y"))));
        found.sort();
        assert_eq!((found, &report["solutions_complete"]), (expected.clone(), &json!(true)), "{goal}");
        verdicts[usize::from(expected.is_empty())] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 15), "{verdicts:?}");
}

#[test]
fn a_solution_leaves_open_what_does_not_matter() {
    let report = run("solve len(app(L, 7 : nil)) =? 2", "solutions=5");
    assert_eq!(report["solutions"], json!([{ "bindings": { "L": "#1:Nat : nil" } }]));
    assert_eq!((&report["checked"], &report["solutions_complete"]), (&json!(true), &json!(true)));
    let notes = Vec::from_iter(
        list(&report["tree"]["nodes"])
            .iter()
            .flat_map(|it| list(&it["entries"]))
            .filter_map(|it| it["note"].as_str()),
    );
    assert!(notes.contains(&"no such numbers") && notes.contains(&"solution"), "{notes:?}");
}

#[test]
fn there_is_no_unsat_where_the_method_may_miss_solutions() {
    let verdict = |equations: &str, goal: &str| {
        let text = format!("fmod M is pr NAT . sort S . ops a b : -> S . op _;_ : S S -> S [assoc comm] . ops f g : Nat -> Nat .
            vars X Y : Nat . var Z : S . {equations} endfm solve {goal} .");
        let report = ask("equations", &text, "steps=0");
        format!("{} {}", string(&report["verdict"]), report["reason"].as_str().unwrap_or_default())
    };
    assert!(verdict("eq f(X) = 1 . eq f(0) = 2 .", "f(0) =? 2").contains("overlap"));
    assert!(verdict("eq f(X) = s f(X + 1) .", "f(Y) + f(Y) =? 1 + X + X").contains("unknown"));
    assert!(verdict("eq f(g(X)) = 1 . eq g(0) = 0 .", "f(0) =? 1").contains("by cases"));
    assert!(verdict("eq Z ; Z = Z .", "a ; b =? a").contains("by cases"));
    assert!(verdict("eq f(X + 1) = 0 .", "f(3) =? 0").starts_with("unknown"));
    assert!(verdict("eq f(0) = 0 .", "f(X) =? f(2)").starts_with("sat"));
    assert!(verdict("eq Z ; Z = Z .", "a ; Z =? a").starts_with("sat"));
    // With X = 1, `f(X)` is stuck: it is no number, and no condition on it is true or false.
    assert!(!verdict("eq f(0) = 0 .", "f(X) + 0 == f(X) =? false").starts_with("unsat"));
    let choice = |argument: &str| format!("if f({argument}) > 0 then 1 else 2 fi");
    assert!(!verdict("eq f(0) = 0 .", &format!("{} =? {}", choice("X"), choice("1"))).starts_with("unsat"));
    assert!(verdict("eq f(0) = 0 .", &format!("{} =? 3", choice("X"))).starts_with("unsat"));
    assert!(verdict("eq f(0) = 0 .", "f(X) =? 1").starts_with("unsat"));
}

#[test]
fn a_search_without_end_shows_its_frontier_and_rewriting_stops_at_its_budget() {
    let report = run("solve app(L, 0 : nil) =? app(L, 1 : nil)", "");
    assert_eq!((&report["verdict"], &report["cause"]), (&json!("unknown"), &json!("size")));
    assert!(string(&report["frontier"]["states"][0]).starts_with("L ↦"));
    for right in ["f(X)", "f(g(X))", "g(f(X))"] {
        let text = format!(
            "fmod M is sort S . op a : -> S . ops f g : S -> S . var X : S . eq f(X) = {right} . endfm red f(a) ."
        );
        let report = ask("equations", &text, "rewrites=20000 steps=3");
        assert!(string(&report["reason"]).contains("20,000 rewrites") && list(&report["steps"]).len() == 3);
    }
}

#[test]
fn each_step_of_a_reduction_marks_its_redex_and_names_its_equation() {
    let report = run("reduce 1 : double(1) : nil", "");
    let marked = |step: &Value, side: &str| {
        list(&step["change"][side]).iter().find(|it| it["marked"] == true).unwrap()["text"].clone()
    };
    let steps = list(&report["steps"])
        .iter()
        .map(|it| json!([it["title"], marked(it, "before"), marked(it, "after")]));
    let expected = json!([
        ["Use `double(s X) = s s double(X)`", "double(1)", "s s double(0)"],
        ["Use `double(0) = 0`", "double(0)", "2"]
    ]);
    assert_eq!(Value::from_iter(steps), expected);
    assert_eq!((&report["result"], list(&report["steps"]).len()), (&json!("1 : 2 : nil"), 2));
}

#[test]
fn deep_and_long_terms_are_read_reduced_and_checked() {
    let peano = "fmod P is sort N . op z : -> N . op n : N -> N . ops d e : N -> N . var X : N .
        eq d(z) = z . eq d(n(X)) = n(n(d(X))) . eq e(z) = n(z) . eq e(n(X)) = d(e(X)) . endfm";
    let report =
        ask("equations", &format!("{peano} red e({}z{}) .", "n(".repeat(15), ")".repeat(15)), "steps=50");
    assert_eq!((string(&report["result"]).matches('n').count(), &report["checked"]), (1 << 15, &json!(true)));
    assert_eq!(run(&format!("red {}", chain(20_000, " + ", |it| it.to_string())), "")["result"], "199990000");
    assert_eq!(
        run(&format!("red len({} : nil)", chain(900, " : ", |it| it.to_string())), "steps=0")["result"],
        "900"
    );
    let nested = |depth: usize| {
        run(&format!("red {}0{}", "(".repeat(depth), ")".repeat(depth)), "")["verdict"].clone()
    };
    assert_eq!([nested(1000), nested(100_000)], ["done", "error"]);
}

#[test]
fn bad_input_is_named_at_its_place() {
    let module = |inside: &str| format!("fmod M is sort S . ops a b : -> S . {inside} endfm red a .");
    for (text, place, words) in [
        (format!("{MODULE}red len(3) ."), "len(3)", "`List -> Nat`, but it is given `3` of sort `NzNat`"),
        (format!("{MODULE}red head(nil) ."), "head(nil)", "`NeList -> Nat`"),
        (format!("{MODULE}red 3 - 2 - 1 ."), "3 - 2 - 1", "(3 - 2) - 1"),
        (format!("{MODULE}solve L =? 1 ."), "L =? 1", "unrelated"),
        (format!("{MODULE}red lem(nil) ."), "lem", "not declared"),
        ("solve X:Nat+1 =? 2 .".into(), "X:Nat+1", "blanks"),
        ("solve X =? 2 .".into(), "X", "X:Nat"),
        ("mod M is endm".into(), "mod", "system modules"),
        (module("ceq a = b if a = a ."), "ceq", "conditional"),
        (module("eq a = b if a == a ."), "if", "conditional"),
        (module("eq a = b [owise] ."), "owise", "owise"),
        (module("op f : S S -> S [idem] ."), "idem", "idem"),
        (module("op f : S -> T ."), "T", "no sort"),
        (module("var X : S . eq a = X ."), "X", "not on the left"),
        (module("pr INT ."), "INT", "NAT"),
        (module("sort T . subsorts S < T < S ."), "S < T < S", "itself"),
        (
            module("op __ : S S -> S [assoc] .") + " unify a X:S =? Y:S b .",
            "unify a X:S =? Y:S b",
            "`assoc` without `comm`",
        ),
    ] {
        let report = ask("equations", &text, "");
        let error = &report["diagnostics"][0];
        assert_eq!(report["verdict"], "error", "{text}");
        assert_eq!(&text[number(&error["from"])..number(&error["to"])], place);
        assert!(string(&error["message"]).contains(words), "{error}");
    }
}

#[test]
fn modules_import_each_other_and_hide_what_is_built_in() {
    let text = "fmod A is pr NAT . op _*_ : Nat Nat -> Nat . vars X Y : Nat . eq X * Y = X + Y . endfm
        fmod B is inc A . sort P . op <_,_> : Nat Nat -> P . op _._ : P P -> P [assoc] . op _._ : P P -> P [ditto] . endfm
        red < 2 * 3, 1 > . < 0, 0 > . red in NAT : 2 * 3 . red (0).Nat . red < 1, 2 > .";
    let results =
        |report: Value| Value::from_iter(list(&report["queries"]).iter().map(|it| it["result"].clone()));
    assert_eq!(results(ask("equations", text, "")), json!(["< 5, 1 > . < 0, 0 >", "6", "0", "< 1, 2 >"]));
    assert_eq!(ask("equations", text, "command=1")["result"], "6");
}
