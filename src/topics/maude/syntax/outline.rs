//! A text as modules and commands, each made of statements that are not yet understood.

use super::tokens::{Phrase, Token, unsupported};
use crate::text::{Diagnostic, message};

const DECLARATIONS: &[&str] = &[
    "sort",
    "sorts",
    "subsort",
    "subsorts",
    "op",
    "ops",
    "var",
    "vars",
    "eq",
    "protecting",
    "extending",
    "including",
    "pr",
    "ex",
    "inc",
];
const COMMANDS: &[&str] = &["reduce", "red", "unify", "irredundant", "irred", "solve"];

pub struct Outline<'a> {
    pub modules: Vec<Unit<'a>>,
    /// Each command, with the number of modules before it.
    pub commands: Vec<(usize, Phrase<'a>)>,
}

/// A module as it is written. In each statement, the lead is the keyword, and the period is left out.
pub struct Unit<'a> {
    pub name: &'a Token<'a>,
    pub statements: Vec<Phrase<'a>>,
}

impl<'a> Unit<'a> {
    pub fn statements_of(&self, keywords: &'static [&'static str]) -> impl Iterator<Item = Phrase<'a>> {
        self.statements.iter().copied().filter(|statement| keywords.contains(&&*statement.lead.text))
    }
}

/// The feature of Maude that this keyword begins, if Tollens lacks it.
fn unsupported_feature(keyword: &str) -> Option<&'static str> {
    Some(match keyword {
        "mod" | "omod" | "smod" | "rl" | "crl" | "rewrite" | "rew" | "frewrite" | "frew" | "search" => {
            "rules"
        }
        "ceq" | "cq" => "conditions",
        "mb" | "cmb" => "memberships",
        "fth" | "th" | "view" => "parameters",
        "match" | "xmatch" | "variant" | "get" | "parse" | "show" | "set" | "load" | "select" => "command",
        _ => return None,
    })
}

pub fn outline<'a>(tokens: &'a [Token<'a>]) -> Result<Outline<'a>, Diagnostic> {
    let mut outline = Outline { modules: Vec::new(), commands: Vec::new() };
    let Some(lead) = tokens.first() else { return Ok(outline) };
    let has_dotted_operator =
        tokens.iter().any(|token| token.text.contains("_.") || token.text.contains("._"));
    let mut rest = Phrase { lead, tokens };
    while !rest.is_empty() && !matches!(rest.tokens, [only] if ["quit", "q", "eof"].contains(&&*only.text)) {
        if !rest.eat("fmod") {
            let command = statement(&mut rest, COMMANDS, has_dotted_operator, "maude.a-command")?;
            outline.commands.push((outline.modules.len(), command));
            continue;
        }
        let mut unit = Unit { name: rest.name()?, statements: Vec::new() };
        if rest.word(0) == "{" {
            return Err(unsupported(rest.tokens[0].span, "parameters"));
        }
        rest.expect("is")?;
        while !rest.eat("endfm") {
            unit.statements.push(statement(
                &mut rest,
                DECLARATIONS,
                has_dotted_operator,
                "maude.a-declaration",
            )?);
        }
        outline.modules.push(unit);
    }
    Ok(outline)
}

fn statement<'a>(
    rest: &mut Phrase<'a>,
    keywords: &[&str],
    has_dotted_operator: bool,
    wanted: &'static str,
) -> Result<Phrase<'a>, Diagnostic> {
    let first = rest.word(0);
    if let Some(feature) = unsupported_feature(first) {
        return Err(unsupported(rest.tokens[0].span, feature));
    }
    if !keywords.contains(&first) {
        return Err(rest
            .expected(message!(wanted))
            .suggesting(first, keywords.iter().copied().chain(["fmod", "endfm"])));
    }
    rest.next();
    let begins_statement = |word: &str| {
        [DECLARATIONS, COMMANDS, &["", "fmod", "endfm"]].iter().any(|keywords| keywords.contains(&word))
            || unsupported_feature(word).is_some()
    };
    let is_end = |&index: &usize| match rest.word(index) {
        "." => !has_dotted_operator || begins_statement(rest.word(index + 1)),
        word => word == "endfm",
    };
    let end = (0..rest.tokens.len()).find(is_end).unwrap_or(rest.tokens.len());
    let statement = Phrase { tokens: &rest.tokens[..end], ..*rest };
    *rest = Phrase { lead: statement.tokens.last().unwrap_or(statement.lead), tokens: &rest.tokens[end..] };
    // The last command of all may do without its period.
    if !rest.is_empty() {
        rest.expect(".")?;
    }
    Ok(statement)
}
