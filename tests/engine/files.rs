//! A sample of every input format, in the forms in which people save files.

use serde_json::Value;
use tollens::Request;
use unicode_normalization::UnicodeNormalization;

const SAMPLES: &[(&str, &str)] = &[
    ("dpll", "año -> ¬señal\naño\n|- ¬señal\n"),
    ("unify", "f(x, año) = f(señal, y)\n"),
    ("evaluate", "domain := {año, b}\nP := {año}\n\nexists x. P(x)\n"),
    ("cdcl", "c año\np cnf 2 2\n1 -2 0\n2 0\n"),
    ("prove", "% año\nfof(a, axiom, p('año') & p(señal)).\nfof(b, conjecture, ?[X]: p(X)).\n"),
    (
        "presburger",
        "; año\n(declare-const |año| Int)\n(declare-const señal Int)\n(assert (> |año| señal))\n(check-sat)\n",
    ),
    ("alloy", "-- año\nsig Año { señal: set Año }\nrun { some señal } for 2\n"),
    ("petri", "places año, q\n< -: año>\n<año -: q>\n<q -: >\n"),
    ("petri", "     t1 t2\naño   1 -1\nq     0  1\n"),
    (
        "petri",
        "<?xml version=\"1.0\"?>\n<pnml><net id=\"n\"><page id=\"g\">\n<place id=\"p\"><name><text>año</text></name></place>\n\
         <transition id=\"t\"/>\n<arc id=\"a\" source=\"t\" target=\"p\"/>\n</page></net></pnml>\n",
    ),
    ("equations", "fmod M is --- año\nsort Año .\nop señal : -> Año .\nendfm\nunify X:Año =? señal .\n"),
    ("sets", "% año\nAño in {señal}\nsubset(B, {Año})\n"),
];

/// All but the places in the text.
fn answer(tool: &str, bytes: Vec<u8>) -> Value {
    let report = serde_json::to_value(tollens::run(Request::from_bytes(tool, bytes))).unwrap();
    let instance = &report["commands"][0]["instance"]["graph"];
    let fields = ["verdict", "summary", "checked", "reading", "result", "model", "solutions"]
        .map(|it| report[it].clone());
    fields.into_iter().chain([instance.clone()]).collect()
}

#[test]
fn every_way_of_saving_a_file_gives_the_same_answer() {
    for &(tool, text) in SAMPLES {
        let clean = answer(tool, text.into());
        assert_eq!(clean[2], true, "{text}");
        let texts = [
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
            text.replace('\n', " \t\n"),
            text.replace('\n', "\n\n"),
            text.trim_end().into(),
            text.nfd().collect(),
            format!("\n\n{text}\n\n"),
            format!("\u{feff}{text}"),
        ];
        let wide = [text, &texts[7]].into_iter().flat_map(|it| {
            [u16::to_le_bytes, u16::to_be_bytes].map(|unit| it.encode_utf16().flat_map(unit).collect())
        });
        let legacy = text.chars().map(|it| it as u8).collect();
        for bytes in texts.iter().map(|it| it.as_bytes().to_vec()).chain(wide).chain([legacy]) {
            assert_eq!(answer(tool, bytes.clone()), clean, "{:?}", String::from_utf8_lossy(&bytes));
        }
    }
}
