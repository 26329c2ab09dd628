//! Commands: what each one looks for, and within which scope.

use super::{Home, Resolved, Resolver};
use crate::text::{Diagnostic, Span, message};
use crate::topics::alloy::syntax::Scope;
use crate::topics::alloy::syntax::model::{Command, Role};
use crate::topics::alloy::syntax::parse::{self as syntax, Module, Name, Sign};
use crate::topics::alloy::syntax::relational::{Expr, INTEGERS, Many};

impl Resolver<'_> {
    pub(super) fn read_commands(&mut self, module: &Module) -> Resolved<()> {
        let mut assertions = Vec::new();
        for (name, block) in &module.assertions {
            let formula = self.formula(block)?;
            assertions.extend(name.as_ref().map(|name| (name.text.as_str(), formula)));
        }
        for (command, number) in module.commands.iter().zip(1..) {
            let target = match (&command.body, &command.name) {
                (Some(block), _) => self.formula(block)?,
                (None, Some(name)) if command.is_check => {
                    find(name, &assertions, "alloy.no-assertion")?.clone()
                }
                (None, name) => self.invocation(name.as_ref().expect("a command has a name or a body"))?,
            };
            let verb = if command.is_check { Sign::Check } else { Sign::Run };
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
            let (name, goal, span) = ("Default".into(), Expr::many(Many::And, []), Span::default());
            let scope = Scope { overall: Some(4), ..Scope::default() };
            self.model.commands.push(Command {
                name,
                is_check: false,
                goal,
                scope,
                expects_instance: None,
                span,
                scope_span: span,
            });
        }
        Ok(())
    }

    fn invocation(&mut self, name: &Name) -> Resolved<Expr> {
        let own = self.functions.iter().enumerate().filter(|(_, it)| it.home == Home::User);
        let own = Vec::from_iter(own.map(|(index, it)| (it.syntax.name.text.as_str(), index)));
        self.is_callable(*find(name, &own, "alloy.no-predicate")?)
    }

    fn scope(&self, command: &syntax::Command) -> Resolved<Scope> {
        let mut scope = Scope { overall: command.overall, ..Scope::default() };
        for (name, atoms, is_exact) in &command.scopes {
            let id = self.signature(name)?;
            let signature = &self.model.signatures[id.0];
            let fault = match signature.multiplicity {
                _ if scope.own.iter().any(|known| known.0 == id) => Some("alloy.scope.twice"),
                _ if id == INTEGERS && scope.width.is_some() => Some("alloy.scope.twice"),
                _ if self.model.relations[id.0].role == Role::Subset || signature.is_enumeration => {
                    Some("alloy.scope.none")
                }
                Sign::One if *atoms != 1 => Some("alloy.scope.multiplicity"),
                Sign::Lone if *atoms > 1 => Some("alloy.scope.multiplicity"),
                Sign::Some if *atoms == 0 => Some("alloy.scope.multiplicity"),
                _ => None,
            };
            if let Some(key) = fault {
                let multiplicity = signature.multiplicity.text();
                return Err(Diagnostic::error(
                    name.span,
                    message!(key, text = &*name.text, multiplicity = multiplicity),
                ));
            }
            match id {
                INTEGERS => scope.width = Some(*atoms),
                _ => scope.own.push((id, *atoms, *is_exact)),
            }
        }
        Ok(scope)
    }
}

/// `key` is of the message for when there is none.
fn find<'a, T>(name: &Name, known: &'a [(&str, T)], key: &'static str) -> Resolved<&'a T> {
    let text = name.text.strip_prefix("this/").unwrap_or(&name.text);
    let error = |key| Diagnostic::error(name.span, message!(key, text = text));
    match Vec::from_iter(known.iter().filter(|it| it.0 == text))[..] {
        [only] => Ok(&only.1),
        [] => Err(error(key).suggesting(text, known.iter().map(|it| it.0))),
        _ => Err(error("syntax.declared-twice")),
    }
}
