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
    Defined(Defined),
    NotExists,
    /// `∈` if true, and `∉` if false.
    Member(bool),
}

/// Connectives that the parser replaces by their definitions, so that no engine needs to know them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Defined {
    /// `p ← q` is `q → p`.
    Converse,
    NotImplies,
    NotIff,
    Xnor,
    Unless,
}

/// Each symbol with its spellings, separated by spaces. Words are read in any case; those that
/// start with a backslash are LaTeX. The `\u{f0..}` codes are what Word's Symbol font leaves.
pub const SPELLINGS: &[(Symbol, &str)] = &[
    (Symbol::Not, "~ ¬ ! ∼ ˜ ⌐ ﹁ ⇁ ⁓ ∽ ┐ not \\neg \\lnot \\sim \\enot \\thicksim &not; \u{f0d8} \u{f07e}"),
    (
        Symbol::Junction(Junction::And),
        "/\\ ∧ ⋀ & && ^ · • ⋅ ∙ ˄ ⋏ ⌃ ・ ⦁ ● and \\land \\wedge \\& \\cdot \\bullet \\eand \\and &and; &amp; \
         &amp;&amp; \u{f0d9} \u{f0d7} \u{f0b7}",
    ),
    (Symbol::Junction(Junction::Or), "\\/ ∨ ⋁ | || ∣ ˅ ⋎ ⌄ ∥ or \\lor \\vee \\mid \\eor \\or &or; \u{f0da}"),
    (
        Symbol::Connective(Connective::Implies),
        "==> → ⇒ ⟶ ⟹ ⊃ -> => --> ===> ---> -→ --→ =⇒ >> ® ➔ ➝ ➞ ➜ ⭢ ⇾ ⇨ ⊐ 🡪 🡒 implies \\to \\rightarrow \\Rightarrow \
         \\longrightarrow \\Longrightarrow \\implies \\supset \\eif \\lif \\rarr &rarr; &rArr; -&gt; =&gt; \
         \u{f0de} \u{f0ae} \u{f0c9} \u{f0e0}",
    ),
    (
        Symbol::Connective(Connective::Iff),
        "<=> ↔ ⇔ ⟷ ⟺ ≡ ≣ <-> <--> <==> « ←→ ⇐⇒ ⇄ ⇆ ⬌ ⭤ ⊣⊢ ⟛ ⟚ -||- =||= iff \\leftrightarrow \\Leftrightarrow \
         \\longleftrightarrow \\Longleftrightarrow \\iff \\equiv \\eiff \\liff \\harr &harr; &hArr; &equiv; \
         &lt;-&gt; &lt;=&gt; \u{f0db} \u{f0ab} \u{f0ba}",
    ),
    (Symbol::Connective(Connective::Xor), "xor ⊕ ⊻ ⨁ \\oplus \\veebar \\bigoplus \u{f0c5}"),
    (Symbol::Connective(Connective::Nand), "nand ↑ ⊼ \\uparrow \\barwedge \u{f0ad}"),
    (Symbol::Connective(Connective::Nor), "nor ↓ ⊽ \\downarrow \u{f0af}"),
    (
        Symbol::Defined(Defined::Converse),
        "← ⇐ ⟵ ⟸ ⇐= <== \\leftarrow \\Leftarrow \\longleftarrow \\Longleftarrow \\gets \\impliedby",
    ),
    (Symbol::Defined(Defined::NotImplies), "↛ ⇏ ⊅ -/-> =/=> \\nrightarrow \\nRightarrow"),
    (Symbol::Defined(Defined::NotIff), "≢ ↮ ⇎ <~> \\nleftrightarrow \\nLeftrightarrow \\nequiv"),
    (Symbol::Defined(Defined::Xnor), "⊙ ⨀ \\odot"),
    (Symbol::Constant(true), "true ⊤ ⟙ \\top \\ltrue"),
    (Symbol::Constant(false), "false ⊥ ⟂ ⟘ ┴ _|_ \\bot \\perp \\lfalse \u{f05e}"),
    (Symbol::Quantifier(Quantifier::Forall), "forall ∀ \\forall &forall; \u{f022}"),
    (Symbol::Quantifier(Quantifier::Exists), "exists ∃ \\exists \\exist &exist; \u{f024}"),
    (Symbol::ExistsUnique, "∃!"),
    (Symbol::NotExists, "∄ \\nexists"),
    (Symbol::Member(true), "∈ ∊ \\in &isin; \u{f0ce}"),
    (Symbol::Member(false), "∉ \\notin \u{f0cf}"),
    (Symbol::Relation(Relation::Equal), "= == ≐ ≟ \\doteq \u{f03d}"),
    (Symbol::Relation(Relation::Unequal), "!= ≠ /= =/= <> \\neq \\ne \u{f0b9}"),
    (Symbol::Relation(Relation::Less), "< \\lt &lt; \u{f03c}"),
    (Symbol::Relation(Relation::AtMost), "<= ≤ ⩽ ≦ =< \\le \\leq \\leqslant \\leqq &le; &lt;= \u{f0a3}"),
    (Symbol::Relation(Relation::Greater), "> \\gt &gt; \u{f03e}"),
    (Symbol::Relation(Relation::AtLeast), ">= ≥ ⩾ ≧ \\ge \\geq \\geqslant \\geqq &ge; &gt;= \u{f0b3}"),
    (Symbol::Operator(Operator::Plus), "+"),
    (Symbol::Operator(Operator::Minus), "-"),
    (Symbol::Operator(Operator::Times), "* × ∗ \\times \\ast"),
    (
        Symbol::Turnstile,
        "|- |= ⊢ ⊨ ⊧ ∴ ⊦ ├ ┣ ╞ ╠ ⊩ ⊬ ⊭ |== .: :. \\vdash \\vDash \\models \\therefore \\Vdash \\nvdash \\nvDash \
         \\entails \\proves \u{f05c}",
    ),
    (Symbol::EmptyClause, "□ ◻ ☐ ∅ \\emptyset \\varnothing \\Box \\square"),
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
            // These are read, but no formula has them.
            Symbol::Defined(Defined::Converse) => ["←"; 4],
            Symbol::Defined(Defined::NotImplies) => ["↛"; 4],
            Symbol::Defined(Defined::NotIff) => ["≢"; 4],
            Symbol::Defined(Defined::Xnor) => ["⊙"; 4],
            Symbol::Defined(Defined::Unless) => ["unless"; 4],
            Symbol::NotExists => ["∄"; 4],
            Symbol::Member(true) => ["∈"; 4],
            Symbol::Member(false) => ["∉"; 4],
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
    pub fn precedence(self) -> Option<u8> {
        match self {
            Symbol::Junction(Junction::And) | Symbol::Connective(Connective::Nand) => Some(4),
            Symbol::Junction(Junction::Or) | Symbol::Connective(Connective::Xor | Connective::Nor) => Some(3),
            Symbol::Defined(Defined::Xnor) => Some(3),
            Symbol::Connective(Connective::Implies) => Some(2),
            Symbol::Defined(Defined::Converse | Defined::NotImplies | Defined::Unless) => Some(2),
            Symbol::Connective(Connective::Iff) | Symbol::Defined(Defined::NotIff) => Some(1),
            _ => None,
        }
    }

    pub fn is_quantifier(self) -> bool {
        matches!(self, Symbol::Quantifier(_) | Symbol::ExistsUnique | Symbol::NotExists)
    }

    /// What the symbol means with a stroke through it. `⊬` asks the same question as `⊢`.
    pub fn struck_out(self) -> Option<Symbol> {
        match self {
            Symbol::Connective(Connective::Implies) => Some(Symbol::Defined(Defined::NotImplies)),
            Symbol::Connective(Connective::Iff) => Some(Symbol::Defined(Defined::NotIff)),
            Symbol::Quantifier(Quantifier::Exists) => Some(Symbol::NotExists),
            Symbol::Relation(Relation::Equal) => Some(Symbol::Relation(Relation::Unequal)),
            Symbol::Member(true) => Some(Symbol::Member(false)),
            Symbol::Turnstile => Some(Symbol::Turnstile),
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
