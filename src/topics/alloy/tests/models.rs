//! Alloy models against brute force, cores against the definition of one, and refusals.

use fastrand::Rng;
use serde_json::Value;

use crate::testing::{ask, list, number, string};

/// A relation on two atoms, or a set of them as the diagonal's first column: bit `2a + b`.
type Pairs = u8;

fn has(pairs: Pairs, a: u8, b: u8) -> bool {
    pairs >> (2 * a + b) & 1 == 1
}

fn pairs(test: impl Fn(u8, u8) -> bool) -> Pairs {
    (0..4).map(|cell| u8::from(test(cell / 2, cell % 2)) << cell).sum()
}

/// The values of `r`, `s` and the variables in scope.
#[derive(Clone)]
struct World(Pairs, Pairs, Vec<u8>);

type Meaning<T> = (String, Box<dyn Fn(&World) -> T>);

fn relation(random: &mut Rng, depth: u32, variables: usize) -> Meaning<Pairs> {
    if depth == 0 {
        let (x, y) = (random.usize(..variables.max(1)), random.usize(..variables.max(1)));
        return match random.u8(..if variables > 0 { 5 } else { 3 }) {
            0 => ("r".into(), Box::new(|world| world.0)),
            1 => ("s".into(), Box::new(|world| world.1)),
            2 => ("(A <: iden)".into(), Box::new(|_| 0b1001)),
            _ => (format!("(x{x} -> x{y})"), Box::new(move |world| 1 << (2 * world.2[x] + world.2[y]))),
        };
    }
    let ((a, left), (b, right)) =
        (relation(random, depth - 1, variables), relation(random, depth - 1, variables));
    fn join(p: Pairs, q: Pairs) -> Pairs {
        pairs(|a, b| (0..2).any(|c| has(p, a, c) && has(q, c, b)))
    }
    let (text, operator): (String, fn(Pairs, Pairs) -> Pairs) = match random.u8(..9) {
        0 => (format!("({a} + {b})"), |p, q| p | q),
        1 => (format!("({a} & {b})"), |p, q| p & q),
        2 => (format!("({a} - {b})"), |p, q| p & !q),
        3 => (format!("({a}.{b})"), join),
        4 => (format!("(~{a})"), |p, _| pairs(|a, b| has(p, b, a))),
        5 => (format!("(^{a})"), |p, _| p | join(p, p)),
        6 => (format!("({a} ++ {b})"), |p, q| q | pairs(|a, b| has(p, a, b) && q >> (2 * a) & 3 == 0)),
        7 => (format!("({a} :> {b}.A)"), |p, q| pairs(|a, b| has(p, a, b) && q >> (2 * b) & 3 != 0)),
        _ => (format!("{{u, v: A | v in u.{a} iff u in v.{b}}}"), |p, q| {
            pairs(|a, b| has(p, a, b) == has(q, b, a))
        }),
    };
    (text, Box::new(move |world| operator(left(world), right(world))))
}

fn formula(random: &mut Rng, depth: u32, variables: usize) -> Meaning<bool> {
    if depth == 0 {
        let ((a, left), (b, right)) = (relation(random, 2, variables), relation(random, 1, variables));
        let (text, test): (String, fn(Pairs, Pairs) -> bool) = match random.u8(..6) {
            0 => (format!("{a} in {b}"), |p, q| p & !q == 0),
            1 => (format!("{a} != {b}"), |p, q| p != q),
            2 => (format!("lone {a}"), |p, _| p.count_ones() <= 1),
            3 => (format!("#{a} < #{b}"), |p, q| p.count_ones() < q.count_ones()),
            4 => (format!("minus[#{a}, #{b}] = 1"), |p, q| p.count_ones() == q.count_ones() + 1),
            _ => {
                (format!("{a} in A -> one A"), |p, _| [p & 3, p >> 2].iter().all(|row| row.count_ones() == 1))
            }
        };
        return (text, Box::new(move |world| test(left(world), right(world))));
    }
    if random.bool() {
        let (body, holds) = formula(random, depth - 1, variables + 1);
        let (word, counts) =
            [("all", 2..3), ("some", 1..3), ("no", 0..1), ("one", 1..2)][random.usize(..4)].clone();
        let with = |World(r, s, atoms): &World, atom| World(*r, *s, [&atoms[..], &[atom]].concat());
        let count = move |world: &World| (0..2).filter(|&atom| holds(&with(world, atom))).count();
        return (
            format!("({word} x{variables}: A | {body})"),
            Box::new(move |it| counts.contains(&count(it))),
        );
    }
    let ((a, left), (b, right)) =
        (formula(random, depth - 1, variables), formula(random, depth - 1, variables));
    let (word, table) =
        [("and", 0b1000), ("or", 0b1110), ("implies", 0b1011), ("iff", 0b1001)][random.usize(..4)];
    (format!("({a} {word} {b})"), Box::new(move |it| has(table, left(it).into(), right(it).into())))
}

fn worlds() -> impl Iterator<Item = World> {
    (0..=255).map(|both: u8| World(both & 15, both >> 4, Vec::new()))
}

fn first(text: &str, options: &str) -> Value {
    let report = ask("alloy", text, options);
    assert_eq!(report["checked"], true, "{text}\n{}", report["diagnostics"]);
    report["commands"][0].clone()
}

#[test]
fn verdicts_and_cores_agree_with_brute_force() {
    let (mut random, mut cores) = (Rng::with_seed(7), 0);
    for _ in 0..300 {
        let facts = Vec::from_iter((0..5).map(|line| formula(&mut random, line % 3, 0)));
        // `iff` keeps each line in one piece, so that a core is a set of lines.
        let lines = Vec::from_iter(facts.iter().map(|(text, _)| format!("fact {{ ({text}) iff no none }}")));
        let text = format!("{}\nsig A {{ r, s: set A }} run {{}} for exactly 2 A", lines.join("\n"));
        let is_consistent = |lines: &[usize]| worlds().any(|it| lines.iter().all(|&line| facts[line].1(&it)));
        let command = first(&text, "steps=0");
        assert_eq!(command["verdict"] == "sat", is_consistent(&[0, 1, 2, 3, 4]), "{text}");
        if let Some(core) = command["core"].as_array() {
            let core = Vec::from_iter(core.iter().map(|span| number(&span["line"]) - 1));
            assert!(!is_consistent(&core), "{text}");
            for at in 0..core.len() {
                assert!(is_consistent(&[&core[..at], &core[at + 1..]].concat()), "{text}");
            }
            cores += 1;
        }
    }
    assert!((50..270).contains(&cores), "{cores}");
}

#[test]
fn skolemized_formulas_agree_with_brute_force() {
    let mut random = Rng::with_seed(8);
    for _ in 0..300 {
        let (text, holds) = formula(&mut random, 3, 0);
        let model = format!("sig A {{ r, s: set A }} check {{ {text} }} for exactly 2 A");
        let verdict = &first(&model, "steps=0 core=one-step")["verdict"];
        assert_eq!(verdict == "unsat", worlds().all(|world| holds(&world)), "{text}");
    }
}

#[test]
fn next_goes_through_every_instance_once_up_to_renaming() {
    // There are 10 relations on two unlabelled atoms.
    let model = "sig A { r: set A } run {} for exactly 2 A";
    let last = &first(model, "instance=99")["instance"];
    assert_eq!((number(&last["number"]), &last["is_last"]), (10, &Value::Bool(true)));
    let seen = (1..=10).map(|n| first(model, &format!("instance={n}"))["instance"]["relations"].to_string());
    assert_eq!(std::collections::BTreeSet::from_iter(seen).len(), 10);
}

#[test]
fn each_of_the_four_cases_is_told_apart() {
    for (rest, case) in [
        ("fact { some A } fact { no A } check { lone r }", "facts-contradict"),
        ("fact { some A } check { r.r in ^r }", "alone"),
        ("fact { r = ~r } check { r.A = A.r }", "from-facts"),
        ("check { #A < 4 } for 3", "scope-too-small"),
    ] {
        assert_eq!(first(&format!("sig A {{ r: set A }} {rest}"), "")["case"], case);
    }
}

#[test]
fn declarations_mean_what_they_say() {
    for model in [
        "abstract sig A {} sig B, C extends A {} check { A = B + C and no B & C }",
        "sig A { f: disj one A } check { f.~f in iden }",
        "sig A { disj f, g: set A } check { no f & g }",
        "sig A { f: set A, g: one f } check { g in f }",
        "sig A { f: lone A } { f != this and no f.@f } check { no f.f }",
        "sig A { f: B } sig B { f: A } check { all a: A | a.f.f in A }",
        "enum E { X, Y, Z } check { X.next = Y and #E = 3 }",
        "open util/ordering[A] as a open util/ordering[B] sig A, B {} check { all x: A | x = a/first or gt[x, first] }",
        "sig A { n: Int } check { (sum a: A | 1) = #A and div[7, -2] = -3 and rem[-7, 2] = -1 }",
        "sig A {} fun f[x\": set A]: set A { A - x\" } check { all s: set A | f[f[s]] = s }",
    ] {
        assert_eq!(first(model, "")["verdict"], "unsat", "{model}");
        assert_ne!(first(model, "")["case"], "facts-contradict", "{model}");
    }
}

#[test]
fn an_instance_answers_questions_and_owns_up_to_overflow() {
    let model = "sig A { r: one A } run { r.r in iden and no r & iden } for exactly 2 A";
    assert_eq!(first(model, "evaluate=A$0.r")["instance"]["evaluation"]["value"], "{A$1}");
    assert_eq!(first(model, "evaluate=#^r")["instance"]["evaluation"]["value"], "4");
    assert_eq!(first("check { all i: Int | plus[i, 1] > i }", "")["instance"]["overflows"], true);
    assert_eq!(first("check { all i: Int | i > 0 }", "")["instance"]["overflows"], false);
}

#[test]
fn the_atom_of_an_ordering_is_shown_only_where_a_relation_has_it() {
    let shown = |goal: &str| {
        let model = format!("open util/ordering[A] sig A {{ f: lone univ }} run {{ {goal} }} for 1");
        first(&model, "")["instance"].to_string()
    };
    assert!(!shown("no f").contains("Ord"));
    assert!(shown("A.f !in A + Int").contains("A/Ord"));
}

#[test]
fn the_check_says_that_a_refuted_translation_is_not_checked() {
    let admits_gap = |commands: &str| {
        let report = ask("alloy", &format!("sig A {{}} {commands}"), "");
        string(&report["check"]).contains("clauses is not checked")
    };
    assert!(admits_gap("check { A = A }") && admits_gap("check { A = A } run {}"));
    assert!(!admits_gap("run {}"));
}

#[test]
fn bad_input_is_refused_by_name_at_its_place() {
    let deep = format!("fact {{ some {}A{} }}", "(".repeat(100_000), ")".repeat(100_000));
    for (line, column, words) in [
        ("fact { always some A }", 8, "`always`"),
        ("var sig B {}", 1, "`var`"),
        ("sig B { s: seq A }", 12, "`seq`"),
        ("open util/graph[A]", 6, "util/graph"),
        ("run { all s: set A | some s }", 11, "higher-order"),
        ("fact { A in r }", 8, "same arity"),
        ("fact { some A.rr }", 15, "`rr`"),
        ("pred p { p }", 10, "calls itself"),
        ("run {} for 100000", 1, "too large"),
        ("run {} for 3 but 30 Int", 1, "too large"),
        ("run { #A > 1 } for 3 but 0 Int", 12, "`0 Int`"),
        ("run {} for 3 but 3 Int, 4 Int", 27, "scope already"),
        ("run { #A = 0x1 }", 12, "`0x1`"),
        ("one lone sig B {}", 1, "only one of"),
        ("sig B {} fact { no B.r }", 20, "always empty"),
        (&deep, 262, "250 levels"),
    ] {
        let report = ask("alloy", &format!("sig A {{ r: set A }}\n{line}"), "");
        let diagnostic = &list(&report["diagnostics"])[0];
        assert!(string(&diagnostic["message"]).contains(words), "{diagnostic}");
        assert_eq!([number(&diagnostic["line"]), number(&diagnostic["column"])], [2, column], "{diagnostic}");
    }
}

#[test]
fn a_stopped_search_is_hot_where_it_is_hard() {
    let model =
        "sig P { f: one H, g: set P } sig H {}\nfact { g = ~g }\nfact { all disj a, b: P | a.f != b.f }
        open util/ordering[P] open util/ordering[H] run {} for 13 P, 12 H";
    let command = &ask("alloy", model, "conflicts=2000")["commands"][0];
    assert_eq!(command["verdict"], "unknown");
    let lines = Vec::from_iter(list(&command["heat"]).iter().map(|span| number(&span["line"])));
    assert!(lines.contains(&3) && !lines.contains(&2), "{lines:?}");
}
