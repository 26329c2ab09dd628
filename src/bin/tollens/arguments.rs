//! The command line's arguments and help.

use std::path::{Path, PathBuf};

/// Answers questions of logic, and shows every step.
#[derive(clap::Parser)]
#[command(name = "tollens", version, after_help = tools_help(), arg_required_else_help = true)]
pub struct Arguments {
    /// One of the tools listed below
    #[arg(required_unless_present = "completions", default_value = "", hide_default_value = true)]
    pub tool: String,

    /// A file of formulas, DIMACS, TPTP, SMT-LIB or PNML, or in the tool's own language [default: standard input]
    #[arg(value_hint = clap::ValueHint::FilePath)]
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

    /// Print the script that completes these arguments in a shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    pub completions: Option<clap_complete::Shell>,
}

const FORMATS: [&str; 10] =
    ["latex", "markdown", "text", "csv", "dimacs", "drat", "lrat", "tptp", "smtlib", "pnml"];

/// The script offers lists of values. Reading the arguments does without them, so that the engine names what is wrong.
pub fn completions(shell: clap_complete::Shell) -> String {
    let tools = tollens::tools().iter().chain(tollens::text_writers()).map(tollens::Tool::name);
    let usages = tollens::tools().iter().flat_map(tollens::Tool::usage);
    let options = usages
        .chain(["steps=N", "seconds=N", "lang=en|es", "chain=nested|derivation"].map(String::from))
        .flat_map(|usage| {
            let (key, values) = usage.split_once('=').unwrap_or_default();
            Vec::from_iter(
                values.split('|').map(|value| format!("{key}={}", value.trim_matches(char::is_uppercase))),
            )
        });
    let mut command = <Arguments as clap::CommandFactory>::command()
        .mut_arg("tool", |argument| argument.default_value(None).value_parser(Vec::from_iter(tools)))
        .mut_arg("options", |argument| {
            argument.value_parser(Vec::from_iter(std::collections::BTreeSet::from_iter(options)))
        })
        .mut_arg("exports", |argument| argument.value_parser(FORMATS));
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "tollens", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

impl Arguments {
    pub fn path(&self) -> Option<&Path> {
        self.file.as_deref().filter(|&path| path != Path::new("-"))
    }

    pub fn generates(&self) -> bool {
        tollens::text_writers().any(|tool| tool.name() == self.tool)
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
  chain=nested|derivation                 How A ≡ B ≡ C is read
  lang=en|es  The language of the answer

Examples:
  tollens table -e 'p -> q, ~q |- ~p'
  tollens generate -o family=queens -o size=3 | tollens core

The exit status is 0 with an answer, even `unknown`, and 2 on bad input."
}
