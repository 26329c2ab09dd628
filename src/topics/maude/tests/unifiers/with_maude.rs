//! Unifiers and normal forms modulo the axioms, against Maude's.

use fastrand::Rng;

use super::{SIGNATURE, parse, problems, random, unifiers};
use crate::testing::{ask, list, string};
use crate::topics::maude::tests::oracle as maude;

#[test]
#[ignore = "needs maude"]
fn there_are_as_many_most_general_unifiers_as_maude_finds() {
    let problems = problems(2, 600);
    let commands = Vec::from_iter(problems.iter().map(|it| format!("irredundant unify in M : {it} .")));
    let script = format!("fmod M is {SIGNATURE} endfm\n{}", commands.join("\n"));
    let answers = maude::answers(&script, commands.len());
    let differences = problems
        .iter()
        .zip(answers)
        .map(|(problem, answer)| (problem, unifiers(problem).len(), answer.matches("\nUnifier ").count()));
    assert_eq!(Vec::from_iter(differences.filter(|it| it.1 != it.2)), []);
}

#[test]
#[ignore = "needs maude"]
fn normal_forms_are_those_of_maude() {
    // These end and are confluent, so the order of the steps makes no difference.
    let equations = "eq f(X, X) = X . eq k(a, b) = k(b, b) . eq l(a, b) = l(b, a) . eq q(b, b) = b .
        eq r(u(V, X)) = u(h(V), r(X)) . eq r(e) = e . eq g(X, c) = X . eq p(q(X, a, Y), c) = c . eq p(m(b, X), b) = X .";
    let (module, mut rng) = (format!("fmod M is {SIGNATURE} {equations} endfm"), Rng::with_seed(3));
    let mixtures = ["f", "k", "l", "q", "uur", "pq", "pm", "fg", "fkulqrgpmh"];
    let terms = (0..900).map(|index| random(&mut rng, 2 + index % 3, mixtures[index / 100], "aabbceX"));
    let commands = Vec::from_iter(terms.map(|it| format!("reduce in M : {it} .")));
    let script = format!("{module}\n{}", commands.join("\n"));
    let answers = maude::answers(&script, commands.len());
    let report = ask("equations", &script, "");
    for (query, answer) in list(&report["queries"]).iter().zip(answers) {
        let (sort, theirs) = maude::result(&answer);
        assert_eq!(parse(string(&query["result"])), parse(theirs), "{}", query["text"]);
        assert!(
            query["checked"] == true && string(&query["summary"]).contains(&format!("`{sort}`")),
            "{query}"
        );
    }
}
