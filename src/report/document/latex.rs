//! A whole LaTeX document. It is pure ASCII, and needs only packages that every installation has.
//! A character is written only if it is known to be harmless; any other becomes its code point.

use unicode_normalization::char::compose;

use super::{Block, Layout, Step, TreeLine, typeset};

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath,amssymb,longtable}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6ex}
\newcommand{\step}[2]{\par\hangindent=2.5em\makebox[2.5em][l]{#1}#2\par}
\newcommand{\by}[1]{\hspace*{1em}\hfill{\small #1}}
\begin{document}
\raggedright
";

/// Each sign with its command in a formula, and longer ones first.
const SIGNS: &str = r"<=> \leftrightarrow ==> \to /\ \land \/ \lor <= \le >= \ge != \ne |- \vdash
    ¬ \neg ∧ \land ∨ \lor → \to ← \gets ↔ \leftrightarrow ⊕ \oplus ↑ \uparrow ↓ \downarrow ⊤ \top ⊥ \bot
    ∀ \forall ∃ \exists ≠ \ne ≤ \le ≥ \ge ∴ \therefore □ \Box ⊃ \supset ≡ \equiv • \mathbin{\bullet}
    · \cdot ~ \mathord{\sim} − - ↦ \mapsto ⟹ \Longrightarrow ⇔ \Leftrightarrow ⊢ \vdash ∅ \emptyset ✓ \checkmark × \times
    ○ \circ ● \bullet ⋮ \vdots ℕ \mathbb{N} ℤ \mathbb{Z} ℚ \mathbb{Q} ℝ \mathbb{R}
    … \ldots < < > > | | \ \backslash ^ \wedge { \{ } \}
    α \alpha β \beta γ \gamma δ \delta ε \varepsilon ζ \zeta η \eta θ \theta ι \iota κ \kappa λ \lambda
    μ \mu ν \nu ξ \xi π \pi ρ \rho σ \sigma τ \tau υ \upsilon φ \varphi ϕ \phi χ \chi ψ \psi ω \omega
    Γ \Gamma Δ \Delta Θ \Theta Λ \Lambda Ξ \Xi Π \Pi Σ \Sigma Φ \Phi Ψ \Psi Ω \Omega";

/// With `is_code`, logic is set in typewriter type, to the letter.
pub(super) fn write(blocks: &[Block], is_code: bool) -> String {
    let words = Vec::from_iter(SIGNS.split_whitespace());
    let writer = Writer { signs: words.chunks(2).map(|pair| (pair[0], pair[1])).collect(), is_code };
    let written = blocks.iter().map(|block| match block {
        Block::Paragraph(text) | Block::Aside(text) => writer.text(text) + "\n",
        Block::Heading(text) => format!("\n\\subsection*{{{}}}", writer.text(text)),
        Block::Display(text) => format!("\\begin{{quote}}{{}}{}\\end{{quote}}", writer.text(text)),
        Block::Table(layout, rows) => writer.table(*layout, rows),
        Block::Tree(lines) => {
            let write = |line: &TreeLine| {
                let mark = if line.branches.ends_with("─ ") { r"\llap{$\hookrightarrow$ }" } else { "" };
                format!("\\hspace*{{{}em}}{mark}{}\\par", 2 * line.depth.min(16), writer.text(&line.text))
            };
            Vec::from_iter(lines.iter().map(write)).join("\n")
        }
        Block::Step(step) => writer.step(step),
    });
    format!("{PREAMBLE}\n{}\n\\end{{document}}\n", Vec::from_iter(written).join("\n"))
}

struct Writer {
    signs: Vec<(&'static str, &'static str)>,
    is_code: bool,
}

impl Writer {
    fn sign(&self, rest: &str) -> Option<(usize, &'static str)> {
        self.signs
            .iter()
            .find(|(sign, _)| rest.starts_with(sign))
            .map(|&(sign, command)| (sign.len(), command))
    }

    fn text(&self, text: &str) -> String {
        typeset(text, |words| self.words(words), |logic| format!("\\({}\\)", self.logic(logic).trim_end()))
    }

    fn words(&self, words: &str) -> String {
        let write = |c: char| match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
            '"' | '”' => "''".into(),
            '“' => "``".into(),
            '’' => "'".into(),
            '–' => "--".into(),
            '—' => "---".into(),
            '¿' => "?`".into(),
            'ß' => "\\ss{}".into(),
            // After a line's end, these would be taken for its options.
            '[' | ']' | '*' => format!("{{{c}}}"),
            _ if c.is_whitespace() => " ".into(),
            _ => match self.sign(c.encode_utf8(&mut [0; 4])) {
                Some((_, command)) => format!("\\({command}\\)"),
                None if c.is_ascii_graphic() => c.into(),
                None => accented(c).unwrap_or_else(|| format!("{{[U+{:04X}]}}", u32::from(c))),
            },
        };
        words.chars().map(write).collect()
    }

    fn logic(&self, mut rest: &str) -> String {
        if self.is_code {
            let word = |word| format!("\\texttt{{{}}}\\allowbreak ", self.words(word));
            return rest.split_inclusive([' ', ',']).map(word).collect();
        }
        let mut written = String::new();
        let mut follows_name = false;
        while let Some(first) = rest.chars().next() {
            let is_letter = |c: char| {
                c.is_alphanumeric() && (c.is_ascii() || self.sign(c.encode_utf8(&mut [0; 4])).is_none())
            };
            let run = |text: &str| text.find(|c| !is_letter(c)).unwrap_or(text.len());
            let (length, part) = match (self.sign(rest), first) {
                (Some((length, command)), _) => (length, format!("{command} ")),
                (_, '0'..='9' | '(' | ')' | '[' | ']' | '+' | '-' | '*' | '=' | '.' | '/') => {
                    (1, first.into())
                }
                (_, ',') => (1, ",\\allowbreak ".into()),
                (_, '\'') if written.ends_with(|c: char| c.is_alphanumeric() || c == ')' || c == '\'') => {
                    (1, "'".into())
                }
                (_, '\'') => (1, "{}'".into()),
                // A space between two operands has to be asked for.
                (_, ' ')
                    if !written.ends_with([' ', '+', '-', '*', '='])
                        && rest[1..].starts_with(|c: char| is_letter(c) || "(¬~∀∃".contains(c)) =>
                {
                    (1, "\\,".into())
                }
                (_, ' ') => (1, " ".into()),
                (_, '_')
                    if run(&rest[1..]) > 0
                        && !rest[1 + run(&rest[1..])..].starts_with('_')
                        && follows_name =>
                {
                    let index = &rest[1..1 + run(&rest[1..])];
                    (1 + index.len(), format!("_{{{}}}", self.name(index)))
                }
                _ if is_letter(first) => (run(rest), self.name(&rest[..run(rest)])),
                _ => (first.len_utf8(), format!("\\text{{{}}}", self.words(&rest[..first.len_utf8()]))),
            };
            written += &part;
            rest = &rest[length..];
            follows_name = first.is_alphanumeric();
        }
        written.replace("  ", " ")
    }

    fn name(&self, name: &str) -> String {
        if !name.is_ascii() {
            format!("\\textit{{{}}}", self.words(name))
        } else if name.len() == 1 || name.bytes().all(|byte| byte.is_ascii_digit()) {
            name.into()
        } else {
            format!("\\mathit{{{name}}}")
        }
    }

    fn table(&self, layout: Layout, rows: &[Vec<String>]) -> String {
        let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
        let widths = Vec::from_iter((0..columns).map(|at| {
            rows.iter()
                .filter_map(|row| row.get(at))
                .map(|cell| cell.chars().count())
                .max()
                .unwrap_or(0)
                .min(70)
        }));
        let total = widths.iter().sum::<usize>().max(1);
        // Long cells wrap, and share the width of the page.
        let column = |&width: &usize| match layout {
            Layout::List if total > 80 && width > 12 => {
                // In hundredths: formatting a float would add its tables to the page's download.
                format!("p{{0.{:02}\\linewidth}}", (88 * width + total / 2) / total)
            }
            Layout::List => "l".into(),
            _ => "c".into(),
        };
        let line = |(index, row): (usize, &Vec<String>)| {
            let rule = if index == 0 && layout != Layout::List { " \\hline\\endhead" } else { "" };
            format!("{} \\\\{rule}\n", Vec::from_iter(row.iter().map(|cell| self.text(cell))).join(" & "))
        };
        let alignment: String = widths.iter().map(column).collect();
        let body: String = rows.iter().enumerate().map(line).collect();
        format!("\\begin{{longtable}}[l]{{{alignment}}}\n{body}\\end{{longtable}}")
    }

    fn step(&self, Step { number, depth, title, note, rewrite, lines }: &Step) -> String {
        let Some(rewrite) = rewrite else {
            let rest = note
                .iter()
                .chain(lines)
                .map(|line| format!("\n  \\newline {}", self.text(line).replace("  ", "\\quad ")));
            let indent = "\\quad ".repeat(*depth.min(&12));
            return format!(
                "\\step{{{number}.}}{{{indent}{}{}}}",
                self.text(title),
                rest.collect::<String>()
            );
        };
        let start = if rewrite.continues {
            String::new()
        } else {
            format!("\\step{{}}{{{}}}\n", self.text(&rewrite.side(0)))
        };
        format!("{start}\\step{{{number}.}}{{{}\\by{{{}}}}}", self.text(&rewrite.side(1)), self.text(title))
    }
}

fn accented(c: char) -> Option<String> {
    let accents = "\u{300}\u{301}\u{302}\u{303}\u{308}\u{30c}\u{327}".chars().zip("`'^~\"vc".chars());
    let mut pairs =
        accents.flat_map(|accent| ('a'..='z').chain('A'..='Z').map(move |letter| (letter, accent)));
    let (letter, (_, command)) = pairs.find(|&(letter, (mark, _))| compose(letter, mark) == Some(c))?;
    Some(format!("\\{command}{{{letter}}}"))
}
