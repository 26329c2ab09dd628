//! A goal, taken apart into what each method can handle: calls for narrowing, equations between
//! constructors for unification, and arithmetic for Presburger's procedure.

use std::collections::VecDeque;

use crate::topics::maude::engine::builtins::{is_comparison, is_lazy};
use crate::topics::maude::syntax::module::{Builtin, Signature, Term};

#[derive(Clone, Default)]
pub struct State {
    /// What is known of the goal's variables.
    pub images: Vec<Term>,
    /// Each call with its result. A call's arguments have no calls, but for the branches of an `if`.
    pub calls: VecDeque<[Term; 2]>,
    pub unsolved: Vec<[Term; 2]>,
    /// Equations between numbers, or between truth values.
    pub arithmetic: Vec<[Term; 2]>,
    pub fresh: u32,
}

/// Whether the term's value is computed from its arguments. `s` and the numerals are constructors.
pub fn is_computed(term: &Term) -> bool {
    term.builtin()
        .is_some_and(|builtin| !matches!(builtin, Builtin::True | Builtin::False | Builtin::Successor))
}

pub fn is_number(signature: &Signature, term: &Term) -> bool {
    signature.naturals.is_some_and(|naturals| signature.fits(term, naturals.all))
}

pub fn is_truth(signature: &Signature, term: &Term) -> bool {
    signature.fits(term, signature.truth(true).sort())
}

/// Whether the term's top operator can only be solved by trying one number after another.
pub fn is_enumerated(term: &Term) -> bool {
    use Builtin::{BitAnd, BitOr, BitXor, Divides, Gcd, Lcm, ModularPower, ShiftLeft, ShiftRight};
    matches!(
        term.builtin(),
        Some(ModularPower | Gcd | Lcm | Divides | BitAnd | BitOr | BitXor | ShiftLeft | ShiftRight)
    )
}

/// Whether Presburger's procedure knows the term's top operator.
pub fn is_linear(signature: &Signature, term: &Term) -> bool {
    let arguments = term.arguments();
    match term.builtin() {
        None | Some(Builtin::Power) => false,
        _ if is_lazy(term) || is_enumerated(term) => false,
        Some(Builtin::Times) => arguments.iter().filter(|factor| factor.number().is_none()).count() <= 1,
        Some(Builtin::Equal | Builtin::Unequal) => [is_number, is_truth]
            .iter()
            .any(|has_sort| arguments.iter().all(|side| has_sort(signature, side))),
        Some(_) => true,
    }
}

/// Whether a purified number or truth value has one of the user's operators. No equation has removed that, so
/// the term may never become a numeral, `true` or `false`.
pub fn has_stuck_part(term: &Term) -> bool {
    term.subterms().filter_map(Term::operator).any(|operator| operator.builtin.is_none())
}

impl State {
    /// Arithmetic takes `==` to compare values. But a stuck term differs from `true` and from `false`, and
    /// from every numeral, so an equation that compares one may have more solutions than arithmetic finds.
    pub fn compares_stuck_term(&self, equation: usize, may_calls_be_stuck: bool) -> bool {
        let awaits_call =
            |term: &Term| self.calls.iter().any(|[_, result]| result.is_variable() && term.mentions(result));
        let mut comparisons =
            self.arithmetic[equation].iter().flat_map(Term::subterms).filter(|part| is_comparison(part));
        comparisons
            .any(|comparison| has_stuck_part(comparison) || may_calls_be_stuck && awaits_call(comparison))
    }

    pub fn terms(&mut self) -> impl Iterator<Item = &mut Term> {
        self.calls
            .iter_mut()
            .chain(&mut self.unsolved)
            .chain(&mut self.arithmetic)
            .flatten()
            .chain(&mut self.images)
    }

    pub fn substituted(&self, signature: &Signature, bindings: &[(Term, Term)]) -> State {
        let mut state = self.clone();
        state.terms().for_each(|term| *term = signature.substitute(term, bindings));
        state.arithmetic.retain(|[left, right]| left != right || left.variables().next().is_some());
        state
    }

    /// Puts a variable for each call, innermost first.
    pub fn purify(&mut self, signature: &Signature, term: &Term) -> Term {
        let Some(operator) = term.operator() else { return term.clone() };
        let mut arguments = term.arguments().to_vec();
        let eager = if is_lazy(term) { 1 } else { arguments.len() };
        for argument in &mut arguments[..eager] {
            *argument = self.purify(signature, argument);
        }
        if let Some(builtin @ (Builtin::Quotient | Builtin::Remainder)) = operator.builtin {
            return self.divide(signature, &arguments)[usize::from(builtin == Builtin::Remainder)].clone();
        }
        let pure = signature.with_arguments(term, arguments);
        if pure.operator() != Some(operator) || operator.is_constructor() || is_linear(signature, &pure) {
            return pure;
        }
        if let Some([_, result]) = self.calls.iter().find(|[call, _]| *call == pure) {
            return result.clone();
        }
        let range = match (operator.builtin, signature.naturals) {
            // It is declared with a kind, but any value that it has is a number.
            (Some(Builtin::ModularPower), Some(naturals)) => naturals.all,
            _ => operator.range(&signature.sorts),
        };
        let result = signature.fresh(
            &mut self.fresh,
            if operator.builtin == Some(Builtin::If) { signature.sorts.kind(range) } else { range },
        );
        self.calls.push_back([pure, result.clone()]);
        result
    }

    /// The quotient and the remainder, by what defines them.
    fn divide(&mut self, signature: &Signature, sides: &[Term]) -> [Term; 2] {
        let all = signature.naturals.expect("division comes with the naturals").all;
        let [quotient, remainder] = [(); 2].map(|()| signature.fresh(&mut self.fresh, all));
        let product = self
            .purify(signature, &signature.compute(Builtin::Times, vec![quotient.clone(), sides[1].clone()]));
        self.arithmetic
            .push([sides[0].clone(), signature.compute(Builtin::Plus, vec![product, remainder.clone()])]);
        self.arithmetic.push([
            signature.compute(Builtin::Less, vec![remainder.clone(), sides[1].clone()]),
            signature.truth(true),
        ]);
        [quotient, remainder]
    }

    /// Adds an equation between terms whose calls are not to be narrowed.
    pub fn equate(&mut self, signature: &Signature, sides: [Term; 2]) {
        let is_value =
            |side: &Term| is_computed(side) || is_number(signature, side) || is_truth(signature, side);
        if sides.iter().any(is_computed) && sides.iter().all(is_value) {
            return self.arithmetic.push(sides);
        }
        let sides = sides.map(|side| self.abstracted(signature, &side));
        self.unsolved.push(sides);
    }

    /// Puts a variable for each part that is computed.
    fn abstracted(&mut self, signature: &Signature, term: &Term) -> Term {
        if let Some(operator) = term.operator().filter(|_| is_computed(term)) {
            if let Some([known, _]) =
                self.arithmetic.iter().find(|[known, value]| value == term && !is_computed(known))
            {
                return known.clone();
            }
            let variable = signature.fresh(&mut self.fresh, operator.range(&signature.sorts));
            self.arithmetic.push([variable.clone(), term.clone()]);
            return variable;
        }
        let mut arguments = Vec::with_capacity(term.arguments().len());
        for argument in term.arguments() {
            arguments.push(self.abstracted(signature, argument));
        }
        signature.with_arguments(term, arguments)
    }
}
