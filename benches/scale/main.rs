//! The benchmark. It prints the tables of `docs/performance.md`; words after `--` choose some of
//! its parts, and some of its families. `-- --print FAMILY STEPS` prints one proof, for a profiler.

mod families;
mod measure;
mod outside;
mod problems;
mod questions;
mod tactic;

use std::path::Path;

use itertools::Itertools;
use measure::{STAGES, in_turns, timed};
use unravel::backends::{Backend, Coq, Lean, Lemmas, Tstp};
use unravel::kernel::Derivation;
use unravel::{Error, Input, Method, Options};

/// That of the program.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

struct Bench {
    families: Vec<(&'static str, families::Family)>,
}

type Part = (&'static str, fn(&Bench));

const PARTS: [Part; 19] = [
    ("stages", Bench::stages),
    ("coq", Bench::coq),
    ("lean", Bench::lean),
    ("e", Bench::eprover),
    ("lemmas", Bench::lemma_sizes),
    ("cases", Bench::cases),
    ("definitions", Bench::definitions),
    ("numbers", Bench::numbers),
    ("width", Bench::width),
    ("methods", Bench::methods),
    ("library", Bench::library),
    ("graphs", Bench::graph_files),
    ("cyclist", |_| outside::cyclist()),
    ("lia", |_| outside::lia()),
    ("tip", |_| problems::on_naturals()),
    ("problems", |_| problems::on_data()),
    ("search", |_| problems::on_number_theory()),
    ("tactic", |_| tactic::tactic()),
    ("solve", Bench::solve),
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
    let bench = Bench { families: chosen(&families::FAMILIES, &words) };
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
    Input::parse("family", text)?.check(&options)?.translate_with_types()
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

const GROWTH: &str = "family | start-up, s | 1,000 steps, s | 10,000 steps, s | growth, start-up aside";

fn growth([start_up, small, large]: [f64; 3]) -> String {
    [start_up, small, large, (large - start_up) / (small - start_up)].map(round).join(" | ")
}

impl Bench {
    fn stages(&self) {
        const SIZES: [usize; 4] = [1_000, 10_000, 100_000, 1_000_000];
        heading(&format!(
            "family | steps | {} | Coq, MB | Lean, MB | `export`, ms | growth of time, memory, bytes",
            STAGES.map(|stage| format!("{stage}, ms (MB)")).join(" | ")
        ));
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("family.cyc");
        for (name, family) in &self.families {
            let mut smaller: Option<[f64; 3]> = None;
            for (steps, seconds) in
                SIZES.into_iter().zip(in_turns(SIZES.map(|steps| measure::export(&family(steps)))))
            {
                std::fs::write(&file, family(steps)).unwrap();
                let found = measure::stages(&file);
                let export = [seconds, found.megabytes[3], found.bytes[0]];
                let growth = smaller.replace(export).map(|smaller| {
                    (0..3).map(|index| format!("{:.1}", export[index] / smaller[index])).join(", ")
                });
                let cells = found
                    .seconds
                    .iter()
                    .zip(found.megabytes)
                    .map(|(seconds, peak)| format!("{} ({peak:.0})", round(seconds * 1e3)))
                    .chain([found.bytes[0] / 1e6, found.bytes[1] / 1e6, seconds * 1e3].map(round))
                    .join(" | ");
                println!("| {name} | {steps} | {cells} | {} |", growth.unwrap_or_default());
            }
        }
    }

    fn coq(&self) {
        heading(&format!("{GROWTH} | `export`, ms | `export` ÷ Coq"));
        for (name, family) in &self.families {
            let coq = |steps: usize| measure::coq(&Coq::default().export(&direct(&family(steps))).unwrap());
            let [start_up, small, large, export] =
                in_turns([measure::coq(""), coq(1_000), coq(10_000), measure::export(&family(10_000))]);
            let share = 100.0 * export / large;
            println!(
                "| {name} | {} | {} | {share:.1}% |",
                growth([start_up, small, large]),
                round(export * 1e3)
            );
        }
    }

    fn lean(&self) {
        heading(GROWTH);
        for (name, family) in &self.families {
            let lean =
                |steps: usize| measure::lean(&Lean::default().export(&direct(&family(steps))).unwrap());
            println!("| {name} | {} |", growth(in_turns([measure::lean(""), lean(1_000), lean(10_000)])));
        }
    }

    fn eprover(&self) {
        heading("family | 1,000 steps, s | 10,000 steps, s | TSTP at 10,000 steps, MB");
        for (name, family) in &self.families {
            let [small, large] =
                [1_000, 10_000].map(|steps| measure::unravel(&["verify", "--tptp"], &family(steps))());
            let bytes = Tstp::default().export(&direct(&family(10_000))).unwrap().len();
            println!("| {name} | {} |", [small, large, bytes as f64 / 1e6].map(round).join(" | "));
        }
    }

    fn lemma_sizes(&self) {
        const SIZES: [u32; 4] = [8, 32, 128, 512];
        heading(&format!("Coq's seconds at 2,000 steps, by steps in a lemma | {}", SIZES.iter().join(" | ")));
        for (name, family) in &self.families {
            let derivation = direct(&family(2_000));
            let seconds = in_turns(SIZES.map(|size| {
                measure::coq(&Coq::default().with_lemmas(Lemmas::OfSize(size)).export(&derivation).unwrap())
            }));
            println!("| {name} | {} |", seconds.map(round).join(" | "));
        }
    }

    fn cases(&self) {
        heading("cases | `export --lean`, ms | `export --coq`, ms");
        for count in [300, 1_200, 4_800] {
            let text = families::cases(count);
            let seconds =
                in_turns(["--lean", "--coq"].map(|flag| measure::unravel(&["export", flag, "-"], &text)));
            println!("| {count} | {} |", seconds.map(|seconds| round(seconds * 1e3)).join(" | "));
        }
    }

    fn definitions(&self) {
        heading("20 and 200 of | `export`, ms | Coq, KB | Coq without start-up, s | growth of each");
        let families: [(&str, families::Family); 6] = [
            ("functions in a ring, where each call descends", |count| {
                families::ring_of_definitions(count, true)
            }),
            ("functions in a ring, where one call descends", |count| {
                families::ring_of_definitions(count, false)
            }),
            ("rules of one predicate", families::many_rules),
            ("theorems in a ring", families::ring_of_theorems),
            ("constructors of one type", families::many_constructors),
            ("times 50 items of a list", |count| families::long_list(50 * count)),
        ];
        for (name, family) in families {
            let texts = [20, 200].map(family);
            let certificates = texts.each_ref().map(|text| Coq::default().export(&direct(text)).unwrap());
            let exports =
                in_turns(texts.each_ref().map(|text| measure::export(text))).map(|seconds| seconds * 1e3);
            let sizes = certificates.each_ref().map(|text| text.len() as f64 / 1e3);
            let [start_up, small, large] =
                in_turns(["", &certificates[0], &certificates[1]].map(measure::coq));
            let columns = [exports, sizes, [small - start_up, large - start_up]];
            let cells = columns.map(|both| both.map(round).join(", ")).join(" | ");
            println!(
                "| {name} | {cells} | {} |",
                columns.map(|[small, large]| round(large / small)).join(", ")
            );
        }
    }

    fn numbers(&self) {
        heading("fact | Coq, KB | Lean, KB | TSTP, KB | Coq, s | ÷ Coq on `basics.v`");
        let basics = include_str!("../../certs/basics.v");
        let products = [10, 100]
            .map(|count| (format!("a product of {count} digits by {count}"), families::long_product(count)));
        let facts = families::CLOSED_FACTS.map(|(name, text)| (format!("`{name}`"), text.to_owned()));
        for (name, text) in facts.into_iter().chain(products) {
            let derivation = direct(&text);
            let backends: [&dyn Backend; 3] = [&Coq::default(), &Lean::default(), &Tstp::default()];
            let certificates = backends.map(|backend| backend.export(&derivation).unwrap());
            let [own, base] = in_turns([measure::coq(&certificates[0]), measure::coq(basics)]);
            let sizes = certificates.map(|certificate| round(certificate.len() as f64 / 1e3)).join(" | ");
            println!("| {name} | {sizes} | {} | {} |", round(own), round(own / base));
        }
    }

    fn width(&self) {
        heading("family | width | verdict, ms | reduction and translation, ms | kernel steps");
        let rotations = [2, 8, 32, 128].map(|width| ("rotation", width, families::rotation(width)));
        let funnels = (2..=8).map(|width| ("funnel", width, families::funnel(width)));
        for (name, width, text) in rotations.into_iter().chain(funnels) {
            let (checked, verdict) =
                timed(|| Input::parse("family", text).unwrap().check(&Options::default()).unwrap());
            let verdict =
                if checked.is_accepted() { round(verdict * 1e3) } else { "past the budget".to_owned() };
            let (derivation, seconds) = timed(|| checked.translate_with_types());
            let rest = derivation.map_or("past the budget | ".to_owned(), |derivation| {
                format!("{} | {}", round(seconds * 1e3), kernel_steps(&derivation))
            });
            println!("| {name} | {width} | {verdict} | {rest} |");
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
        let derivation =
            Input::read(&file).unwrap().check(&Options::default()).unwrap().translate_with_types().unwrap();
        let certificates =
            [Coq::default().export(&derivation).unwrap(), Lean::default().export(&derivation).unwrap()];
        let including = format!("logic classical include \"{}\"", file.display());
        let seconds = in_turns([
            measure::unravel(&["check"], &including),
            measure::export(&including),
            measure::coq(&certificates[0]),
            measure::lean(&certificates[1]),
        ]);
        heading("`check`, s | `export`, s | Coq, s | Lean, s | Coq, KB | Lean, KB");
        let sizes = certificates.map(|certificate| certificate.len() as f64 / 1e3);
        println!("| {} |", seconds.into_iter().chain(sizes).map(round).join(" | "));
    }

    fn solve(&self) {
        const COUNTS: [usize; 2] = [1_000, 10_000];
        heading("each question needs | 1,000, s | 10,000, s | growth | 1,000, MB | 10,000, MB");
        for kind in questions::KINDS {
            let [(few, small), (many, large)] =
                COUNTS.map(|count| timed(|| questions::peak_for(measure::PROGRAM, kind, count)));
            println!("| {} | {} |", kind.0, [small, large, large / small, few, many].map(round).join(" | "));
        }
    }

    fn graph_files(&self) {
        let Some(source) = std::env::var_os("UNRAVEL_CYCLIST") else {
            return println!("Not measured: UNRAVEL_CYCLIST is not set.");
        };
        let folder = tempfile::tempdir().unwrap();
        let mut names = Vec::new();
        for line in std::fs::read_to_string(Path::new(&source).join("dumped.jsonl")).unwrap().lines() {
            let name = format!("{}.json", names.len());
            let entry: serde_json::Value = serde_json::from_str(line).unwrap();
            std::fs::write(folder.path().join(&name), entry["graph"].to_string()).unwrap();
            names.push(name);
        }
        let [cat, check] = in_turns([
            measure::on_files(&["cat"], folder.path(), &names),
            measure::on_files(&[measure::PROGRAM, "check", "--jobs", "1"], folder.path(), &names),
        ]);
        heading("files | `cat`, ms | `check --jobs 1`, ms | ratio");
        println!("| {} | {} |", names.len(), [cat * 1e3, check * 1e3, check / cat].map(round).join(" | "));
    }
}
