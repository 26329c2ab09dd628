//! The first-order tools against small structures, against each other, and on known problems.

use std::time::Duration;

use proptest::prelude::*;
use serde_json::Value;

use super::oracle::*;
use crate::Job;
use crate::testing::oracle::seeded;
use crate::testing::{ask, chain, list, number, request, string};

/// Gives up after a fixed amount of work, so it is the same on every machine.
fn search(tool: &str, text: &str, slices: usize) -> Value {
    let mut job = Job::new(request(tool, text, "steps=50"));
    (0..slices).any(|_| job.advance(Duration::ZERO));
    serde_json::to_value(job.report()).unwrap()
}

fn unifiable_terms() -> impl Strategy<Value = String> {
    prop::sample::select(vec!["x", "y", "z", "W", "a"]).prop_map(String::from).prop_recursive(
        3,
        6,
        2,
        |inner| {
            prop_oneof![
                inner.clone().prop_map(|it| format!("f({it})")),
                (inner.clone(), inner).prop_map(|(s, t)| format!("g({s}, {t})"))
            ]
        },
    )
}

fn substituted(term: &Tree, value: &dyn Fn(&str) -> Option<Tree>) -> Tree {
    value(&term.0)
        .unwrap_or_else(|| Tree(term.0.clone(), term.1.iter().map(|it| substituted(it, value)).collect()))
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn every_line_of_a_prenex_derivation_agrees_with_the_input(formula in formulas()) {
        for tool in ["prenex", "nnf", "simplify"] {
            let report = ask(tool, &formula, "display=ascii");
            prop_assert_eq!(&report["checked"], true);
            let whole = list(&report["steps"]).iter().map(|step| &step["change"]).filter(|change| change["whole"] == true);
            let lines = whole.map(|change| list(&change["after"]).iter().map(|it| string(&it["text"])).collect::<String>());
            for line in lines.filter(|line| !line.contains('…')).chain([string(&report["result"]).into()]) {
                let (input, output) = (parse(&formula), parse(&line));
                prop_assert!(structures(12).all(|it| it.holds(&input, &[]) == it.holds(&output, &[])), "{}", line);
            }
        }
        let report = ask("prenex", &formula, "steps=0");
        let matrix = string(&report["result"]).rsplit_once(". ").map_or("", |(prefix, _)| prefix);
        prop_assert!(!matrix.contains(['(', '~', '\\']), "{}", report["result"]);
    }

    #[test]
    fn a_skolem_form_implies_its_input_and_has_a_model_as_small(formula in formulas(), early: bool) {
        let input = search("prove", &formula, 60);
        for tool in ["skolem", "clauses"] {
            let report = ask(tool, &formula, if early { "prenex=before" } else { "" });
            let result = string(&report["result"]);
            prop_assert!(report["checked"] == true && !result.contains("exists"));
            let output = search("prove", result, 60);
            if input["verdict"] != "unknown" && output["verdict"] != "unknown" {
                prop_assert_eq!(&output["verdict"], &input["verdict"], "{}", result);
            }
            if output["verdict"] == "sat" {
                let model = Structure::of_report(&output);
                prop_assert!(model.satisfies(&formula), "{}", result);
                prop_assert!(input["verdict"] != "sat" || model.size == Structure::of_report(&input).size);
            }
        }
    }

    #[test]
    fn evaluation_agrees_with_the_oracle(formula in formulas(), seed in 0..1000u64) {
        let structure = Structure { size: 1 + seed as usize % 3, seed, ..Structure::default() };
        let report = ask("evaluate", &(structure.written() + &formula), "");
        prop_assert_eq!(string(&report["verdict"]), structure.satisfies(&formula).to_string());
        prop_assert_eq!(report["steps"][0]["change"]["value"].to_string(), string(&report["verdict"]));
    }

    #[test]
    fn nothing_is_both_proved_and_refuted(premises in prop::collection::vec(formulas(), 1..5), conclusion in formulas()) {
        let text = format!("{}\n|- {conclusion}", premises.join("\n"));
        let refutes = |it: &Structure, used: &[&String]| used.iter().all(|premise| it.satisfies(premise)) && !it.satisfies(&conclusion);
        let (all, mut verdicts) = (Vec::from_iter(&premises), std::collections::BTreeSet::new());
        for tool in ["prove", "tableau", "herbrand"] {
            let report = search(tool, &text, if tool == "herbrand" { 10 } else { 150 });
            match string(&report["verdict"]) {
                "valid" => {
                    let core = list(&report["core"]).iter().filter_map(|span| premises.get(number(&span["line"]) - 1));
                    let core = Vec::from_iter(core);
                    prop_assert!(!structures(60).any(|it| refutes(&it, &core)), "{}", tool);
                }
                "invalid" => {
                    let model = Structure::of_report(&report);
                    prop_assert!(refutes(&model, &all) && !structures(60).any(|it| it.size < model.size && refutes(&it, &all)));
                    if let Some(text) = report["structure"]["text"].as_str() {
                        prop_assert_eq!(&ask("evaluate", text, "steps=0")["verdict"], "false");
                    }
                }
                verdict => prop_assert!(verdict == "unknown" && tool != "prove", "{} {}", tool, report["diagnostics"]),
            }
            verdicts.extend((report["checked"] == true).then(|| report["verdict"].to_string()));
        }
        prop_assert_eq!(verdicts.len(), 1);
    }

    #[test]
    fn a_unifier_unifies_and_has_every_ground_solution_as_an_instance(pairs in prop::collection::vec((unifiable_terms(), unifiable_terms()), 1..3)) {
        let report = ask("unify", &chain(pairs.len(), "\n", |at| format!("{} = {}", pairs[at].0, pairs[at].1)), "");
        prop_assert_eq!(&report["checked"], true);
        let bindings = &report["solutions"][0]["bindings"];
        let unifier = |name: &str| bindings[name].as_str().map(parse);
        let solves = |value: &dyn Fn(&str) -> Option<Tree>| pairs.iter().all(|(s, t)| substituted(&parse(s), value) == substituted(&parse(t), value));
        prop_assert_eq!(solves(&unifier), report["verdict"] == "sat");
        let (variables, values) = (["x", "y", "z", "W"], ["a", "f(a)", "g(a, a)", "f(f(a))"].map(parse));
        for code in 0..256 {
            let ground = |name: &str| variables.iter().position(|&it| it == name).map(|at| values[code >> (2 * at) & 3].clone());
            if solves(&ground) {
                prop_assert_eq!(&report["verdict"], "sat");
                prop_assert!(variables.iter().all(|&it| unifier(it).is_none_or(|value| Some(substituted(&value, &ground)) == ground(it))));
            }
        }
    }
}

#[test]
fn shared_terms_do_not_make_unification_explode() {
    let doubling = |name: &str| chain(3000, "\n", |n| format!("{name}{} = g({name}{n}, {name}{n})", n + 1));
    let text = format!("{}\n{}\nx3000 = y3000", doubling("x"), doubling("y"));
    let report = ask("unify", &text, "");
    assert!(
        report["verdict"] == "sat"
            && report["checked"] == true
            && string(&report["remarks"][0]).contains("too long")
    );
    assert_eq!(ask("unify", &format!("{text}\nx0 = f(y3000)"), "steps=0")["verdict"], "unsat");
}

const AGATHA: &str = "
    exists x. L(x) & K(x, agatha)
    L(agatha) & L(butler) & L(charles)
    forall x. L(x) -> x = agatha | x = butler | x = charles
    forall x y. K(x, y) -> H(x, y) & ~R(x, y)
    forall x. H(agatha, x) -> ~H(charles, x)
    forall x. x != butler -> H(agatha, x)
    forall x. ~R(x, agatha) -> H(butler, x)
    forall x. H(agatha, x) -> H(butler, x)
    forall x. exists y. ~H(x, y)
    agatha != butler";
const GROUP: &str = "forall x y z. (x * y) * z = x * (y * z)\nforall x. e * x = x\nforall x. i(x) * x = e\n";

#[test]
fn classic_problems_are_settled() {
    let commutes = "|- forall x y. x * y = y * x";
    let distinct = chain(7, "\n", |a| chain(a + 1, " & ", |b| format!("c{b} != c{}", a + 1)));
    for (tools, text, verdict, size) in [
        ("prove tableau", format!("{AGATHA}\n|- K(agatha, agatha)"), "valid", 0),
        ("prove tableau", format!("{AGATHA}\n|- K(butler, agatha)"), "invalid", 3),
        ("prove", format!("{GROUP}|- forall x. x * i(x) = e & x * e = x & i(i(x)) = x"), "valid", 0),
        ("prove", format!("{GROUP}forall x. x * x = e\n{commutes}"), "valid", 0),
        ("prove", format!("{GROUP}{commutes}"), "invalid", 6),
        ("prove tableau herbrand", "f(f(f(a))) = a, f(f(f(f(f(a))))) = a |- f(a) = a".into(), "valid", 0),
        ("prove tableau herbrand", distinct, "sat", 8),
        ("prove tableau herbrand", "|- ~exists x. forall y. E(y, x) <-> ~E(y, y)".into(), "valid", 0),
        ("prove tableau herbrand", "{P(x), P(y)}, {~P(x), ~P(y)}".into(), "unsat", 0),
    ] {
        for tool in tools.split(' ') {
            let report = search(tool, &text, 20_000);
            let found = report["structure"]["domain"].as_array().map_or(0, Vec::len);
            assert_eq!(
                (string(&report["verdict"]), &report["checked"], found),
                (verdict, &Value::Bool(true), size),
                "{tool}: {text}"
            );
        }
    }
}

#[test]
fn a_problem_with_only_infinite_models_is_never_answered() {
    let text = "forall x. exists y. L(x, y)\nforall x. ~L(x, x)\nforall x y z. L(x, y) & L(y, z) -> L(x, z)";
    for tool in ["prove", "tableau", "herbrand"] {
        assert_eq!(search(tool, text, 300)["verdict"], "unknown");
    }
}

#[test]
fn a_symbol_with_two_uses_is_pointed_out_at_both() {
    for (text, places) in [
        ("P(a)\nQ(b) & P(a, b)", [(1, 1), (2, 8)]),
        ("R(f(f(a), b))", [(1, 3), (1, 5)]),
        ("Q(g(a)) | g(a)", [(1, 3), (1, 11)]),
    ] {
        for (tool, verdict) in [("prove", "error"), ("skolem", "error"), ("nnf", "done")] {
            let report = ask(tool, text, "");
            let found = Vec::from_iter(
                list(&report["diagnostics"]).iter().map(|it| (number(&it["line"]), number(&it["column"]))),
            );
            assert_eq!((string(&report["verdict"]), &found[..]), (verdict, &places[..]));
        }
    }
    let offered =
        |tool| ask(tool, "forall x. P(x)", "")["diagnostics"][0]["fixes"][0]["action"]["tool"].clone();
    assert_eq!([offered("dpll"), offered("cnf")], ["prove", "clauses"]);
}

#[test]
fn the_reading_ties_each_variable_to_its_quantifier() {
    let report = ask("nnf", "(forall x. P(x, y) & exists x. Q(x)) | R(x, a)", "");
    let pieces = list(&report["lines"][0]["pieces"]);
    let variables = pieces.iter().filter(|it| it["occurrence"].is_string());
    let found = Vec::from_iter(
        variables.map(|it| format!("{} {} {}", string(&it["text"]), string(&it["occurrence"]), it["binder"])),
    );
    assert_eq!(found, ["x binding 0", "x bound 0", "y free null", "x binding 1", "x bound 1", "x free null"]);
    let scope = |index: usize| {
        pieces
            .iter()
            .filter(|it| list(&it["scopes"]).contains(&index.into()))
            .map(|it| string(&it["text"]))
            .collect::<String>()
    };
    assert_eq!([scope(0), scope(1)], ["∀x (P(x, y) ∧ ∃x Q(x))", "∃x Q(x)"]);
}

#[test]
fn a_faulty_structure_is_refused_at_its_place() {
    for (text, line, column, words) in [
        ("forall x. P(x)", 1, 1, "no structure"),
        ("domain := {a, b}\nP := {a, c}\nP(a)", 2, 10, "not in the domain"),
        ("domain := {a, b}\nf := {a -> b}\nf(a) = b", 2, 1, "no value for `(b)`"),
        ("domain := {a, b}\nf := {a -> b, a -> a}\nf(a) = b", 2, 15, "another value"),
        ("domain := {a, b}\nR := {a}\nR(a, b)", 2, 7, "2 arguments"),
        ("domain := {a, b}\nP := {a b}\nP(a)", 2, 9, "a comma"),
        ("domain := {a}\nP := {}\nP(a) | P(k)", 3, 10, "`k := a`"),
        ("domain := 0..99999999999999999999", 1, 1, "1,000 elements"),
        ("domain := 0..999\nR := {}\nR(0, 0, 0)", 3, 1, "2,000,000 cells"),
    ] {
        let error = &ask("evaluate", text, "")["diagnostics"][0];
        assert!(string(&error["message"]).contains(words), "{error}");
        assert_eq!((number(&error["line"]), number(&error["column"])), (line, column), "{text}");
    }
}

#[test]
fn arithmetic_modulo_n_is_a_field_just_for_primes() {
    for n in 2..14 {
        let report = ask(
            "evaluate",
            &format!("domain := integers mod {n}\nforall x. x != 0 -> exists y. x * y = 1"),
            "",
        );
        assert_eq!(string(&report["verdict"]), (2..n).all(|divisor| n % divisor != 0).to_string());
    }
}
