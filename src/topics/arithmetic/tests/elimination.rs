//! Quantifier elimination against brute force and z3.

use proptest::prelude::*;
use proptest::sample::select;
use serde_json::Value;

use super::oracle::{Values, parse};
use crate::testing::oracle::seeded;
use crate::testing::{ask, chain, list, number, string};

const RELATIONS: [&str; 6] = ["<", "<=", ">", ">=", "=", "!="];
const NAMES: [&str; 3] = ["a", "x", "y"];

fn comparisons() -> BoxedStrategy<String> {
    let point = || select(vec!["a", "x", "y", "x", "y", "0", "1"]);
    (point(), select(&RELATIONS[..]), point())
        .prop_map(|(s, relation, t)| format!("({s} {relation} {t})"))
        .boxed()
}

pub fn constraints() -> BoxedStrategy<String> {
    let term = (-3..4, select(&NAMES[..]), -2..3, select(&NAMES[..]), -5..6)
        .prop_map(|(m, x, n, y, c)| format!("{m} * {x} + {n} * {y} + {c}"));
    prop_oneof![
        5 => (term.clone(), select(&RELATIONS[..]), select(&NAMES[..])).prop_map(|(s, relation, t)| format!("({s} {relation} {t})")),
        1 => (2..5, term).prop_map(|(modulus, term)| format!("divides({modulus}, {term})")),
    ]
    .boxed()
}

/// If `bounded`, each quantifier says that its variable is from −4 to 4.
fn formulas(atoms: BoxedStrategy<String>, bounded: bool) -> impl Strategy<Value = String> {
    let quantify = move |(is_all, x, body): (bool, &str, String)| {
        let (quantifier, glue) = if is_all { ("forall", "==>") } else { ("exists", "/\\") };
        let bounds = if bounded { format!("(-4 <= {x} /\\ {x} <= 4) {glue}") } else { String::new() };
        format!("({quantifier} {x}. {bounds} {body})")
    };
    let body = atoms.prop_recursive(3, 10, 2, move |inner| {
        prop_oneof![
            1 => inner.clone().prop_map(|operand| format!("(~{operand})")),
            5 => (inner.clone(), select(vec!["/\\", "/\\", "\\/", "==>", "<=>"]), inner.clone()).prop_map(|(p, glue, q)| format!("({p} {glue} {q})")),
            2 => (any::<bool>(), select(vec!["x", "y"]), inner).prop_map(quantify),
        ]
    });
    (any::<bool>(), Just("x"), body).prop_map(quantify)
}

fn assignments(range: &[i64]) -> Vec<Values> {
    NAMES.iter().fold(vec![Values::new()], |so_far, name| {
        so_far
            .iter()
            .flat_map(|values| range.iter().map(|&it| [&values[..], &[(name.to_string(), it)]].concat()))
            .collect()
    })
}

/// The result, and the whole formula after each step.
fn lines(report: &Value) -> Vec<String> {
    let whole =
        list(&report["steps"]).iter().map(|step| &step["change"]).filter(|change| change["whole"] == true);
    let joined = |change: &Value| list(&change["after"]).iter().map(|piece| string(&piece["text"])).collect();
    whole.map(joined).chain([string(&report["result"]).into()]).collect()
}

fn blamed<'a>(report: &Value, text: &'a str) -> Vec<&'a str> {
    list(&report["core"]).iter().map(|span| &text[number(&span["from"])..number(&span["to"])]).collect()
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn every_line_of_a_dense_elimination_agrees_with_the_input_in_every_order_type(text in formulas(comparisons(), false)) {
        const UNIT: i64 = 1 << 30;
        let range = |values: &Values| {
            let mut points = Vec::from_iter(values.iter().map(|it| it.1).chain([0, UNIT]));
            points.sort_unstable();
            points.dedup();
            let gaps = points.windows(2).map(|pair| pair[0].midpoint(pair[1]));
            gaps.chain([points[0] - UNIT, points[points.len() - 1] + UNIT]).chain(points.clone()).collect()
        };
        let (report, input) = (ask("dlo", &text, "display=ascii steps=12"), parse(&text));
        prop_assert_eq!(&report["checked"], true);
        prop_assert!(!string(&report["result"]).contains('.'));
        let places = [-6, -3, 0, 1, 2, 3, 6, 9].map(|thirds| thirds * UNIT / 3);
        let lines = Vec::from_iter(lines(&report).into_iter().map(|line| (parse(&line), line)));
        for mut values in assignments(&places).into_iter().filter(|values| values[1].1 == 0) {
            let wanted = input.value(&mut values, UNIT, &range);
            for (tree, line) in &lines {
                prop_assert_eq!(tree.value(&mut values, UNIT, &range), wanted, "{} at {:?}", line, values);
            }
        }
    }

    #[test]
    fn cooper_agrees_with_brute_force_on_bounded_formulas(text in formulas(constraints(), true), naturals: bool) {
        let report = ask("presburger", &text, if naturals { "domain=naturals steps=0" } else { "steps=0" });
        prop_assume!(report["cause"] != "size");
        let (input, result) = (parse(&text), parse(string(&report["result"])));
        let range = Vec::from_iter(if naturals { 0 } else { -5 }..=5);
        for mut values in assignments(&range).into_iter().filter(|values| values[1].1 == 0) {
            let [wanted, found] = [&input, &result].map(|tree| tree.value(&mut values, 1, &|_| range.clone()));
            prop_assert_eq!(found, wanted, "{} at {:?}", report["result"], values);
        }
    }

    #[test]
    fn congruences_agree_with_brute_force(parts in prop::collection::vec((2..7, 1..6, -2..3, 0..4), 2..4)) {
        let conditions = Vec::from_iter(parts.iter().map(|(m, a, b, c)| format!("divides({m}, {a} * x + {b} * a + {c})")));
        let text = format!("exists x. {}", conditions.join(" /\\ "));
        let trees = [parse(&text), parse(string(&ask("presburger", &text, "")["result"]))];
        for a in 0..60 {
            let [wanted, found] = trees.each_ref().map(|it| it.value(&mut vec![("a".into(), a)], 1, &|_| (0..60).collect()));
            prop_assert_eq!(found, wanted);
        }
    }

    #[test]
    fn constraints_get_a_solution_or_a_minimal_core(lines in prop::collection::vec(constraints(), 3..9)) {
        let text = lines.join("\n") + "\n|- false";
        let report = ask("presburger", &text, "");
        prop_assert_eq!(&report["checked"], true);
        let all_hold = |lines: &[&str], values: &mut Values| lines.iter().all(|line| parse(line).value(values, 1, &|_| Vec::new()) == 1);
        if report["verdict"] == "invalid" {
            let bindings = report["solutions"][0]["bindings"].as_object().unwrap();
            let mut values = bindings.iter().map(|(name, it)| (name.clone(), string(it).parse().unwrap())).collect();
            prop_assert!(all_hold(&Vec::from_iter(text.lines().take(lines.len())), &mut values));
        } else {
            let core = blamed(&report, &text);
            prop_assert!(assignments(&Vec::from_iter(-3..=3)).iter_mut().all(|values| !all_hold(&core, values)));
            for spared in 0..core.len() {
                let rest = [&core[..spared], &core[spared + 1..], &["|- false"]].concat().join("\n");
                prop_assert_eq!(&ask("presburger", &rest, "")["verdict"], "invalid");
            }
        }
    }
}

#[test]
fn results_are_as_short_as_a_person_would_write_them() {
    for (tool, text, result) in [
        ("dlo", "forall x. x < a ==> x < b", "a <= b"),
        ("dlo", "exists x. a <= x & x <= b & x != c", "a < b \\/ (a = b /\\ a != c)"),
        ("dlo", "exists x. 1/2 < x < a & a < 0.75", "a < 3/4 /\\ a > 1/2"),
        ("presburger", "exists x. a = -4x + 1", "divides(4, a - 1)"),
        ("presburger", "exists x. divides(4, x - a) & divides(6, x - b)", "divides(2, a + b)"),
        ("presburger", "exists y. 1000000y <= x < 1000000y + 1000000", "true"),
        ("presburger", "exists y. 3y <= x < 3y + 2", "divides(3, x - 1) \\/ divides(3, x)"),
        ("presburger", "exists x. a < x < b", "a + 1 < b"),
    ] {
        assert_eq!(ask(tool, text, "")["result"], result);
    }
    let links = chain(50, " & ", |n| format!("x{n} < x{}", n + 1));
    let text = format!("exists {}. {links} & x50 < b", chain(50, " ", |n| format!("x{}", n + 1)));
    assert_eq!(ask("dlo", &text, "")["result"], "x0 < b");
}

#[test]
fn a_sentence_gets_a_witness_or_a_counterexample_and_the_other_theory() {
    let between = ask("dlo", "exists x. 0 < x < 1", "");
    assert_eq!((string(&between["result"]), string(&between["compare_with"])), ("true", "presburger"));
    assert!(string(&between["solutions"][0]["bindings"]["x"]).starts_with("1/"));
    assert_eq!(ask("presburger", "exists x. 0 < x < 1", "")["result"], "false");
    let stamps = ask("presburger", "forall n. n >= 5 ==> exists a b. n = 3a + 5b", "domain=naturals");
    assert_eq!(stamps["solutions"][0]["bindings"]["n"], "7");
}

#[test]
fn constraints_with_no_solution_are_marked() {
    let text = "a < b\nc <= d\nb <= c & d < 10\nexists x. c < x < a";
    assert_eq!(blamed(&ask("dlo", text, ""), text), ["a < b", "b <= c", "exists x. c < x < a"]);
}

#[test]
fn what_a_theory_cannot_say_is_refused_at_its_place() {
    for (tool, text, column, word) in [
        ("dlo", "exists x. f(x) < y", 11, "`f`"),
        ("dlo", "exists x. x + 1 < y", 13, "`+`"),
        ("presburger", "exists x y. x * y = 6", 15, "product"),
        ("presburger", "x < 0.5", 5, "integer"),
        ("presburger", "P(x) & x < 1", 1, "predicate"),
        ("presburger", "divides(y, x)", 1, "positive"),
    ] {
        let error = &ask(tool, text, "")["diagnostics"][0];
        assert!(error["column"] == column && string(&error["message"]).contains(word), "{error}");
    }
}

#[test]
fn a_blow_up_is_unknown_and_shows_what_is_left() {
    let report = ask("presburger", "exists x. a < 100003x & 99991x < b & exists y. x < y", "");
    assert_eq!((string(&report["verdict"]), string(&report["cause"])), ("unknown", "size"));
    let left = string(&report["displayed_result"]);
    assert!(left.contains("∃x") && !left.contains("∃y"), "{left}");
}

#[test]
fn the_mark_names_a_method_just_if_it_ran() {
    const WORDS: [&str; 5] = ["Büchi", "arrangement", "these values", "refutation", "unchanged"];
    for (tool, text, wanted) in [
        ("presburger", "exists x. x + x = 4", &["these values"][..]),
        ("presburger", "exists x. x + x = 3", &["refutation"]),
        ("presburger", "forall x. exists y. x < y", &["Büchi", "refutation"]),
        ("presburger", "exists x. x + x = y", &["Büchi"]),
        ("presburger", "x < y |- x + 1 < y", &["these values"]),
        ("presburger", "forall z. z < x -> z < y |- x < y", &["Büchi", "these values"]),
        ("dlo", "x < y", &["unchanged"]),
        ("dlo", "exists x. y < x & x < z", &["arrangement"]),
        ("dlo", "exists x. 0 < x & x < 1", &["these values"]),
        ("dlo", "forall x. exists y. x < y", &["arrangement", "refutation"]),
    ] {
        let report = ask(tool, text, "");
        let named = Vec::from_iter(WORDS.into_iter().filter(|word| string(&report["check"]).contains(word)));
        assert!(named == wanted && report["checked"] == true, "{text}: {}", report["check"]);
    }
}

mod with_z3 {
    use super::*;
    use crate::testing::programs::{rounds, z3};

    proptest! {
        #![proptest_config(rounds(150))]

        #[test]
        #[ignore = "needs z3"]
        fn it_finds_the_result_of_cooper_equivalent_to_the_input(text in formulas(constraints(), false)) {
            let report = ask("presburger", &text, "steps=0");
            prop_assume!(report["cause"] != "size");
            let [input, result] = [&text, string(&report["result"])].map(|it| parse(it).smtlib());
            let script = format!("(declare-const a Int) (declare-const y Int) (assert (xor {input} {result})) (check-sat-using (then qe smt))");
            prop_assert_eq!(z3(&script), "unsat", "{}", report["result"]);
        }
    }
}
