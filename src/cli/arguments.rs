//! The commands and their flags.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};

use super::listed_flags::{CERTIFICATES, CHECKERS, Checkers, Outputs};
use crate::backends::Format;
use crate::render::PictureFormat;
use crate::{Budgets, Method, Options, ParallelEdges, Stage, Traces};

const EXIT_CODES: &str = "\
Example:
  unravel export proof.cyc --lean out.lean

Exit codes:
  0    accepted, by every checker that was asked
  1    rejected: syntax, a wrong step, no progressing trace, a false goal, or a checker said no
  2    a wrong call, or a file that cannot be read or written
  3    no verdict: a limit was reached, `search` is stuck, the input is unsupported, or a checker
       is missing or gave no answer

An interrupted run cleans up and dies of the signal, so a shell shows 130 after Ctrl-C.
Checkers are found on PATH, or at UNRAVEL_LEAN, UNRAVEL_COQ and UNRAVEL_EPROVER.";

const SOLVE_HELP: &str = "\
Example:
  unravel solve script.smt2 --timeout 5 --certificates proofs

It exits with 0 whether the answers are `sat`, `unsat` or `unknown`, and with 1 after an `(error …)`.";

const INPUT: &str = "Input";
const CYCLES: &str = "Cycles";
const OUTPUT: &str = "Output";
const LIMITS: &str = "Limits";
const YOUR_PROJECT: &str = "Your project";

/// Checks and finds cyclic proofs, and turns them into induction proofs for Lean 4, Coq and E
#[derive(Parser)]
#[command(name = "unravel", version, after_help = EXIT_CODES, max_term_width = 100)]
pub(super) struct Call {
    #[command(subcommand)]
    pub(super) command: Command,
    #[command(flatten)]
    pub(super) shared: Shared,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Check steps and traces, with one verdict for each theorem
    #[command(after_help = "Example:\n  unravel check proof.cyc graph.json")]
    Check {
        /// Proofs or trace graphs; `-` is standard input
        #[arg(value_name = "FILE", required = true)]
        files: Vec<PathBuf>,
    },
    /// Print the file with each `search` replaced by the proof that it finds
    #[command(after_help = "Example:\n  unravel prove problem.smt2 -o proof.cyc")]
    Prove {
        /// A `.cyc` file with `by search`, or an SMT-LIB problem; `-` is standard input
        file: PathBuf,
        /// Where to write it
        #[arg(short, long, value_name = "OUT", default_value = "-", help_heading = OUTPUT)]
        output: PathBuf,
    },
    /// Answer an SMT-LIB script command by command, as Z3 and cvc5 do
    #[command(after_help = SOLVE_HELP)]
    Solve(Solve),
    /// Translate to induction and write certificates
    #[command(after_help = "Example:\n  unravel export proof.cyc --lean out.lean --coq out.v --verify")]
    Export(Export),
    /// Export to a temporary folder and run the real checkers: those named, else all three
    #[command(after_help = "Example:\n  unravel verify proof.cyc --coq --tptp")]
    Verify(Verify),
    /// Print one stage of the translation
    #[command(after_help = "Example:\n  unravel translate proof.cyc --to induction -o plain.cyc")]
    Translate {
        /// A proof or a trace graph; `-` is standard input
        file: PathBuf,
        /// `induction` has your own steps and no cycles, and `ha` only primitive ones; `cha` has no `ind`;
        /// `normal` is a tree and `sha` has stacks
        #[arg(long, value_name = "STAGE", value_parser = choice(&STAGES))]
        to: Stage,
        /// Where to write it
        #[arg(short, long, value_name = "OUT", default_value = "-", help_heading = OUTPUT)]
        output: PathBuf,
    },
    /// Say what falls on each cycle and which induction that becomes, plainly and in the paper's terms
    #[command(after_help = "Example:\n  unravel report proof.cyc --json")]
    Report {
        /// A proof or a trace graph; `-` is standard input
        file: PathBuf,
    },
    /// Draw the proof, even a rejected one: in the terminal, or in the formats named
    #[command(
        after_help = "Example:\n  unravel show proof.cyc\n  unravel show proof.cyc --html proof.html --latex proof.tex"
    )]
    Show(Show),
    /// Print a completion script
    #[command(after_help = "Example:\n  unravel completions bash > unravel.bash")]
    Completions {
        /// The shell that it is for
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    #[command(after_help = "Example:\n  unravel man > unravel.1")]
    Man,
    /// Answer one request of the Lean tactic
    #[command(hide = true)]
    Tactic,
}

#[derive(Args)]
pub(super) struct Solve {
    /// An SMT-LIB script; `-` is standard input
    #[arg(default_value = "-")]
    pub(super) file: PathBuf,
    /// Leave the `.cyc` proof and the Lean and Coq certificates of each `unsat` in this folder
    #[arg(long, value_name = "DIR", help_heading = OUTPUT)]
    pub(super) certificates: Option<PathBuf>,
}

#[derive(Args)]
pub(super) struct Export {
    /// A proof or a trace graph; `-` is standard input
    pub(super) file: PathBuf,
    #[command(flatten)]
    pub(super) certificates: Outputs<Format>,
    /// Write a Lean module for each source file into this folder, whose name is their prefix
    #[arg(long, value_name = "DIR", group = "certificate", help_heading = YOUR_PROJECT)]
    pub(super) lean_dir: Option<PathBuf>,
    /// The same for Coq
    #[arg(long, value_name = "DIR", group = "certificate", help_heading = YOUR_PROJECT)]
    pub(super) coq_dir: Option<PathBuf>,
    /// Write Lean for its module system, so that a file that starts with `module` can import it
    #[arg(long, help_heading = YOUR_PROJECT)]
    pub(super) module: bool,
    /// Have the Lean or Coq certificate import this module of yours
    #[arg(long = "import", value_name = "MODULE", help_heading = YOUR_PROJECT)]
    pub(super) imports: Vec<String>,
    /// Speak of your type, constructor, function or predicate THEIRS in place of defining NAME
    #[arg(long = "bind", value_name = "NAME=THEIRS", help_heading = YOUR_PROJECT)]
    pub(super) bindings: Vec<String>,
    /// Run the checkers first, and write nothing unless they accept
    #[arg(long, help_heading = CERTIFICATES)]
    pub(super) verify: bool,
    /// Write the hashes, the statements, the method and the checkers' verdicts as JSON
    #[arg(long, value_name = "OUT.json", help_heading = CERTIFICATES)]
    pub(super) manifest: Option<PathBuf>,
}

#[derive(Args)]
pub(super) struct Verify {
    /// Proofs or trace graphs; `-` is standard input
    #[arg(value_name = "FILE", required = true)]
    pub(super) files: Vec<PathBuf>,
    #[command(flatten)]
    pub(super) checkers: Checkers,
    /// Check an existing .lean, .v or .tstp file against the statements of FILE
    #[arg(long, value_name = "CERTIFICATE", help_heading = CHECKERS)]
    pub(super) certificate: Vec<PathBuf>,
}

#[derive(Args)]
pub(super) struct Show {
    /// A proof or a trace graph; `-` is standard input
    pub(super) file: PathBuf,
    #[command(flatten)]
    pub(super) pictures: Outputs<PictureFormat>,
    /// Draw this stage instead of the proof as written
    #[arg(long, value_parser = choice(&STAGES), help_heading = "Pictures")]
    pub(super) stage: Option<Stage>,
}

#[derive(Args)]
pub(super) struct Shared {
    /// Only this theorem, and what it depends on
    #[arg(long, global = true, help_heading = INPUT, value_name = "NAME")]
    pub(super) theorem: Option<String>,
    /// Read each FILE as the output of Cyclist's `fo_prove -p`, with these definitions
    #[arg(long, global = true, help_heading = INPUT, value_name = "DEFS")]
    pub(super) defs: Option<PathBuf>,
    /// With `--defs`: the sequent that the prover was asked for; a proof of another is rejected
    #[arg(long, global = true, help_heading = INPUT, value_name = "TEXT")]
    pub(super) sequent: Option<String>,
    /// What two edges of a trace graph mean if they have the same ends: one edge, or two ways to go
    #[arg(long, global = true, help_heading = INPUT, value_name = "MEANING", default_value = "merge", value_parser = choice(&PARALLEL_EDGES))]
    parallel_edges: ParallelEdges,
    /// The trace condition; `fixed` is the paper's
    #[arg(long, global = true, help_heading = CYCLES, default_value = "general", value_parser = choice(&TRACES))]
    traces: Traces,
    /// How cycles become inductions
    #[arg(long, global = true, help_heading = CYCLES, default_value = "direct", value_parser = choice(&METHODS))]
    method: Method,
    /// Translate classical proofs by way of HA, through the Gödel–Gentzen translation
    #[arg(long, global = true, help_heading = CYCLES, value_name = "ROUTE", value_parser = ["negative"])]
    via: Option<String>,
    /// Print the result as JSON
    #[arg(long, global = true, help_heading = OUTPUT)]
    pub(super) json: bool,
    /// The namespace of a Lean certificate
    #[arg(long, global = true, help_heading = OUTPUT, value_name = "NAME", default_value = "Unravel")]
    pub(super) namespace: String,
    /// The time limit of each run of a checker, of the `search` steps of a file together, and of each question of `solve`
    #[arg(long, global = true, help_heading = LIMITS, value_name = "SECONDS", default_value = "600", value_parser = seconds)]
    pub(super) timeout: Duration,
    /// How many files, searches and checkers run at once [default: the number of cores]
    #[arg(long, global = true, help_heading = LIMITS, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub(super) jobs: Option<u16>,
    /// The work that one `auto`, `arith` or `subst` step may take
    #[arg(long, global = true, help_heading = LIMITS, value_name = "N", default_value_t = Budgets::default().search)]
    search_budget: usize,
    /// The work that one `search` step may take
    #[arg(long, global = true, help_heading = LIMITS, value_name = "N", default_value_t = Budgets::default().prove)]
    prove_budget: usize,
    /// The work that checking general traces may take, and reducing them
    #[arg(long, global = true, help_heading = LIMITS, value_name = "N", default_value_t = Budgets::default().trace)]
    trace_budget: usize,
    /// The work that unfolding one theorem may take
    #[arg(long, global = true, help_heading = LIMITS, value_name = "N", default_value_t = Budgets::default().unfold)]
    unfold_budget: usize,
}

const METHODS: [(&str, Method); 2] =
    [(Method::Direct.name(), Method::Direct), (Method::Paper.name(), Method::Paper)];
pub(super) const PARALLEL_EDGES: [(&str, ParallelEdges); 2] =
    [("merge", ParallelEdges::Merge), ("apart", ParallelEdges::Apart)];
pub(super) const TRACES: [(&str, Traces); 2] = [("fixed", Traces::Fixed), ("general", Traces::General)];
const STAGES: [(&str, Stage); 5] = [
    ("induction", Stage::Induction),
    ("ha", Stage::Ha),
    ("cha", Stage::Cha),
    ("normal", Stage::Normal),
    ("sha", Stage::Sha),
];

fn choice<T: Copy + Send + Sync>(table: &'static [(&str, T)]) -> impl TypedValueParser<Value = T> {
    let value = move |word: String| {
        table.iter().find(|&&(name, _)| name == word).map(|&(_, value)| value).ok_or("no such choice")
    };
    PossibleValuesParser::new(table.iter().map(|&(name, _)| name)).try_map(value)
}

/// The word for a value.
pub(super) fn word<T: PartialEq>(table: &[(&'static str, T)], value: T) -> Option<&'static str> {
    table.iter().find(|(_, other)| *other == value).map(|&(name, _)| name)
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    const YEAR: f64 = 31_536_000.0;
    let seconds = text.parse::<f64>().ok().filter(|&seconds| seconds > 0.0);
    seconds
        .map(|seconds| Duration::from_secs_f64(seconds.min(YEAR)))
        .ok_or("expected a positive number of seconds")
}

impl Shared {
    pub(super) fn options(&self) -> Options {
        Options {
            traces: self.traces,
            method: self.method,
            via_negative: self.via.is_some(),
            theorem: self.theorem.clone(),
            parallel_edges: self.parallel_edges,
            search_timeout: Some(self.timeout),
            budgets: Budgets {
                search: self.search_budget,
                trace: self.trace_budget,
                unfold: self.unfold_budget,
                prove: self.prove_budget,
            },
        }
    }
}
