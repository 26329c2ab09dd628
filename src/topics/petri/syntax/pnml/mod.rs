//! Reading PNML, the exchange format for Petri nets (ISO/IEC 15909-2), for nets of places and transitions.
//! A document type is refused, so no entity is ever expanded.

mod write;

use roxmltree::{Document, Error, Node};
use rustc_hash::{FxHashMap, FxHashSet};
pub use write::write;

use super::layout::point_of;
use super::net::{Label, Net, Transition};
use super::{NetFile, name_of, span_of};
use crate::text::{Diagnostic, Message, Span, message};

/// The XML parser works by recursion.
const MAX_DEPTH: usize = 100;
const MAX_REFERENCES: usize = 100;

/// Labels that only high-level nets have. Their tokens are values, so their arcs alone do not say what can fire.
const HIGH_LEVEL: [&str; 3] = ["hlinitialMarking", "hlinscription", "condition"];

/// Whether it starts as only XML does, or with the tag of a `pnml` or `net` element under any prefix.
pub fn recognise(text: &str) -> bool {
    let Some(tag) = text.trim_start_matches('\u{feff}').trim_start().strip_prefix('<') else { return false };
    let name = qualified_name(tag);
    let rest = tag[name.len()..].trim_start();
    // A clause may start alike, as `<net -: p>` and `<p-:net>` do, but has no attributes.
    let has_attribute = rest.split('>').next().is_some_and(|inside| inside.contains('='));
    let is_element = has_attribute || (!name.contains("-:") && rest.starts_with(['>', '/']));
    tag.starts_with(['?', '!']) || (is_element && matches!(name.rsplit(':').next(), Some("pnml" | "net")))
}

/// The name at the start of a tag, with its prefix.
fn qualified_name(tag: &str) -> &str {
    tag.split(|c: char| c.is_whitespace() || c == '>' || c == '/').next().unwrap_or_default()
}

/// The first tag that lies too deep.
fn too_deep(text: &str) -> Option<&str> {
    let mut depth = 0usize;
    let mut rest = text;
    while let Some(at) = rest.find('<') {
        rest = &rest[at..];
        let skipped = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")]
            .into_iter()
            .find(|(opener, _)| rest.starts_with(opener));
        let mut quote = None;
        let ends_tag = |c: char| {
            quote = if quote == Some(c) { None } else { quote.or("\"'".contains(c).then_some(c)) };
            quote.is_none() && c == '>'
        };
        let length = match skipped {
            Some((opener, closer)) => opener.len() + rest[opener.len()..].find(closer)?,
            None => rest.find(ends_tag)?,
        };
        let (tag, after) = rest.split_at(length);
        rest = after;
        if tag.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else if skipped.is_none() && !tag.ends_with('/') {
            depth += 1;
        }
        if depth > MAX_DEPTH {
            return Some(tag);
        }
    }
    None
}

fn parse(text: &str) -> Result<Document<'_>, Diagnostic> {
    if let Some(tag) = too_deep(text) {
        return Err(Diagnostic::error(span_of(text, tag), message!("parse.too-deep", most = MAX_DEPTH)));
    }
    Document::parse(text).map_err(|error| {
        if error == Error::DtdDetected {
            let start = text.find("<!DOCTYPE").unwrap_or(0);
            return Diagnostic::error(Span::new(start, start + 2), message!("petri.pnml.doctype"));
        }
        let line = text.split('\n').nth(error.pos().row as usize - 1).unwrap_or(text);
        let at = line.char_indices().take(error.pos().col as usize).last();
        let span = at.map_or(span_of(text, line), |(at, c)| span_of(text, &line[at..at + c.len_utf8()]));
        Diagnostic::error(span, message!("petri.pnml.xml", text = error.to_string()))
    })
}

fn child<'a, 'i>(node: Node<'a, 'i>, name: &str) -> Option<Node<'a, 'i>> {
    node.children().find(|child| child.tag_name().name() == name)
}

/// The standard has a label's content in a `text` element. Editors also put it in `value`, in `token`, in the
/// label itself or in an attribute, and some write a colour's name before a number.
fn annotation(node: Node, name: &str) -> Option<String> {
    let content: String = match child(node, name) {
        Some(label) => {
            let label = child(label, "token").unwrap_or(label);
            let holder = child(label, "text").or(child(label, "value")).unwrap_or(label);
            let texts = holder.children().filter(Node::is_text).filter_map(|text| text.text());
            texts.chain(label.attribute("value")).collect()
        }
        None => node.attribute(name)?.into(),
    };
    Some(content.trim().trim_start_matches("Default,").to_string()).filter(|text| !text.is_empty())
}

/// The span of the name in an element's opening tag.
fn span(node: Node) -> Span {
    let start = node.range().start;
    Span::new(start, start + 1 + qualified_name(&node.document().input_text()[start + 1..]).len())
}

/// What a `toolspecific` element holds is its tool's own business, whatever it is called.
fn is_standard(node: &Node) -> bool {
    node.is_element() && node.ancestors().all(|ancestor| ancestor.tag_name().name() != "toolspecific")
}

fn label(node: Node) -> Label {
    let position = child(node, "graphics").and_then(|graphics| child(graphics, "position"));
    let at = position.and_then(|position| point_of(position.attribute("x")?, position.attribute("y")?));
    let name = child(node, "name").and_then(|_| annotation(node, "name"));
    let name = name.as_deref().or(node.attribute("id")).unwrap_or("_");
    let name = Vec::from_iter(name.split_whitespace()).join(" ").replace(['"', '`'], "'");
    Label { name: name_of(&name), span: span(node), at }
}

fn error(node: Node, message: Message) -> Diagnostic {
    Diagnostic::error(span(node), message)
}

/// The parser wants the XML declaration first, but people indent what they paste. So it is replaced by blanks,
/// which keeps every offset.
fn without_declaration(text: &str) -> String {
    let start = text.len() - text.trim_start_matches('\u{feff}').trim_start().len();
    let declaration =
        text[start..].strip_prefix("<?xml").and_then(|rest| rest.find("?>")).map_or(0, |at| at + 7);
    let blanked = text[..start + declaration].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' });
    String::from_iter(blanked) + &text[start + declaration..]
}

/// The document's `net` element. There must be just one, and it must not be a high-level net.
fn only_net<'a, 'i>(document: &'a Document<'i>) -> Result<Node<'a, 'i>, Diagnostic> {
    let mut nets = document.descendants().filter(|node| node.tag_name().name() == "net").filter(is_standard);
    let root = nets.next().ok_or_else(|| error(document.root_element(), message!("petri.pnml.no-net")))?;
    if let Some(second) = nets.next() {
        return Err(error(second, message!("petri.pnml.several")));
    }
    if let Some(label) =
        root.descendants().filter(|node| HIGH_LEVEL.contains(&node.tag_name().name())).find(is_standard)
    {
        return Err(error(label, message!("petri.pnml.high-level", text = label.tag_name().name())));
    }
    Ok(root)
}

pub fn read(text: &str) -> Result<NetFile, Diagnostic> {
    let text = &without_declaration(text);
    let document = parse(text)?;
    let root = only_net(&document)?;
    let is_in_net =
        |node: &Node| node.parent().is_some_and(|parent| ["net", "page"].contains(&parent.tag_name().name()));
    let mut net = Net::default();
    let mut flaw = None;
    let mut arcs = Vec::new();
    let mut nodes = FxHashMap::default();
    let mut names = FxHashSet::default();
    for node in root.descendants().filter(is_in_net).filter(is_standard) {
        let index = match node.tag_name().name() {
            "place" => net.places.len(),
            "transition" => net.transitions.len(),
            "referencePlace" | "referenceTransition" => 0,
            // Such as `inhibitorArc`. To ignore these would be to read another net.
            name if name.ends_with("Arc") => {
                return Err(error(node, message!("petri.pnml.element", text = name)));
            }
            "arc" => {
                arcs.push(node);
                continue;
            }
            _ => continue,
        };
        let id = node.attribute("id").unwrap_or_default();
        let mut label = label(node);
        if nodes.insert(id, (node, index)).is_some() {
            return Err(error(node, message!("syntax.declared-twice", text = id)));
        }
        if node.tag_name().name() == "transition" {
            net.transitions.push(Transition { label, ..Transition::default() });
        } else if node.tag_name().name() == "place" {
            while !names.insert(label.name.clone()) {
                label.name = format!("{}_{}", label.name, index + 1);
            }
            let is_marked =
                annotation(node, "initialMarking").is_some_and(|tokens| tokens.parse() != Ok(0u32));
            if is_marked && flaw.is_none() {
                flaw = Some(error(node, message!("petri.pnml.marked", text = &*label.name)));
            }
            net.places.push(label);
        }
    }
    for arc in arcs {
        let end = |name| {
            let first = arc.attribute(name).and_then(|id| nodes.get(id));
            let mut chain = std::iter::successors(first, |(node, _)| nodes.get(node.attribute("ref")?))
                .take(MAX_REFERENCES);
            let found = chain.find(|(node, _)| !node.has_attribute("ref"));
            found.map(|(node, index)| (node.tag_name().name(), *index))
        };
        let kind = annotation(arc, "type").or_else(|| annotation(arc, "arctype"));
        if let Some(kind) = kind.filter(|kind| kind != "normal") {
            return Err(error(arc, message!("petri.pnml.kind", text = kind)));
        }
        let (side, place) = match (end("source"), end("target")) {
            (Some(("place", place)), Some(("transition", at))) => (&mut net.transitions[at].inputs, place),
            (Some(("transition", at)), Some(("place", place))) => (&mut net.transitions[at].outputs, place),
            _ => return Err(error(arc, message!("petri.pnml.ends"))),
        };
        let written =
            annotation(arc, "inscription").or_else(|| annotation(arc, "weight")).unwrap_or("1".into());
        let weight = written.parse().ok().filter(|&weight: &u32| weight > 0);
        let mut weight = weight.ok_or_else(|| error(arc, message!("petri.not-an-entry", text = written)))?;
        let at = side.partition_point(|&(other, _)| other < place);
        if side.get(at).is_some_and(|&(other, _)| other == place) {
            let (_, parallel) = side.remove(at);
            weight = weight.saturating_add(parallel);
        }
        side.insert(at, (place, weight));
        if weight > 1 && flaw.is_none() {
            flaw = Some(error(arc, message!("petri.weight", text = weight.to_string())));
        }
    }
    Ok(NetFile { net, flaw, is_matrix: false })
}
