//! Reports as LaTeX, Markdown and CSV, and in Spanish. That the LaTeX compiles is tested with the examples.

use std::time::Duration;

use tollens::Job;

use crate::testing::{ask, request, string};

fn export(tool: &str, text: &str, options: &str, format: &str) -> String {
    let mut job = Job::new(request(tool, text, options));
    job.advance(Duration::MAX);
    job.export(format).unwrap()
}

#[test]
fn a_derivation_and_a_table_read_well() {
    for format in ["latex", "markdown"] {
        let both = export("nnf", "~(rain -> p_1)", "", format) + &export("table", "p -> q |- q", "", format);
        insta::assert_snapshot!(format, both);
    }
}

#[test]
fn csv_has_every_row_and_no_cell_that_a_spreadsheet_would_run() {
    let csv = export("table", "a & b & c & d & e & f & g", "subformulas=false", "csv");
    assert_eq!((csv.lines().count(), csv.lines().filter(|row| row.ends_with('T')).count()), (129, 1));
    let csv = export("table", "-x < y & R(a, b)", "display=ascii", "csv");
    assert!(csv.starts_with("\"R(a, b)\",'-x < y,") || csv.starts_with("'-x < y,\"R(a, b)\","), "{csv}");
}

#[test]
fn a_label_stays_text() {
    let text = r"fof('\\input{x} <b>$&# [a](b) |', axiom, p).";
    let (latex, markdown) = (export("nnf", text, "", "latex"), export("nnf", text, "", "markdown"));
    assert!(latex.is_ascii() && !latex.contains("\\input") && latex.contains(r"\$\&\#"), "{latex}");
    assert!(markdown.contains(r"\<b\>\$\&\# \[a\](b) \|"), "{markdown}");
}

#[test]
fn each_job_keeps_to_its_own_language() {
    let [mut spanish, mut english] =
        ["lang=es", ""].map(|options| Job::new(request("table", "p & q |- r", options)));
    let stopped = spanish.report();
    while !(spanish.advance(Duration::ZERO) & english.advance(Duration::ZERO)) {}
    assert!(stopped.to_string().starts_with("Sin respuesta"));
    assert!(spanish.report().to_string().contains("con p verdadero, q verdadero y r falso"));
    assert!(
        spanish.export("csv").unwrap().contains("V,V,F") && english.export("csv").unwrap().contains("T,T,F")
    );
    assert!(string(&ask("cnf", "(p", "lang=es")["diagnostics"][0]["message"]).contains("paréntesis"));
}

#[test]
fn a_name_stays_text_in_latex_and_in_xml() {
    let name = r"\input|<b>&%$";
    let module = format!("fmod M is sort S . op {name} : -> S . endfm unify X:S =? {name} .");
    for (tool, text) in [("petri", format!("< -: \"{name}\">")), ("equations", module)] {
        let latex = export(tool, &text, "", "latex");
        assert!(latex.contains("input") && !latex.contains(r"\input") && !latex.contains("&%"), "{latex}");
    }
    assert!(export("petri", &format!("< -: \"{name}\">"), "", "pnml").contains("&lt;b&gt;&amp;"));
}
