//! Reading a module: its signatures, facts, functions, assertions and commands.

use super::tokens::{Cursor, Parsed, Token};
use super::{Command, Declaration, Function, Kind, Module, Name, Node, Ordering, Sign, Signature};
use crate::text::{Diagnostic, Span, message};

const MAX_BYTES: usize = 1 << 20;

pub fn parse(text: &str) -> Parsed<Module> {
    if text.len() > MAX_BYTES {
        return Err(Diagnostic::error(Span::default(), message!("request.too-long", most = MAX_BYTES >> 20)));
    }
    let (mut cursor, mut module) = (Cursor::new(text)?, Module::default());
    if cursor.peek(0) == Token::End {
        return Err(Diagnostic::error(Span::default(), message!("alloy.empty")));
    }
    if cursor.take(Sign::Module) {
        cursor.heading(&mut module)?;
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
        let (is_abstract, multiplicity, head) = (false, Sign::Set, Span::default());
        Signature { names, is_abstract, multiplicity, parents: None, fields: Vec::new(), fact: None, head }
    }
}

impl Cursor<'_> {
    /// A module's parameters are signatures like any other, since nothing opens it.
    fn heading(&mut self, module: &mut Module) -> Parsed<()> {
        self.name()?;
        if self.take(Sign::OpenSquare) {
            while module.signatures.is_empty() || self.take(Sign::Comma) {
                let (is_exact, name) = (self.take(Sign::Exactly), self.name()?);
                module.exact.extend(is_exact.then(|| name.clone()));
                module.signatures.push(Signature::plain(vec![name]));
            }
            self.expect(Sign::CloseSquare)?;
        }
        Ok(())
    }

    fn paragraph(&mut self, module: &mut Module) -> Parsed<()> {
        self.take(Sign::Private);
        match self.sign(0) {
            Some(Sign::Open) => self.import(module)?,
            Some(Sign::Enum) => self.enumeration(module)?,
            Some(Sign::Sig | Sign::Abstract | Sign::One | Sign::Lone | Sign::Some) => {
                module.signatures.push(self.signature()?)
            }
            Some(Sign::Fact) => module.facts.push(self.named_block()?.1),
            Some(Sign::Assert) => module.assertions.push(self.named_block()?),
            Some(Sign::Pred | Sign::Fun) => module.functions.push(self.function()?),
            Some(Sign::Run | Sign::Check) => module.commands.push(self.command()?),
            Some(Sign::Let) => return Err(Diagnostic::error(self.span(), message!("alloy.macro"))),
            _ if self.is_at_label() => module.commands.push(self.command()?),
            _ => return Err(self.unexpected("syntax.a-paragraph", "")),
        }
        Ok(())
    }

    fn is_at_label(&self) -> bool {
        self.peek(0) == Token::Name && self.sign(1) == Some(Sign::Colon)
    }

    fn import(&mut self, module: &mut Module) -> Parsed<()> {
        self.advance();
        let path = self.name()?;
        let signature = match path.text.as_str() {
            "util/integer" => None,
            "util/ordering" => {
                self.expect(Sign::OpenSquare)?;
                Some(self.name().and_then(|name| self.expect(Sign::CloseSquare).map(|()| name))?)
            }
            _ => return Err(Diagnostic::error(path.span, message!("alloy.module", text = path.text))),
        };
        let alias = if self.take(Sign::As) { Some(self.name()?) } else { None };
        match signature {
            Some(signature) => module.orderings.push(Ordering { signature, alias }),
            None => module.integer_aliases.extend(alias),
        }
        Ok(())
    }

    /// It stands for an abstract, ordered signature, with a singleton for each value.
    fn enumeration(&mut self, module: &mut Module) -> Parsed<()> {
        self.advance();
        let name = self.name()?;
        self.expect(Sign::OpenBrace)?;
        let values = Signature::plain(self.names(Sign::Comma)?);
        self.expect(Sign::CloseBrace)?;
        module.signatures.extend([
            Signature { is_abstract: true, ..Signature::plain(vec![name.clone()]) },
            Signature {
                multiplicity: Sign::One,
                parents: Some((Sign::Extends, vec![name.clone()])),
                ..values
            },
        ]);
        module.orderings.push(Ordering { signature: name.clone(), alias: None });
        module.enumerations.push(name);
        Ok(())
    }

    fn signature(&mut self) -> Parsed<Signature> {
        let (start, mut signature) = (self.span(), Signature::plain(Vec::new()));
        while let Some(sign) =
            self.take_any(&[Sign::Abstract, Sign::Private, Sign::One, Sign::Lone, Sign::Some])
        {
            match sign {
                Sign::Abstract => signature.is_abstract = true,
                Sign::Private => {}
                _ if signature.multiplicity != Sign::Set => {
                    return Err(Diagnostic::error(self.since(start), message!("alloy.multiplicity.twice")));
                }
                _ => signature.multiplicity = sign,
            }
        }
        self.expect(Sign::Sig)?;
        signature.names = self.names(Sign::Comma)?;
        signature.parents = match self.take_any(&[Sign::Extends, Sign::In, Sign::Equal]) {
            Some(Sign::Extends) => Some((Sign::Extends, vec![self.name()?])),
            Some(sign) => Some((sign, self.names(Sign::Union)?)),
            None => None,
        };
        signature.head = self.since(start);
        signature.fields = self.declarations(Sign::OpenBrace, Sign::CloseBrace)?;
        signature.fact = if self.sign(0) == Some(Sign::OpenBrace) { Some(self.block()?) } else { None };
        Ok(signature)
    }

    fn declarations(&mut self, opener: Sign, closer: Sign) -> Parsed<Vec<Declaration>> {
        let (start, mut declarations) = (self.span(), Vec::new());
        self.expect(opener)?;
        self.take(Sign::Comma);
        while self.sign(0) != Some(closer) && self.peek(0) != Token::End {
            declarations.push(self.declaration()?);
            if !self.take(Sign::Comma) {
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
        let is_predicate = self.take_any(&[Sign::Pred, Sign::Fun]) == Some(Sign::Pred);
        let (mut name, mut parameters) = (self.name()?, Vec::new());
        // `pred A.p` has a first parameter `this: A`.
        if self.take(Sign::Join) {
            let Name { text, span } = std::mem::replace(&mut name, self.name()?);
            let (names, bound) =
                (vec![Name { text: "this".into(), span }], Node::new(Kind::Name(text), span)?);
            let (names_differ, owners_differ, is_definition) = Default::default();
            parameters.push(Declaration { names, names_differ, owners_differ, is_definition, bound, span });
        }
        match self.sign(0) {
            Some(Sign::OpenSquare) => {
                parameters.extend(self.declarations(Sign::OpenSquare, Sign::CloseSquare)?)
            }
            Some(Sign::OpenRound) => parameters.extend(self.declarations(Sign::OpenRound, Sign::CloseRound)?),
            _ => {}
        }
        let result =
            if is_predicate { None } else { Some(self.expect(Sign::Colon).and_then(|()| self.bound())?) };
        Ok(Function { name, parameters, result, body: self.block()? })
    }

    fn command(&mut self) -> Parsed<Command> {
        let (start, label) = (self.span(), self.name().ok());
        self.take(Sign::Colon);
        let verb =
            self.take_any(&[Sign::Run, Sign::Check]).ok_or_else(|| self.unexpected("quoted", "run"))?;
        let name = self.name().ok();
        let body =
            if name.is_none() || self.sign(0) == Some(Sign::OpenBrace) { Some(self.block()?) } else { None };
        let (target_end, mut overall, mut scopes) = (self.since(start).end(), None, Vec::new());
        if self.take(Sign::For) {
            loop {
                let (is_exact, atoms) = (self.take(Sign::Exactly), self.number()? as usize);
                let is_named = self.peek(0) == Token::Name && !self.is_at_label();
                let span = self.span();
                if self.take(Sign::Int) {
                    scopes.push((Name { text: "Int".into(), span }, atoms, is_exact));
                } else if is_named || is_exact || overall.is_some() || !scopes.is_empty() {
                    scopes.push((self.name()?, atoms, is_exact));
                } else {
                    overall = Some(atoms);
                }
                if !self.take(if scopes.is_empty() { Sign::But } else { Sign::Comma }) {
                    break;
                }
            }
        }
        let scope_span = self.since(Span::new(target_end, target_end));
        let expects_instance = if self.take(Sign::Expect) { Some(self.number()? > 0) } else { None };
        let (is_check, span) = (verb == Sign::Check, self.since(start));
        Ok(Command { is_check, name, body, label, overall, scopes, expects_instance, span, scope_span })
    }
}
