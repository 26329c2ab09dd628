//! A Skolem step is no equivalence, but undoing it must give one. Each new term becomes a variable
//! again, with "there is" just inside the quantifiers of the term's arguments.

use crate::logic::{Connective, Formula, Name, Names, Quantifier, Shape, Sign, Term};
use crate::run::sort_by_key;

pub struct Undone {
    /// The line without its new symbols, which holds wherever the line does.
    pub formula: Formula,
    /// Whether, wherever `formula` holds, the new symbols can be given values that make the line hold.
    pub is_exact: bool,
}

/// The function symbols of `after` that `before` has not.
pub fn new_symbols(before: &Formula, after: &Formula) -> Vec<Sign> {
    let old = Sign::signature([before]);
    Sign::signature([after])
        .into_iter()
        .filter(|sign| !sign.is_predicate && old.iter().all(|known| known.name != sign.name))
        .collect()
}

/// `line` is closed. Gives `None` unless each symbol is always applied to the same variables.
pub fn undo(line: &Formula, symbols: &[Sign]) -> Option<Undone> {
    let mut names = Names::of([line]);
    let mut symbols = symbols.to_vec();
    sort_by_key(&mut symbols, |sign| sign.arity);
    let mut undone = Undone { formula: line.clone(), is_exact: true };
    let mut restored = Vec::new();
    for sign in symbols {
        let mut uses = line
            .atoms()
            .flat_map(|atom| atom.subterms())
            .filter(|term| Sign::of_term(term).as_ref() == Some(&sign));
        let term = uses.next().filter(|first| uses.all(|other| other == *first))?;
        let variable =
            |argument: &Term| if let Term::Variable(name) = argument { Some(name.clone()) } else { None };
        let arguments: Vec<Name> = term.arguments().iter().map(variable).collect::<Option<_>>()?;
        // The value may also vary with those of earlier symbols that have no other arguments.
        let earlier = restored
            .iter()
            .filter(|(_, needed): &&(Name, Vec<Name>)| needed.iter().all(|name| arguments.contains(name)));
        let given = Vec::from_iter(arguments.iter().chain(earlier.map(|(variable, _)| variable)).cloned());
        let witness = Witness { term, given, variable: names.variable() };
        undone.formula = witness.insert(&undone.formula, true, &mut undone.is_exact)?;
        restored.push((witness.variable, arguments));
    }
    Some(undone)
}

struct Witness<'a> {
    term: &'a Term,
    given: Vec<Name>,
    variable: Name,
}

impl Witness<'_> {
    fn is_in(&self, formula: &Formula) -> bool {
        formula.atoms().flat_map(|atom| atom.subterms()).any(|term| term == self.term)
    }

    /// Goes down until none of the given variables is bound further in.
    fn insert(&self, formula: &Formula, asserted: bool, is_exact: &mut bool) -> Option<Formula> {
        let binds = |part: &Formula| matches!(part.shape(), Shape::Quantified(_, name, body) if self.given.contains(name) && self.is_in(body));
        if !formula.subformulas().any(binds) {
            *is_exact &= formula.free_variables().iter().all(|name| self.given.contains(name));
            let by = |term: &Term| (term == self.term).then(|| Term::Variable(self.variable.clone()));
            let body = formula.map_atoms(&|atom| Shape::Atom(atom.replace(&by)));
            return Some(Formula::quantified(
                if asserted { Quantifier::Exists } else { Quantifier::Forall },
                self.variable.clone(),
                body,
            ));
        }
        // Of several like quantifiers, those of the given variables may as well come first.
        let (mut run, _) = formula.prefix();
        run.truncate(run.iter().take_while(|(quantifier, _)| *quantifier == run[0].0).count());
        let inside = (0..run.len()).fold(formula, |formula, _| &formula.operands()[0]).clone();
        sort_by_key(&mut run, |(_, name)| !self.given.contains(name));
        let formula = inside.with_prefix(&run);

        let mut operands = formula.operands().to_vec();
        let [at] = Vec::from_iter((0..operands.len()).filter(|&at| self.is_in(&operands[at])))[..] else {
            return None;
        };
        let flips = match formula.shape() {
            Shape::Binary(Connective::Iff | Connective::Xor, _) => return None,
            Shape::Binary(Connective::Implies, _) => at == 0,
            Shape::Binary(..) | Shape::Not(_) => true,
            _ => false,
        };
        operands[at] = self.insert(&operands[at], asserted != flips, is_exact)?;
        Some(formula.with_operands(operands))
    }
}

/// Each quantifier moves in past whatever does not have its variable, so that fewer stand around a term.
pub fn miniscoped(formula: &Formula) -> Formula {
    fn around(quantifier: Quantifier, name: &Name, body: Formula) -> Formula {
        let &Shape::Junction(junction, _) = body.shape() else {
            return Formula::quantified(quantifier, name.clone(), body);
        };
        let (inside, outside): (Vec<Formula>, _) =
            body.flattened(junction).into_iter().cloned().partition(|operand| operand.has_free(name));
        let inner = match &inside[..] {
            [only] => around(quantifier, name, only.clone()),
            _ => Formula::quantified(quantifier, name.clone(), Formula::join(junction, inside)),
        };
        Formula::join(junction, outside.into_iter().chain([inner]))
    }
    formula.fold(|formula, mut operands: Vec<Formula>| match formula.shape() {
        Shape::Quantified(quantifier, name, _) => around(*quantifier, name, operands.remove(0)),
        _ => formula.with_operands(operands),
    })
}
