//! The checkers for the token game and for invariants.

use super::{derives_empty_clause, is_invariant, replay};
use crate::logic::tests::clause;
use crate::topics::petri::syntax::net::{Label, Move, Net, Transition};

fn net(clauses: &[&[i32]]) -> Net {
    let transition = |numbers: &&[i32]| Transition::of_clause(Label::default(), &clause(numbers));
    Net { places: vec![Label::default(); 2], transitions: clauses.iter().map(transition).collect() }
}

fn fire(transition: usize, colours: &[usize]) -> Move {
    Move::Fire { transition, colours: colours.to_vec() }
}

#[test]
fn a_spoilt_firing_sequence_is_rejected() {
    let chain = net(&[&[1], &[-1, 2], &[-2]]);
    let wins = |moves: &[Move]| derives_empty_clause(&chain, moves);
    assert!(wins(&[fire(0, &[]), fire(1, &[1]), fire(2, &[2])]));
    assert!(!wins(&[]), "nothing has fired");
    assert!(!wins(&[fire(0, &[]), fire(1, &[1])]), "a token is left");
    assert!(!wins(&[fire(0, &[]), fire(2, &[1])]), "the token is in another place");
    assert!(!wins(&[fire(0, &[]), fire(1, &[1]), fire(2, &[1])]), "the token has another colour");
    assert!(!wins(&[fire(2, &[])]), "an input is skipped");
    assert!(!wins(&[fire(3, &[])]), "there is no such transition");
}

#[test]
fn two_tokens_of_one_colour_may_not_be_taken_together() {
    let satisfiable = net(&[&[1, 2], &[-1, -2]]);
    assert!(replay(&satisfiable, &[fire(0, &[]), fire(0, &[]), fire(1, &[1, 2])]).is_some());
    assert!(replay(&satisfiable, &[fire(0, &[]), fire(1, &[1, 1])]).is_none());
}

#[test]
fn a_merge_needs_two_tokens_of_its_colour() {
    let net = net(&[&[1, 2], &[-1, 2], &[-2]]);
    let merge = |colour| Move::Merge { place: 1, colour };
    assert!(derives_empty_clause(&net, &[fire(0, &[]), fire(1, &[1]), merge(2), fire(2, &[2])]));
    assert!(!derives_empty_clause(&net, &[fire(0, &[]), fire(1, &[1]), fire(2, &[2])]));
    assert!(replay(&net, &[fire(0, &[]), merge(1)]).is_none());
    assert!(replay(&net, &[fire(0, &[]), fire(0, &[]), merge(1)]).is_none());
}

#[test]
fn a_spoilt_invariant_is_rejected() {
    let rows = net(&[&[1, 2], &[-1, 2], &[-2]]).incidence(true);
    let holds = |weights: &[i32]| {
        is_invariant(&rows, &Vec::from_iter(weights.iter().map(|&it| it.into()).enumerate()))
    };
    assert!(holds(&[1, 1, 2]));
    for spoilt in [&[1, 1, 1][..], &[1, 1], &[-1, -1, -2], &[0, 0, 0], &[]] {
        assert!(!holds(spoilt), "{spoilt:?}");
    }
}
