//! Rows of a truth table by their numbers: `Σm(1, 3, 5-7)`, `ΠM(0, 2)`, `d(4)` and `m_1 + m_3`.

use super::minterms::MAX_INPUTS;
use super::token::Kind;
use super::{Attempt, Parser};
use crate::logic::{Name, Operator, Symbol};
use crate::text::{Diagnostic, Span, message};

/// Each row becomes a formula, and a range can name many in a few characters.
const MAX_ROWS: usize = 65_536;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RowKind {
    Minterms,
    Maxterms,
    DontCares,
}

pub struct RowList {
    pub kind: RowKind,
    pub rows: Vec<(u32, Span)>,
    pub span: Span,
    /// The number of inputs, if the list tells it, as `Σ_4(1, 2)` and `Σ(0001, 0010)` do.
    pub width: Option<usize>,
}

/// What stands before the numbers of a list.
struct Marker {
    kind: RowKind,
    /// It has a `Σ`, a `Π` or a word such as "minterms", and so cannot be a predicate.
    is_explicit: bool,
    /// The index of the opening bracket, or of the first number if there is none.
    open: usize,
    width: Option<usize>,
}

impl Parser<'_> {
    fn marker(&self, start: usize) -> Option<Marker> {
        let end = (start..start + 12).find(|&index| self.tokens.name_at(index).is_none())?;
        let word: String = (start..end)
            .filter_map(|index| self.tokens.name_at(index))
            .flat_map(|name| name.chars())
            .collect();
        let word = word.replace(['_', '\''], "");
        let has_sign = self.kind(end) == Kind::Colon || self.is_equals_sign(end);
        let spelt_out = match &*word.to_lowercase() {
            "minterms" => Some(RowKind::Minterms),
            "maxterms" => Some(RowKind::Maxterms),
            "dontcare" | "dontcares" => Some(RowKind::DontCares),
            "d" | "dc" if has_sign => Some(RowKind::DontCares),
            _ => None,
        };
        if let Some(kind) = spelt_out {
            let open = end + usize::from(has_sign);
            let first = open + usize::from(self.tokens.partner(open).is_some());
            return matches!(self.kind(first), Kind::Numeral(_)).then_some(Marker {
                kind,
                is_explicit: true,
                open,
                width: None,
            });
        }
        let is_empty = self.tokens.partner(end)? == end + 1;
        let is_list =
            is_empty || matches!(self.kind(end + 1), Kind::Numeral(_)) || self.indexed_row(end + 1).is_some();
        let index = &word[word.trim_end_matches(|c: char| c.is_ascii_digit()).len()..];
        let width = index.parse().ok().filter(|width| (1..=MAX_INPUTS).contains(width) && !word.is_ascii());
        let word = if width.is_some() { &word[..word.len() - index.len()] } else { &word };
        let after = |operators: &[&str]| {
            let starts = |operator: &&&str| {
                word.get(..operator.len()).is_some_and(|start| start.eq_ignore_ascii_case(operator))
            };
            operators.iter().find(starts).map(|operator| &word[operator.len()..])
        };
        let sum = after(&["Σ", "summation", "sum", "sigma"]);
        let product = after(&["Π", "π", "product", "prod", "pi"]);
        let kind = match (sum.or(product).unwrap_or(word), sum, product) {
            ("d" | "D" | "dc" | "DC" | "φ" | "Φ", ..) => RowKind::DontCares,
            ("" | "m" | "M", Some(_), _) | ("m", None, None) => RowKind::Minterms,
            ("" | "m" | "M", _, Some(_)) | ("M", ..) => RowKind::Maxterms,
            _ => return None,
        };
        is_list.then_some(Marker { kind, is_explicit: !word.is_ascii(), open: end, width })
    }

    /// `m3` or `M_3`.
    fn indexed_row(&self, index: usize) -> Option<(RowKind, u32)> {
        let name = self.tokens.name_at(index)?;
        let (letter, number) = name.split_at_checked(1)?;
        let kind = match letter {
            "m" => RowKind::Minterms,
            "M" => RowKind::Maxterms,
            "d" => RowKind::DontCares,
            _ => return None,
        };
        Some((kind, number.trim_start_matches('_').parse().ok()?))
    }

    /// Without a header or an explicit marker, `m(1, 2)` is a list only if the text has nothing but lists.
    pub(super) fn starts_row_list(&self, index: usize, has_header: bool, inputs: &[Name]) -> bool {
        let is_input = |name: &Name| inputs.contains(name);
        if self.indexed_row(index).is_some() {
            let has_only_rows = self
                .tokens
                .rest_of_line(index)
                .all(|at| self.tokens.name_at(at).is_none() || self.indexed_row(at).is_some());
            let is_formula = self
                .tokens
                .rest_of_line(index)
                .any(|at| matches!(self.kind(at), Kind::Open(..) | Kind::Prime | Kind::Symbol(Symbol::Not)));
            let is_evident = !inputs.is_empty()
                || (has_header
                    && has_only_rows
                    && !is_formula
                    && self.tokens.rest_of_line(index + 1).next().is_some());
            return is_evident && !self.tokens.name_at(index).is_some_and(is_input);
        }
        self.marker(index).is_some_and(|marker| {
            let close = self.tokens.partner(marker.open).unwrap_or(index);
            let is_alone =
                self.kind(self.past_line_break(close + 1)) == Kind::End || self.starts_dont_cares(close + 2);
            let has_several = (marker.open..close).any(|at| self.kind(at) == Kind::Comma);
            let is_evident =
                marker.is_explicit || (has_several && (has_header || is_alone)) || !inputs.is_empty();
            is_evident && (marker.kind != RowKind::DontCares || has_header)
        })
    }

    pub(super) fn starts_dont_cares(&self, index: usize) -> bool {
        self.marker(index).is_some_and(|marker| marker.kind == RowKind::DontCares)
    }

    /// Lists with `+`, `·` or nothing between them.
    pub(super) fn row_lists(&mut self) -> Attempt<Vec<RowList>> {
        let mut lists = vec![self.row_list(MAX_ROWS)?];
        let mut room = MAX_ROWS;
        loop {
            room -= lists[lists.len() - 1].rows.len().min(room);
            let is_joined = matches!(
                self.peek().kind,
                Kind::Symbol(Symbol::Junction(_) | Symbol::Operator(Operator::Plus | Operator::Times))
                    | Kind::Dot
            );
            let next = self.next + usize::from(is_joined);
            if self.indexed_row(next).is_none() && self.marker(next).is_none() {
                return Ok(lists);
            }
            // A product of sums of minterms is no list of rows.
            let is_product = matches!(self.peek().span.of(self.text), "*" | "·" | "∧" | "&" | "\\cdot");
            let joint = self.peek().span;
            self.next = next;
            let list = self.row_list(room)?;
            let is_misjoined = match list.kind {
                RowKind::Minterms => is_product || !is_joined,
                RowKind::Maxterms => matches!(joint.of(self.text), "+" | "∨" | "|"),
                RowKind::DontCares => false,
            };
            if is_misjoined {
                return Err(Diagnostic::error(joint, message!("parse.minterms-and-maxterms")).into());
            }
            lists.push(list);
        }
    }

    fn row_list(&mut self, room: usize) -> Attempt<RowList> {
        let start = self.peek().span;
        let Some(Marker { kind, open, width, .. }) = self.marker(self.next) else {
            let (kind, _) = self.indexed_row(self.next).expect("a list starts here");
            return Ok(RowList { kind, rows: vec![(self.row_number(10)?, start)], span: start, width: None });
        };
        let close = self.tokens.partner(open);
        self.next = open + usize::from(close.is_some());
        let bits = close.and_then(|close| self.binary_width(open + 1..close));
        let radix = if bits.is_some() { 2 } else { 10 };
        let mut rows = Vec::new();
        while close.map_or(matches!(self.peek().kind, Kind::Numeral(_)), |close| self.next < close) {
            let from = self.peek().span;
            let first = self.row_number(radix)?;
            let last = if self.eat(Kind::MINUS) { self.row_number(radix)? } else { first };
            let span = from.to(self.previous().span);
            if last < first {
                return Err(
                    Diagnostic::error(span, message!("parse.row-due", text = self.quote(span))).into()
                );
            }
            if rows.len() + (last - first) as usize >= room {
                return Err(Diagnostic::error(span, message!("parse.too-many-rows", most = MAX_ROWS)).into());
            }
            rows.extend((first..=last).map(|row| (row, span)));
            self.next += usize::from(matches!(self.peek().kind, Kind::Comma | Kind::Semicolon));
        }
        if close.is_some() {
            self.close(open)?;
        }
        Ok(RowList { kind, rows, span: start.to(self.previous().span), width: width.or(bits) })
    }

    /// The length of the numerals, if they are all as long, of only zeros and ones, and some start with a zero.
    fn binary_width(&self, indices: std::ops::Range<usize>) -> Option<usize> {
        let numeral = |index| {
            if let Kind::Numeral(digits) = self.kind(index) { Some(self.tokens.word(digits)) } else { None }
        };
        let numerals = Vec::from_iter(indices.filter_map(numeral));
        let width = numerals.iter().find(|digits| digits.len() > 1 && digits.starts_with('0'))?.len();
        let is_binary = |digits: &&Name| {
            digits.len() == width && digits.bytes().all(|digit| digit == b'0' || digit == b'1')
        };
        (width <= MAX_INPUTS && numerals.iter().all(is_binary)).then_some(width)
    }

    fn row_number(&mut self, radix: u32) -> Attempt<u32> {
        let number = match self.peek().kind {
            Kind::Numeral(digits) => u32::from_str_radix(self.tokens.word(digits), radix).ok(),
            _ => self.indexed_row(self.next).map(|(_, row)| row),
        };
        let span = self.advance().span;
        let error = || Diagnostic::error(span, message!("parse.row-due", text = self.quote(span))).into();
        number.filter(|row: &u32| row >> MAX_INPUTS == 0).ok_or_else(error)
    }
}
