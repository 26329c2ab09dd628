//! From the readings of a phrase to its term, or to an error that shows how it could be read.

use super::mixfix::{Chart, Exceeded, Head};
use super::module::{Op, Printer, Signature, Term};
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
    let kinds =
        Vec::from_iter(readers.iter().map(|reader| {
            Vec::from_iter(reader.whole.iter().map(|&index| reader.chart.readings[index].kind))
        }));
    let mut terms = Vec::new();
    for reader in &readers {
        let is_shared =
            |&index: &usize| kinds.iter().all(|kinds| kinds.contains(&reader.chart.readings[index].kind));
        match Vec::from_iter(reader.whole.iter().copied().filter(is_shared))[..] {
            [] => {
                let sorted = readers
                    .iter()
                    .map(|reader| Ok(sorted(vocabulary.signature, &reader.term(reader.whole[0], 0, false)?)));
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

fn sorted(signature: &Signature, term: &Term) -> Message {
    message!(
        "maude.sorted",
        term = Printer::new(signature, ROOM).term(term),
        sort = signature.sorts.name(term.sort())
    )
}

/// Says that none of these operators takes these arguments, and what they do take.
pub fn misfit(signature: &Signature, operators: &[Op], arguments: &[Term]) -> Message {
    let ranks = operators.iter().flat_map(|operator| &operator.ranks).take(6).map(|rank| {
        let arguments: String =
            rank.arguments.iter().flat_map(|&sort| [signature.sorts.name(sort), " "]).collect();
        format!("`{arguments}-> {}`", signature.sorts.name(rank.result))
    });
    let given = Vec::from_iter(arguments.iter().take(6).map(|argument| sorted(signature, argument)));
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
        checks_kinds: bool,
    ) -> Result<Reader<'a>, Diagnostic> {
        let mut chart = Chart::new(vocabulary, phrase, checks_kinds);
        let whole = chart.whole().map_err(|exceeded| match exceeded {
            Exceeded::Nesting(at) => too_deep(phrase.tokens.get(at).unwrap_or(phrase.lead).span),
            Exceeded::Work => Diagnostic::error(phrase.span(), message!("maude.too-many.readings")),
        })?;
        Ok(Reader { vocabulary, phrase, chart, whole })
    }

    fn span(&self, reading: usize) -> Span {
        let reading = &self.chart.readings[reading];
        self.phrase.tokens[reading.start].span.to(self.phrase.tokens[reading.end - 1].span)
    }

    /// Why there is no term, from a chart that does not check kinds.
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
            || self.vocabulary.words().any(|known| known == word)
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
        let signature = self.vocabulary.signature;
        match readings.map(|reading| self.term(reading, 0, false)) {
            [Ok(a), Ok(b)] => {
                let [first, second] = readings.map(|reading| self.bracketed(reading));
                let [a, b] = [a, b].map(|term| signature.sorts.name(term.sort()));
                let error = message!("maude.ambiguous", first = first, a = a, second = second, b = b);
                Diagnostic::error(self.span(readings[0]), error)
            }
            [Err(error), _] | [_, Err(error)] => error,
        }
    }

    /// The tokens of a reading, with brackets around its compound parts.
    fn bracketed(&self, reading: usize) -> String {
        let whole = &self.chart.readings[reading];
        let mut text = String::new();
        let parts = whole.parts.iter().map(|&index| &self.chart.readings[index]);
        let compound = Vec::from_iter(
            parts.filter(|part| matches!(part.head, Head::Operator(_)) && part.end > part.start + 1),
        );
        for at in (whole.start..whole.end).take(ROOM) {
            let is_apart =
                at > whole.start && !self.phrase.tokens[at - 1].span.touches(self.phrase.tokens[at].span);
            let opens = compound.iter().any(|part| part.start == at);
            let closes = compound.iter().any(|part| part.end == at + 1);
            if is_apart {
                text.push(' ');
            }
            if opens {
                text.push('(');
            }
            text.push_str(self.phrase.word(at));
            if closes {
                text.push(')');
            }
        }
        text
    }

    fn term(&self, index: usize, depth: usize, checks_ambiguity: bool) -> Result<Term, Diagnostic> {
        let mut operands = vec![index];
        let mut arguments = Vec::new();
        let head = &self.chart.readings[index].head;
        while let Some(part) = operands.pop() {
            let reading = &self.chart.readings[part];
            let is_link = matches!((head, &reading.head), (Head::Operator(a), Head::Operator(b)) if a == b && a.is_associative);
            if part != index && !is_link {
                arguments.push(self.term(part, depth + 1, checks_ambiguity)?);
                continue;
            }
            match reading.rival.filter(|_| checks_ambiguity) {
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
        let signature = self.vocabulary.signature;
        match &self.chart.readings[index].head {
            Head::Leaf(term) => Ok(term.clone()),
            Head::Brackets(Some(sort)) if !signature.fits(&arguments[0], signature.sorts.kind(*sort)) => {
                Err(Diagnostic::error(self.span(index), message!("maude.no-sort")))
            }
            Head::Brackets(_) => Ok(arguments.remove(0)),
            Head::Operator(operator) => {
                let takes = |candidate: &&Op| {
                    let kinds = candidate.ranks[0].arguments.iter().map(|&sort| signature.sorts.kind(sort));
                    (arguments.len() == candidate.arity() || candidate.is_associative && arguments.len() > 2)
                        && arguments
                            .iter()
                            .zip(kinds.cycle())
                            .all(|(argument, kind)| signature.fits(argument, kind))
                };
                let namesakes = self.vocabulary.named(&operator.name);
                match [operator].into_iter().chain(namesakes).find(takes) {
                    Some(operator) => Ok(signature.apply(operator, arguments)),
                    None => {
                        Err(Diagnostic::error(self.span(index), misfit(signature, namesakes, &arguments)))
                    }
                }
            }
        }
    }
}

fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::error(span, message!("syntax.too-deep", most = MAX_NESTING))
}
