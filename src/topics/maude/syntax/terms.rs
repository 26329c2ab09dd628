//! From the readings of a phrase to its term, or to an error that shows how it could be read.

use super::algebra::{Algebra, Op, Printer, Term};
use super::mixfix::{Chart, Excess, Head};
use super::tokens::Phrase;
use super::vocabulary::Vocabulary;
use crate::text::{Diagnostic, MAX_NESTING, Message, Span, message};

const ROOM: usize = 200;

struct Reader<'a> {
    vocabulary: &'a Vocabulary<'a>,
    phrase: Phrase<'a>,
    chart: Chart<'a>,
    whole: Vec<usize>,
}

/// The terms of phrases that must be of one kind.
pub fn terms<const N: usize>(vocabulary: &Vocabulary, phrases: [Phrase; N]) -> Result<[Term; N], Diagnostic> {
    let mut readers = Vec::new();
    for phrase in phrases {
        let reader = Reader::new(vocabulary, phrase, true)?;
        if reader.whole.is_empty() {
            return Err(Reader::new(vocabulary, phrase, false)?.flaw());
        }
        readers.push(reader);
    }
    let kinds = Vec::from_iter(
        readers.iter().map(|it| Vec::from_iter(it.whole.iter().map(|&index| it.chart.readings[index].kind))),
    );
    let mut terms = Vec::new();
    for reader in &readers {
        let is_shared =
            |&index: &usize| kinds.iter().all(|kinds| kinds.contains(&reader.chart.readings[index].kind));
        match Vec::from_iter(reader.whole.iter().copied().filter(is_shared))[..] {
            [] => {
                let sorted =
                    readers.iter().map(|it| Ok(sorted(vocabulary.algebra, &it.term(it.whole[0], 0, false)?)));
                let error =
                    message!("maude.kinds-differ", sides = sorted.collect::<Result<Vec<_>, Diagnostic>>()?);
                return Err(Diagnostic::error(phrases[0].span().to(phrases[N - 1].span()), error));
            }
            [only] => terms.push(reader.term(only, 0, true)?),
            [first, second, ..] => return Err(reader.ambiguity([first, second])),
        }
    }
    Ok(std::array::from_fn(|index| terms[index].clone()))
}

fn sorted(algebra: &Algebra, term: &Term) -> Message {
    message!(
        "maude.sorted",
        term = Printer::new(algebra, ROOM).term(term),
        sort = algebra.sorts.name(term.sort())
    )
}

/// Says that none of these operators takes these arguments, and what they do take.
pub fn misfit(algebra: &Algebra, operators: &[Op], arguments: &[Term]) -> Message {
    let ranks = operators.iter().flat_map(|operator| &operator.ranks).take(6).map(|rank| {
        let arguments: String =
            rank.arguments.iter().flat_map(|&sort| [algebra.sorts.name(sort), " "]).collect();
        format!("`{arguments}-> {}`", algebra.sorts.name(rank.result))
    });
    let given = Vec::from_iter(arguments.iter().take(6).map(|it| sorted(algebra, it)));
    message!(
        "maude.ill-sorted",
        text = operators[0].name.as_str(),
        ranks = Vec::from_iter(ranks),
        given = given
    )
}

impl<'a> Reader<'a> {
    fn new(
        vocabulary: &'a Vocabulary,
        phrase: Phrase<'a>,
        minds_kinds: bool,
    ) -> Result<Reader<'a>, Diagnostic> {
        let mut chart = Chart::new(vocabulary, phrase, minds_kinds);
        let whole = chart.whole().map_err(|excess| match excess {
            Excess::Nesting(at) => too_deep(phrase.tokens.get(at).unwrap_or(phrase.lead).span),
            Excess::Work => Diagnostic::error(phrase.span(), message!("maude.too-many.readings")),
        })?;
        Ok(Reader { vocabulary, phrase, chart, whole })
    }

    fn span(&self, reading: usize) -> Span {
        let reading = &self.chart.readings[reading];
        self.phrase.tokens[reading.start].span.to(self.phrase.tokens[reading.end - 1].span)
    }

    /// Why there is no term, from a chart that does not mind kinds.
    fn flaw(&self) -> Diagnostic {
        if let Some(&reading) = self.whole.first() {
            let unexplained = || Diagnostic::error(self.phrase.span(), message!("maude.no-sort"));
            return self.term(reading, 0, false).err().unwrap_or_else(unexplained);
        }
        let Some(token) = self.phrase.tokens.get(self.chart.furthest) else {
            let last = self.phrase.tokens.last().unwrap_or(self.phrase.lead);
            return Diagnostic::error(last.span, message!("maude.unfinished", text = &*last.text));
        };
        let word = &*token.text;
        if "(),".contains(word)
            || !self.vocabulary.leaves(word).is_empty()
            || self.vocabulary.words().any(|it| it == word)
        {
            return Diagnostic::error(token.span, message!("maude.misplaced", text = word));
        }
        let is_mixed = word.contains(char::is_alphanumeric) && word.contains(|c: char| "+*<>=;".contains(c));
        let error = match word.rsplit_once(':').filter(|(name, sort)| !name.is_empty() && !sort.is_empty()) {
            _ if is_mixed => message!("maude.needs-blanks", text = word),
            Some((_, sort)) => message!("maude.unknown-sort", text = sort),
            None => message!("maude.undeclared", text = word),
        };
        Diagnostic::error(token.span, error).suggesting(word, self.vocabulary.words())
    }

    fn ambiguity(&self, readings: [usize; 2]) -> Diagnostic {
        let algebra = self.vocabulary.algebra;
        match readings.map(|it| self.term(it, 0, false)) {
            [Ok(a), Ok(b)] => {
                let [first, second] = readings.map(|it| self.bracketed(it));
                let [a, b] = [a, b].map(|term| algebra.sorts.name(term.sort()));
                let error = message!("maude.ambiguous", first = first, a = a, second = second, b = b);
                Diagnostic::error(self.span(readings[0]), error)
            }
            [Err(error), _] | [_, Err(error)] => error,
        }
    }

    /// Its tokens, with brackets around its parts.
    fn bracketed(&self, reading: usize) -> String {
        let (own, mut text) = (&self.chart.readings[reading], String::new());
        let parts = own.parts.iter().map(|&it| &self.chart.readings[it]);
        let compound =
            Vec::from_iter(parts.filter(|it| matches!(it.head, Head::Operator(_)) && it.end > it.start + 1));
        for at in (own.start..own.end).take(ROOM) {
            let is_apart =
                at > own.start && !self.phrase.tokens[at - 1].span.touches(self.phrase.tokens[at].span);
            let (opens, closes) =
                (compound.iter().any(|it| it.start == at), compound.iter().any(|it| it.end == at + 1));
            text.extend(
                [(is_apart, " "), (opens, "("), (true, self.phrase.word(at)), (closes, ")")]
                    .map(|(is, it)| if is { it } else { "" }),
            );
        }
        text
    }

    fn term(&self, index: usize, depth: usize, minds_rivals: bool) -> Result<Term, Diagnostic> {
        let mut operands = vec![index];
        let mut arguments = Vec::new();
        let head = &self.chart.readings[index].head;
        while let Some(part) = operands.pop() {
            let reading = &self.chart.readings[part];
            let is_link = matches!((head, &reading.head), (Head::Operator(a), Head::Operator(b)) if a == b && a.is_associative);
            if part != index && !is_link {
                arguments.push(self.term(part, depth + 1, minds_rivals)?);
                continue;
            }
            match reading.rival.filter(|_| minds_rivals) {
                _ if depth > MAX_NESTING + 1 => return Err(too_deep(self.span(part))),
                Some(rival) if self.term(part, depth, false)? != self.term(rival, depth, false)? => {
                    return Err(self.ambiguity([part, rival]));
                }
                _ => operands.extend(reading.parts.iter().rev()),
            }
        }
        self.assemble(index, arguments)
    }

    fn assemble(&self, index: usize, mut arguments: Vec<Term>) -> Result<Term, Diagnostic> {
        let algebra = self.vocabulary.algebra;
        match &self.chart.readings[index].head {
            Head::Leaf(term) => Ok(term.clone()),
            Head::Brackets(Some(sort)) if !algebra.fits(&arguments[0], algebra.sorts.kind(*sort)) => {
                Err(Diagnostic::error(self.span(index), message!("maude.no-sort")))
            }
            Head::Brackets(_) => Ok(arguments.remove(0)),
            Head::Operator(operator) => {
                let takes = |it: &&Op| {
                    let kinds = it.ranks[0].arguments.iter().map(|&sort| algebra.sorts.kind(sort));
                    (arguments.len() == it.arity() || it.is_associative && arguments.len() > 2)
                        && arguments
                            .iter()
                            .zip(kinds.cycle())
                            .all(|(argument, kind)| algebra.fits(argument, kind))
                };
                let namesakes = self.vocabulary.named(&operator.name);
                match [operator].into_iter().chain(namesakes).find(takes) {
                    Some(operator) => Ok(algebra.apply(operator, arguments)),
                    None => Err(Diagnostic::error(self.span(index), misfit(algebra, namesakes, &arguments))),
                }
            }
        }
    }
}

fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::error(span, message!("syntax.too-deep", most = MAX_NESTING))
}
