//! Which modules one is made of.

use super::outline::Unit;
use super::tokens::{Token, unsupported};
use crate::text::{Diagnostic, message};

/// The places of the prelude's first and last module among the units. The user's come after them.
pub const BOOL: usize = 0;
pub const NAT: usize = 2;

const IMPORTS: &[&str] = &["protecting", "extending", "including", "pr", "ex", "inc"];

/// The latest module of this name.
pub fn find(units: &[Unit], name: &Token) -> Result<usize, Diagnostic> {
    units.iter().rposition(|unit| unit.name.text == name.text).ok_or_else(|| {
        Diagnostic::error(name.span, message!("maude.unknown-module", text = &*name.text))
            .suggesting(&name.text, units.iter().map(|unit| &*unit.name.text))
    })
}

/// The unit and all that it imports, in the order in which Maude tries their equations: the unit itself, and
/// then the others as they are written, each after its own imports.
///
/// A text that names `Nat` and does not declare it need not import it.
pub fn parts(units: &[Unit], index: usize, names_numbers: bool) -> Result<Vec<usize>, Diagnostic> {
    let mut parts = vec![BOOL];
    import(units, index, &mut parts)?;
    parts.rotate_right(1);
    let sorts = parts
        .iter()
        .flat_map(|&part| units[part].statements_of(&["sort", "sorts"]))
        .flat_map(|statement| statement.tokens);
    let lacks_numbers = !sorts.map(|sort| &sort.text).any(|name| name == "Nat");
    if index > NAT && names_numbers && lacks_numbers {
        parts.push(NAT);
    }
    Ok(parts)
}

fn import(units: &[Unit], index: usize, parts: &mut Vec<usize>) -> Result<(), Diagnostic> {
    if parts.contains(&index) {
        return Ok(());
    }
    for mut statement in units[index].statements_of(IMPORTS) {
        let imported = find(&units[..index], statement.name()?)?;
        if !statement.is_empty() {
            return Err(unsupported(statement.span(), "parameters"));
        }
        import(units, imported, parts)?;
    }
    parts.push(index);
    Ok(())
}
