//! The command line's arguments and help.

use std::path::{Path, PathBuf};

/// Answers questions of logic, and shows every step.
#[derive(clap::Parser)]
#[command(name = "tollens", version, after_help = tools_help(), arg_required_else_help = true)]
pub struct Arguments {
    /// One of the tools listed below
    pub tool: String,

    /// A file of formulas, DIMACS, TPTP or SMT-LIB [default: standard input]
    file: Option<PathBuf>,

    /// Take this text instead of a file
    #[arg(short, long, value_name = "TEXT", conflicts_with = "file", allow_hyphen_values = true)]
    pub expression: Option<String>,

    /// Set an option; may be repeated
    #[arg(short, long = "option", value_name = "KEY=VALUE", value_parser = key_and_value)]
    pub options: Vec<(String, String)>,

    /// Print the whole report as JSON
    #[arg(long)]
    pub json: bool,

    /// Print only `s` and `v` lines, and exit with 10 or 20, as in the SAT competition
    #[arg(long, conflicts_with = "json")]
    pub competition: bool,

    /// Print only the SZS status line, as the TPTP library's provers do
    #[arg(long, conflicts_with_all = ["json", "competition"])]
    pub szs: bool,

    /// Write the run as latex, markdown, text, csv, dimacs, drat, lrat, tptp, smtlib or pnml: to FILE, or else in place of the answer; may be repeated
    #[arg(long = "export", value_name = "FORMAT[=FILE]", value_parser = format_and_file)]
    pub exports: Vec<(String, Option<PathBuf>)>,
}

impl Arguments {
    pub fn path(&self) -> Option<&Path> {
        self.file.as_deref().filter(|&path| path != Path::new("-"))
    }

    pub fn generates(&self) -> bool {
        self.tool == "generate" || self.tool == "exercise"
    }

    /// The one format that is to be printed, if that is the problem, which is there before the answer is.
    pub fn only_export(&self) -> Option<&str> {
        let [(format, None)] = &self.exports[..] else { return None };
        ["dimacs", "tptp", "smtlib", "pnml"].into_iter().find(|problem| problem == format)
    }

    pub fn source_name(&self) -> String {
        self.path().map_or("input".into(), |path| path.display().to_string())
    }
}

fn key_and_value(option: &str) -> Result<(String, String), &'static str> {
    let (key, value) = option.split_once('=').ok_or("write it as KEY=VALUE, such as steps=0")?;
    Ok((key.into(), value.into()))
}

fn format_and_file(export: &str) -> Result<(String, Option<PathBuf>), String> {
    const FORMATS: [&str; 10] =
        ["latex", "markdown", "text", "csv", "dimacs", "drat", "lrat", "tptp", "smtlib", "pnml"];
    let (format, file) =
        export.split_once('=').map_or((export, None), |(format, file)| (format, Some(file.into())));
    match FORMATS.contains(&format) {
        true => Ok((format.into(), file)),
        false => Err(format!("the formats are {}", FORMATS.join(", "))),
    }
}

fn tools_help() -> String {
    let mut help = String::from("Tools, each with its own options (the first value is the default):\n");
    for tool in tollens::tools() {
        help += &format!("  {:12}{}\n", tool.name(), tool.description());
        for line in tool.usage().chunks(3) {
            help += &format!("                {}\n", line.join("  "));
        }
    }
    help + "  generate    Write a problem for these tools; it reads no text
                family=pigeonhole|random|colouring|queens|sudoku  size=N  seed=N  constraints=N
  exercise    Write a random exercise for a tool that takes `work`; it reads no text
                for=TOOL  level=1|2|3  seed=N

Options of every tool:
  steps=N     Record at most this many steps (1000)
  seconds=N   Give up after this long
  notation=auto|digital|strict            How the text is read
  display=unicode|ascii|classic|digital   How formulas are shown
  lang=en|es  The language of the answer

Examples:
  tollens table -e 'p -> q, ~q |- ~p'
  tollens generate -o family=queens -o size=3 | tollens core

The exit status is 0 with an answer, even `unknown`, and 2 on bad input."
}
