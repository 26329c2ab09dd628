//! Alloy's syntax: the tree, and reading it from a text.

mod expressions;
mod paragraphs;
mod tokens;

pub use paragraphs::{parse, parse_expression};
pub use tokens::Symbol;

use crate::text::Span;

/// Expressions are parsed and resolved by recursion, so their depth is limited to protect the stack.
pub const MAX_DEPTH: usize = 250;

#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

pub struct Node {
    pub kind: Kind,
    pub span: Span,
    depth: usize,
}

pub enum Kind {
    /// Also `this`, `univ`, `none`, `iden` and `Int`.
    Name(String),
    /// `@f`: the whole field, even in its signature's fact.
    Whole(String),
    Number(i64),
    Prefix(Symbol, Box<Node>),
    /// A chain of `and`, of `or` or of `+` is one node. A box join `a[b]` is read as `b.a`.
    Infix(Symbol, Vec<Node>),
    /// `a m -> n b`, with `set` where no multiplicity is written.
    Arrow([Symbol; 2], Box<[Node; 2]>),
    Conditional(Box<[Node; 3]>),
    Block(Vec<Node>),
    Let(Name, Box<[Node; 2]>),
    /// A comprehension has an opening brace for its symbol.
    Quantified(Symbol, Vec<Declaration>, Box<Node>),
    /// `disj[a, b]`
    Disjoint(Vec<Node>),
}

pub struct Declaration {
    pub names: Vec<Name>,
    /// `disj a, b: e`
    pub names_differ: bool,
    /// `f: disj e`
    pub owners_differ: bool,
    /// `f = e`
    pub is_definition: bool,
    pub bound: Node,
    pub span: Span,
}

pub struct Signature {
    pub names: Vec<Name>,
    pub is_abstract: bool,
    pub multiplicity: Symbol,
    /// `extends`, `in` or `=`, with the signatures after it.
    pub parents: Option<(Symbol, Vec<Name>)>,
    pub fields: Vec<Declaration>,
    pub fact: Option<Node>,
    /// The span of the declaration up to its fields.
    pub head: Span,
}

/// A function, or a predicate, which has no `result`.
pub struct Function {
    pub name: Name,
    pub parameters: Vec<Declaration>,
    pub result: Option<Node>,
    pub body: Node,
}

pub struct Ordering {
    pub signature: Name,
    pub alias: Option<Name>,
}

/// One entry of a command's scope, such as `exactly 3 Book`.
pub struct TypeScope {
    pub signature: Name,
    pub atoms: usize,
    pub is_exact: bool,
}

pub struct Command {
    pub is_check: bool,
    pub name: Option<Name>,
    /// The block to run or check. Without one, `name` refers to a predicate or an assertion.
    pub body: Option<Node>,
    pub label: Option<Name>,
    pub overall: Option<usize>,
    pub scopes: Vec<TypeScope>,
    pub expects_instance: Option<bool>,
    pub span: Span,
    /// From the end of what is run to the end of the scope.
    pub scope_span: Span,
}

#[derive(Default)]
pub struct Module {
    pub orderings: Vec<Ordering>,
    pub signatures: Vec<Signature>,
    pub enumerations: Vec<Name>,
    /// The module's parameters that are declared `exactly`.
    pub exact: Vec<Name>,
    pub facts: Vec<Node>,
    pub functions: Vec<Function>,
    pub assertions: Vec<(Option<Name>, Node)>,
    pub commands: Vec<Command>,
    /// Further names for `util/integer`.
    pub integer_aliases: Vec<Name>,
    /// The span of each token.
    pub tokens: Vec<Span>,
}
