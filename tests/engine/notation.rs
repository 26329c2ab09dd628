//! What people type, how it is read, and what they are told when it cannot be.

use serde_json::Value;

use crate::testing::{ask, list, number, string};

fn reading(text: &str, options: &str) -> String {
    let report = ask("simplify", text, options);
    assert_eq!(report["verdict"], "done", "{text}: {}", report["diagnostics"]);
    list(&report["reading"]).iter().map(string).collect::<Vec<_>>().join("; ")
}

#[track_caller]
fn all_read_as(expected: &str, texts: &[&str]) {
    texts.iter().for_each(|text| assert_eq!(reading(text, ""), expected, "{text}"));
}

/// The text after the edits of one of its first diagnostic's fixes.
fn fixed(text: &str, report: &Value, fix: usize) -> String {
    let mut units: Vec<u16> = text.encode_utf16().collect();
    for edit in list(&report["diagnostics"][0]["fixes"][fix]["action"]["edits"]).iter().rev() {
        units.splice(number(&edit["from"])..number(&edit["to"]), string(&edit["insert"]).encode_utf16());
    }
    String::from_utf16(&units).unwrap()
}

#[test]
fn every_spelling_of_a_connective_is_read() {
    let spellings = [
        ("p /\\ q", "/\\ ∧ & && ^ · • and AND \\land \\wedge Ù \u{f0d9}"),
        ("p \\/ q", "\\/ ∨ | || or Or \\lor \\vee v V Ú \u{f0da}"),
        (
            "p ==> q",
            "==> → ⇒ ⊃ -> => --> –> —> −> implies \\to \\rightarrow \\Rightarrow \\implies \\supset Þ ® \u{f0de}",
        ),
        ("p <=> q", "<=> ↔ ↔\u{fe0f} ⇔ ≡ <-> iff \\leftrightarrow \\Leftrightarrow \\iff \\equiv Û"),
        ("p xor q", "xor ⊕ ⊻ \\oplus"),
        ("p nand q", "nand ↑"),
        ("p nor q", "nor ↓"),
        ("p; q", "|- |= ⊢ ⊨ ∴ \\vdash \\models \\therefore , ;"),
    ];
    for (expected, signs) in spellings {
        signs.split(' ').for_each(|sign| all_read_as(expected, &[&format!("p {sign} q")]));
    }
    "~ ¬ ! - ∼ − – not NOT \\neg \\lnot \\sim"
        .split(' ')
        .for_each(|sign| all_read_as("~p", &[&format!("{sign} p")]));
    all_read_as("true \\/ false", &["⊤ ∨ ⊥", "1 | 0", "\\top\\lor\\bot", "TRUE or False"]);
}

#[test]
fn connectives_bind_and_group_as_documented() {
    all_read_as("(((~a /\\ b) \\/ c) ==> d) <=> e", &["~a & b | c -> d <-> e"]);
    all_read_as("a ==> (b ==> c)", &["a -> b -> c"]);
    all_read_as("a <=> (b <=> c)", &["a <-> b <-> c"]);
    all_read_as("((a \\/ b) xor c) \\/ d", &["a | b xor c | d"]);
    all_read_as(
        "(a \\/ b) /\\ c",
        &["[a | b] & c", "{a | b} & c", "\\left( a \\lor b \\right) \\,\\land c", "$\\{a|b\\}$ & \\(c\\)"],
    );
    all_read_as("v \\/ v \\/ ~v", &["v v v v ~v", "v v\n v V -v"]);
    all_read_as("p \\/ ~q", &["(p|-q)"]);
}

#[test]
fn names_are_the_same_however_they_were_pasted() {
    all_read_as(
        "p_12",
        &["p_12", "p₁₂", "p_{12}", "𝑝₁₂", "\u{feff}p\u{200b}_12\u{a0}", "ｐ_12", "\\mathit{p}_{12}"],
    );
    all_read_as("año", &["año", "an\u{303}o"]);
    all_read_as("x''", &["x''", "x’′", "x″"]);
    all_read_as("φ /\\ h", &["\\varphi \\land ℎ", "𝜑 & 𝐡"]);
    all_read_as("Øl /\\ Último", &["Øl & Último"]);
    all_read_as("~~l /\\ notice", &["ØØl Ù notice"]);
}

#[test]
fn a_document_is_split_into_lines() {
    all_read_as(
        "p ==> q; p; q",
        &[
            "1. p -> q\n2) p\n(3) ∴ q",
            "Premise 1: p -> q % why\r\n\r\n# more\r\nP2: p // so\r\nC: |- q.",
            "p ->\n q\np\n-----\nq",
            "p\n -> q; p / ∴ q",
            "(p\n->\nq), p\n|-\nq",
            "{p -> q, p} |- q",
        ],
    );
    all_read_as(
        "p \\/ ~q; q; false",
        &["{{p, ~q}, {q}, {}}", "{p, ~q}\n{q}\n□", "S = {\n{p, ~q} {q},\n□}", "{p, ~q} {q} {}"],
    );
    assert_eq!(ask("table", "wet: p -> q", "")["lines"][0]["label"], "wet");
}

#[test]
fn quantifiers_are_read_in_each_textbook_style() {
    all_read_as(
        "forall x. (P(x) ==> Q(x))",
        &[
            "forall x. P(x) ==> Q(x)",
            "∀x (P(x) → Q(x))",
            "(∀x)(Px ⊃ Qx)",
            "(x)(Px ⊃ Qx)",
            "\\forall x: P(x) \\to Q(x)",
            "∀x[Px → Qx].",
        ],
    );
    all_read_as("(forall x. P(x)) ==> q", &["∀x P(x) → q", "∀xP(x) → q", "∀xPx → q", "(∀x Px) → q"]);
    all_read_as(
        "forall x. forall y. R(x, y)",
        &["forall x y. R(x, y)", "∀x,y R(x,y)", "∀x y Rxy", "∀x∀yRxy", "(x)(y)Rxy", "(∀x, y) R (x, y)"],
    );
    all_read_as("(exists v. P(v)) \\/ (exists v. Q(v))", &["∃v P(v) v ∃v Q(v)"]);
    all_read_as("exists x. (P(x) /\\ (forall y_1. (P(y_1) ==> y_1 = x)))", &["∃!x P(x)", "exists! x. P(x)"]);
    all_read_as("Fa /\\ (forall x. G(x))", &["Fa & ∀x G(x)"]);
    all_read_as("Fa", &["Fa"]);
}

#[test]
fn arithmetic_is_told_from_logic() {
    all_read_as("-x < 2 * y + 1", &["-x < 2y + 1", "(−x) < (2*y) + 1"]);
    all_read_as("~(x = y) /\\ ~P(x)", &["-(x = y) & -P(x)", "~x = y & -P(x)"]);
    all_read_as("(x + 1) * 2 != 0.5", &["(x + 1) * 2 ≠ 0.5"]);
    all_read_as("a < x /\\ x <= 1/2", &["a < x \\le 1/2"]);
    all_read_as("divides(3, x + 1)", &["3 | x + 1", "divides(3, x+1)"]);
}

#[test]
fn digital_and_strict_notation_are_options() {
    assert_eq!(
        reading("A'B + (C1 + D)'E xor 1", "notation=digital"),
        "((~A /\\ B) \\/ (~(C1 \\/ D) /\\ E)) xor true"
    );
    assert_eq!(reading("¬p ∨ q", "notation=strict"), "~p \\/ q");
    assert_eq!(reading("~p • q", "notation=strict display=classic"), "~p /\\ q");
    let report = ask("table", "¬p v q", "notation=strict");
    assert_eq!((string(&report["verdict"]), &*fixed("¬p v q", &report, 0)), ("error", "¬p ∨ q"));
}

#[test]
fn a_notice_offers_the_other_reading() {
    for (text, other) in [
        ("𝑝 & q | r", "𝑝 & (q | r)"),
        ("p | q & r", "(p | q) & r"),
        ("p -> q -> r", "(p -> q) -> r"),
        ("p -> q <-> r", "p -> (q <-> r)"),
        ("T | ~T", "⊤ | ~⊤"),
        ("q & (∀x P(x) → Q(x))", "q & (∀x (P(x) → Q(x)))"),
        ("{p, q} |- p", "p, q |- p"),
        ("p|-q", "p | -q"),
    ] {
        let report = ask("nnf", text, "");
        assert_eq!((string(&report["verdict"]), &*fixed(text, &report, 0)), ("done", other));
    }
    for clear in ["p & q -> r", "(p & q) | r", "p | q | r", "(∀x P(x)) → Q(x)", "∀x P(x) ∨ ∀x Q(x)"]
    {
        assert_eq!(list(&ask("nnf", clear, "")["diagnostics"]).len(), 0, "{clear}");
    }
}

#[test]
fn an_error_points_at_its_place_and_says_what_to_do() {
    for (text, line, column, words) in [
        ("", 1, 1, "no formula"),
        ("% only a comment", 1, 1, "no formula"),
        ("q\n𝑝 & (p | q\nr", 2, 5, "never closed"),
        ("p & q)", 1, 6, "never opened"),
        ("(p & q]", 1, 7, "does not match"),
        ("p\r\n¬q ∧ ∧ r", 2, 6, "formula is missing"),
        ("p & ()", 1, 6, "formula is missing"),
        ("p ->\n", 1, 3, "needs a formula after it"),
        ("1. p &\n2. q", 1, 6, "needs a formula after it"),
        ("p q", 1, 3, "connective is missing"),
        ("p (q)", 1, 3, "connective is missing"),
        ("(p, q)", 1, 3, "inside brackets"),
        ("p @ q", 1, 3, "not a symbol"),
        ("p \\lnad q", 1, 3, "LaTeX"),
        ("p\0", 1, 2, "U+0000"),
        ("A + B", 1, 1, "is a term"),
        ("p & 7", 1, 5, "is a term"),
        ("p(q | r)", 1, 5, "among terms"),
        ("p |-", 1, 3, "conclusion is missing"),
        ("|- p, q", 1, 7, "one conclusion"),
        ("∀ & p", 1, 1, "needs a variable"),
        ("p & ∀x P(x)", 1, 5, "quantifier"),
        ("p cnf 2 1\n1 x2 0", 2, 3, "whole number"),
        ("p cnf 2", 1, 1, "header"),
    ] {
        let report = ask("table", text, "");
        let first = &report["diagnostics"][0];
        assert_eq!(
            (string(&report["verdict"]), number(&first["line"]), number(&first["column"])),
            ("error", line, column),
            "{text}"
        );
        assert!(string(&first["message"]).contains(words), "{text}: {}", first["message"]);
    }
}

#[test]
fn a_mistake_spoils_only_its_own_line() {
    let report = ask("table", "p & q | r\np q\nr\n& &", "");
    let severities: Vec<&str> =
        list(&report["diagnostics"]).iter().map(|it| string(&it["severity"])).collect();
    assert_eq!(severities, ["error", "error", "info"]);
    assert_eq!(report["reading"][0], "(p /\\ q) \\/ r");
}

#[test]
fn dimacs_is_read_as_it_is_found() {
    for text in ["c p cnf 9 9\np cnf 3 2\n1\n-2 0 2 0\n%\n0\n", "p  cnf 3 2\r\n1 -2 0\r\nc late\r\n2"] {
        let report = ask("dpll", text, "");
        assert_eq!(report["model"], serde_json::json!({ "1": true, "2": true, "3": false }));
        assert_eq!(list(&report["diagnostics"]).len(), 0);
    }
    let miscounted = ask("table", "p cnf 1 5\n1 2 0\n", "");
    assert_eq!((string(&miscounted["count"]), list(&miscounted["diagnostics"]).len()), ("3", 2));
}
