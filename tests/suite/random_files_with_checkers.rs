//! What `check` accepts, Lean and Coq accept, in a time that does not depend on the values in it.

use std::ops::Range;

use itertools::Itertools;
use unravel::{Input, Options};

use crate::support::random_files::File;
use crate::support::{Folder, files_in, project, random_data, run, seeds};

const ROUTES: [&[&str]; 4] = [
    &["--method", "direct"],
    &["--method", "paper"],
    &["--method", "direct", "--via", "negative"],
    &["--method", "paper", "--via", "negative"],
];

/// The file with the theorems that `check` accepts, unless a recursion in it may not end.
fn accepted_part(File { definitions, theorems }: File, logic: &str) -> Option<String> {
    let start = format!("logic {logic}\n{}\n", definitions.join("\n"));
    let whole = format!("{start}{}\n", theorems.iter().map(|(_, text)| text).join("\n"));
    let mut options = Options::default();
    options.budgets.search = 30_000;
    let checked = match Input::parse("p.cyc", whole.as_str()).and_then(|input| input.check(&options)) {
        Ok(checked) => checked,
        Err(error) => {
            let reasons = ["may not end", "ends: the search budget"];
            assert!(reasons.iter().any(|reason| error.to_string().contains(reason)), "{error}\n{whole}");
            return None;
        }
    };
    let kept = theorems.iter().zip_eq(checked.verdicts()).filter(|(_, verdict)| verdict.failure.is_none());
    Some(format!("{start}{}\n", kept.map(|((_, text), _)| text).join("\n")))
}

/// Returns how many files it has tried.
fn verify(seeds: Range<u64>, file: fn(u64) -> File) -> usize {
    let mut tried = 0;
    let mut failures = Vec::new();
    for (index, route) in ROUTES.into_iter().enumerate() {
        let folder = Folder::new();
        for seed in seeds.clone().filter(|seed| seed % 4 == index as u64) {
            let logic =
                if route.contains(&"--via") || seed % 3 == 0 { "classical" } else { "intuitionistic" };
            accepted_part(file(seed), logic).inspect(|text| folder.write(&format!("{seed}.cyc"), text));
        }
        let names = folder.names();
        tried += names.len();
        let flags = ["verify", "--lean", "--coq", "--timeout", "120", "--json"].iter().chain(route).copied();
        let answer = folder.unravel(&flags.chain(names.iter().map(String::as_str)).collect_vec()).json();
        for (name, file) in names.iter().zip_eq(answer["files"].as_array().unwrap()) {
            if file["status"] != "accepted" {
                let messages =
                    file["checkers"].as_array().unwrap().iter().filter_map(|own| own["message"].as_str());
                let messages = format!("{}\n{}", file["diagnostics"], messages.format("\n"));
                failures.push(format!("# {name} {}\n{}{messages:.1500}", route.join(" "), folder.read(name)));
            }
        }
    }
    assert!(failures.is_empty(), "{} of {tried} files fail:\n{}", failures.len(), failures.join("\n\n"));
    tried
}

/// `UNRAVEL_FILES=0..1200` chooses other seeds.
#[test]
fn both_checkers_accept_each_random_file_that_we_do() {
    let seeds = seeds("UNRAVEL_FILES", 0..24);
    let tried = verify(seeds.clone(), File::new);
    println!("{tried} files");
    assert!(2 * tried > seeds.count(), "{tried}");
}

#[test]
fn we_and_both_checkers_accept_each_random_file_with_types() {
    let seeds = seeds("UNRAVEL_FILES", 0..8);
    for File { definitions, theorems } in seeds.clone().map(random_data::file) {
        let text = definitions.iter().chain(theorems.iter().map(|(_, text)| text)).join("\n");
        let ran = run("check", &text, &[]);
        assert!(ran.code == 0, "{text}\n{}", ran.err);
    }
    assert_eq!(verify(seeds.clone(), random_data::file), seeds.count());
}

#[test]
fn no_value_in_a_file_makes_a_checker_compute() {
    let files = files_in("tests/costly", ".cyc");
    let flags = ["verify", "--lean", "--coq", "--timeout", "120"];
    Folder::new()
        .unravel(&flags.into_iter().chain(files.iter().map(String::as_str)).collect_vec())
        .expect(0, &[]);
}

#[test]
fn a_function_that_stands_in_place_of_its_one_use_is_bound_for_all_later_ones() {
    let file = project("tests/costly/paper_negative.cyc");
    Folder::new().unravel(&[&["verify", "--lean", "--coq", &file], ROUTES[3]].concat()).expect(0, &[]);
}
