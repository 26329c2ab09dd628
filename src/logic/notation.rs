//! The symbols of logic: every spelling that is read, and the one that each notation writes.

use strum::{EnumIter, EnumString, IntoStaticStr};

use super::{Connective, Junction, Operator, Quantifier, Relation};

/// A way of displaying formulas.
#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumIter, EnumString, IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Notation {
    Unicode,
    Ascii,
    /// `~ • ∨ ⊃ ≡`, as in Copi's and Hurley's textbooks.
    Classic,
    /// `A'B + C`. It has no first-order part.
    Digital,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Not,
    Junction(Junction),
    Connective(Connective),
    Constant(bool),
    Quantifier(Quantifier),
    ExistsUnique,
    Relation(Relation),
    Operator(Operator),
    Turnstile,
    EmptyClause,
}

/// Each symbol with its spellings, separated by spaces. Words are read in any case; those that
/// start with a backslash are LaTeX. The `\u{f0..}` codes are what Word's Symbol font leaves.
pub const SPELLINGS: &[(Symbol, &str)] = &[
    (Symbol::Not, "~ ¬ ! ∼ ˜ not \\neg \\lnot \\sim \u{f0d8} \u{f07e}"),
    (
        Symbol::Junction(Junction::And),
        "/\\ ∧ ⋀ & && ^ · • ⋅ ∙ and \\land \\wedge \\& \\cdot \\bullet \u{f0d9} \u{f0d7} \u{f0b7}",
    ),
    (Symbol::Junction(Junction::Or), "\\/ ∨ ⋁ | || ∣ or \\lor \\vee \\mid \u{f0da}"),
    (
        Symbol::Connective(Connective::Implies),
        "==> → ⇒ ⟶ ⟹ ⊃ -> => --> ® implies \\to \\rightarrow \\Rightarrow \\longrightarrow \\Longrightarrow \\implies \\supset \
         \u{f0de} \u{f0ae} \u{f0c9} \u{f0e0}",
    ),
    (
        Symbol::Connective(Connective::Iff),
        "<=> ↔ ⇔ ⟷ ⟺ ≡ <-> <--> <==> « iff \\leftrightarrow \\Leftrightarrow \\longleftrightarrow \\Longleftrightarrow \\iff \\equiv \
         \u{f0db} \u{f0ab} \u{f0ba}",
    ),
    (Symbol::Connective(Connective::Xor), "xor ⊕ ⊻ \\oplus \\veebar \u{f0c5}"),
    (Symbol::Connective(Connective::Nand), "nand ↑ ⊼ \\uparrow \u{f0ad}"),
    (Symbol::Connective(Connective::Nor), "nor ↓ ⊽ \\downarrow \u{f0af}"),
    (Symbol::Constant(true), "true ⊤ \\top"),
    (Symbol::Constant(false), "false ⊥ ⟂ \\bot \\perp \u{f05e}"),
    (Symbol::Quantifier(Quantifier::Forall), "forall ∀ \\forall \u{f022}"),
    (Symbol::Quantifier(Quantifier::Exists), "exists ∃ \\exists \u{f024}"),
    (Symbol::ExistsUnique, "∃!"),
    (Symbol::Relation(Relation::Equal), "= == \u{f03d}"),
    (Symbol::Relation(Relation::Unequal), "!= ≠ =\u{338} \\neq \\ne \u{f0b9}"),
    (Symbol::Relation(Relation::Less), "< \\lt \u{f03c}"),
    (Symbol::Relation(Relation::AtMost), "<= ≤ ⩽ \\le \\leq \\leqslant \u{f0a3}"),
    (Symbol::Relation(Relation::Greater), "> \\gt \u{f03e}"),
    (Symbol::Relation(Relation::AtLeast), ">= ≥ ⩾ \\ge \\geq \\geqslant \u{f0b3}"),
    (Symbol::Operator(Operator::Plus), "+"),
    (Symbol::Operator(Operator::Minus), "-"),
    (Symbol::Operator(Operator::Times), "* × \\times"),
    (Symbol::Turnstile, "|- |= ⊢ ⊨ ⊧ ∴ \\vdash \\vDash \\models \\therefore \u{f05c}"),
    (Symbol::EmptyClause, "□ ◻ ☐ \\Box \\square"),
];

impl Notation {
    pub fn spell(self, symbol: Symbol) -> &'static str {
        let [unicode, ascii, classic, digital] = match symbol {
            Symbol::Not => ["¬", "~", "~", "'"],
            Symbol::Junction(Junction::And) => ["∧", "/\\", "•", "·"],
            Symbol::Junction(Junction::Or) => ["∨", "\\/", "∨", "+"],
            Symbol::Connective(Connective::Implies) => ["→", "==>", "⊃", "→"],
            Symbol::Connective(Connective::Iff) => ["↔", "<=>", "≡", "↔"],
            Symbol::Connective(Connective::Xor) => ["⊕", "xor", "⊕", "⊕"],
            Symbol::Connective(Connective::Nand) => ["↑", "nand", "↑", "↑"],
            Symbol::Connective(Connective::Nor) => ["↓", "nor", "↓", "↓"],
            Symbol::Constant(true) => ["⊤", "true", "⊤", "1"],
            Symbol::Constant(false) => ["⊥", "false", "⊥", "0"],
            Symbol::Quantifier(Quantifier::Forall) => ["∀", "forall", "∀", "∀"],
            Symbol::Quantifier(Quantifier::Exists) => ["∃", "exists", "∃", "∃"],
            Symbol::ExistsUnique => ["∃!", "exists!", "∃!", "∃!"],
            Symbol::Relation(Relation::Equal) => ["="; 4],
            Symbol::Relation(Relation::Unequal) => ["≠", "!=", "≠", "≠"],
            Symbol::Relation(Relation::Less) => ["<"; 4],
            Symbol::Relation(Relation::AtMost) => ["≤", "<=", "≤", "≤"],
            Symbol::Relation(Relation::Greater) => [">"; 4],
            Symbol::Relation(Relation::AtLeast) => ["≥", ">=", "≥", "≥"],
            Symbol::Relation(Relation::Divides) => ["divides"; 4],
            Symbol::Operator(Operator::Plus) => ["+"; 4],
            Symbol::Operator(Operator::Minus) => ["−", "-", "−", "−"],
            Symbol::Operator(Operator::Times) => ["*"; 4],
            Symbol::Turnstile => ["∴", "|-", "∴", "∴"],
            Symbol::EmptyClause => ["□", "{}", "□", "□"],
        };
        match self {
            Notation::Unicode => unicode,
            Notation::Ascii => ascii,
            Notation::Classic => classic,
            Notation::Digital => digital,
        }
    }
}

impl Symbol {
    /// How tightly a connective between two formulas binds; higher is tighter.
    pub fn binding(self) -> Option<u8> {
        match self {
            Symbol::Junction(Junction::And) | Symbol::Connective(Connective::Nand) => Some(4),
            Symbol::Junction(Junction::Or) | Symbol::Connective(Connective::Xor | Connective::Nor) => Some(3),
            Symbol::Connective(Connective::Implies) => Some(2),
            Symbol::Connective(Connective::Iff) => Some(1),
            _ => None,
        }
    }

    /// The symbol that a word such as `and` or `XOR` stands for.
    pub fn from_word(word: &str) -> Option<Symbol> {
        static WORDS: std::sync::LazyLock<Vec<(&str, Symbol)>> = std::sync::LazyLock::new(|| {
            spellings()
                .filter(|(spelling, _)| spelling.bytes().all(|byte| byte.is_ascii_lowercase()))
                .collect()
        });
        WORDS.iter().find(|(known, _)| known.eq_ignore_ascii_case(word)).map(|&(_, symbol)| symbol)
    }
}

pub fn spellings() -> impl Iterator<Item = (&'static str, Symbol)> {
    SPELLINGS.iter().flat_map(|&(symbol, all)| all.split(' ').map(move |spelling| (spelling, symbol)))
}
