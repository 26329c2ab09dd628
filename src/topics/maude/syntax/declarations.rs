//! From the operators that some modules declare to their signature.

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::module::{Builtin, Mark, Naturals, Operator, Rank, Signature, Sort, Sorts};
use super::outline::Unit;
use super::sorts::{sort, sorts};
use super::tokens::{Phrase, Token, tokens, unsupported};
use crate::text::{Diagnostic, Span, message};

const MAX_DECLARATIONS: usize = 2000;
const ANY: u32 = u32::MAX;

#[derive(Clone, Default, PartialEq)]
struct Attributes<'a> {
    is_associative: bool,
    is_commutative: bool,
    /// `ditto`: the other attributes are those of an earlier declaration.
    is_ditto: bool,
    identity: Option<&'a str>,
    precedence: Option<u32>,
    gather: Vec<&'a str>,
    builtin: Option<Builtin>,
}

impl Attributes<'_> {
    fn axioms(&self) -> (bool, bool, Option<&str>) {
        (self.is_associative, self.is_commutative, self.identity)
    }

    /// Whether a declaration with these attributes gives a built-in operator more sorts. If not, it hides it.
    fn extend(&self, built_in: &Attributes) -> bool {
        match built_in.builtin {
            Some(Builtin::Successor | Builtin::True | Builtin::False) => true,
            // In Maude these are ordinary operators, whose attributes can be written out again.
            Some(Builtin::Not | Builtin::And | Builtin::Or | Builtin::Xor | Builtin::Implies) => {
                self.is_ditto || self.axioms() == built_in.axioms() && self.precedence == built_in.precedence
            }
            _ => self.is_ditto,
        }
    }
}

/// An operator as far as it has been declared.
struct Draft<'a> {
    attributes: Attributes<'a>,
    ranks: Vec<Rank>,
    span: Span,
}

/// By name, kinds, and whether it is built in. A user's operator hides a built-in one.
type Drafts<'a> = IndexMap<(String, Vec<Sort>, bool), Draft<'a>, FxBuildHasher>;

/// The first `prelude_count` units are the prelude's.
pub fn signature(units: &[&Unit], prelude_count: usize) -> Result<Signature, Diagnostic> {
    let sorts = sorts(units)?;
    let mut drafts = Drafts::default();
    let mut count = 0;
    for (index, unit) in units.iter().enumerate() {
        for statement in unit.statements_of(&["op", "ops"]) {
            count += declare(statement, &sorts, index < prelude_count, &mut drafts)?;
            if count > MAX_DECLARATIONS {
                return Err(Diagnostic::error(
                    statement.span(),
                    message!("maude.too-many.operators", most = MAX_DECLARATIONS),
                ));
            }
        }
    }
    declare_for_all_kinds(&sorts, &mut drafts);
    let operators =
        drafts.iter().enumerate().map(|(index, ((name, ..), draft))| operator(index, name, draft, &sorts));
    let operators = operators.collect::<Result<Vec<_>, _>>()?.into_iter().map(Rc::new).collect();
    let has_naturals = units[..prelude_count].iter().any(|unit| unit.name.text == "NAT");
    let sort_named = |name| sorts.named(name).expect("NAT has it");
    let naturals = has_naturals.then(|| Naturals {
        zero: sort_named("Zero"),
        positive: sort_named("NzNat"),
        all: sort_named("Nat"),
    });
    let signature = Signature::new(sorts, operators, naturals);
    for (operator, draft) in signature.operators.iter().zip(drafts.values()) {
        let Some(name) = draft.attributes.identity else { continue };
        let constants = signature.operators.iter().filter(|other| other.name == name && other.arity() == 0);
        let numeral = name.parse::<num_bigint::BigUint>().ok().filter(|_| naturals.is_some());
        let mut candidates = constants
            .map(|constant| signature.apply(constant, Vec::new()))
            .chain(numeral.map(|value| signature.number(value)));
        let identity =
            candidates.find(|term| signature.fits(term, signature.sorts.kind(operator.ranks[0].result)));
        let error = || Diagnostic::error(draft.span, message!("maude.identity", text = name));
        _ = operator.identity.set(identity.ok_or_else(error)?);
    }
    Ok(signature)
}

/// Tokens that touch belong to one name, and so do all those of a single `op`.
fn names(phrase: Phrase) -> Vec<(String, Span)> {
    let mut depth = 0;
    let together = |a: &Token, b: &Token| {
        depth += i32::from(a.text == "(") - i32::from(a.text == ")");
        phrase.lead.text == "op" || depth > 0 || a.span.touches(b.span)
    };
    let name = |group: &[Token]| {
        let span = group[0].span.to(group[group.len() - 1].span);
        let group = match group {
            [open, inside @ .., close] if open.text == "(" && close.text == ")" && !inside.is_empty() => {
                inside
            }
            _ => group,
        };
        let blank = |index: usize| {
            if index > 0 && !group[index - 1].span.touches(group[index].span) { " " } else { "" }
        };
        let name: String =
            group.iter().enumerate().flat_map(|(index, token)| [blank(index), &token.text]).collect();
        (name.replace('`', ""), span)
    };
    phrase.tokens.chunk_by(together).map(name).collect()
}

/// Reads an `op` or `ops` statement, and returns how many operators it declares.
fn declare<'a>(
    statement: Phrase<'a>,
    sorts: &Sorts,
    is_prelude: bool,
    drafts: &mut Drafts<'a>,
) -> Result<usize, Diagnostic> {
    let arrow = statement
        .tokens
        .iter()
        .rposition(|token| token.text == "->" || token.text == "~>")
        .unwrap_or(statement.tokens.len());
    let Some(colon) =
        statement.tokens[..arrow].iter().rposition(|token| token.text == ":").filter(|&at| at > 0)
    else {
        return Err(Diagnostic::error(statement.span(), message!("maude.operator")));
    };
    let [heads, mut rest] = statement.around(colon);
    let mut arguments = Vec::new();
    let is_partial = is_prelude && statement.word(arrow) == "~>";
    while !rest.eat(if is_partial { "~>" } else { "->" }) {
        match rest.word(0) {
            "~>" => return Err(unsupported(rest.tokens[0].span, "kinds")),
            "" => rest.expect("->")?,
            _ => arguments.push(sort(&mut rest, sorts)?),
        }
    }
    let result = sort(&mut rest, sorts)?;
    let rank = Rank { arguments, result: if is_partial { sorts.kind(result) } else { result } };
    let attributes = attributes(rest, is_prelude)?;
    let kinds = Vec::from_iter(rank.arguments.iter().chain([&rank.result]).map(|&sort| sorts.kind(sort)));
    let is_closed = attributes.is_associative || attributes.identity.is_some();
    if (is_closed || attributes.is_commutative)
        && !matches!(kinds[..], [a, b, c] if a == b && (b == c || !is_closed))
    {
        return Err(Diagnostic::error(statement.span(), message!("maude.axioms")));
    }
    let names = names(heads);
    for (name, span) in &names {
        let is_hidden = drafts.contains_key(&(name.clone(), kinds.clone(), false));
        let built_in = drafts.get(&(name.clone(), kinds.clone(), true)).filter(|_| !is_hidden);
        // If truth values and numbers are of one kind, there is only room for the `xor` of `BOOL`.
        if is_prelude && built_in.is_some() && !attributes.is_ditto {
            continue;
        }
        let is_built_in = is_prelude || built_in.is_some_and(|draft| attributes.extend(&draft.attributes));
        let new = Draft { attributes: attributes.clone(), ranks: Vec::new(), span: *span };
        let draft = drafts.entry((name.clone(), kinds.clone(), is_built_in)).or_insert(new);
        if !attributes.is_ditto && draft.attributes.axioms() != attributes.axioms() {
            return Err(Diagnostic::error(*span, message!("maude.attributes-differ", text = name.as_str())));
        }
        draft.ranks.push(rank.clone());
        let swapped = Rank { arguments: rank.arguments.iter().rev().copied().collect(), result: rank.result };
        if draft.attributes.is_commutative && swapped != rank {
            draft.ranks.push(swapped);
        }
    }
    Ok(names.len())
}

fn attributes<'a>(mut rest: Phrase<'a>, is_prelude: bool) -> Result<Attributes<'a>, Diagnostic> {
    let mut found = Attributes::default();
    if !rest.eat("[") {
        return rest.end().map(|()| found);
    }
    while !rest.eat("]") {
        let before = rest;
        match rest.next().map_or("", |token| &*token.text) {
            "assoc" | "associative" => found.is_associative = true,
            "comm" | "commutative" => found.is_commutative = true,
            // These say nothing that changes an answer.
            "ctor" | "constructor" | "iter" | "memo" => {}
            "ditto" => found.is_ditto = true,
            "id:" | "identity:" => found.identity = Some(&rest.name()?.text),
            "prec" | "precedence" => {
                let number =
                    rest.word(0).parse::<u16>().map_err(|_| rest.expected(message!("syntax.a-number")))?;
                rest.next();
                found.precedence = Some(number.into());
            }
            "gather" => {
                rest.expect("(")?;
                while matches!(rest.word(0), "e" | "E" | "&") {
                    found.gather.extend(rest.next().map(|token| &*token.text));
                }
                rest.expect(")")?;
            }
            "special" if is_prelude => found.builtin = rest.name()?.text.parse().ok(),
            word @ ("left" | "right" | "idem" | "strat" | "frozen" | "format" | "poly" | "special"
            | "metadata") => {
                return Err(Diagnostic::error(rest.lead.span, message!("maude.attribute", text = word)));
            }
            word => {
                let known = ["assoc", "comm", "ctor", "id:", "prec", "gather"];
                return Err(before.expected(message!("maude.an-attribute")).suggesting(word, known));
            }
        }
    }
    rest.end().map(|()| found)
}

fn declare_for_all_kinds(sorts: &Sorts, drafts: &mut Drafts) {
    let truth = sorts.named("Bool").expect("BOOL is always there");
    for kind in sorts.kinds() {
        let comparison = vec![Rank { arguments: vec![kind; 2], result: truth }];
        let members = sorts.all().filter(|&sort| sorts.kind(sort) == kind);
        let choices = members.map(|sort| Rank { arguments: vec![truth, sort, sort], result: sort }).collect();
        for (name, builtin, precedence, ranks) in [
            ("_==_", Builtin::Equal, 51, comparison.clone()),
            ("_=/=_", Builtin::Unequal, 51, comparison),
            ("if_then_else_fi", Builtin::If, 0, choices),
        ] {
            let kinds =
                ranks[0].arguments.iter().chain([&ranks[0].result]).map(|&sort| sorts.kind(sort)).collect();
            let attributes =
                Attributes { precedence: Some(precedence), builtin: Some(builtin), ..Attributes::default() };
            drafts.insert((name.into(), kinds, true), Draft { attributes, ranks, span: Span::default() });
        }
    }
}

/// The gathering at the two ends of an operator that has an argument at each. It groups to the side where
/// its result fits.
fn default_gathering(draft: &Draft, sorts: &Sorts) -> [&'static str; 2] {
    let rank = &draft.ranks[0];
    let ends = [0, rank.arguments.len() - 1];
    let nests = ends.map(|end| draft.ranks.iter().any(|rank| sorts.fits(rank.result, rank.arguments[end])));
    match nests {
        _ if draft.attributes.is_associative => ["e", "E"],
        _ if ends.iter().any(|&end| sorts.kind(rank.arguments[end]) != sorts.kind(rank.result)) => ["E", "E"],
        [false, true] => ["e", "E"],
        [true, false] => ["E", "e"],
        _ => ["E", "E"],
    }
}

/// Where the attributes are silent, the precedence and the gathering are Maude's defaults.
fn operator(index: usize, name: &str, draft: &Draft, sorts: &Sorts) -> Result<Operator, Diagnostic> {
    let Draft { attributes, ranks, span } = draft;
    let rank = &draft.ranks[0];
    let spaced = name.replace('_', " _ ");
    let mark =
        |token: Token| if token.text == "_" { Mark::Hole(ANY) } else { Mark::Token(token.text.into()) };
    let mut syntax = Vec::from_iter(tokens(&spaced).into_iter().map(mark));
    let is_hole = Vec::from_iter(syntax.iter().map(|mark| matches!(mark, Mark::Hole(_))));
    let holes = is_hole.iter().filter(|&&is_hole| is_hole).count();
    if holes != rank.arguments.len() && (holes > 0 || syntax.len() > 1)
        || holes == 1 && syntax.len() == 1
        || syntax.is_empty()
    {
        let error = message!("maude.holes", text = name, holes = holes, count = rank.arguments.len());
        return Err(Diagnostic::error(*span, error));
    }
    let opens = is_hole[0];
    let closes = is_hole[is_hole.len() - 1];
    let precedence =
        if opens || closes { attributes.precedence.unwrap_or(if holes == 1 { 15 } else { 41 }) } else { 0 };
    let mut gather = attributes.gather.iter().copied();
    let [first, last] = match opens && closes && precedence > 0 {
        true => default_gathering(draft, sorts),
        false => ["E", "E"],
    };
    // An operator with a token at each end never needs brackets, but it still gathers by its declared
    // precedence.
    let declared = attributes.precedence.unwrap_or(precedence);
    for at in (0..syntax.len()).filter(|&at| is_hole[at]) {
        let is_enclosed = at > 0 && !is_hole[at - 1] && is_hole.get(at + 1) == Some(&false);
        let default = match at {
            0 => first,
            _ if at + 1 == is_hole.len() => last,
            _ if is_enclosed => "&",
            _ => "E",
        };
        syntax[at] = Mark::Hole(match gather.next().unwrap_or(default) {
            "e" => declared.max(1),
            "E" => declared + 1,
            _ => ANY,
        });
    }
    if holes == 0 && syntax.len() == 1 {
        syntax.clear();
    }
    Ok(Operator {
        index,
        name: name.into(),
        ranks: ranks.clone(),
        is_associative: attributes.is_associative,
        is_commutative: attributes.is_commutative,
        identity: Default::default(),
        syntax,
        precedence,
        builtin: attributes.builtin,
        is_defined: Default::default(),
    })
}
