//! Checking the moves that decision diagrams cannot see: prenex form and Skolem form. Both start
//! from a negation normal form. Each bound variable is first given a name that is its alone, so that
//! no question of renaming or capture is left.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::{Formula, Junction, Name, Quantifier, Shape, Sign, Term};

/// The bound variables from the outside in, each with what it becomes.
type Scope = [(Name, Term)];

/// Rebuilds a formula, asking `bind` what each quantifier's variable becomes. It gets the quantified
/// formula and what the variables around it became. A quantifier stays if it gets a variable.
fn rebuild(formula: &Formula, bind: &mut dyn FnMut(&Formula, &Scope) -> Option<Term>) -> Option<Formula> {
    let mut pending = vec![(formula, 0)];
    let mut results = Vec::new();
    let mut scope = Vec::new();
    while let Some((formula, done)) = pending.pop() {
        if let (Shape::Quantified(_, variable, _), 0) = (formula.shape(), done) {
            scope.push((variable.clone(), bind(formula, &scope)?));
        }
        if let Some(operand) = formula.operands().get(done) {
            pending.extend([(formula, done + 1), (operand, 0)]);
            continue;
        }
        let mut operands: Vec<Formula> = results.split_off(results.len() - done);
        results.push(match formula.shape() {
            Shape::Atom(atom) => Formula::atom(atom.replace(&|term| look_up(term, &scope))),
            Shape::Quantified(quantifier, ..) => match scope.pop()?.1 {
                Term::Variable(name) => Formula::quantified(*quantifier, name, operands.remove(0)),
                _ => operands.remove(0),
            },
            _ => formula.with_operands(operands),
        });
    }
    results.pop()
}

fn look_up(term: &Term, scope: &Scope) -> Option<Term> {
    let Term::Variable(name) = term else { return None };
    scope.iter().rfind(|(bound, _)| bound == name).map(|(_, value)| value.clone())
}

/// The next numbered variable. No text can have such a name, and it sorts after all that a text can have.
fn numbered(count: &mut usize) -> Term {
    *count += 1;
    Term::Variable(format!("\u{10ffff}{count:09}").into())
}

/// The formula with a different variable for each quantifier.
fn rectified(formula: &Formula) -> Formula {
    let mut count = 0;
    rebuild(formula, &mut |_, _| Some(numbered(&mut count))).expect("every variable gets a name")
}

fn is_in_nnf(formula: &Formula) -> bool {
    formula
        .subformulas()
        .all(|part| !matches!(part.shape(), Shape::Not(_) | Shape::Binary(..)) || part.as_literal().is_some())
}

/// Whether `after` is `before` with each `∃` replaced by the next of `symbols`, applied to all the
/// variables that are free there. `taken` has every name in use, and gains the symbols.
pub fn is_skolem_form(
    before: &Formula,
    after: &Formula,
    symbols: &[Name],
    taken: &mut FxHashSet<Name>,
) -> bool {
    taken.extend(Sign::signature([before]).into_iter().map(|sign| sign.name));
    let mut count = 0;
    let mut symbols = symbols.iter();
    let expected = rebuild(before, &mut |formula, scope| {
        if matches!(formula.shape(), Shape::Quantified(Quantifier::Forall, ..)) {
            return Some(numbered(&mut count));
        }
        let symbol = symbols.next().filter(|&symbol| taken.insert(symbol.clone()))?;
        let values = formula
            .free_variables()
            .into_iter()
            .map(Term::Variable)
            .map(|free| look_up(&free, scope).unwrap_or(free));
        let mut arguments = std::collections::BTreeSet::new();
        for value in values {
            arguments.extend(value.subterms().filter_map(|part| match part {
                Term::Variable(name) => Some(name.clone()),
                _ => None,
            }));
        }
        Some(Term::Function(symbol.clone(), arguments.into_iter().map(Term::Variable).collect()))
    });
    is_in_nnf(before) && expected == Some(rectified(after))
}

/// Whether `after` is `before` with its quantifiers moved to the front. They must keep their kinds,
/// one inside another must come after it, and two may merge only across the junction that they
/// distribute over.
pub fn is_prenex_form(before: &Formula, after: &Formula) -> bool {
    let before = rectified(before);
    let after = rectified(after);
    let (prefix, matrix) = after.prefix();
    let bare = before.fold(|formula, mut operands: Vec<Formula>| match formula.shape() {
        Shape::Quantified(..) => operands.remove(0),
        _ => formula.with_operands(operands),
    });
    // Each bound variable's place in the prefix is read off where it occurs.
    let places: FxHashMap<&Name, usize> =
        prefix.iter().enumerate().map(|(place, (_, name))| (name, place)).collect();
    let mut moved: FxHashMap<&Name, usize> = FxHashMap::default();
    for pair in bare.atoms().zip(matrix.atoms()).flat_map(|(old, new)| old.subterms().zip(new.subterms())) {
        if let (Term::Variable(old), Term::Variable(new)) = pair
            && old.starts_with('\u{10ffff}')
        {
            let Some(&place) = places.get(new) else { return false };
            moved.entry(old).or_insert(place);
        }
    }
    let renamed = |term: &Term| match term {
        Term::Variable(name) => moved.get(name).map(|&place| Term::Variable(prefix[place].1.clone())),
        _ => None,
    };
    // For each part, the places of the quantifiers in it.
    let is_in_order = before.fold(|formula, operands: Vec<Option<FxHashSet<usize>>>| {
        let mut inside = FxHashSet::default();
        for place in operands.into_iter().collect::<Option<Vec<_>>>()?.into_iter().flatten() {
            let (quantifier, _) = prefix[place];
            let distributes = (quantifier == Quantifier::Forall)
                == matches!(formula.shape(), Shape::Junction(Junction::And, _));
            let is_shared = !inside.insert(place);
            if is_shared && !distributes {
                return None;
            }
        }
        if let Shape::Quantified(quantifier, variable, body) = formula.shape() {
            let Some(&place) = moved.get(variable) else {
                return (!body.has_free(variable)).then_some(inside);
            };
            let (moved_quantifier, _) = prefix[place];
            if moved_quantifier != *quantifier || inside.iter().any(|&inner| inner <= place) {
                return None;
            }
            inside.insert(place);
        }
        Some(inside)
    });
    is_in_nnf(&before)
        && is_in_order.is_some()
        && bare.map_atoms(&|atom| Shape::Atom(atom.replace(&renamed))) == *matrix
}

/// Whether each name is a predicate of its own, applied to distinct variables that include all those
/// free in its body. Then any structure can be extended so that the definitions hold.
pub fn are_definitions<'a>(
    definitions: impl IntoIterator<Item = (&'a Formula, &'a Formula)>,
    taken: &mut FxHashSet<Name>,
) -> bool {
    definitions.into_iter().all(|(name, body)| {
        taken.extend(Sign::signature([body]).into_iter().map(|sign| sign.name));
        let Shape::Atom(atom) = name.shape() else { return false };
        let variables = name.free_variables();
        taken.insert(atom.symbol().into())
            && atom.arguments().iter().cloned().eq(variables.iter().cloned().map(Term::Variable))
            && body.free_variables().iter().all(|free| variables.contains(free))
    })
}
