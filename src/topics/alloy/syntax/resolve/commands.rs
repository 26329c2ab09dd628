//! Commands: what each one looks for, and within which scope.

use super::{Namespace, Resolved, Resolver};
use crate::text::{Diagnostic, Span, message};
use crate::topics::alloy::syntax::Scope;
use crate::topics::alloy::syntax::model::{Command, Role};
use crate::topics::alloy::syntax::parse::{self as syntax, Module, Name, Symbol, TypeScope};
use crate::topics::alloy::syntax::relational::{Expr, INTEGERS, Nary};
use crate::topics::alloy::syntax::scope::SignatureScope;

impl Resolver<'_> {
    pub(super) fn read_commands(&mut self, module: &Module) -> Resolved<()> {
        let mut assertions = Vec::new();
        for (name, block) in &module.assertions {
            let formula = self.formula(block)?;
            if let Some(name) = name {
                assertions.push((name.text.as_str(), formula));
            }
        }
        for (command, number) in module.commands.iter().zip(1..) {
            let target = match (&command.body, &command.name) {
                (Some(block), _) => self.formula(block)?,
                (None, Some(name)) if command.is_check => {
                    find(name, &assertions, "alloy.no-assertion")?.clone()
                }
                (None, name) => self.invocation(name.as_ref().expect("a command has a name or a body"))?,
            };
            let verb = if command.is_check { Symbol::Check } else { Symbol::Run };
            let name = command.label.as_ref().or(command.name.as_ref()).map(|name| name.text.clone());
            let command = Command {
                name: name.unwrap_or_else(|| format!("{}${number}", verb.text())),
                is_check: command.is_check,
                goal: if command.is_check { target.negated() } else { target },
                scope: self.scope(command)?,
                expects_instance: command.expects_instance,
                span: command.span,
                scope_span: command.scope_span,
            };
            self.model.commands.push(command);
        }
        // As in the Alloy Analyzer, a model with no command is asked for any instance.
        if module.commands.is_empty() {
            self.model.commands.push(Command {
                name: "Default".into(),
                is_check: false,
                goal: Expr::nary(Nary::And, []),
                scope: Scope { overall: Some(4), ..Scope::default() },
                expects_instance: None,
                span: Span::default(),
                scope_span: Span::default(),
            });
        }
        Ok(())
    }

    fn invocation(&mut self, name: &Name) -> Resolved<Expr> {
        let declared =
            self.functions.iter().enumerate().filter(|(_, function)| function.namespace == Namespace::User);
        let declared =
            Vec::from_iter(declared.map(|(index, function)| (function.syntax.name.text.as_str(), index)));
        self.run_goal(*find(name, &declared, "alloy.no-predicate")?)
    }

    fn scope(&self, command: &syntax::Command) -> Resolved<Scope> {
        let mut scope = Scope { overall: command.overall, ..Scope::default() };
        for TypeScope { signature: name, atoms, is_exact } in &command.scopes {
            let id = self.signature(name)?;
            let signature = &self.model.signatures[id.0];
            let is_repeated = scope.signatures.iter().any(|known| known.id == id)
                || (id == INTEGERS && scope.bitwidth.is_some());
            let fits_multiplicity = match signature.multiplicity {
                Symbol::One => *atoms == 1,
                Symbol::Lone => *atoms <= 1,
                Symbol::Some => *atoms > 0,
                _ => true,
            };
            let fault = if is_repeated {
                Some("alloy.scope.twice")
            } else if self.model.relations[id.0].role == Role::Subset || signature.is_enumeration {
                Some("alloy.scope.none")
            } else if !fits_multiplicity {
                Some("alloy.scope.multiplicity")
            } else {
                None
            };
            if let Some(key) = fault {
                let multiplicity = signature.multiplicity.text();
                return Err(Diagnostic::error(
                    name.span,
                    message!(key, text = &*name.text, multiplicity = multiplicity),
                ));
            }
            match id {
                INTEGERS => scope.bitwidth = Some(*atoms),
                _ => scope.signatures.push(SignatureScope { id, atoms: *atoms, is_exact: *is_exact }),
            }
        }
        Ok(scope)
    }
}

/// The one entry of this name. `key` is the message for when there is none.
fn find<'a, T>(name: &Name, known: &'a [(&str, T)], key: &'static str) -> Resolved<&'a T> {
    let text = name.text.strip_prefix("this/").unwrap_or(&name.text);
    let error = |key| Diagnostic::error(name.span, message!(key, text = text));
    match Vec::from_iter(known.iter().filter(|(name, _)| *name == text))[..] {
        [(_, only)] => Ok(only),
        [] => Err(error(key).suggesting(text, known.iter().map(|&(name, _)| name))),
        _ => Err(error("syntax.declared-twice")),
    }
}
