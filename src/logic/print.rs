//! Writing formulas. Whatever is printed in full parses back to the same tree.
//!
//! Brackets go round every compound operand, so nobody needs to remember which connective binds
//! tighter. The one exception is digital notation, where a product needs none.

use super::{Atom, Formula, Junction, Notation, Operator, Relation, Shape, Symbol, Term};

/// The way from a formula down to one of its parts: an operand's index at each level.
pub type Path = Vec<usize>;

/// A run of printed text, marked or not.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Piece {
    pub text: String,
    pub marked: bool,
}

#[derive(Clone, Copy)]
pub struct Printer {
    notation: Notation,
    /// The length in bytes at which the text is cut off with an ellipsis.
    room: usize,
}

/// What is left to write, last first.
enum Task<'a> {
    Formula(&'a Formula, Vec<&'a [usize]>),
    /// The operands from this index on.
    Operands(&'a Formula, usize, Vec<&'a [usize]>),
    Text(&'static str),
    ToggleMark,
}

impl Printer {
    pub const ASCII: Printer = Printer::new(Notation::Ascii);

    pub const fn new(notation: Notation) -> Printer {
        Printer { notation, room: usize::MAX }
    }

    pub fn within(self, room: usize) -> Printer {
        Printer { room, ..self }
    }

    pub fn symbol(self, symbol: Symbol) -> &'static str {
        self.notation.spell(symbol)
    }

    /// Ends the text with an ellipsis if it is longer than there is room for.
    pub fn cut(self, mut text: String) -> String {
        if let Some(end) = (self.room..text.len()).find(|&end| text.is_char_boundary(end)) {
            text.replace_range(end.., "…");
        }
        text
    }

    pub fn formula(self, formula: &Formula) -> String {
        self.marked(formula, &[]).pop().map(|piece| piece.text).unwrap_or_default()
    }

    /// Prints with the parts at `marks` set apart. No mark may lie inside another.
    pub fn marked(self, formula: &Formula, marks: &[Path]) -> Vec<Piece> {
        let mut text = String::new();
        let mut cuts = vec![0];
        let mut tasks = Vec::new();
        self.schedule(formula, false, marks.iter().map(Vec::as_slice).collect(), &mut tasks);
        while let Some(task) = tasks.pop() {
            match task {
                Task::ToggleMark => cuts.push(text.len()),
                Task::Formula(..) if text.len() >= self.room => {
                    text.push('…');
                    break;
                }
                Task::Text(more) => text.push_str(more),
                Task::Formula(formula, marks) => self.open(formula, marks, &mut text, &mut tasks),
                Task::Operands(parent, index, marks) => {
                    self.operand(parent, index, marks, &mut text, &mut tasks)
                }
            }
        }
        cuts.push(text.len());
        let pieces = cuts.windows(2).enumerate().filter(|(_, cut)| cut[0] < cut[1]);
        pieces
            .map(|(index, cut)| Piece { text: text[cut[0]..cut[1]].into(), marked: index % 2 == 1 })
            .collect()
    }

    fn schedule<'a>(
        self,
        formula: &'a Formula,
        bracketed: bool,
        marks: Vec<&'a [usize]>,
        tasks: &mut Vec<Task<'a>>,
    ) {
        let marked = marks.iter().any(|path| path.is_empty());
        if marked {
            tasks.push(Task::ToggleMark);
        }
        if bracketed {
            tasks.push(Task::Text(")"));
        }
        tasks.push(Task::Formula(formula, marks));
        if bracketed {
            tasks.push(Task::Text("("));
        }
        if marked {
            tasks.push(Task::ToggleMark);
        }
    }

    /// Writes what comes before a formula's first operand, and schedules the rest.
    fn open<'a>(
        self,
        formula: &'a Formula,
        marks: Vec<&'a [usize]>,
        text: &mut String,
        tasks: &mut Vec<Task<'a>>,
    ) {
        match formula.shape() {
            Shape::Constant(value) => text.push_str(self.symbol(Symbol::Constant(*value))),
            Shape::Atom(atom) => text.push_str(&self.atom(atom)),
            Shape::Not(_) if self.notation == Notation::Digital => tasks.push(Task::Text("'")),
            Shape::Not(_) => text.push_str(self.symbol(Symbol::Not)),
            Shape::Quantified(quantifier, variable, _) => {
                text.push_str(self.symbol(Symbol::Quantifier(*quantifier)));
                let (before, after) = if self.notation == Notation::Ascii { (" ", ". ") } else { ("", " ") };
                text.extend([before, variable, after]);
            }
            Shape::Junction(..) | Shape::Binary(..) => {}
        }
        tasks.push(Task::Operands(formula, 0, marks));
    }

    fn operand<'a>(
        self,
        parent: &'a Formula,
        index: usize,
        marks: Vec<&'a [usize]>,
        text: &mut String,
        tasks: &mut Vec<Task<'a>>,
    ) {
        let Some(operand) = parent.operands().get(index) else { return };
        let bracketed = self.needs_brackets(parent, operand);
        match parent.shape() {
            _ if index == 0 => {}
            Shape::Junction(Junction::And, _) if self.notation == Notation::Digital => {
                let needs_dot = !bracketed && !can_juxtapose(text, operand);
                if needs_dot {
                    text.push('·');
                }
            }
            Shape::Junction(junction, _) => text.extend([" ", self.symbol(Symbol::Junction(*junction)), " "]),
            Shape::Binary(connective, _) => {
                text.extend([" ", self.symbol(Symbol::Connective(*connective)), " "])
            }
            _ => {}
        }
        let inside = marks.iter().filter_map(|path| path.strip_prefix(&[index])).collect();
        tasks.push(Task::Operands(parent, index + 1, marks));
        self.schedule(operand, bracketed, inside, tasks);
    }

    fn needs_brackets(self, parent: &Formula, operand: &Formula) -> bool {
        let ascii = self.notation == Notation::Ascii;
        match (parent.shape(), operand.shape()) {
            // ASCII writes a dot after the variable, which reaches as far right as it can.
            (Shape::Quantified(..), Shape::Quantified(..)) => false,
            (_, Shape::Quantified(..)) => ascii,
            (Shape::Not(_) | Shape::Quantified(..), Shape::Atom(Atom::Relation(relation, _))) => {
                *relation != Relation::Divides && !(ascii && matches!(parent.shape(), Shape::Quantified(..)))
            }
            (Shape::Junction(Junction::Or, _), Shape::Junction(Junction::And, _)) => {
                self.notation != Notation::Digital
            }
            (_, Shape::Junction(..) | Shape::Binary(..)) => true,
            _ => false,
        }
    }

    pub fn atom(self, atom: &Atom) -> String {
        match atom {
            Atom::Proposition(name) if self.notation == Notation::Digital && !is_digital_name(name) => {
                format!("\"{name}\"")
            }
            Atom::Proposition(name) => name.to_string(),
            Atom::Predicate(name, arguments) => self.application(name, arguments),
            Atom::Relation(Relation::Divides, sides) => self.application("divides", &sides[..]),
            Atom::Relation(relation, sides) => {
                let [left, right] = sides.each_ref().map(|side| self.term(side));
                format!("{left} {} {right}", self.symbol(Symbol::Relation(*relation)))
            }
        }
    }

    fn application(self, name: &str, arguments: &[Term]) -> String {
        let mut text = format!("{name}(");
        for (index, argument) in arguments.iter().enumerate() {
            text.extend([if index > 0 { ", " } else { "" }, &self.term(argument)]);
        }
        text + ")"
    }

    pub fn term(self, term: &Term) -> String {
        // Arithmetic keeps its usual conventions: products first, then from left to right.
        let rank = |term: &Term| match term {
            Term::Arithmetic(Operator::Plus | Operator::Minus, _) => 0,
            Term::Arithmetic(Operator::Times, _) => 1,
            Term::Negative(_) => 2,
            _ => 3,
        };
        let at_least =
            |least, term| if rank(term) < least { format!("({})", self.term(term)) } else { self.term(term) };
        match term {
            Term::Variable(name) | Term::Numeral(name) => name.to_string(),
            Term::Function(name, arguments) if arguments.is_empty() => name.to_string(),
            Term::Function(name, arguments) => self.application(name, arguments),
            Term::Negative(operand) => {
                self.symbol(Symbol::Operator(Operator::Minus)).to_string() + &at_least(3, operand)
            }
            Term::Arithmetic(Operator::Times, sides)
                if self.notation != Notation::Ascii && is_multiple(sides) =>
            {
                self.term(&sides[0]) + &self.term(&sides[1])
            }
            Term::Arithmetic(operator, sides) => {
                let symbol = self.symbol(Symbol::Operator(*operator));
                format!(
                    "{} {symbol} {}",
                    at_least(rank(term), &sides[0]),
                    at_least(rank(term) + 1, &sides[1])
                )
            }
        }
    }
}

/// Whether a product can be written without its sign, as `2x` is.
fn is_multiple(factors: &[Term; 2]) -> bool {
    let is_letter = |name: &str| name.len() == 1 && name.bytes().all(|byte| byte.is_ascii_lowercase());
    matches!(factors, [Term::Numeral(number), Term::Variable(name)] if is_letter(name) && number.bytes().all(|byte| byte.is_ascii_digit()))
}

/// One letter with perhaps an index. Longer names would be read as products, so they get quotes.
fn is_digital_name(name: &str) -> bool {
    let mut rest = name.chars();
    rest.next().is_some_and(char::is_alphabetic)
        && rest.as_str() != "_"
        && rest.as_str().strip_prefix('_').unwrap_or(rest.as_str()).bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether `factor` can follow `text` without a dot: not if digits would run into a name, or if
/// the letters would spell a word such as `or`.
fn can_juxtapose(text: &str, mut factor: &Formula) -> bool {
    while let Shape::Not(operand) = factor.shape() {
        factor = operand;
    }
    match factor.shape() {
        Shape::Constant(_) => false,
        Shape::Atom(Atom::Proposition(name)) => {
            let letters = text.bytes().rev().take(8).take_while(u8::is_ascii_alphabetic).count();
            let word: String = text[text.len() - letters..].chars().chain(name.chars().take(1)).collect();
            !is_digital_name(name) || Symbol::from_word(&word).is_none()
        }
        _ => true,
    }
}
