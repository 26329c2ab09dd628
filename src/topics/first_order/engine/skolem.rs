//! Skolem's way with existential quantifiers: name the thing that exists. It may differ with the
//! values of the variables that are free in the quantified formula, so the name is a new function of
//! those. The result has a model exactly when the formula has, and in the same domain.

use crate::logic::parse::is_variable_name;
use crate::logic::{Formula, Name, Names, Quantifier, Shape, Term};
use crate::run::{Limit, sort_by};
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

/// The formula is in negation normal form. Quantifiers are replaced from the outside in.
pub async fn skolemise(
    formula: Formula,
    names: &mut Names,
    rewriter: &mut Rewriter<'_>,
) -> Result<(Formula, Vec<SkolemSymbol>), Limit> {
    let mut symbols = Vec::new();
    let replace_all = async |rewriter: &mut Rewriter<'_>, cursor: &mut Cursor| {
        while let Some(visit) = cursor.advance() {
            while visit == Visit::Entering
                && let Shape::Quantified(Quantifier::Exists, variable, body) = cursor.focus().shape().clone()
            {
                let symbol = symbol_for(cursor, variable.clone(), names);
                let clear = body.avoid_capture(&variable, &symbol.term(), names);
                if clear != body {
                    let renamed = Formula::quantified(Quantifier::Exists, variable.clone(), clear.clone());
                    rewriter.apply(cursor, Application::whole(Law::Renaming, renamed));
                }
                let law = if symbol.arguments.is_empty() { Law::SkolemConstant } else { Law::SkolemFunction };
                rewriter.apply(cursor, Application::whole(law, clear.substitute(&variable, &symbol.term())));
                rewriter.meter.spend((4 + symbol.arguments.len()) * body.size()).await;
                symbols.push(symbol);
            }
            rewriter.meter.spend(2).await;
        }
        Ok(())
    };
    let result = rewriter.phase(Phase::Skolem, formula, replace_all).await?;
    Ok((result, symbols))
}

/// Its arguments are the variables that nothing binds, alphabetically, and then the others from the
/// outside in.
fn symbol_for(cursor: &Cursor, variable: Name, names: &mut Names) -> SkolemSymbol {
    let around = cursor.ancestors().filter_map(|ancestor| match ancestor.shape() {
        Shape::Quantified(_, name, _) => Some(name.clone()),
        _ => None,
    });
    let (mut around, mut arguments) = (Vec::from_iter(around), cursor.focus().free_variables());
    sort_by(&mut arguments, |a, b| {
        let depth = |name| around.iter().rposition(|bound| bound == name);
        (depth(a), a).cmp(&(depth(b), b))
    });
    around.retain(|name| !arguments.contains(name));
    let symbol = match arguments.is_empty() {
        true => names.fresh(&["c", "d", "e"], "c"),
        false => names.fresh(&["f", "g", "h"], "f"),
    };
    SkolemSymbol { symbol, variable, arguments, ignored: around }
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
        for depth in (0..prefix.len()).filter(|&depth| !is_variable_name(&prefix[depth].1)) {
            let inner = (0..depth).fold(&renamed, |formula, _| &formula.operands()[0]);
            renamed = inner.rebound(names.variable()).under(&renamed.prefix().0[..depth]);
            rewriter.apply(cursor, Application::whole(Law::Renaming, renamed.clone()));
            rewriter.meter.spend(renamed.size()).await;
        }
        if !prefix.is_empty() {
            rewriter.apply(cursor, Application::whole(Law::ImplicitUniversal, renamed.prefix().1.clone()));
        }
        Ok(())
    };
    let matrix = rewriter.phase(Phase::Matrix, formula, drop_all).await?;
    Ok([renamed, matrix])
}
