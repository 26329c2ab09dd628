//! Reading a module: its signatures, facts, functions, assertions and commands.

use super::tokens::{Cursor, Parsed, Token};
use super::{
    Command, Declaration, Function, Kind, Module, Name, Node, Ordering, Signature, Symbol, TypeScope,
};
use crate::text::{Diagnostic, Span, message};

const MAX_BYTES: usize = 1 << 20;

pub fn parse(text: &str) -> Parsed<Module> {
    if text.len() > MAX_BYTES {
        return Err(Diagnostic::error(Span::default(), message!("request.too-long", most = MAX_BYTES >> 20)));
    }
    let mut cursor = Cursor::new(text)?;
    let mut module = Module::default();
    if cursor.peek(0) == Token::End {
        return Err(Diagnostic::error(Span::default(), message!("alloy.empty")));
    }
    if cursor.take(Symbol::Module) {
        cursor.module_header(&mut module)?;
    }
    while cursor.peek(0) != Token::End {
        cursor.paragraph(&mut module)?;
    }
    Ok(Module { tokens: cursor.tokens.iter().map(|&(_, span)| span).collect(), ..module })
}

pub fn parse_expression(text: &str) -> Parsed<Node> {
    let mut cursor = Cursor::new(text)?;
    let node = cursor.expression()?;
    if cursor.peek(0) == Token::End { Ok(node) } else { Err(cursor.unexpected("syntax.an-operator", "")) }
}

impl Signature {
    fn plain(names: Vec<Name>) -> Signature {
        Signature {
            names,
            is_abstract: false,
            multiplicity: Symbol::Set,
            parents: None,
            fields: Vec::new(),
            fact: None,
            head: Span::default(),
        }
    }
}

impl Cursor<'_> {
    /// A module's parameters are signatures like any other, since nothing opens it.
    fn module_header(&mut self, module: &mut Module) -> Parsed<()> {
        self.name()?;
        if self.take(Symbol::OpenSquare) {
            while module.signatures.is_empty() || self.take(Symbol::Comma) {
                let is_exact = self.take(Symbol::Exactly);
                let name = self.name()?;
                if is_exact {
                    module.exact.push(name.clone());
                }
                module.signatures.push(Signature::plain(vec![name]));
            }
            self.expect(Symbol::CloseSquare)?;
        }
        Ok(())
    }

    fn paragraph(&mut self, module: &mut Module) -> Parsed<()> {
        self.take(Symbol::Private);
        match self.symbol(0) {
            Some(Symbol::Open) => self.import(module)?,
            Some(Symbol::Enum) => self.enumeration(module)?,
            Some(Symbol::Sig | Symbol::Abstract | Symbol::One | Symbol::Lone | Symbol::Some) => {
                module.signatures.push(self.signature()?)
            }
            Some(Symbol::Fact) => module.facts.push(self.named_block()?.1),
            Some(Symbol::Assert) => module.assertions.push(self.named_block()?),
            Some(Symbol::Pred | Symbol::Fun) => module.functions.push(self.function()?),
            Some(Symbol::Run | Symbol::Check) => module.commands.push(self.command()?),
            Some(Symbol::Let) => return Err(Diagnostic::error(self.span(), message!("alloy.macro"))),
            _ if self.is_at_label() => module.commands.push(self.command()?),
            _ => return Err(self.unexpected("syntax.a-paragraph", "")),
        }
        Ok(())
    }

    fn is_at_label(&self) -> bool {
        self.peek(0) == Token::Name && self.symbol(1) == Some(Symbol::Colon)
    }

    fn import(&mut self, module: &mut Module) -> Parsed<()> {
        self.advance();
        let path = self.name()?;
        let signature = match path.text.as_str() {
            "util/integer" => None,
            "util/ordering" => {
                self.expect(Symbol::OpenSquare)?;
                let signature = self.name()?;
                self.expect(Symbol::CloseSquare)?;
                Some(signature)
            }
            _ => return Err(Diagnostic::error(path.span, message!("alloy.module", text = path.text))),
        };
        let alias = if self.take(Symbol::As) { Some(self.name()?) } else { None };
        match signature {
            Some(signature) => module.orderings.push(Ordering { signature, alias }),
            None => module.integer_aliases.extend(alias),
        }
        Ok(())
    }

    /// An `enum` stands for an abstract, ordered signature, with a singleton for each value.
    fn enumeration(&mut self, module: &mut Module) -> Parsed<()> {
        self.advance();
        let name = self.name()?;
        self.expect(Symbol::OpenBrace)?;
        let values = Signature::plain(self.names(Symbol::Comma)?);
        self.expect(Symbol::CloseBrace)?;
        module.signatures.extend([
            Signature { is_abstract: true, ..Signature::plain(vec![name.clone()]) },
            Signature {
                multiplicity: Symbol::One,
                parents: Some((Symbol::Extends, vec![name.clone()])),
                ..values
            },
        ]);
        module.orderings.push(Ordering { signature: name.clone(), alias: None });
        module.enumerations.push(name);
        Ok(())
    }

    fn signature(&mut self) -> Parsed<Signature> {
        let start = self.span();
        let mut signature = Signature::plain(Vec::new());
        while let Some(symbol) =
            self.take_any(&[Symbol::Abstract, Symbol::Private, Symbol::One, Symbol::Lone, Symbol::Some])
        {
            match symbol {
                Symbol::Abstract => signature.is_abstract = true,
                Symbol::Private => {}
                _ if signature.multiplicity != Symbol::Set => {
                    return Err(Diagnostic::error(self.since(start), message!("alloy.multiplicity.twice")));
                }
                _ => signature.multiplicity = symbol,
            }
        }
        self.expect(Symbol::Sig)?;
        signature.names = self.names(Symbol::Comma)?;
        signature.parents = match self.take_any(&[Symbol::Extends, Symbol::In, Symbol::Equal]) {
            Some(Symbol::Extends) => Some((Symbol::Extends, vec![self.name()?])),
            Some(symbol) => Some((symbol, self.names(Symbol::Union)?)),
            None => None,
        };
        signature.head = self.since(start);
        signature.fields = self.declarations(Symbol::OpenBrace, Symbol::CloseBrace)?;
        signature.fact = if self.symbol(0) == Some(Symbol::OpenBrace) { Some(self.block()?) } else { None };
        Ok(signature)
    }

    fn declarations(&mut self, opener: Symbol, closer: Symbol) -> Parsed<Vec<Declaration>> {
        let start = self.span();
        let mut declarations = Vec::new();
        self.expect(opener)?;
        self.take(Symbol::Comma);
        while self.symbol(0) != Some(closer) && self.peek(0) != Token::End {
            declarations.push(self.declaration()?);
            if !self.take(Symbol::Comma) {
                break;
            }
        }
        self.close(closer, start)?;
        Ok(declarations)
    }

    fn named_block(&mut self) -> Parsed<(Option<Name>, Node)> {
        self.advance();
        if self.peek(0) == Token::Text {
            self.advance();
        }
        Ok((self.name().ok(), self.block()?))
    }

    fn function(&mut self) -> Parsed<Function> {
        let is_predicate = self.take_any(&[Symbol::Pred, Symbol::Fun]) == Some(Symbol::Pred);
        let mut name = self.name()?;
        let mut parameters = Vec::new();
        // `pred A.p` has a first parameter `this: A`.
        if self.take(Symbol::Join) {
            let Name { text, span } = std::mem::replace(&mut name, self.name()?);
            parameters.push(Declaration {
                names: vec![Name { text: "this".into(), span }],
                names_differ: false,
                owners_differ: false,
                is_definition: false,
                bound: Node::new(Kind::Name(text), span)?,
                span,
            });
        }
        match self.symbol(0) {
            Some(Symbol::OpenSquare) => {
                parameters.extend(self.declarations(Symbol::OpenSquare, Symbol::CloseSquare)?)
            }
            Some(Symbol::OpenRound) => {
                parameters.extend(self.declarations(Symbol::OpenRound, Symbol::CloseRound)?)
            }
            _ => {}
        }
        let result = if is_predicate {
            None
        } else {
            self.expect(Symbol::Colon)?;
            Some(self.bound()?)
        };
        Ok(Function { name, parameters, result, body: self.block()? })
    }

    fn command(&mut self) -> Parsed<Command> {
        let start = self.span();
        let label = self.name().ok();
        self.take(Symbol::Colon);
        let verb =
            self.take_any(&[Symbol::Run, Symbol::Check]).ok_or_else(|| self.unexpected("quoted", "run"))?;
        let name = self.name().ok();
        let body = if name.is_none() || self.symbol(0) == Some(Symbol::OpenBrace) {
            Some(self.block()?)
        } else {
            None
        };
        let target_end = self.since(start).end();
        let mut overall = None;
        let mut scopes = Vec::new();
        if self.take(Symbol::For) {
            loop {
                let is_exact = self.take(Symbol::Exactly);
                let atoms = self.number()? as usize;
                let is_named = self.peek(0) == Token::Name && !self.is_at_label();
                let span = self.span();
                if self.take(Symbol::Int) {
                    scopes.push(TypeScope { signature: Name { text: "Int".into(), span }, atoms, is_exact });
                } else if is_named || is_exact || overall.is_some() || !scopes.is_empty() {
                    scopes.push(TypeScope { signature: self.name()?, atoms, is_exact });
                } else {
                    overall = Some(atoms);
                }
                if !self.take(if scopes.is_empty() { Symbol::But } else { Symbol::Comma }) {
                    break;
                }
            }
        }
        let scope_span = self.since(Span::new(target_end, target_end));
        let expects_instance = if self.take(Symbol::Expect) { Some(self.number()? > 0) } else { None };
        let is_check = verb == Symbol::Check;
        let span = self.since(start);
        Ok(Command { is_check, name, body, label, overall, scopes, expects_instance, span, scope_span })
    }
}
