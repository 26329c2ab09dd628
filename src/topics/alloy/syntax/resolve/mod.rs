//! From syntax to a [`Model`]: every name gets its meaning, and every expression its type.
//!
//! `signatures` and `fields` declare the relations, and `functions` and `commands` the rest. Expressions take
//! two passes, since a name may be overloaded: `draft` works out the bounding types from the leaves up, and
//! `choose` goes down again with relevance types to pick the meaning that contributes to the whole. `formulas`
//! reads what needs no second pass, and `declarations` spells out multiplicities.

mod choose;
mod commands;
mod declarations;
mod draft;
mod fields;
mod formulas;
mod functions;
mod signatures;

use std::rc::Rc;
use std::sync::LazyLock;

use functions::Function;
use rustc_hash::FxHashMap;

use super::model::Model;
use super::parse::{self as syntax, MAX_DEPTH, Module, Name, Node};
use super::relational::{Expr, Form, Local, RelationId};
use super::types::{Column, Type};
use crate::text::{Diagnostic, Message, Span, message};

static ORDERING: LazyLock<Module> = LazyLock::new(|| library(include_str!("ordering.als")));
static INTEGER: LazyLock<Module> = LazyLock::new(|| library(include_str!("integer.als")));

fn library(text: &str) -> Module {
    syntax::parse(text).expect("the library is well formed")
}

/// With the bodies of its calls, an expression may be this deep.
const MAX_CALL_DEPTH: usize = 2 * MAX_DEPTH;
const MAX_WARNINGS: usize = 12;
const MAX_TRIALS: usize = 100_000;

type Resolved<T> = Result<T, Diagnostic>;

#[derive(Clone)]
struct Typed {
    expr: Expr,
    ty: Type,
}

/// The user's module, or one opening of a library.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Namespace {
    #[default]
    User,
    Integer,
    Ordering(RelationId),
}

#[derive(Clone, Copy)]
enum Meaning {
    Relation(RelationId),
    Function(usize),
}

/// What is in scope where an expression is read.
#[derive(Default)]
struct Environment {
    namespace: Namespace,
    /// The local variables, the innermost last.
    variables: Vec<(String, Typed)>,
    /// Inside a signature, its own fields are those of `this`.
    signature: Option<(RelationId, Typed)>,
}

pub struct Resolver<'a> {
    pub model: Model,
    pub warnings: Vec<Diagnostic>,
    meanings: FxHashMap<String, Vec<(Namespace, Meaning)>>,
    aliases: Vec<(String, Namespace)>,
    functions: Vec<Function<'a>>,
    /// For each signature, those that it is declared to extend or to be in.
    parents: Vec<Vec<RelationId>>,
    univ: Expr,
    environment: Environment,
    depth: usize,
    /// How many more candidates `choose` may try out. Nested overloading would otherwise take exponential time.
    trials: usize,
}

impl<'a> Resolver<'a> {
    pub fn new(module: &'a Module) -> Resolved<Resolver<'a>> {
        let mut resolver = Resolver {
            model: Model::default(),
            warnings: Vec::new(),
            meanings: FxHashMap::default(),
            aliases: Vec::new(),
            functions: Vec::new(),
            parents: Vec::new(),
            univ: Expr::new(Form::Empty, 1),
            environment: Environment::default(),
            depth: 0,
            trials: MAX_TRIALS,
        };
        let declared = resolver.declare_signatures(module)?;
        resolver.declare_functions(module)?;
        resolver.declare_fields(&declared)?;
        resolver.read_facts(module, &declared)?;
        for index in 0..module.functions.len() {
            resolver.body(index)?;
        }
        resolver.read_commands(module)?;
        Ok(resolver)
    }

    /// Reads an expression about an instance. Each of the `extras` is a name with an arity, and
    /// stands for the next relation after the model's own.
    pub fn resolve_query(&mut self, node: &Node, extras: &[(String, usize)]) -> Resolved<Expr> {
        let variables = extras.iter().zip(self.model.relations.len()..).map(|((name, arity), index)| {
            let expr = Expr::new(Form::Relation(RelationId(index)), *arity);
            // An atom is named for its signature, which settles what an overloaded field of it means.
            let signature = name.rsplit_once('$').and_then(|(stem, _)| self.find_signature(stem));
            let untyped = || Type::of(&vec![Column::UNIV; *arity]);
            let ty = signature.map_or_else(untyped, |id| self.model.relations[id.0].ty.clone());
            (name.clone(), Typed { expr, ty })
        });
        let environment = Environment { variables: variables.collect(), ..Environment::default() };
        self.within(environment, |resolver| Ok(resolver.expression(node)?.expr))
    }

    fn within<T>(&mut self, environment: Environment, read: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.environment, environment);
        let result = read(self);
        self.environment = outer;
        result
    }

    /// Runs `read`, and then takes the variables that it has declared out of scope.
    fn scoped<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.environment.variables.len();
        let result = read(self);
        self.environment.variables.truncate(outer);
        result
    }

    fn define(&mut self, name: &str, namespace: Namespace, meaning: Meaning) {
        self.meanings.entry(name.into()).or_default().push((namespace, meaning));
    }

    /// A library sees only its own names. The user sees all, or those of the module before the slash.
    fn meanings_of(&self, name: &str) -> Vec<Meaning> {
        let (alias, name) = name.rsplit_once('/').map_or((None, name), |(alias, name)| (Some(alias), name));
        let is_visible = |namespace: Namespace| match alias {
            _ if self.environment.namespace != Namespace::User => namespace == self.environment.namespace,
            Some(alias) => self.aliases.iter().any(|(name, target)| name == alias && *target == namespace),
            None => true,
        };
        let known = self.meanings.get(name).into_iter().flatten();
        known.filter(|(namespace, _)| is_visible(*namespace)).map(|&(_, meaning)| meaning).collect()
    }

    fn fresh(&mut self, name: &str, arity: usize) -> (Local, Expr) {
        self.model.locals.push(name.into());
        let local = Local(self.model.locals.len() - 1);
        (local, Expr::new(Form::Local(local), arity))
    }

    /// Brings a variable into scope that has the type of `like`.
    fn declare(&mut self, name: &Name, like: &Typed) -> (Local, Expr) {
        let (local, expr) = self.fresh(&name.text, like.expr.arity);
        self.environment
            .variables
            .push((name.text.clone(), Typed { expr: expr.clone(), ty: like.ty.clone() }));
        (local, expr)
    }

    fn relation_named(&self, id: RelationId) -> Typed {
        let relation = &self.model.relations[id.0];
        Typed { expr: Expr::new(Form::Relation(id), relation.arity), ty: relation.ty.clone() }
    }

    /// The span, or the default one inside a library, whose spans are not in the user's text.
    fn visible(&self, span: Span) -> Span {
        if self.environment.namespace == Namespace::User { span } else { Span::default() }
    }

    /// Gives the expression its span, unless it is too deep.
    fn locate(&self, expr: Expr, span: Span) -> Resolved<Expr> {
        self.check_depth(expr.depth, span)?;
        Ok(expr.at(self.visible(span)))
    }

    fn check_depth(&self, depth: usize, span: Span) -> Resolved<()> {
        if depth > MAX_CALL_DEPTH {
            return Err(Diagnostic::error(
                self.visible(span),
                message!("parse.too-deep", most = MAX_CALL_DEPTH),
            ));
        }
        Ok(())
    }

    fn warn(&mut self, span: Span, message: Message) {
        let is_new = self.warnings.iter().all(|known| known.span != span);
        if self.environment.namespace == Namespace::User && is_new && self.warnings.len() < MAX_WARNINGS {
            self.warnings.push(Diagnostic::warning(span, message));
        }
    }

    /// For messages: "a formula", or "a set of type …".
    fn describe(&self, ty: &Type) -> Message {
        match ty.arities().next() {
            Some(0) => message!("alloy.type.formula"),
            arity => {
                let arity = arity.unwrap_or(1);
                let key = if arity == 1 { "alloy.type.set" } else { "alloy.type.relation" };
                message!(key, text = self.model.spell(ty), arity = arity)
            }
        }
    }

    fn unknown(&self, name: &str, span: Span) -> Diagnostic {
        let variables = self.environment.variables.iter().map(|(name, _)| name.as_str());
        let globals = self
            .meanings
            .iter()
            .filter(|(_, meanings)| meanings.iter().any(|(namespace, _)| *namespace != Namespace::Integer));
        let error = Diagnostic::error(span, message!("alloy.unknown", text = name));
        error.suggesting(name, variables.chain(globals.map(|(name, _)| name.as_str())))
    }
}

/// An expression whose names may still have several meanings, with all the types that it can have.
#[derive(Clone)]
struct Draft {
    shape: Rc<draft::Shape>,
    ty: Type,
    span: Span,
}
