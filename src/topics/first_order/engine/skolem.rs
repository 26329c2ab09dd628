//! Skolemisation removes an existential quantifier by naming what exists. That may differ with the
//! values of the variables that are free in the quantified formula, so the name is a new function of
//! those. The result has a model exactly when the formula has, and in the same domain.

use super::prenex::charge_visit;
use crate::logic::parse::is_variable_name;
use crate::logic::{Formula, Name, Names, Quantifier, Shape, Term};
use crate::run::{Limit, Meter, sort_by};
use crate::topics::normal_forms::engine::{Application, Cursor, Law, Phase, Rewriter, Visit};

pub struct SkolemSymbol {
    pub symbol: Name,
    /// The variable whose quantifier it replaces.
    pub variable: Name,
    pub arguments: Vec<Name>,
    /// The universal variables around that quantifier that do not occur under it.
    pub ignored: Vec<Name>,
}

impl SkolemSymbol {
    pub fn term(&self) -> Term {
        Term::Function(self.symbol.clone(), self.arguments.iter().cloned().map(Term::Variable).collect())
    }
}

/// Rewrites `∃y A` to `A[y := f(x₁, …, xₙ)]` from the outside in, where `f` is new and the `xᵢ` are the
/// free variables of `∃y A`. The formula must be in negation normal form.
pub async fn skolemise(
    formula: Formula,
    names: &mut Names,
    rewriter: &mut Rewriter<'_>,
) -> Result<(Formula, Vec<SkolemSymbol>), Limit> {
    let mut symbols = Vec::new();
    let replace_existentials = async |rewriter: &mut Rewriter<'_>, cursor: &mut Cursor| {
        while let Some(visit) = cursor.advance() {
            while visit == Visit::Entering
                && let Shape::Quantified(Quantifier::Exists, y, body) = cursor.focus().shape().clone()
            {
                let f = fresh_symbol(&y, cursor.focus().free_variables(), cursor, names);
                let body = body.avoid_capture(&y, &f.term(), names);
                let instance = body.substitute(&y, &f.term());
                apply_and_record(rewriter, cursor, &f, &body, instance);
                charge_step(rewriter.meter, &f, &body).await;
                symbols.push(f);
            }
            charge_visit(rewriter.meter).await;
        }
        Ok(())
    };
    Ok((rewriter.phase(Phase::Skolem, formula, replace_existentials).await?, symbols))
}

/// A new symbol for the quantifier at the cursor. Of its arguments, those that nothing binds come first,
/// alphabetically, and then the others from the outside in.
fn fresh_symbol(
    variable: &Name,
    mut arguments: Vec<Name>,
    cursor: &Cursor,
    names: &mut Names,
) -> SkolemSymbol {
    let mut enclosing = Vec::from_iter(cursor.ancestors().filter_map(|ancestor| match ancestor.shape() {
        Shape::Quantified(_, name, _) => Some(name.clone()),
        _ => None,
    }));
    sort_by(&mut arguments, |a, b| {
        let depth = |name| enclosing.iter().rposition(|bound| bound == name);
        (depth(a), a).cmp(&(depth(b), b))
    });
    enclosing.retain(|name| !arguments.contains(name));
    let symbol = if arguments.is_empty() {
        names.fresh(&["c", "d", "e"], "c")
    } else {
        names.fresh(&["f", "g", "h"], "f")
    };
    SkolemSymbol { symbol, variable: variable.clone(), arguments, ignored: enclosing }
}

/// Puts `instance` for the quantified formula at the cursor. If bound variables were renamed to give
/// `body`, that is recorded first as a step of its own.
fn apply_and_record(
    rewriter: &mut Rewriter,
    cursor: &mut Cursor,
    symbol: &SkolemSymbol,
    body: &Formula,
    instance: Formula,
) {
    if *body != cursor.focus().operands()[0] {
        let renamed = Formula::quantified(Quantifier::Exists, symbol.variable.clone(), body.clone());
        rewriter.apply(cursor, Application::whole(Law::Renaming, renamed));
    }
    let law = if symbol.arguments.is_empty() { Law::SkolemConstant } else { Law::SkolemFunction };
    rewriter.apply(cursor, Application::whole(law, instance));
}

fn charge_step(meter: &Meter, symbol: &SkolemSymbol, body: &Formula) -> impl Future<Output = ()> {
    meter.spend((4 + symbol.arguments.len()) * body.size())
}

/// Leaves a universal formula's quantifiers unwritten. A variable that would then be read as a
/// constant is renamed first. Gives the formula after that renaming, and its matrix.
pub async fn drop_prefix(
    formula: Formula,
    names: &mut Names,
    rewriter: &mut Rewriter<'_>,
) -> Result<[Formula; 2], Limit> {
    let mut renamed = formula.clone();
    let drop_all = async |rewriter: &mut Rewriter<'_>, cursor: &mut Cursor| {
        let (prefix, _) = renamed.prefix();
        for (depth, (_, variable)) in prefix.iter().enumerate() {
            if is_variable_name(variable) {
                continue;
            }
            let (outer, _) = renamed.prefix();
            let inner = (0..depth).fold(&renamed, |formula, _| &formula.operands()[0]);
            renamed = inner.rename_bound(names.variable()).with_prefix(&outer[..depth]);
            rewriter.apply(cursor, Application::whole(Law::Renaming, renamed.clone()));
            rewriter.meter.spend(renamed.size()).await;
        }
        if !prefix.is_empty() {
            let (_, matrix) = renamed.prefix();
            rewriter.apply(cursor, Application::whole(Law::ImplicitUniversal, matrix.clone()));
        }
        Ok(())
    };
    let matrix = rewriter.phase(Phase::Matrix, formula, drop_all).await?;
    Ok([renamed, matrix])
}
