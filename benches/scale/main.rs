//! The benchmark. It prints the tables of `docs/performance.md`; words after `--` choose some of
//! its parts, and some of its families. `-- --print FAMILY STEPS` prints one proof, for a profiler.

#[allow(dead_code)]
#[path = "../../tests/suite/support/closure.rs"]
mod closure;
mod families;
mod measure;

use std::path::Path;

use itertools::Itertools;
use measure::{STAGES, best, timed};
use unravel::backends::{Backend, Coq, Lean, Lemmas, Tstp};
use unravel::kernel::Derivation;
use unravel::{Budgets, Error, Input, Method, Options, TraceGraph};

/// That of the program.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

struct Bench {
    folder: tempfile::TempDir,
    families: Vec<(&'static str, families::Family)>,
}

type Part = (&'static str, fn(&Bench));

const PARTS: [Part; 9] = [
    ("stages", Bench::stages),
    ("coq", Bench::coq),
    ("lean", Bench::lean),
    ("e", Bench::eprover),
    ("lemmas", Bench::lemma_sizes),
    ("width", Bench::width),
    ("methods", Bench::methods),
    ("library", Bench::library),
    ("cyclist", Bench::cyclist),
];

fn main() {
    let words = std::env::args().skip(1).filter(|word| word != "--bench").collect_vec();
    if let [flag, file] = &words[..]
        && flag == "--stages"
    {
        return measure::print_stages(file);
    }
    if let [flag, name, steps] = &words[..]
        && flag == "--print"
    {
        let family = families::FAMILIES.iter().find(|family| family.0 == name).expect("no such family").1;
        return print!("{}", family(steps.parse().unwrap()));
    }
    fn chosen<T: Copy>(all: &[(&'static str, T)], words: &[String]) -> Vec<(&'static str, T)> {
        let named =
            all.iter().copied().filter(|entry| words.iter().any(|word| word == entry.0)).collect_vec();
        if named.is_empty() { all.to_vec() } else { named }
    }
    let bench = Bench { folder: tempfile::tempdir().unwrap(), families: chosen(&families::FAMILIES, &words) };
    for (name, part) in chosen(&PARTS, &words) {
        println!("\n## {name}\n");
        part(&bench);
    }
}

fn heading(columns: &str) {
    println!("| {columns} |\n|{}", " --- |".repeat(columns.split(" | ").count()));
}

fn translate(text: &str, method: Method) -> Result<Derivation, Error> {
    let mut options = Options::default();
    options.method = method;
    Input::parse("family", text)?.check(&options)?.translate()
}

fn direct(text: &str) -> Derivation {
    translate(text, Method::Direct).unwrap()
}

fn kernel_steps(derivation: &Derivation) -> usize {
    derivation.theorems().last().map_or(0, |theorem| theorem.steps.len())
}

/// Three significant digits.
fn round(value: f64) -> String {
    if value.is_nan() {
        return "failed".to_owned();
    }
    format!("{value:.*}", (2.0 - value.abs().max(1e-4).log10().floor()).max(0.0) as usize)
}

impl Bench {
    fn file(&self, text: &str) -> std::path::PathBuf {
        let path = self.folder.path().join("family.cyc");
        std::fs::write(&path, text).unwrap();
        path
    }

    fn stages(&self) {
        heading(&format!(
            "family | steps | {} | Coq, MB | Lean, MB | growth of time, memory, bytes | check ÷ parse",
            STAGES.map(|stage| format!("{stage}, ms (MB)")).join(" | ")
        ));
        for (name, family) in &self.families {
            let mut smaller: Option<[f64; 3]> = None;
            for steps in [1_000, 10_000, 100_000, 1_000_000] {
                let found = measure::stages(&self.file(&family(steps)));
                let export = [found.seconds[..4].iter().sum(), found.megabytes[3], found.bytes[0]];
                let growth = smaller.replace(export).map(|smaller| {
                    (0..3).map(|index| format!("{:.1}", export[index] / smaller[index])).join(", ")
                });
                let cells = found
                    .seconds
                    .iter()
                    .zip(found.megabytes)
                    .map(|(seconds, peak)| format!("{} ({peak:.0})", round(seconds * 1e3)))
                    .join(" | ");
                let ([coq, lean], ratio) =
                    (found.bytes.map(|bytes| round(bytes / 1e6)), 1.0 + found.seconds[1] / found.seconds[0]);
                println!(
                    "| {name} | {steps} | {cells} | {coq} | {lean} | {} | {ratio:.1} |",
                    growth.unwrap_or_default()
                );
            }
        }
    }

    fn coq(&self) {
        let start_up = measure::coq("");
        println!("Coq starts in {} s.\n", round(start_up));
        heading(
            "family | 1,000 steps, s | 10,000 steps, s | growth, start-up aside | flat baseline, s | Coq ÷ baseline | export, ms | export ÷ Coq",
        );
        for (name, family) in &self.families {
            let [small, large] = [1_000, 10_000]
                .map(|steps| measure::coq(&Coq::default().export(&direct(&family(steps))).unwrap()));
            let flat = measure::coq(
                &Coq::default().with_lemmas(Lemmas::Flat).export(&direct(&family(10_000))).unwrap(),
            );
            let export = measure::unravel("export", &self.file(&family(10_000)), &["--coq", "-"]);
            let cells =
                [small, large, (large - start_up) / (small - start_up), flat, large / flat, export * 1e3]
                    .map(round)
                    .join(" | ");
            println!("| {name} | {cells} | {:.1}% |", 100.0 * export / large);
        }
    }

    fn lean(&self) {
        let start_up = (0..3).map(|_| measure::lean("")).fold(f64::INFINITY, f64::min);
        println!("Lean starts in {} s.\n", round(start_up));
        heading("family | 1,000 steps, s | 10,000 steps, s | growth, start-up aside");
        for (name, family) in &self.families {
            let [small, large] = [1_000, 10_000]
                .map(|steps| measure::lean(&Lean::default().export(&direct(&family(steps))).unwrap()));
            println!(
                "| {name} | {} |",
                [small, large, (large - start_up) / (small - start_up)].map(round).join(" | ")
            );
        }
    }

    fn eprover(&self) {
        heading("family | 1,000 steps, s | 10,000 steps, s | TSTP at 10,000 steps, MB");
        for (name, family) in &self.families {
            let [small, large] = [1_000, 10_000]
                .map(|steps| measure::unravel("verify", &self.file(&family(steps)), &["--tptp"]));
            let bytes = Tstp::default().export(&direct(&family(10_000))).unwrap().len();
            println!("| {name} | {} |", [small, large, bytes as f64 / 1e6].map(round).join(" | "));
        }
    }

    fn lemma_sizes(&self) {
        const SIZES: [u32; 5] = [6, 16, 48, 128, 512];
        heading(&format!("Coq's seconds at 5,000 steps, by steps in a lemma | {}", SIZES.iter().join(" | ")));
        for (name, family) in &self.families {
            let derivation = direct(&family(5_000));
            let seconds = SIZES.map(|size| {
                measure::coq(&Coq::default().with_lemmas(Lemmas::OfSize(size)).export(&derivation).unwrap())
            });
            println!("| {name} | {} |", seconds.map(round).join(" | "));
        }
    }

    fn width(&self) {
        heading("width | verdict, ms | reduction and translation, ms | kernel steps");
        for width in 2..=9 {
            let (checked, verdict) = timed(|| {
                Input::parse("family", families::rotation(width)).unwrap().check(&Options::default()).unwrap()
            });
            let verdict =
                if checked.is_accepted() { round(verdict * 1e3) } else { "past the budget".to_owned() };
            let (derivation, seconds) = timed(|| checked.translate());
            let rest = derivation.map_or("past the budget | ".to_owned(), |derivation| {
                format!("{} | {}", round(seconds * 1e3), kernel_steps(&derivation))
            });
            println!("| {width} | {verdict} | {rest} |");
        }
    }

    fn methods(&self) {
        heading("companions | stated steps | direct: kernel steps | paper: SHA steps | paper: kernel steps");
        for companions in [1, 2, 3, 4, 5, 6, 7, 50] {
            let text = families::clique(companions);
            let sha = Input::parse("family", text.as_str())
                .unwrap()
                .check(&Options::default())
                .unwrap()
                .stage_text(unravel::Stage::Sha);
            let cells = [
                Ok(kernel_steps(&direct(&text))),
                sha.map(|sha| sha.lines().count() - 1),
                translate(&text, Method::Paper).map(|paper| kernel_steps(&paper)),
            ];
            let cells = cells
                .map(|cell| cell.map_or("past the budget".to_owned(), |steps| steps.to_string()))
                .join(" | ");
            println!("| {companions} | {} | {cells} |", companions * (companions + 1));
        }
    }

    fn library(&self) {
        let file = Path::new(env!("CARGO_MANIFEST_DIR")).join("certs/library/all.cyc");
        let derivation = Input::read(&file).unwrap().check(&Options::default()).unwrap().translate().unwrap();
        let (check, coq) = (
            measure::unravel("check", &file, &[]),
            measure::coq(&Coq::default().export(&derivation).unwrap()),
        );
        println!(
            "`check` takes {} s, and Coq {} s: a ratio of {}.",
            round(check),
            round(coq),
            round(check / coq)
        );
    }

    fn cyclist(&self) {
        let Some(folder) = std::env::var_os("UNRAVEL_CYCLIST") else {
            return println!("Not measured: UNRAVEL_CYCLIST is not set.");
        };
        let lines = std::fs::read_to_string(Path::new(&folder).join("dumped.jsonl")).unwrap();
        let json = || {
            lines.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap()["graph"].take())
        };
        let graphs = json().map(|graph| TraceGraph::from_json(&graph.to_string()).unwrap()).collect_vec();
        let (edges, mut verdicts) =
            (json().map(|graph| closure::edges_of_json(&graph)).collect_vec(), [Vec::new(), Vec::new()]);
        let is_sound =
            |graph: &TraceGraph| graph.cycle_without_descent(&Budgets::default()).unwrap().is_none();
        let ours = best(|| timed(|| verdicts[0] = graphs.iter().map(is_sound).collect()).1);
        println!("{} graphs take {} ms.", graphs.len(), round(ours * 1e3));
        for (stops_early, how) in [(true, "stopping at the first bad loop"), (false, "run to its end")] {
            let plain = best(|| {
                timed(|| {
                    verdicts[1] = edges.iter().map(|edges| closure::decide(edges, stops_early)).collect()
                })
                .1
            });
            assert_eq!(verdicts[0], verdicts[1]);
            println!(
                "The plain closure, {how}, takes {} ms: {} times as long.",
                round(plain * 1e3),
                round(plain / ours)
            );
        }
    }
}
