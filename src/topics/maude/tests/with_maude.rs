//! The prelude and the reader, against Maude's.

use fastrand::Rng;

use super::oracle as maude;
use super::prelude::READINGS;
use crate::testing::{ask, list, string};

/// `kind` tells the sort of its argument, and `p` is stuck.
const MODULE: &str = "fmod M is pr NAT . pr EXT-BOOL .
  sort S . ops a b : -> S . op p : S -> Bool . op g : S -> S . op kind : Nat -> Nat .
  vars N M : Nat . var Z : NzNat . var O : Zero . vars P Q R : Bool . var X : S .
  eq g(a) = b . eq kind(O) = 0 . eq kind(Z) = 1 .
endfm";

/// Each is a list of forms. In a form, `#` stands for a number and `?` for a truth value.
const NUMBERS: &str = "(# + #);(# * #);(# quo s #);(# rem s #);(# ^ 2);(2 ^ min(#, 3));(# ^ 0);s #;sd(#, #);\
    min(#, #);max(#, #);gcd(#, #);lcm(#, #);modExp(#, #, s #);(# & #);(# | #);(# xor #);(# << 3);(# >> #);\
    kind(#);if ? then # else # fi";
const TRUTHS: &str = "(not ?);(? and ?);(? or ?);(? xor ?);(? implies ?);(? and-then ?);(? or-else ?);(? == ?);\
    (# == #);(# =/= #);(# < #);(# <= #);(# > #);(# >= #);(s # divides #);if ? then ? else ? fi";

fn pick<'a>(rng: &mut Rng, forms: &'a str) -> &'a str {
    rng.choice(Vec::from_iter(forms.split(';'))).unwrap()
}

fn fill(rng: &mut Rng, form: &str, depth: usize, is_open: bool) -> String {
    let spell = |sign: char| {
        let forms = match (sign, depth, is_open) {
            ('#', 0, true) => "0;1;6;N;M;Z;O",
            ('#', 0, false) => "0;1;2;3;4;6;12",
            ('#', ..) => NUMBERS,
            ('?', 0, true) => "true;false;P;Q;R;p(X);p(g(a))",
            ('?', 0, false) => "true;false",
            ('?', ..) => TRUTHS,
            _ => return sign.to_string(),
        };
        let inner = pick(rng, forms);
        let inner_depth = rng.usize(..depth.max(1));
        fill(rng, inner, inner_depth, is_open)
    };
    form.chars().map(spell).collect()
}

fn reductions<T: std::fmt::Display>(terms: impl IntoIterator<Item = T>) -> String {
    terms.into_iter().map(|term| format!("\nreduce {term} .")).collect()
}

/// The two may write the operands of a commutative operator in different orders, so Maude reads our result back.
fn assert_same_normal_forms(terms: &[String]) {
    let script = format!("{MODULE}{}", reductions(terms));
    let report = ask("equations", &script, "steps=0");
    assert_eq!(report["verdict"], "done", "{}", report["diagnostics"]);
    let queries = list(&report["queries"]);
    let ours = reductions(queries.iter().map(|query| string(&query["result"])));
    let answers = maude::answers(&(script + &ours), 2 * terms.len());
    for (index, query) in queries.iter().enumerate() {
        let (sort, theirs) = maude::result(&answers[index]);
        let read_back = &answers[terms.len() + index];
        assert_eq!(maude::result(read_back), (sort, theirs), "{query}");
        assert!(read_back.contains("rewrites: 0 "), "Maude reduces it further: {query}");
        assert!(string(&query["summary"]).contains(&format!("`{sort}`")), "{sort}: {query}");
        assert_eq!(query["checked"], true, "{query}");
    }
}

#[test]
#[ignore = "needs maude"]
fn random_terms_of_the_prelude_have_the_same_normal_forms_and_sorts() {
    let mut rng = Rng::with_seed(5);
    let forms = NUMBERS.split(';').chain(TRUTHS.split(';')).cycle().take(900);
    let term = |(index, form): (usize, &str)| fill(&mut rng, form, index % 3, index % 4 > 0);
    assert_same_normal_forms(&Vec::from_iter(forms.enumerate().map(term)));
}

#[test]
#[ignore = "needs maude"]
fn every_operation_has_the_same_sort_on_every_pair_of_sorts() {
    let mut terms = Vec::new();
    for form in
        "# + #;# * #;# ^ #;# & #;# | #;# xor #;# << #;# >> #;sd(#, #);min(#, #);max(#, #);gcd(#, #);lcm(#, #)"
            .split(';')
    {
        for left in ["O", "Z", "N", "s N"] {
            terms.extend(["0", "1", "M"].map(|right| form.replacen('#', left, 1).replace('#', right)));
        }
    }
    assert_same_normal_forms(&terms);
}

/// A chain that Maude finds ambiguous or cannot read is an error here, and is left out.
#[test]
#[ignore = "needs maude"]
fn operators_without_brackets_group_in_the_same_way() {
    let mut terms = Vec::new();
    for (operands, operators) in [
        (["7", "3", "2"], "+ * quo rem ^ & | xor << >> < divides =="),
        (["not P", "Q", "not R"], "and or xor implies and-then or-else == =/="),
    ] {
        let [a, b, c] = operands;
        for first in operators.split(' ') {
            terms.extend(operators.split(' ').map(|second| format!("{a} {first} {b} {second} {c}")));
        }
    }
    terms.retain(|term| {
        ask("equations", &format!("{MODULE} reduce {term} ."), "steps=0")["verdict"] == "done"
    });
    assert!(terms.len() > 150, "{}", terms.len());
    assert_same_normal_forms(&terms);
}

#[test]
#[ignore = "needs maude"]
fn the_listed_readings_are_those_of_maude() {
    for (text, results) in READINGS {
        let answers = maude::answers(text, results.len());
        assert_eq!(Vec::from_iter(answers.iter().map(|it| maude::result(it).1)), *results, "{text}");
    }
}
