//! Predicates and functions, the user's and the libraries'. Each is read once, when it is first needed,
//! so they may be written in any order.

use super::declarations::{Bound, multiplicity_formula};
use super::draft::Shape;
use super::formulas::{Variable, exists};
use super::{Draft, Environment, INTEGER, Meaning, Namespace, ORDERING, Resolved, Resolver, Typed};
use crate::text::{Diagnostic, Span, message};
use crate::topics::alloy::syntax::model::Role;
use crate::topics::alloy::syntax::parse::{self as syntax, Module, Name, Symbol};
use crate::topics::alloy::syntax::relational::{Binary, Binder, Expr, INTEGERS, Nary, RelationId};
use crate::topics::alloy::syntax::types::Type;

pub struct Function<'a> {
    pub syntax: &'a syntax::Function,
    pub namespace: Namespace,
    header: Option<Header>,
    body: Option<Expr>,
    is_being_read: bool,
}

#[derive(Clone)]
struct Header {
    parameters: Vec<Variable>,
    variables: Vec<(String, Typed)>,
    /// The declared result. A predicate has none.
    result: Option<Bound>,
}

impl Header {
    fn result_type(&self) -> Type {
        self.result.as_ref().map_or_else(Type::formula, |bound| bound.whole.ty.clone())
    }
}

impl<'a> Resolver<'a> {
    /// Declares the user's functions, and after them those of the libraries.
    pub(super) fn declare_functions(&mut self, module: &'a Module) -> Resolved<()> {
        self.open(module, Namespace::User);
        for opening in &module.orderings {
            let id = self.signature(&opening.signature)?;
            if self.model.relations[id.0].role == Role::Subset || id == INTEGERS {
                let Name { text, span } = &opening.signature;
                return Err(Diagnostic::error(*span, message!("alloy.not-orderable", text = &**text)));
            }
            let alias = opening.alias.as_ref().map_or("ordering", |alias| &alias.text);
            self.aliases.push((alias.into(), Namespace::Ordering(id)));
            if self.model.orders.iter().all(|(known, _)| *known != id) {
                self.declare_order(id)?;
            }
        }
        let aliases = module.integer_aliases.iter().map(|alias| alias.text.as_str());
        // `fun/min`, `fun/max` and `fun/next` are the language's own names for three of its functions.
        let aliases = aliases.chain(["integer", "util/integer", "fun"]);
        self.aliases.extend(aliases.map(|alias| (alias.into(), Namespace::Integer)));
        self.open(&INTEGER, Namespace::Integer);
        Ok(())
    }

    fn open(&mut self, module: &'a Module, namespace: Namespace) {
        for syntax in &module.functions {
            self.define(&syntax.name.text, namespace, Meaning::Function(self.functions.len()));
            self.functions.push(Function {
                syntax,
                namespace,
                header: None,
                body: None,
                is_being_read: false,
            });
        }
    }

    fn declare_order(&mut self, id: RelationId) -> Resolved<()> {
        let namespace = Namespace::Ordering(id);
        let ty = self.relation_named(id).ty;
        self.model.signatures[id.0].is_exact = true;
        for (name, role, ty) in
            [("first", Role::First(id), ty.clone()), ("next", Role::Next(id), ty.product(&ty))]
        {
            let relation =
                self.add_relation(&Name { text: name.into(), span: Span::default() }, namespace, role, ty)?;
            self.confine_to_type(relation);
        }
        if self.needs_first(id) {
            self.model.structure.push(multiplicity_formula(Symbol::Some, self.relation_named(id).expr));
        }
        self.open(&ORDERING, namespace);
        let total = self.within(Environment { namespace, ..Default::default() }, |resolver| {
            resolver.formula(&ORDERING.facts[0])
        })?;
        self.model.orders.push((id, total));
        Ok(())
    }

    /// The Alloy Analyzer has no empty order, except on a signature that it keeps as a union of several parts.
    fn needs_first(&self, mut id: RelationId) -> bool {
        loop {
            let signature = &self.model.signatures[id.0];
            match signature.children[..] {
                [] => return true,
                [only] if signature.is_abstract => id = only,
                _ => return false,
            }
        }
    }

    /// Reads a part of a function in its own module.
    fn visit<T>(
        &mut self,
        index: usize,
        variables: Vec<(String, Typed)>,
        read: impl FnOnce(&mut Self) -> Resolved<T>,
    ) -> Resolved<T> {
        let Function { syntax, namespace, .. } = self.functions[index];
        if self.functions[index].is_being_read {
            return Err(Diagnostic::error(
                syntax.name.span,
                message!("alloy.recursion", text = &*syntax.name.text),
            ));
        }
        self.functions[index].is_being_read = true;
        self.depth += 2;
        let result = self.within(Environment { namespace, variables, signature: None }, read);
        self.depth -= 2;
        self.functions[index].is_being_read = false;
        result
    }

    fn header(&mut self, index: usize) -> Resolved<Header> {
        if let Some(header) = &self.functions[index].header {
            return Ok(header.clone());
        }
        let syntax = self.functions[index].syntax;
        let header = self.visit(index, Vec::new(), |resolver| {
            let parameters = resolver.variables(&syntax.parameters)?;
            let result = syntax.result.as_ref().map(|node| resolver.declared_bound(node)).transpose()?;
            Ok(Header { parameters, variables: resolver.environment.variables.clone(), result })
        })?;
        Ok(self.functions[index].header.insert(header).clone())
    }

    pub(super) fn body(&mut self, index: usize) -> Resolved<Expr> {
        if let Some(body) = &self.functions[index].body {
            return Ok(body.clone());
        }
        let header = self.header(index)?;
        let result = header.result_type();
        let syntax = self.functions[index].syntax;
        let body = self.visit(index, header.variables, |resolver| {
            let draft = resolver.operand(&syntax.body)?;
            Ok(resolver.choose(&draft, &result)?.expr)
        })?;
        Ok(self.functions[index].body.insert(body).clone())
    }

    pub(super) fn takes_arguments(&self, index: usize) -> bool {
        !self.functions[index].syntax.parameters.is_empty()
    }

    pub(super) fn call(&mut self, index: usize, arguments: Vec<Draft>, span: Span) -> Resolved<Draft> {
        let Function { header, is_being_read, .. } = &self.functions[index];
        // A function's own header may use another meaning of its name.
        let is_unready = header.is_none() && *is_being_read;
        let header = if is_unready { None } else { Some(self.header(index)?) };
        let fits = |header: &Header| {
            header.parameters.len() == arguments.len() && first_mismatch(header, &arguments).is_none()
        };
        let ty = header.filter(fits).map(|header| header.result_type()).unwrap_or_default();
        Ok(Draft::new(Shape::Call(index, arguments), ty, span))
    }

    pub(super) fn apply(&mut self, index: usize, arguments: &[Draft], span: Span) -> Resolved<Typed> {
        let header = self.header(index)?;
        let mut bindings = Vec::new();
        for (parameter, argument) in header.parameters.iter().zip(arguments) {
            bindings.push((parameter.local, self.choose(argument, &parameter.domain.ty)?.expr));
        }
        if self.functions[index].is_being_read {
            let name = &*self.functions[index].syntax.name.text;
            return Err(Diagnostic::error(span, message!("alloy.recursion", text = name)));
        }
        Ok(Typed { expr: self.body(index)?.with_bindings(bindings), ty: header.result_type() })
    }

    /// What `run` asks: that there are arguments for which the predicate holds, or for which the function's value
    /// fits its declaration. Anywhere else, declarations only give types.
    pub(super) fn run_goal(&mut self, index: usize) -> Resolved<Expr> {
        let Header { parameters, result, .. } = self.header(index)?;
        let syntax = self.functions[index].syntax;
        // A call of its own, so that the body keeps its place in the text.
        let call = self.body(index)?.with_bindings(Vec::new());
        let goal = match result.zip(syntax.result.as_ref()) {
            None => call,
            Some((bound, written)) => {
                let (local, value) = self.fresh(&syntax.name.text, call.arity);
                let fits = self.membership(&value, &bound).at(written.span);
                let is_value = value.binary(Binary::Equal, call.clone());
                Expr::bind(Binder::SomeSubset, local, call, Expr::nary(Nary::And, [is_value, fits]))
            }
        };
        self.locate(exists(parameters, goal), syntax.name.span.to(syntax.body.span))
    }

    pub(super) fn wrong_call(&self, index: usize, arguments: &[Draft], span: Span) -> Diagnostic {
        let name = &*self.functions[index].syntax.name.text;
        let header = &self.functions[index].header;
        let Some(header) = header else {
            return Diagnostic::error(span, message!("alloy.recursion", text = name));
        };
        let (wanted, found) = (header.parameters.len(), arguments.len());
        match first_mismatch(header, arguments).filter(|_| wanted == found) {
            Some((argument, ty)) => {
                let (found, wanted) = (self.describe(&argument.ty), self.describe(ty));
                Diagnostic::error(argument.span, message!("alloy.wrong-type", found = found, wanted = wanted))
            }
            None => Diagnostic::error(
                span,
                message!("syntax.arguments", text = name, wanted = wanted, found = found),
            ),
        }
    }
}

/// An argument that has nothing in common with its parameter, and that parameter's type.
fn first_mismatch<'a>(header: &'a Header, arguments: &'a [Draft]) -> Option<(&'a Draft, &'a Type)> {
    arguments.iter().zip(header.variables.iter().map(|(_, parameter)| &parameter.ty)).find(
        |(argument, wanted)| {
            let alike = argument.ty.shaped_like(wanted);
            alike.is_ill_typed() || !(alike.is_empty() || wanted.is_empty() || alike.meets(wanted))
        },
    )
}
