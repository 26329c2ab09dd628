//! Constraints on sets, against brute force over a small universe.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde_json::{Value, json};

use crate::testing::{ask, chain, list, number, string};

type Set = BTreeSet<u8>;
type Relation = BTreeSet<(u8, u8)>;

/// Values for `X`, `Y`, `A`, `B`, `R` and `S`, from the universe {1, 2}.
struct World([u8; 2], [Set; 2], [Relation; 2]);

type Meaning<T> = (String, Box<dyn Fn(&World) -> T>);

impl World {
    const COUNT: usize = 1 << 14;

    fn new(code: usize) -> World {
        let set = |at: usize| (1..3).filter(|x| code >> (at + *x as usize) & 1 == 1).collect();
        let relation = |at: usize| {
            (0..4u8)
                .filter(|it| code >> (at + *it as usize) & 1 == 1)
                .map(|it| (it / 2 + 1, it % 2 + 1))
                .collect()
        };
        World([0, 1].map(|at| (code >> at & 1) as u8 + 1), [set(1), set(3)], [relation(6), relation(10)])
    }

    fn goal(&self) -> String {
        let pairs = |it: &Relation| format!("{it:?}").replace('(', "[").replace(')', "]");
        let World([x, y], [a, b], [r, s]) = self;
        format!("X = {x} & Y = {y} & A = {a:?} & B = {b:?} & R = {} & S = {}", pairs(r), pairs(s))
    }
}

fn element(rng: &mut Rng) -> Meaning<u8> {
    let at = rng.usize(..4);
    (["X", "Y", "1", "2"][at].into(), Box::new(move |it| [it.0[0], it.0[1], 1, 2][at]))
}

fn pair(rng: &mut Rng) -> Meaning<(u8, u8)> {
    let ((x, f), (y, g)) = (element(rng), element(rng));
    (format!("[{x},{y}]"), Box::new(move |it| (f(it), g(it))))
}

fn collection<T: Ord + Clone + 'static>(
    rng: &mut Rng,
    names: [&str; 2],
    of: fn(&World) -> &[BTreeSet<T>; 2],
    member: fn(&mut Rng) -> Meaning<T>,
) -> Meaning<BTreeSet<T>> {
    let (count, rest) =
        ([0, 0, 0, 1, 1, 2][rng.usize(..6)], Some(rng.usize(..2)).filter(|_| rng.u8(..3) > 0));
    let (texts, members): (Vec<_>, Vec<_>) = (0..count).map(|_| member(rng)).unzip();
    let text = match rest {
        Some(at) if count == 0 => names[at].into(),
        _ => {
            format!("{{{}{}}}", texts.join(","), rest.map(|at| format!("/{}", names[at])).unwrap_or_default())
        }
    };
    (
        text,
        Box::new(move |it| {
            members.iter().map(|f| f(it)).chain(rest.iter().flat_map(|&at| of(it)[at].clone())).collect()
        }),
    )
}

fn constraint(rng: &mut Rng, kinds: usize) -> Meaning<bool> {
    let [(x, fx), (y, fy)] = [(); 2].map(|()| element(rng));
    let [(a, fa), (b, fb), (c, fc)] = [(); 3].map(|()| collection(rng, ["A", "B"], |it| &it.1, element));
    let [(r, fr), (s, fs), (t, ft)] = [(); 3].map(|()| collection(rng, ["R", "S"], |it| &it.2, pair));
    let (kind, holds) = (rng.usize(..kinds), rng.u8(..3) > 0);
    let (n, equal) = if holds { ("", "=") } else { ("n", "neq") };
    let texts = [
        format!("{x} {equal} {y}"),
        format!("{a} {equal} {b}"),
        format!("{x} {n}in {a}"),
        format!("{n}subset({a},{b})"),
        format!("{n}disj({a},{b})"),
        format!("{n}un({a},{b},{c})"),
        format!("{n}inters({a},{b},{c})"),
        format!("{n}diff({a},{b},{c})"),
        format!("{n}size({a},{x})"),
        format!("{x} {} {y}", if holds { "<" } else { ">=" }),
        format!("{r} {equal} {s}"),
        format!("{n}pfun({r})"),
        format!("{n}dom({r},{a})"),
        format!("{n}ran({r},{a})"),
        format!("{n}comp({r},{s},{t})"),
        format!("{n}inv({r},{s})"),
        format!("{n}id({a},{r})"),
        format!("{n}apply({r},{x},{y})"),
        format!("{n}dres({a},{r},{s})"),
        format!("{n}dares({a},{r},{s})"),
        format!("{n}rres({r},{a},{s})"),
        format!("{n}rares({r},{a},{s})"),
        format!("{n}rimg({r},{a},{b})"),
        format!("{n}oplus({r},{s},{t})"),
    ];
    let test = move |it: &World| {
        let (x, y, a, b, c, r, s, t) = (fx(it), fy(it), fa(it), fb(it), fc(it), fr(it), fs(it), ft(it));
        let domain = |of: &Relation| Set::from_iter(of.iter().map(|it| it.0));
        let only = |test: &dyn Fn(u8, u8) -> bool| {
            Relation::from_iter(r.iter().copied().filter(|it| test(it.0, it.1)))
        };
        let range = |of: &Relation| Set::from_iter(of.iter().map(|it| it.1));
        holds
            == match kind {
                0 => x == y,
                1 => a == b,
                2 => a.contains(&x),
                3 => a.is_subset(&b),
                4 => a.is_disjoint(&b),
                5 => &a | &b == c,
                6 => &a & &b == c,
                7 => &a - &b == c,
                8 => a.len() == x as usize,
                9 => x < y,
                10 => r == s,
                11 => domain(&r).len() == r.len(),
                12 => domain(&r) == a,
                13 => range(&r) == a,
                14 => {
                    Relation::from_iter(
                        r.iter().flat_map(|p| s.iter().filter(|q| q.0 == p.1).map(|q| (p.0, q.1))),
                    ) == t
                }
                15 => Relation::from_iter(r.iter().map(|p| (p.1, p.0))) == s,
                16 => Relation::from_iter(a.iter().map(|&x| (x, x))) == r,
                17 => domain(&r).len() == r.len() && r.contains(&(x, y)),
                18 | 19 => only(&|x, _| a.contains(&x) == (kind == 18)) == s,
                20 | 21 => only(&|_, y| a.contains(&y) == (kind == 20)) == s,
                22 => range(&only(&|x, _| a.contains(&x))) == b,
                _ => &only(&|x, _| !domain(&s).contains(&x)) | &s == t,
            }
    };
    (texts[kind].clone(), Box::new(test))
}

fn goal(rng: &mut Rng, count: usize, kinds: usize) -> Meaning<bool> {
    let (texts, tests): (Vec<_>, Vec<_>) = (0..count).map(|_| constraint(rng, kinds)).unzip();
    (texts.join(" & "), Box::new(move |it| tests.iter().all(|test| test(it))))
}

fn as_goal(solution: &Value) -> String {
    let bindings =
        solution["bindings"].as_object().unwrap().iter().map(|(x, t)| format!("{x} = {}", string(t)));
    Vec::from_iter(
        bindings
            .chain(list(&solution["constraints"]).iter().map(|it| string(it).into()))
            .chain(["true".into()]),
    )
    .join(" & ")
}

fn verdict(goal: &str) -> String {
    string(&ask("sets", goal, "solutions=1 steps=0 seconds=20")["verdict"]).into()
}

fn rounds() -> u64 {
    std::env::var("ROUNDS").map_or(1, |it| it.parse().unwrap())
}

#[test]
fn within_the_small_universe_the_verdict_is_that_of_brute_force() {
    const SMALL: &str = "X in {1,2} & Y in {1,2} & subset(A,{1,2}) & subset(B,{1,2}) & subset(R,U) & subset(S,U) & U = {[1,1],[1,2],[2,1],[2,2]}";
    let (mut rng, worlds, mut counts) =
        (Rng::with_seed(5), Vec::from_iter((0..World::COUNT).map(World::new)), [0, 0]);
    for round in 0..200 * rounds() as usize {
        let (text, test) = goal(&mut rng, 1 + round % 4, if round % 3 == 0 { 10 } else { 24 });
        let is_possible = worlds.iter().any(&test);
        assert_eq!(
            verdict(&format!("{text} & {SMALL}")),
            if is_possible { "sat" } else { "unsat" },
            "{text}"
        );
        let free = verdict(&text);
        assert!(free == "sat" || !is_possible && free == "unsat", "{text}: {free}");
        counts[usize::from(is_possible)] += 1;
    }
    assert!(counts.iter().all(|&count| count > 40), "{counts:?}");
}

#[test]
fn no_solution_is_lost_and_none_is_invented() {
    let (mut rng, worlds, mut tried) =
        (Rng::with_seed(6), Vec::from_iter((0..World::COUNT).map(World::new)), 0);
    for round in 0..150 * rounds() as usize {
        let (text, test) = goal(&mut rng, 1 + round % 2, if round % 3 == 0 { 10 } else { 24 });
        let report = ask("sets", &text, "solutions=60 steps=0 seconds=20");
        assert_ne!(report["verdict"], "unknown", "{text}");
        let solutions = Vec::from_iter(list(&report["solutions"]).iter().map(as_goal));
        assert_eq!(BTreeSet::from_iter(&solutions).len(), solutions.len(), "{text}");
        let (right, wrong): (Vec<_>, Vec<_>) = worlds.iter().partition(|it| test(it));
        let is_covered =
            |world: &World| solutions.iter().any(|it| verdict(&format!("{} & {it}", world.goal())) == "sat");
        for world in rng.choose_multiple(right, if report["solutions_complete"] == false { 0 } else { 6 }) {
            assert!(is_covered(world), "{text} has lost {}", world.goal());
            tried += 1;
        }
        for world in rng.choose_multiple(wrong, 6) {
            assert!(!is_covered(world), "{text} has invented {}", world.goal());
        }
    }
    assert!(tried > 400, "{tried}");
}

#[test]
fn solutions_are_written_out_once_each() {
    for (goal, count) in [
        ("{X,Y} = {1,2}", 2),
        ("un(A,B,{1,2})", 9),
        ("subset(A,{a,b,c})", 8),
        ("{X/R} = {1}", 2),
        ("X in {1,2} or X in {2,3}", 3),
        ("pfun(F) & dom(F,{1,2}) & ran(F,{a,b})", 2),
    ] {
        let report = ask("sets", goal, "");
        assert_eq!(
            (list(&report["solutions"]).len(), &report["solutions_complete"]),
            (count, &json!(true)),
            "{goal}"
        );
        assert!(list(&report["solutions"]).iter().all(|it| list(&it["constraints"]).is_empty()), "{goal}");
    }
    assert_eq!(
        ask("sets", "{a/R} = {b/S}", "")["solutions"][0]["bindings"],
        json!({ "R": "{b/_N1}", "S": "{a/_N1}" })
    );
}

#[test]
fn nesting_sizes_and_intervals_are_decided() {
    for (goal, expected) in [
        ("dom(R,R) & R neq {}", "unsat"),
        ("A in B & subset(B,A)", "unsat"),
        ("id(A,R) & subset(R,A) & X in A", "unsat"),
        ("A in C & B nin C & subset(A,B) & subset(B,A)", "unsat"),
        ("{A,B} = {C} & set(A) & 1 in B & 1 nin C", "unsat"),
        ("set(A) & set(B) & size({A,B},2)", "sat"),
        ("size({{1/R},{1,2}},1)", "sat"),
        ("{X/R} = {Y/S} & {Y/R} = {X/S} & X neq Y", "sat"),
        ("dom(R,A) & ran(R,B) & subset(B,A) & 1 in A & id(A,I) & disj(I,R)", "sat"),
        ("subset(A,B) & size(A,N) & size(B,M) & N > M", "unsat"),
        ("un(A,B,C) & disj(A,B) & size(A,1000000) & size(B,N) & size(C,3000000)", "sat"),
        ("pfun(F) & dom(F,A) & size(A,2) & ran(F,B) & size(B,3)", "unsat"),
        ("pfun(F) & size(F,5) & ran(F,{a,b})", "sat"),
        ("X in int(1,1000000000000) & X nin int(2,1000000000000) & X neq 1", "unsat"),
        ("diff(int(1,1000000000000),{7},A) & size(A,999999999999)", "sat"),
        ("subset(int(1,1000000000000),A) & 0 in A", "sat"),
        ("subset(A,int(1,1000000000000)) & size(A,3) & 0 nin A", "sat"),
        ("subset(int(1,N),{1,2,4}) & N > 2", "unsat"),
        ("int(M,N) = {3,4,5}", "sat"),
        ("X * Y = 12 & X in int(3,4) & Y > 3", "sat"),
        ("X ∈ A ∧ A ⊆ B\nX ∉ B.", "unsat"),
    ] {
        assert_eq!(verdict(goal), expected, "{goal}");
    }
}

#[test]
fn a_core_is_minimal_and_a_false_claim_has_a_counterexample() {
    let text = "pfun(F) & 1 in A\nsubset(A,B) & dom(F,C)\n2 nin B & disj(B,{1,3})";
    let core = ask("sets", text, "")["core"].clone();
    assert_eq!(
        Vec::from_iter(list(&core).iter().map(|it| &text[number(&it["from"])..number(&it["to"])])),
        ["1 in A", "subset(A,B)", "disj(B,{1,3})"]
    );
    assert_eq!(verdict("inters(A,B,C) |- subset(C,A) & inters(B,A,C)"), "valid");
    let report = ask("sets", "comp(R,S,T) |- comp(S,R,T)", "solutions=1");
    let diagram = &report["solutions"][0]["diagrams"][0];
    assert_eq!(
        (&report["verdict"], &report["checked"], list(&diagram["columns"]).len()),
        (&json!("invalid"), &json!(true), 3)
    );
}

#[test]
fn large_known_functions_are_calculated_with() {
    let function = |shift: usize| chain(5000, ",", |it| format!("[{it},{}]", it + shift));
    let report = ask(
        "sets",
        &format!("F = {{{}}} & pfun(F) & comp(F,F,G) & dom(G,D) & ran(G,E) & size(G,N)", function(1)),
        "",
    );
    let bindings = &report["solutions"][0]["bindings"];
    assert_eq!([&bindings["D"], &bindings["E"], &bindings["N"]], ["int(0,4998)", "int(2,5000)", "4999"]);
}

#[test]
fn bad_input_is_named_at_its_place() {
    for (text, place, words) in [
        ("subst(A,B)", "subst", "Write `subset`"),
        ("union(A,B,C)", "union", "Write `un`"),
        ("dom(R)", "dom(R)", "takes 2 arguments"),
        ("un(A,3,C)", "3", "A set is due"),
        ("X in a", "a", "capital"),
        ("A = {1/[a,b]}", "[a,b]", "A set is due"),
        ("size(A,{})", "{}", "An integer is due"),
        ("A = {X + 1}", "X + 1", "Give it a name"),
        ("(1,2) in R", "(", "square brackets"),
        ("X in {1,2", "2", "`}`"),
    ] {
        let error = ask("sets", text, "")["diagnostics"][0].clone();
        assert_eq!(&text[number(&error["from"])..number(&error["to"])], place);
        assert!(error.to_string().contains(words), "{error}");
    }
    let nested = |depth: usize| verdict(&format!("X = {}Y{} & Y in Z", "{".repeat(depth), "}".repeat(depth)));
    assert_eq!([nested(1000), nested(100_000)], ["sat", "error"]);
}
